import { expect, onTestFinished, test, vi } from 'vitest';
import { findMethod } from '../../src/forecast/methods.ts';
import { createInlinePool } from '../../src/jobs/inline-pool.ts';
import { DAY } from '../../src/series/time.ts';
import { runMethods } from '../../src/taskpane/forecast/run-methods.ts';
import { Session } from '../../src/taskpane/session/session.ts';
import { STUDY_SECTION } from '../../src/workbook/stored-study.ts';
import { csvOf, DAILY } from '../functions/made-up-series.ts';
import { openExcel } from '../workbook/examples.ts';

const METHOD = findMethod('linear');
const OURS = ['Start', METHOD.name, 'Outliers'];

test(
  'after a failure at any sync of a run, each sheet is whole or marked, nothing typed is lost, and the next run mends it',
  { timeout: 300_000 },
  async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const { workbook, excel } = await openExcel();
    excel.paste('Data', csvOf(DAILY.slice(0, 30), DAY).replaceAll(',', '\t'));
    const data = excel.sheet('Data').rows;
    const session = new Session(workbook, createInlinePool());
    onTestFinished(session.open());
    await vi.waitFor(() => expect(session.store.getState().data.status).toBe('ready'), 10_000);
    await session.choices.update(STUDY_SECTION, { predictions: 3 });

    const run = async () => {
      await session.run('Starting', (job) => runMethods(session, job, [METHOD], () => {}));
      return session.store.getState().message.intent !== 'error';
    };
    const forecast = () => excel.sheet(METHOD.name).records[0].Forecast;
    const shapeOf = (name) => {
      const { records, charts, links } = excel.sheet(name);
      return [
        records.map((row) => Object.values(row).map((value) => typeof value)),
        charts.length,
        links.length,
      ];
    };
    const typeOffset = (share) => excel.paste(METHOD.name, [[share]], { row: 5, column: 2 });
    await run();
    const plain = forecast();
    typeOffset(-0.1);
    await run();
    const whole = OURS.map(shapeOf);
    typeOffset(-0.2);
    const before = excel.syncCount;
    await run();
    const syncs = excel.syncCount - before;

    let failures = 0;
    for (let nth = 1; nth <= syncs; nth++) {
      typeOffset(nth / 100);
      excel.failAtSync(nth, 0.5);
      // A sync of mere cosmetics may fail without failing the run.
      if (!(await run())) failures++;
      excel.failAtSync(0);
      OURS.forEach((name, i) => {
        if (!excel.sheet(name).text.includes('Incomplete'))
          expect(shapeOf(name), `${name} after sync ${nth}`).toEqual(whole[i]);
      });
      expect(await run(), `after sync ${nth}`).toBe(true);
      expect(OURS.map(shapeOf)).toEqual(whole);
      expect(OURS.filter((name) => excel.sheet(name).text.includes('Incomplete'))).toEqual([]);
      expect(forecast() / plain).toBeCloseTo(1 + nth / 100, 9);
    }
    expect(failures).toBeGreaterThan(Math.max(10, syncs / 2));
    expect(excel.sheet('Data').rows).toEqual(data);
  },
);
