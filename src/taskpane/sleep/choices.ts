import * as z from 'zod/mini';
import { HeadroomError } from '../../common/errors.ts';
import { demandKpis, rankKpis, userKpis } from '../../kpi/meaning/choose.ts';
import type { Dataset } from '../../series/dataset.ts';
import { SLEEP_DEFAULTS, type SleepOptions } from '../../sleep/options.ts';
import type { Section } from '../../workbook/settings-document.ts';

const schema = z.object({
  kpi: z.optional(z.string()),
  threshold: z.optional(z.number()),
  confidence: z.number(),
  shortestWindow: z.int(),
  horizon: z.int(),
  method: z.string(),
  elements: z.array(z.string()),
  watts: z.optional(z.number()),
  sectorBy: z.optional(z.array(z.string())),
  keepOn: z.array(z.string()),
  layerCapacity: z.optional(z.number()),
});

export type SleepChoices = z.infer<typeof schema>;

export const SLEEP_SECTION: Section<SleepChoices> = {
  key: 'sleep',
  schema,
  defaults: { ...SLEEP_DEFAULTS, elements: [], keepOn: [] },
};

/** The planner's KPI while the data has it, else the best measure of users, else of any demand. Never a rate. */
export function usersKpi(dataset: Dataset, chosen: string | undefined): string {
  if (chosen !== undefined && dataset.kpis.includes(chosen)) return chosen;
  const unknown = rankKpis(dataset, (_, { kind, bad }) => (kind === 'unknown' && !bad ? 0 : undefined));
  return [...userKpis(dataset), ...demandKpis(dataset), ...unknown, ...dataset.kpis][0];
}

export function optionsOf(dataset: Dataset, choices: SleepChoices): SleepOptions {
  const { threshold } = choices;
  if (threshold === undefined)
    throw new HeadroomError(
      'usage',
      'Type the user threshold: a carrier sleeps only while it has fewer users.',
    );
  return { ...choices, threshold, kpi: usersKpi(dataset, choices.kpi) };
}
