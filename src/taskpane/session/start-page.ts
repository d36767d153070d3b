import * as z from 'zod/mini';
import { methodSummarySchema } from '../../report/forecast/method-summary-schema.ts';
import { START_SHEET } from '../../report/start/name.ts';
import { overviewSchema, type Overview } from '../../report/start/overview-schema.ts';
import type { Section } from '../../workbook/settings-document.ts';
import type { PaneJob } from './pane-job.ts';
import type { SessionParts } from './session-parts.ts';

const schema = z.object({
  methods: z.array(methodSummarySchema),
  /** What each result gives the manager's page, the latest last. */
  overviews: z.array(z.object({ result: z.string(), overview: overviewSchema })),
});

/** What Start shows of each result, so that it can be written again without a refit. */
export const START_SECTION: Section<z.infer<typeof schema>> = {
  key: 'start',
  schema,
  defaults: { methods: [], overviews: [] },
};

/** Call it once the result's own sheet is written. Each part stays until a later result gives it, or this is reset. */
export function showOnStart({ choices }: SessionParts, result: string, overview: Overview): Promise<void> {
  const others = choices.get(START_SECTION).overviews.filter((each) => each.result !== result);
  return choices.update(START_SECTION, { overviews: [...others, { result, overview }] });
}

/** Each part from the latest result that has it, and a warning for those results that are stale. */
function managerPageOf({ choices, results, store }: SessionParts): {
  overview: Overview;
  warnings: string[];
} {
  const { stale } = store.getState();
  const given = choices.get(START_SECTION).overviews.filter(({ result }) => results.recordOf(result));
  let overview: Overview = {};
  const warnings: string[] = [];
  for (const { result, overview: own } of given.toReversed()) {
    const parts = Object.entries(own).filter(([name, part]) => part && !(name in overview));
    overview = { ...overview, ...Object.fromEntries(parts) };
    if (parts.length > 0 && stale.includes(result))
      warnings.push(
        `Stale: the inputs of ${result} have changed since its figures below were made. Run it again.`,
      );
  }
  return { overview, warnings };
}

/** Brings Start in line with the other sheets. Every run ends with this, if it has written or reset any. */
export async function updateStart(session: SessionParts, job: PaneJob): Promise<void> {
  const { results, choices, store } = session;
  if (!results.isStartBehind) return;
  const others = results.records.filter(({ result }) => result !== START_SHEET);
  const latest = others.at(-1);
  if (!latest) return results.reset([START_SHEET]);
  const sheets = (await results.listSheets()).filter(
    ({ result }) => !result || others.some((record) => record.result === result),
  );
  await results.findStale();
  const { stale } = store.getState();
  const { startSheet } = await import('../../report/start/start-sheet.ts');
  const { placeSheet } = await import('../../report/layout.ts');
  const sheet = startSheet(sheets, choices.get(START_SECTION).methods, { stale, ...managerPageOf(session) });
  await results.write([{ ...placeSheet(sheet), isFirst: true, stamp: latest.stamp }], latest.inputs, job);
}
