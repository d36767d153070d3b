import * as z from 'zod/mini';
import { methodSummarySchema, type MethodSummary } from '../../report/forecast/method-summary.ts';
import { START_SHEET, startSheet } from '../../report/forecast/start-sheet.ts';
import { placeSheet } from '../../report/layout.ts';
import type { Section } from '../../workbook/settings-document.ts';
import type { PaneJob } from './pane-job.ts';
import type { Session } from './session.ts';

/** What Start shows of each result, so that it can be written again without a refit. */
export const START_SECTION: Section<{ methods: MethodSummary[] }> = {
  key: 'start',
  schema: z.object({ methods: z.array(methodSummarySchema) }),
  defaults: { methods: [] },
};

/** Brings Start in line with the other sheets. Every run ends with this, if it has written or reset any. */
export async function updateStart({ results, choices, store }: Session, job: PaneJob): Promise<void> {
  if (!results.isStartBehind) return;
  const others = results.records.filter(({ result }) => result !== START_SHEET);
  const latest = others.at(-1);
  if (!latest) return results.reset([START_SHEET]);
  const sheets = (await results.listSheets()).filter(
    ({ result }) => !result || others.some((record) => record.result === result),
  );
  await results.findStale();
  const sheet = startSheet(sheets, choices.get(START_SECTION).methods, store.getState().stale);
  await results.write([{ ...placeSheet(sheet), stamp: latest.stamp }], latest.inputs, job);
}
