import * as z from 'zod/mini';
import { BASE_SCENARIO, scenariosOf } from '../../forecast/assumptions.ts';
import { methodSummarySchema } from '../../report/forecast/method-summary-schema.ts';
import { START_SHEET } from '../../report/start/name.ts';
import { overviewSchema, type Overview } from '../../report/start/overview-schema.ts';
import { ADJUSTMENTS_TABLE } from '../../study/tables/assumption-tables.ts';
import type { Section } from '../../workbook/settings-document.ts';
import { readTable } from '../../workbook/settings-sheet.ts';
import { oneStudy, type Made } from './one-study.ts';
import type { PaneJob } from './pane-job.ts';
import type { SessionParts } from './session-parts.ts';

const schema = z.object({
  methods: z.array(methodSummarySchema),
  /** What each result gives the manager's page, the latest last. */
  overviews: z.array(
    z.object({ result: z.string(), overview: overviewSchema, scenario: z.optional(z.string()) }),
  ),
});

/** What Start shows of each result, so that it can be written again without a refit. */
export const START_SECTION: Section<z.infer<typeof schema>> = {
  key: 'start',
  schema,
  defaults: { methods: [], overviews: [] },
};

/** Call it once the result's own sheet is written. Each part stays until a later result gives it, or this is reset. */
export function showOnStart(
  { choices }: SessionParts,
  result: string,
  overview: Overview,
  scenario = overview.standing?.scenario,
): Promise<void> {
  const others = choices.get(START_SECTION).overviews.filter((each) => each.result !== result);
  return choices.update(START_SECTION, { overviews: [...others, { result, overview, scenario }] });
}

type Shown = Made & { overview?: Overview; stamp?: string };

/** The results that have something for Start, the latest last. */
export function resultsForStart({ choices, results }: SessionParts): Shown[] {
  const { methods, overviews } = choices.get(START_SECTION);
  return results.records.flatMap((record): Shown | Shown[] => {
    const given = overviews.find(({ result }) => result === record.result);
    if (given) return { ...record, overview: given.overview, scenario: given.scenario ?? BASE_SCENARIO };
    return methods.some(({ name }) => name === record.result) ? record : [];
  });
}

/** Each part from the first result that has it, and a warning for those results that are stale. */
function managerPageOf(
  shown: readonly Shown[],
  stale: readonly string[],
): { overview: Overview; warnings: string[] } {
  let overview: Overview = {};
  const warnings: string[] = [];
  for (const { result, overview: own = {} } of shown) {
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
  const { kept, leftOut } = oneStudy(resultsForStart(session));
  const latest = kept.at(0) ?? others.at(-1);
  if (!latest) return results.reset([START_SHEET]);
  const sheets = (await results.listSheets()).filter(
    ({ result }) => !result || others.some((record) => record.result === result),
  );
  await results.findStale();
  const { stale, settingsSheet } = store.getState();
  const { startSheet } = await import('../../report/start/start-sheet.ts');
  const { placeSheet } = await import('../../report/layout.ts');
  const methods = choices
    .get(START_SECTION)
    .methods.filter(({ name }) => kept.some(({ result }) => result === name));
  const { overview, warnings } = managerPageOf(kept, stale);
  const hasScenarios = scenariosOf(readTable(settingsSheet, ADJUSTMENTS_TABLE).rows).length > 1;
  const sheet = startSheet(sheets, methods, {
    stale,
    overview,
    warnings: [...warnings, ...leftOut],
    methodsScenario: hasScenarios ? BASE_SCENARIO : undefined,
  });
  await results.write([{ ...placeSheet(sheet), isFirst: true, stamp: latest.stamp }], latest.inputs, job);
}
