import { describe, expect, test, vi } from 'vitest';
import { findMethod } from '../../src/forecast/methods.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { runCli, scratchFile } from './run-cli.ts';

const DAYS = 140;
const dateOf = (day) => new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10);

/** Two RNCs of two sites of three cells. Sites and sectors share the name "2". */
const CELLS = [1, 2, 3, 4].flatMap((site) =>
  [1, 2, 3].map((sector) => ({
    RNC: site < 3 ? 'East' : 'West',
    'Site ID': site,
    Sector: sector,
    Cell: `c${site}${sector}`,
  })),
);

function network({
  columns = ['RNC', 'Site ID', 'Sector', 'Cell'],
  arrange = (rows) => rows,
  step = () => 1,
} = {}) {
  const random = createRandom(5);
  const rows = CELLS.flatMap((cell, i) =>
    Array.from({ length: DAYS }, (_, day) => {
      const volume = (100 + 10 * i) * (1 + day / 1000) * (1 + 0.03 * random.normal()) * step(day);
      return [
        dateOf(day),
        ...columns.map((column) => cell[column]),
        volume.toFixed(2),
        (volume / 5).toFixed(2),
      ];
    }),
  );
  const header = ['Date', ...columns, 'Volume (GB)', 'PRB utilisation (%)'];
  return scratchFile('network.csv', [header, ...arrange(rows)].map((row) => row.join(',')).join('\n'));
}

async function rowsOf(...args) {
  const { code, errors, rows } = await runCli(...args);
  expect(code, errors).toBe(0);
  return rows;
}

const VOLUME = ['--kpi', 'Volume (GB)'];
const limits = (...given) => given.flatMap((limit) => ['--limit', `Volume (GB)=${limit}`]);
const sum = (rows, column) => rows.reduce((total, row) => total + Number(row[column]), 0);

describe('one network', () => {
  test('the nearest row holds, whatever the order of rows, columns and flags', async () => {
    const given = ['300@Site ID=1', '400@East', '500'];
    const rows = await rowsOf('capacity', network(), ...limits(...given));
    const limitOf = (cell) => rows.find(({ element }) => element === cell).limit;
    expect(['c11', 'c21', 'c31'].map(limitOf)).toEqual(['300', '400', '500']);
    const shuffled = network({
      columns: ['Sector', 'Site ID', 'RNC', 'Cell'],
      arrange: (all) => all.toReversed(),
    });
    expect(await rowsOf('capacity', shuffled, ...limits(...given.toReversed()))).toEqual(rows);
  });

  test('a name at two levels is a wrong call that offers both', async () => {
    const { code, errors } = await runCli('capacity', network(), ...limits('300@2'));
    expect(code).toBe(2);
    expect(errors).toContain('@Site ID=2');
    expect(errors).toContain('@Sector=2');
  });

  test('--element filters the output and changes no number', async () => {
    const call = ['forecast', network(), ...VOLUME, '--horizon', '200'];
    const own = (await rowsOf(...call)).filter(({ element }) => element === 'c22');
    expect(await rowsOf(...call, '--element', 'c22')).toEqual(own);
  });
});

describe('totals', () => {
  test('volumes add up exactly and loads are averaged, with bounds between those of shared and separate errors', async () => {
    const rows = await rowsOf('forecast', network(), '--horizon', '120', '--totals');
    const last = (kpi, level) =>
      rows.filter((row) => row.kpi === kpi && row.level === level && row.time === dateOf(DAYS + 119));
    const [cells, [whole]] = [last('Volume (GB)', 'element'), last('Volume (GB)', 'network')];
    expect([cells.length, last('Volume (GB)', 'Site ID').length, last('Volume (GB)', 'RNC').length]).toEqual([
      12, 4, 2,
    ]);
    for (const level of ['element', 'Site ID', 'RNC'])
      expect(sum(last('Volume (GB)', level), 'forecast')).toBeCloseTo(whole.forecast, 8);
    const reaches = cells.map(({ hi80, forecast }) => hi80 - forecast);
    expect(whole.hi80 - whole.forecast).toBeGreaterThan(Math.hypot(...reaches));
    expect(whole.hi80 - whole.forecast).toBeLessThan(reaches.reduce((a, b) => a + b));
    const load = 'PRB utilisation (%)';
    expect(last(load, 'network')[0].forecast).toBeCloseTo(sum(last(load, 'element'), 'forecast') / 12, 8);
  });
});

describe('what the planner knows', () => {
  const LINEAR = [...VOLUME, '--element', 'c11', '--method', 'linear', '--horizon', '10'];

  test('a dated offset applies until the history holds its step', async () => {
    const offset = ['--level-offset', `+50%@${dateOf(100)}`];
    const plain = await rowsOf('forecast', network(), ...LINEAR);
    const coming = await rowsOf('forecast', network(), ...LINEAR, '--level-offset', `+50%@${dateOf(DAYS)}`);
    expect(sum(coming, 'forecast') / sum(plain, 'forecast')).toBeCloseTo(1.5, 9);
    expect(coming[0].checks).toBe('adjusted');

    const stepped = network({ step: (day) => (day >= 100 ? 1.5 : 1) });
    const { rows, errors } = await runCli('forecast', stepped, ...LINEAR, ...offset);
    expect(rows).toEqual(await rowsOf('forecast', stepped, ...LINEAR));
    expect(errors).toContain('the history holds it already');
  });

  test('a ranking says so where an adjustment changed it', async () => {
    const rows = await rowsOf('capacity', network(), ...limits(400), '--growth', '80%/year');
    expect(rows.map(({ checks, growth_source }) => [checks, growth_source])).toEqual(
      CELLS.map(() => ['adjusted', 'planner']),
    );
  });

  test('forecast and capacity state the same growth', async () => {
    const input = network();
    const growths = (rows) =>
      Object.fromEntries(rows.map((row) => [row.element, row.growth_percent_per_year]));
    const ranked = growths(await rowsOf('capacity', input, ...limits(400)));
    expect(growths(await rowsOf('forecast', input, ...VOLUME, '--horizon', '365'))).toEqual(ranked);
    expect(Math.min(...Object.values(ranked))).toBeGreaterThan(15);
  });

  test('scenario names match in any case', async () => {
    const call = ['capacity', network(), ...limits(400), '--what-if', 'High=80%/year'];
    expect(await rowsOf(...call, '--scenario', 'HIGH')).toEqual(await rowsOf(...call, '--scenario', 'High'));
  });
});

test('a bug surfaces as a bug, and the other series still finish', async () => {
  const method = findMethod('linear');
  const { fit } = method;
  const faulty = vi.spyOn(method, 'fit').mockImplementation((values, options) => {
    if (values[0] > 205) throw new TypeError('a slip');
    return fit(values, options);
  });
  const { code, errors, rows } = await runCli('capacity', network(), ...limits(400), '--method', 'linear');
  faulty.mockRestore();
  expect(code).toBe(3);
  expect(errors).toMatch(/met a bug in Headroom.*\n.*a slip/);
  expect(rows.length).toBeGreaterThanOrEqual(9);
  expect(rows.length).toBeLessThan(12);
});
