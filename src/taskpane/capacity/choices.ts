import * as z from 'zod/mini';
import { DEFAULT_RULE } from '../../capacity/exhaustion.ts';
import { DEFAULT_LEAD_DAYS } from '../../capacity/options.ts';
import { memoised } from '../../common/memoised.ts';
import type { Pack } from '../../kpi/pack.ts';
import { findPack, PACK_FILE, suggestPack } from '../../kpi/packs/index.ts';
import { parsePackFile } from '../../kpi/packs/pack-file.ts';
import { PERIODS } from '../../series/aggregate-rules.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Section } from '../../workbook/settings-document.ts';

const packIn = memoised(({ name, text }: { name: string; text: string }) => parsePackFile(text, name));

function isReadable(file: { name: string; text: string }): boolean {
  try {
    return Boolean(parsePackFile(file.text, file.name));
  } catch {
    return false;
  }
}

const schema = z.object({
  /** Absent to go by the headers. */
  pack: z.optional(z.string()),
  /** Kept whole, since its own version tells how to read it. */
  packFile: z.optional(z.object({ name: z.string(), text: z.string() }).check(z.refine(isReadable))),
  /** The KPI whose limit the form shows. */
  kpi: z.optional(z.string()),
  horizon: z.optional(z.int()),
  leadDays: z.int(),
  daysOver: z.int(),
  daysOf: z.int(),
  method: z.string(),
  scenario: z.optional(z.string()),
  unitSheet: z.string(),
  periodSeconds: z.optional(z.number()),
  kpiPeriod: z.enum(PERIODS),
});

export type CapacityChoices = z.infer<typeof schema>;

export const CAPACITY_SECTION: Section<CapacityChoices> = {
  key: 'capacity',
  schema,
  defaults: {
    leadDays: DEFAULT_LEAD_DAYS,
    daysOver: DEFAULT_RULE.days,
    daysOf: DEFAULT_RULE.of,
    method: 'auto',
    unitSheet: 'Unit Load',
    kpiPeriod: 'day',
  },
};

export function packOf(dataset: Dataset, { pack, packFile }: CapacityChoices): Pack {
  if (pack === PACK_FILE && packFile) return packIn(packFile);
  return (pack !== undefined && findPack(pack)) || suggestPack(dataset.kpis);
}
