// One study gives one ranking, whichever host it is given to.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { capacity, plan, review } from '../../src/index.ts';
import { runCli, scratchFile } from '../cli/run-cli.ts';
import { dateOf, LAST_MONTH } from '../plans/next-month.ts';
import { workbookWith } from './workbook-with.ts';

const UPGRADE = 'carrier:volume=+100%:5000';
const int = (min, max) => fc.integer({ min, max });
const target = fc.constantFrom('North', 'south', 'steady', 'region=North');

// Each setting is made as a flag's text and as a value, so that neither comes from the product's own reading.
const choice = (name, flag, values, text = String) =>
  values.map((value) => ({ flags: [`${flag}=${text(value)}`], name, value }));
const row = (name, parts, make) =>
  fc.tuple(...parts).map((values) => {
    const [flag, value] = make(...values);
    return { flags: [flag], name, value: [value] };
  });

const SETTINGS = [
  choice('horizon', '--horizon', int(60, 400)),
  choice('leadTime', '--lead-time', int(0, 200)),
  choice(
    'daysOver',
    '--days-over',
    fc.record({ days: int(1, 4), of: int(4, 9) }),
    ({ days, of }) => `${days}/${of}`,
  ),
  choice('method', '--method', fc.constantFrom('auto', 'linear', 'holt-winters', 'theta')),
  choice('seasons', '--season', fc.constantFrom([7], [14], []), (seasons) => seasons.join() || 'none'),
  choice('outliers', '--outliers', fc.constantFrom('robust', 'window', 'off')),
  choice('outlierWindow', '--outlier-window', int(5, 20)),
  choice('learn', '--learn', fc.constantFrom('network', 'off')),
  choice('seed', '--seed', int(0, 99)),
  row('limits', [int(7, 15), target], (size, to) => [
    `--limit=volume=${size}00,5@${to}`,
    { kpi: 'volume', limit: 100 * size + 0.5, target: to },
  ]),
  row('limits', [int(200, 300)], (day) => [
    `--limit=VOLUME=1.2k@${dateOf(day)}`,
    { kpi: 'volume', limit: 1200, from: dateOf(day) },
  ]),
  row('limits', [int(50, 100)], (share) => [`--threshold=${share}%`, { threshold: share }]),
  row('adjustments', [int(-20, 60)], (rate) => [
    `--growth=${rate}%/yr`,
    { kind: 'Manual Growth', value: `${rate}%/year` },
  ]),
  row('adjustments', [int(-30, 30), int(190, 240)], (size, day) => [
    `--level-offset=${size}%@${dateOf(day)}`,
    { kind: 'Level Offset', value: `${size}%`, from: dateOf(day) },
  ]),
  row('growthTargets', [int(0, 80), target], (rate, to) => [
    `--target-growth=${rate}%@${to}`,
    { growth: `${rate}%/year`, target: to },
  ]),
  row('events', [int(100, 175)], (day) => [
    `--event=Fair@${dateOf(day)}..${dateOf(day + 3)}`,
    { name: 'Fair', from: dateOf(day), to: dateOf(day + 3) },
  ]),
  row('historyStarts', [int(10, 90), target], (day, to) => [
    `--history-from=${dateOf(day)}@${to}`,
    { from: dateOf(day), target: to },
  ]),
  row('holidays', [fc.constantFrom('GB', 'DE')], (country) => [`--holidays=${country}`, { country }]),
  fc.constant({
    flags: ['--what-if=high=50%/year'],
    name: 'adjustments',
    value: [{ kind: 'Manual Growth', value: '50%/year', scenario: 'high' }],
    scenario: 'high',
  }),
];

const studies = fc.tuple(...SETTINGS.map((setting) => fc.option(setting, { freq: 2 }))).map((settings) => {
  const flags = ['--limit=volume=1,000'];
  const study = { limits: [{ kpi: 'volume', limit: 1000 }] };
  for (const { flags: own, name, value, scenario } of settings.filter(Boolean)) {
    flags.push(...own, ...(scenario ? [`--scenario=${scenario}`] : []));
    Object.assign(
      study,
      { [name]: study[name] ? [...study[name], ...value] : value },
      scenario && { scenario },
    );
  }
  return { flags, study };
});

async function ranked(...args) {
  const out = scratchFile('ranking.json');
  const { code, errors } = await runCli('capacity', ...args, '--out', out);
  expect(code, errors).toBe(0);
  return JSON.parse(readFileSync(out, 'utf8')).resources;
}

const dates = (rows) => rows.map(({ element, status, likely }) => [element, status, likely || null]).sort();

test(
  'flags, the library, a workbook and a saved plan rank a random study alike',
  { timeout: 600_000 },
  async () => {
    const data = scratchFile('cells.csv', LAST_MONTH);
    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(studies, async ({ flags, study }) => {
        const expected = await ranked(data, ...flags);
        seen.add(JSON.stringify(dates(expected)));
        expect(JSON.parse(JSON.stringify((await capacity(data, study)).resources))).toEqual(expected);
        expect(await ranked(data, '--settings', await workbookWith(study))).toEqual(expected);

        const { saved } = await plan(data, { ...study, upgrades: [UPGRADE], save: true });
        expect(
          dates((await runCli('review', data, '--against', scratchFile('plan.json', saved))).rows),
        ).toEqual(dates(expected));
        const kept = scratchFile('plan.json');
        await runCli('plan', data, ...flags, '--upgrade', UPGRADE, '--save', kept);
        expect(dates((await review(data, { against: readFileSync(kept, 'utf8') })).changes)).toEqual(
          dates(expected),
        );
      }),
      { seed: 22, numRuns: 15, endOnFailure: true },
    );
    // Hosts that all ignored the study would agree too.
    expect(seen.size).toBeGreaterThan(12);
  },
);
