import * as z from 'zod/mini';
import { DEFAULT_RULE } from '../../capacity/exhaustion.ts';
import { DEFAULT_LEAD_DAYS } from '../../capacity/options.ts';
import type { Pack } from '../../kpi/pack.ts';
import { findPack, suggestPack } from '../../kpi/packs/index.ts';
import { PERIODS } from '../../series/aggregate-rules.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Section } from '../../workbook/settings-document.ts';

const schema = z.object({
  /** Absent to go by the headers. */
  pack: z.optional(z.string()),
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

export function packOf(dataset: Dataset, { pack }: CapacityChoices): Pack {
  return (pack !== undefined && findPack(pack)) || suggestPack(dataset.kpis);
}
