import { describe, expect, it } from 'vitest';
import { runCli, scratchFile } from './run-cli.ts';

const PRB = 'DL PRB Utilisation (%)';
const SPEED = 'DL User Throughput (kbit/s)';
const VOLUME = 'DL Volume (GB)';

/** Ten flat weeks of four cells, to 2025-03-16. `step` multiplies the volume from 2025-02-17. */
function cells({ step = 1, hours = 24 } = {}) {
  const lines = [`Time,Region,Cell,${PRB},${SPEED},${VOLUME}`];
  for (let hour = 0; hour < 70 * 24; hour += hours) {
    const time = new Date(Date.UTC(2025, 0, 6, hour)).toISOString().slice(0, hours < 24 ? 16 : 10);
    const day = Math.floor(hour / 24);
    const volume = (100 + (day % 7)) * (day >= 42 ? step : 1);
    ['South', 'South', 'North', 'North'].forEach((region, i) =>
      lines.push([time, region, `Cell${i}`, 40 + (day % 7), 9000 + (day % 7), volume].join()),
    );
  }
  return scratchFile('cells.csv', lines.join('\n'));
}

const capacity = (...args) => runCli('capacity', cells(), '--pack', 'lte-nr', ...args);
const forecast = (...args) => runCli('forecast', cells(), '--horizon', '14', ...args);
const warnings = ({ errors }) => errors.split('\n').filter((line) => line.startsWith('Warning: '));
const column = ({ rows }, kpi, name) =>
  Object.fromEntries(rows.filter((row) => row.kpi === kpi).map((row) => [row.element, Number(row[name])]));

describe('names', () => {
  it('match in any case', async () => {
    const run = await capacity(
      '--limit',
      'VOLUME=500@south',
      '--limit',
      'volume=600@region=NORTH',
      '--limit',
      'volume=700@cell3',
    );
    expect(column(run, 'volume', 'limit')).toEqual({ Cell0: 500, Cell1: 500, Cell2: 600, Cell3: 700 });
  });

  it('that are unknown get the nearest', async () => {
    expect((await capacity('--limit', 'volume=5@Nort')).errors).toContain('Did you mean "North"?');
    expect((await capacity('--limit', 'volume=5@Region=Nort')).errors).toContain(
      'Did you mean "Region=North"?',
    );
    expect((await capacity('--kpi', 'volum')).errors).toContain('Did you mean "volume"?');
    expect((await forecast('--group-by', 'Regoin')).errors).toContain('Did you mean "Region"?');
  });

  it('of one group make one scope', async () => {
    const run = await forecast('--target-growth', '10%@south', '--target-growth', '40%@Region=South');
    expect(warnings(run)).toEqual([
      'Warning: Growth target 10% a year for South changes nothing: a later row overrules it (Growth target 40% a year).',
    ]);
  });
});

describe('a column that is a KPI of the pack', () => {
  it('is ranked once, under a limit in its own unit', async () => {
    const run = await capacity('--limit', `${PRB}=80`, '--limit', `${SPEED}<3000`);
    expect(new Set(run.rows.map(({ kpi }) => kpi))).toEqual(
      new Set(['prb_utilisation', 'user_throughput', 'congestion']),
    );
    expect(column(run, 'prb_utilisation', 'threshold').Cell0).toBe(80);
    expect(column(run, 'user_throughput', 'limit').Cell0).toBe(3);
  });

  it('is forecast under its header, and once if asked for under both names', async () => {
    const kpisOf = async (...args) => [
      ...new Set((await forecast('--pack', 'lte-nr', ...args)).rows.map(({ kpi }) => kpi)),
    ];
    expect(await kpisOf('--kpi', VOLUME)).toEqual([VOLUME]);
    expect(await kpisOf('--kpi', VOLUME, '--kpi', 'Volume')).toEqual(['volume']);
  });

  it('takes an upgrade under its header', async () => {
    const { rows } = await runCli(
      'plan',
      cells(),
      '--pack',
      'lte-nr',
      '--limit',
      'volume=120',
      '--upgrade',
      `carrier:${VOLUME}=+100%:10:30`,
    );
    expect(rows.map(({ kpi }) => kpi)).toEqual(Array(4).fill('volume'));
  });
});

it('judges a site with a higher limit no more strictly', async () => {
  const run = await capacity('--limit', 'prb_utilisation=80', '--limit', 'prb_utilisation=100@Cell1');
  expect(column(run, 'prb_utilisation', 'threshold')).toMatchObject({ Cell0: 80, Cell1: 100 });
});

describe('a row that changes nothing, or something absurd', () => {
  it.each([
    [['--level-offset', '20%@2026-01-01'], 'starts after the horizon, which ends on 2025-03-30'],
    [['--level-offset', '20%@2025-02-01..2025-02-03'], 'ends before the forecast starts'],
    [['--level-offset', '50%@2025-02-17'], 'the history shows no such step'],
    [['--event', 'Fair@2023-05-01'], '"Fair" on 2023-05-01'],
    [['--history-from', '2020-01-01'], 'lies outside the data'],
    [
      ['--growth', '30%'],
      'is 30% every day, which comes to 4e43% in a year. If it is meant for a year, write 30%/year.',
    ],
    [['--limit', `${VOLUME}=5`, '--limit', `${VOLUME}=6`], 'a later row overrules it (Limit 6)'],
    [['--pack', 'lte-nr', '--limit', 'pdcch_load=80'], 'Limits of pdcch_load change nothing'],
  ])('is one warning: %s', async (args, text) => {
    const run = await forecast(...args);
    expect(warnings(run)).toEqual([expect.stringContaining(text)]);
    expect(run.errors).not.toContain('holds it already');
  });

  it.each([
    ['--threshold prb_utilisation=80% --threshold 60%', 'Threshold 60% does not hold for prb_utilisation,'],
    ['--kpi user_throughput --threshold 80%', 'Threshold 80% does not hold for user_throughput.'],
    ['--limit prb_utilisation=0,8', 'means 0.8%'],
    ['--limit prb_utilisation=120@2035-01-01', 'starts after the horizon'],
    ['--limit prb_utilisation=90@2025-06-01', 'stricter from 2025-06-01: it moves from 70 to 63.'],
    [
      '--threshold 60% --threshold prb_utilisation=80% --limit prb_utilisation=120@2025-06-01 --limit volume=500',
    ],
  ])('is one warning in a ranking: %s', async (flags, text) => {
    expect(warnings(await capacity(...flags.split(' ')))).toEqual(
      text ? [expect.stringContaining(text)] : [],
    );
  });

  it('is a warning for a budget', async () => {
    const flags = '--upgrade a:prb_utilisation=+50%:1 --budget 40k/quarter --budget 10k/quarter'.split(' ');
    expect(warnings(await runCli('plan', cells(), '--pack', 'lte-nr', ...flags))).toEqual([
      'Warning: The budget of 40,000 is not used: a later row overrules it.',
    ]);
  });

  it('is none where the step happened, or other KPIs were chosen', async () => {
    const run = await runCli(
      'forecast',
      cells({ step: 1.5 }),
      '--kpi',
      VOLUME,
      '--level-offset',
      '50%@2025-02-17',
      '--limit',
      `${PRB}=80`,
      '--growth',
      '30%/year',
    );
    expect(warnings(run)).toEqual([]);
    expect(run.errors).toContain('the history holds it already');
  });

  it('is a warning in a ranking and a sleep schedule too', async () => {
    const late = ['--level-offset', '20%@2030-01-01'];
    expect(warnings(await capacity(...late))).toEqual([expect.stringContaining('after the horizon')]);
    const sleep = await runCli('sleep', cells({ hours: 1 }), '--below', `${PRB}=50`, ...late);
    expect(warnings(sleep)).toEqual([expect.stringContaining('after the horizon')]);
  });
});

it("reads a season in the data's own steps", async () => {
  const [inHours, inDays, none] = await Promise.all(
    ['24,168', '7', 'none'].map((season) =>
      runCli(
        'forecast',
        cells({ hours: 1 }),
        '--pack',
        'lte-nr',
        '--kpi',
        'volume',
        '--element',
        'Cell0',
        '--season',
        season,
      ),
    ),
  );
  expect(inHours.out).toBe(inDays.out);
  expect(inHours.out).not.toBe(none.out);
});

it.each([
  ['comma', '12.013', '20.37', '12013'],
  ['point', '12,013', '20,37', '12013'],
  ['comma', '12,013', '20.37', '12.013'],
])('warns where a decimal %s reads %s beside %s', async (mark, doubtful, sure, read) => {
  const file = scratchFile(
    'a.csv',
    ['Date;Cell;Volume;Users', ...[1, 2, 3].map((day) => `2025-01-0${day};A;${doubtful};${sure}`)].join('\n'),
  );
  const { errors } = await runCli('read', file, '--decimal', mark);
  expect(errors).toMatch(new RegExp(`warning: .*"${doubtful}", which was read as ${read}\\.`, 'i'));
});
