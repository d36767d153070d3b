import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { mean } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { sheetsOfFile } from '../../src/import/file-sheets.ts';
import { fileSources } from '../../src/import/files/paths.ts';
import { createRandom } from '../../src/numeric/random.ts';
import {
  dateOf,
  exportText,
  LAST_MONTH,
  LIMIT,
  PLAN_DAYS,
  THIS_MONTH,
  volumesOf,
} from '../plans/next-month.ts';
import { runCli, scratchFile } from './run-cli.ts';

const FIXTURE = fileURLToPath(new URL('../plans/fixtures/plan-1.json', import.meta.url));
const PLAN = ['--limit', `volume=${LIMIT}`, '--upgrade', 'carrier:volume=+100%:5000:30'];
const ALONE = [...PLAN.slice(0, 2), '--learn', 'off'];
const exports = () => [scratchFile('old.csv', LAST_MONTH), scratchFile('new.csv', THIS_MONTH)];
const byElement = (rows, column) => Object.fromEntries(rows.map((row) => [row.element, row[column]]));

async function savedPlan(...flags) {
  const path = scratchFile('plan.json');
  const { code, errors } = await runCli(
    'plan',
    exports()[0],
    ...PLAN,
    '--learn',
    'off',
    '--save',
    path,
    ...flags,
  );
  expect(code, errors).toBe(0);
  return path;
}

const review = (plan, ...flags) => runCli('review', ...exports(), '--against', plan, ...flags);

const CHANGES = {
  steady: 'same',
  idle: 'same',
  sooner: 'sooner',
  later: 'later',
  cleared: 'cleared',
  surging: 'new',
  closed: 'gone',
  opened: 'new',
};

describe('headroom review', () => {
  it('names each change, the largest first, with the means since', async () => {
    const plan = await savedPlan();
    const { out, rows, errors } = await review(plan);
    expect(out).toMatch(/^element,kpi,change,was_status,status,was_likely,likely,forecast,actual,/);
    expect(byElement(rows, 'change')).toEqual(CHANGES);
    expect(rows.slice(0, 2).map(({ change }) => change)).toEqual(['new', 'new']);
    expect(rows.slice(-2).map(({ change }) => change)).toEqual(['same', 'same']);
    expect(errors).toContain(
      `Since the plan of ${dateOf(PLAN_DAYS - 1)}, of 8 resources, 2 are new, 1 sooner`,
    );

    const [old, fresh] = exports();
    const then = await runCli('capacity', old, ...ALONE);
    const now = await runCli('capacity', old, fresh, ...ALONE);
    expect(byElement(rows, 'was_likely')).toEqual({ ...byElement(then.rows, 'likely'), opened: '' });
    expect(byElement(rows, 'likely')).toEqual({ ...byElement(now.rows, 'likely'), closed: '' });

    const forecast = await runCli(
      'forecast',
      old,
      '--horizon',
      '365',
      '--element',
      'sooner',
      '--learn',
      'off',
    );
    const row = rows.find(({ element }) => element === 'sooner');
    const days = forecast.rows.slice(0, 35);
    const actuals = volumesOf('sooner', PLAN_DAYS);
    expect(Number(row.actual)).toBeCloseTo(mean(actuals), 5);
    expect(row.forecast / mean(days.map((day) => Number(day.forecast)))).toBeCloseTo(1, 2);
    expect(row).toMatchObject({ coverage80: '0', planned: 'carrier' });
    expect(Number(byElement(rows, 'coverage95').steady)).toBeGreaterThan(0.8);
  });

  it('finds nothing changed in the same data, whatever the plan was made with', async () => {
    const flags = ['--method', 'linear', '--horizon', '200', '--threshold', '60%', '--days-over', '1/7'];
    const plan = await savedPlan(...flags, '--level-offset', '+10%', '--limit', 'volume=1200@region=North');
    for (const again of [[], ['--level-offset', '+10%']]) {
      const { rows, errors } = await runCli('review', exports()[0], '--against', plan, ...again);
      expect(rows.filter(({ likely }) => likely).length).toBeGreaterThan(2);
      expect(byElement(rows, 'likely')).toEqual(byElement(rows, 'was_likely'));
      expect(errors).toContain('cannot be judged yet');
    }
  });

  it('calls most of a network that has only gone on as before the same', async () => {
    const random = createRandom(2);
    const rows = Array.from({ length: 60 }, (_, cell) => {
      const [growth, crossing, noise] = [
        1.2 + 0.4 * random.uniform(),
        250 + 4 * cell,
        cell % 2 ? 0.03 : 0.08,
      ];
      const volumeOn = (day) => 700 * growth ** ((day - crossing) / 365) * (1 + noise * random.normal());
      return Array.from({ length: 210 }, (_, day) => `${dateOf(day)},c${cell},${volumeOn(day).toFixed(1)}`);
    });
    const file = (days) =>
      scratchFile('data.csv', ['date,cell,volume', ...rows.flatMap((own) => own.slice(0, days))].join('\n'));
    const plan = scratchFile('plan.json');
    await runCli('plan', file(180), ...PLAN, '--save', plan);
    const { rows: changes } = await runCli('review', file(210), '--against', plan);
    expect(changes.filter(({ likely, was_likely }) => likely !== was_likely).length).toBeGreaterThan(40);
    expect(changes.filter(({ change }) => change === 'same').length).toBeGreaterThan(50);
  });

  it('takes other limits and assumptions over the saved ones', async () => {
    const one = await review(FIXTURE, '--limit', 'volume=9000@steady');
    expect(byElement(one.rows, 'change')).toEqual({ ...CHANGES, steady: 'cleared' });
    const faster = await review(FIXTURE, '--target-growth', '200%/year', '--element', 'steady');
    expect(byElement(faster.rows, 'change')).toMatchObject({ steady: 'sooner' });
    expect(faster.rows.map(({ element }) => element)).not.toContain('idle');
  });

  it('says whether the adjustments helped, and does not add an offset twice', async () => {
    const plan = await savedPlan('--level-offset', '+15%');
    const out = scratchFile('review.json');
    await review(plan, '--out', out);
    const { changes, scores } = JSON.parse(readFileSync(out, 'utf8'));
    expect(byElement(changes, 'adjustments')).toMatchObject({
      sooner: 'helped',
      steady: 'hurt',
      later: 'hurt',
    });
    expect(scores[0].adjustments).toMatchObject({ helped: 2, hurt: 4 });
    expect(byElement(changes, 'likely').steady).toBe(
      byElement((await review(FIXTURE)).rows, 'likely').steady,
    );
  });

  it('reads overlapping exports as one, in which the later wins', async () => {
    const wrong = exportText(0, PLAN_DAYS + 3).replace(
      new RegExp(`(${dateOf(PLAN_DAYS)},\\w+,steady),[\\d.]+`),
      '$1,1',
    );
    const overlapping = [scratchFile('old.csv', wrong), scratchFile('new.csv', exportText(PLAN_DAYS - 7))];
    const whole = scratchFile('all.csv', exportText(0));
    for (const command of [['review', '--against', FIXTURE], ['capacity', ...PLAN.slice(0, 2)], ['read']]) {
      const joined = await runCli(...command, ...overlapping);
      expect(joined.out).toBe((await runCli(...command, whole)).out);
      expect(joined.errors).toContain('the one given last wins');
    }
  });

  it("opens its workbook on the manager's page", async () => {
    const out = scratchFile('review.xlsx');
    await review(FIXTURE, '--out', out);
    const sheets = await sheetsOfFile(fileSources([out])[0]);
    expect(sheets.map(({ name }) => name)).toEqual(['Start', 'Review', 'Review Forecast']);
    const cells = [];
    for await (const { rows } of sheets[0].open()) cells.push(...rows.flat());
    expect(cells).toEqual(
      expect.arrayContaining(['North', 'Budget', 'later: carrier', 'What has changed', 'Review Forecast']),
    );
    expect(cells.join('\n')).toMatch(/Network total of volume.*New: surging, volume\. Was not within/s);
  });

  it('still reviews a plan of format 1', async () => {
    expect(byElement((await review(FIXTURE)).rows, 'change')).toEqual(CHANGES);
  });

  it('warns when it is given the new export alone', async () => {
    const { errors } = await runCli('review', exports()[1], '--against', FIXTURE);
    expect(errors).toContain('give the earlier exports too');
  });

  const fixture = () => readFileSync(FIXTURE, 'utf8');
  it.each([
    ['cut short', () => fixture().slice(0, 900), /is damaged: it is cut short/],
    ['empty', () => '', /is damaged: it is empty/],
    ['of another kind', () => '{"orders": []}', /is not a saved plan/],
    ['newer', () => fixture().replace('"version": 1', '"version": 3'), /newer Headroom, in format version 3/],
    [
      'wrong in a date',
      () => fixture().replace(/"likely":"[^"]+"/, '"likely":"soon"'),
      /at resources\.0\.likely: Not a date/,
    ],
    [
      'short of values',
      () => fixture().replace(/"weeks":\[[^\]]+/, '"weeks":[1'),
      /resources\.0\.forecast\.point: Values are missing/,
    ],
    [
      'wrong in its pack',
      () => fixture().replace('"extends":"none"', '"extends":"gsm"'),
      /is damaged: its pack/,
    ],
  ])('refuses a plan that is %s, and leaves it alone', async (_, textOf, cause) => {
    const plan = scratchFile('plan.json', textOf());
    const { code, errors, out } = await review(plan);
    expect([code, out]).toEqual([1, '']);
    expect(errors).toMatch(cause);
    expect(readFileSync(plan, 'utf8')).toBe(textOf());
  });

  it.each([
    ['older data', exportText(0, 100), [], /ends on 2024-04-09, before that of the saved plan/],
    [
      'another network',
      exportText(0).replace(/(North|South),/g, '$1,x'),
      [],
      /none of the saved plan's elements/,
    ],
    ['another step', exportText(0), ['--aggregate', 'week'], /goes by day, and this data by week/],
  ])('refuses %s', async (_, text, flags, cause) => {
    const { code, errors } = await runCli(
      'review',
      scratchFile('data.csv', text),
      '--against',
      FIXTURE,
      ...flags,
    );
    expect(code).toBe(1);
    expect(errors).toMatch(cause);
  });

  it('never writes over the saved plan or an input', async () => {
    const plan = scratchFile('plan.json', fixture());
    expect((await review(plan, '--out', plan)).errors).toContain('is also an input');
    const [old] = exports();
    expect((await runCli('plan', old, ...PLAN, '--save', old)).errors).toContain('must end in .json');
    expect((await runCli('plan', old, ...PLAN, '--save', plan, '--out', plan)).errors).toContain('both name');
    expect((await runCli('plan', old, ...PLAN, '--save', plan, '--horizon', '99999')).code).toBe(2);
    expect(readFileSync(plan, 'utf8')).toBe(fixture());
  });
});
