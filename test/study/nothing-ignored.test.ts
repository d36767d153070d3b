// What is typed is obeyed, or the caller is told.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { capacity, exhaustion, forecast, plan, read } from '../../src/index.ts';
import { QUESTIONS, SETTINGS, tablesIn } from '../../src/study/study.ts';
import { runCli, scratchFile } from '../cli/run-cli.ts';
import { exportText, LAST_MONTH, THIS_MONTH } from '../plans/next-month.ts';
import { workbookWith } from './workbook-with.ts';

const data = () => scratchFile('cells.csv', LAST_MONTH);
const QUICK = ['--method', 'linear'];
const LIMITS = [{ kpi: 'volume', limit: 1000 }];
const UPGRADES = [{ name: 'carrier', effect: 'volume=+100%', cost: 5000 }];
const ROWS = {
  limits: { kpi: 'volume', limit: 900 },
  adjustments: { kind: 'Manual Growth', value: '10%/year' },
  growthTargets: { growth: '10%/year' },
  holidays: { country: 'GB' },
  events: { name: 'Fair', from: '2024-03-01' },
  historyStarts: { from: '2024-02-01' },
  shifts: { target: 'steady', kpi: 'volume', time: '2024-03-01', decision: 'Dismiss' },
  meanings: { kind: 'volume' },
  upgrades: { name: 'split', effect: 'volume=+50%', cost: 1 },
  weights: { weight: 2 },
};
const NAMED_FIELDS = tablesIn(QUESTIONS.plan).flatMap(([name, { table }]) =>
  (table.fields ?? []).filter(({ names }) => names).map(({ key, names }) => [name, key, names]),
);

test.each(NAMED_FIELDS)(
  'a row of %s whose %s matches nothing is a warning, with the nearest name',
  async (name, key, kind) => {
    const [typed, meant] = kind === 'element' ? ['Nort', 'North'] : ['volme', 'volume'];
    const study = { limits: LIMITS, upgrades: UPGRADES, method: 'linear' };
    study[name] = [...(study[name] ?? []), { ...ROWS[name], [key]: typed }];
    const { code, errors } = await runCli('plan', data(), '--settings', await workbookWith(study));
    expect(code).toBe(0);
    expect(errors).toContain(
      `Warning: ${SETTINGS[name].table.title}: the data has no ${kind} "${typed}", so that row is not used. Did you mean "${meant}"?`,
    );
  },
);

test.each([
  ['forecast', ...QUICK, '--horizon', '1'],
  ['hotspots', '--rule', 'volume>600', '--model', 'average'],
])('%s warns of such a row too', async (command, ...flags) => {
  const settings = await workbookWith({ events: [{ ...ROWS.events, target: 'Nort' }] });
  expect((await runCli(command, data(), ...flags, '--settings', settings)).errors).toMatch(
    /Warning: Events: .*"Nort".*"North"/,
  );
});

test.each([
  [['--limit', 'volme=5'], 2, 'There is no KPI "volme". Did you mean "volume"?'],
  [['--target-growth', '5%@Nort'], 2, 'There is no element "Nort". Did you mean "North"?'],
  [['--column', 'regon=ignore'], 0, 'the role that it was given is not used. Did you mean "region"?'],
  [
    ['--pack', 'lte-nr', '--map', 'Volme=volume'],
    0,
    'no formula has a counter "Volme", so that row is not used. Did you mean "Volume"?',
  ],
  [
    ['--limit', 'volume=30.000@idle'],
    0,
    "Warning: --limit 'volume=30.000@idle': 30.000 is read as 30. If 30000 is meant, write that.",
  ],
  [['--horizon', '30.000'], 0, "Warning: --horizon '30.000': 30.000 is read as 30."],
])('the flag %j is answered', async (flags, code, text) => {
  expect(await runCli('capacity', data(), '--limit', 'volume=1000', ...QUICK, ...flags)).toMatchObject({
    code,
    errors: expect.stringContaining(text),
  });
});

test('costs and budgets are read as people write them, in flags and in text cells', async () => {
  const spent = async (...flags) => {
    const out = scratchFile('plan.json');
    const { errors } = await runCli('plan', data(), '--limit', 'volume=1k', ...QUICK, ...flags, '--out', out);
    const { orders, quarters } = JSON.parse(readFileSync(out, 'utf8'));
    return [orders[0].cost, quarters[0].budget, errors.match(/Warning: .* is read as \d+/g)];
  };
  expect(await spent('--upgrade', 'a:volume=+100%:€12,000', '--budget', '1 200 000/quarter')).toEqual([
    12_000,
    1_200_000,
    null,
  ]);
  const settings = await workbookWith({
    upgrades: [{ ...UPGRADES[0], cost: '30.000' }],
    budget: [{ amount: '40,000' }],
  });
  expect(await spent('--settings', settings)).toEqual([
    30,
    40_000,
    ['Warning: Upgrades, row 5: 30.000 is read as 30'],
  ]);
});

test('a review reads the sheet and the step that its plan read', async () => {
  const other = exportText(0).replace(/,[\d.]+$/gm, ',9000');
  const [then, now] = [
    await workbookWith({}, { A: LAST_MONTH, B: other }),
    await workbookWith({}, { A: exportText(0), B: other }),
  ];
  const saved = scratchFile('plan.json');
  await runCli(
    'plan',
    then,
    '--sheet',
    'A',
    '--limit',
    'volume=1000',
    ...QUICK,
    '--upgrade',
    'a:volume=+100%:1',
    '--save',
    saved,
  );
  const whole = await runCli('review', data(), scratchFile('new.csv', THIS_MONTH), '--against', saved);
  expect((await runCli('review', now, '--against', saved)).out).toBe(whole.out);
  expect(whole.rows).toHaveLength(8);

  const hours = Array.from(
    { length: 48 },
    (_, hour) => `2024-01-0${1 + Math.floor(hour / 24)} ${String(hour % 24).padStart(2, '0')}:00,hourly,5`,
  );
  const days = Array.from(
    { length: 28 },
    (_, day) => `2024-01-${String(day + 1).padStart(2, '0')} 00:00,daily,${600 + day}`,
  );
  const mixed = [hours, days].map((rows) =>
    scratchFile('part.csv', ['time,cell,volume', ...rows].join('\n')),
  );
  const planned = await runCli(
    'plan',
    ...mixed,
    '--step',
    'day',
    '--limit',
    'volume=1000',
    ...QUICK,
    '--upgrade',
    'a:volume=+100%:1',
    '--save',
    saved,
  );
  const reviewed = await runCli('review', ...mixed, '--against', saved);
  expect([planned.code, reviewed.code]).toEqual([0, 0]);
  expect(reviewed.rows.filter(({ change }) => change !== 'same')).toEqual([]);
});

test.each([
  ['lte', 'lte-nr'],
  ['rnc', 'umts-rnc'],
])("the %s sample's workbook is ranked by its own pack", async (sample, pack) => {
  const workbook = scratchFile('sample.xlsx');
  await runCli('sample', sample, '--out', workbook);
  const call = ['capacity', workbook, '--settings', workbook, ...QUICK];
  const { code, out } = await runCli(...call);
  expect([code, out]).toEqual([0, (await runCli(...call, '--pack', pack)).out]);
});

test("a flag goes over the pane's choice, and the choices that were taken are named", async () => {
  const settings = await workbookWith({ limits: LIMITS, method: 'linear', horizon: 100, leadTime: 10 });
  const { out, errors } = await runCli('capacity', data(), '--settings', settings, '--horizon', '300');
  expect(out).toBe(
    (
      await runCli(
        'capacity',
        data(),
        '--limit',
        'volume=1000',
        ...QUICK,
        '--horizon',
        '300',
        '--lead-time',
        '10',
      )
    ).out,
  );
  expect(errors).toContain(': --lead-time, --method.');
});

test('the library refuses an option, a value or a field that it does not know', async () => {
  const series = { times: ['2024-01-01', '2024-01-02'], values: [1, 2] };
  for (const [call, message] of [
    [
      () => plan(data(), { limits: LIMITS, upgrades: UPGRADES, budgets: 5 }),
      'There is no option "budgets". Did you mean "budget"?',
    ],
    [() => capacity(data(), { limits: LIMITS, horizon: -1 }), 'horizon: Give a whole number of 1 or more.'],
    [
      () => capacity(data(), { limits: [{ kpi: 'volume', limt: 5 }] }),
      'limits: A row has no field "limt". Did you mean "limit"?',
    ],
    [() => read(data(), { dateorder: 'dmy' }), 'Did you mean "dateOrder"?'],
    [() => forecast(series, { horizon: 1, grwth: '5%' }), 'Did you mean "growth"?'],
    [() => exhaustion(series, { horizon: 1, level: 5, seasns: [7] }), 'Did you mean "seasons"?'],
  ])
    await expect(call()).rejects.toMatchObject({ kind: 'usage', message: expect.stringContaining(message) });
});

test('the library tells of a dropped row, and of an option that a lone series cannot use', async () => {
  const damaged = scratchFile(
    'cells.csv',
    LAST_MONTH.replace('2024-02-01,South,steady', 'soon,South,steady'),
  );
  expect(
    (await plan(damaged, { limits: LIMITS, upgrades: UPGRADES, method: 'linear' })).notes.join(),
  ).toMatch(/skipped row 33/i);
  const [series] = (await read(data())).series;
  expect((await forecast(series, { horizon: 1, budget: 5 })).notes).toContain(
    'Warning: Not used for a lone series: budget.',
  );
});
