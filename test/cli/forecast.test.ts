import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { runCli, scratchFile } from './run-cli.ts';

const dayText = (day) => new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10);

/** 60 days of 100 + 2 a day. */
const lineRows = (element, days = 60) =>
  Array.from({ length: days }, (_, day) => `${dayText(day)},${element},${100 + 2 * day}`);
const inputOf = (...rows) => scratchFile('in.csv', ['time,element,volume', ...rows.flat()].join('\n'));
const LINEAR = ['--method', 'linear', '--horizon', '3'];

describe('headroom forecast', () => {
  test('prints the promised columns, and carries a line on', async () => {
    const { code, out, rows } = await runCli('forecast', inputOf(lineRows('A')), ...LINEAR);
    expect(code).toBe(0);
    expect(out.split('\n')[0]).toBe(
      'element,kpi,method,time,forecast,lo80,hi80,lo95,hi95,checks,growth_percent_per_year,growth_source',
    );
    expect(rows.map(({ method, time, forecast }) => [method, time, Math.round(forecast)])).toEqual([
      ['linear', '2024-03-01', 220],
      ['linear', '2024-03-02', 222],
      ['linear', '2024-03-03', 224],
    ]);
  });

  test('applies slope, growth and a dated offset', async () => {
    const flags = ['--slope-from', '10', '--growth', '10%', '--level-offset=-50%@2024-03-02'];
    const { rows } = await runCli('forecast', inputOf(lineRows('A')), ...LINEAR, ...flags);
    expect(Number(rows[0].forecast)).toBeCloseTo(222 * 1.1);
    expect(Number(rows[1].forecast)).toBeCloseTo(226 * 1.21 * 0.5);
  });

  test.each([
    ['volume', 150],
    ['PRB utilisation (%)', 100],
  ])('half as much again of a %s that is always 100 is %d', async (kpi, expected) => {
    const input = scratchFile(
      'in.csv',
      [`time,${kpi}`, ...Array.from({ length: 30 }, (_, day) => `${dayText(day)},100`)].join('\n'),
    );
    expect(Number((await runCli('forecast', input, '--level-offset=50%')).rows[0].forecast)).toBe(expected);
  });

  test('sets held-back values and the fill factor beside the forecast', async () => {
    const { rows } = await runCli(
      'forecast',
      inputOf(lineRows('A')),
      '--method',
      'linear',
      '--holdout',
      '5',
      '--limit',
      'volume=400',
    );
    expect(rows).toHaveLength(5);
    expect(rows[0]).toMatchObject({ time: '2024-02-25', actual: '210' });
    expect(Number(rows[0].fill_factor)).toBeCloseTo(52.5);
  });

  test('goes on past a series that is too short, and says why', async () => {
    const out = scratchFile('out.json');
    const { code, errors } = await runCli(
      'forecast',
      inputOf(lineRows('A'), lineRows('B', 1)),
      ...LINEAR,
      '--out',
      out,
    );
    const { series, skipped } = JSON.parse(readFileSync(out, 'utf8'));
    expect(code).toBe(0);
    expect(errors).toContain('Skipped B, volume');
    expect(skipped).toMatchObject([{ element: 'B' }]);
    expect(series).toMatchObject([
      { element: 'A', kpi: 'volume', method: 'linear', fit: { mape: expect.any(Number) } },
    ]);
    expect(series[0].parameters.slope).toBeCloseTo(2);
  });

  test('writes a workbook with native charts, in which a name like a formula is text', async () => {
    const input = inputOf(lineRows('=cmd()'));
    const out = scratchFile('out.xlsx');
    await runCli('forecast', input, ...LINEAR, '--limit', 'volume=400', '--diagnostics', '--out', out);
    const parts = Object.entries(unzipSync(readFileSync(out))).map(([name, bytes]) => [
      name,
      strFromU8(bytes),
    ]);
    const textOf = (prefix) =>
      parts.flatMap(([name, text]) => (name.startsWith(prefix) ? [text] : [])).join('');
    expect(
      [...textOf('xl/workbook.xml').matchAll(/<sheet name="([^"]+)"/g)].map((match) => match[1]),
    ).toEqual(expect.arrayContaining(['Start', 'Linear regression', 'Outliers', 'Diagnostics']));
    expect(textOf('xl/charts/')).toContain('fill factor');
    const formulas = textOf('xl/worksheets/').match(/<f>.*?<\/f>/g);
    expect(formulas.length).toBeGreaterThan(0);
    expect(formulas.filter((formula) => formula.includes('cmd'))).toEqual([]);
    expect(textOf('xl/sharedStrings')).toContain('=cmd()');
    expect((await runCli('forecast', input, ...LINEAR)).rows[0].element).toBe("'=cmd()");
  });

  test.each([
    [['--method', 'magic'], 'no method "magic"'],
    [['--horizon', '0'], '--horizon'],
    [['--growth', '30'], 'not a growth'],
    [['--kpi', 'users'], 'Choose from: volume'],
    [['--element', 'Z'], 'no element "Z"'],
    [['--method', 'linear', '--order', '1,0,0'], 'takes no order'],
    [['--set', 'colour=red'], 'no setting "colour"'],
    [['--out', 'plan.pdf'], '.xlsx, .csv or .json'],
    [['--frobnicate'], 'unknown option'],
  ])('exits with 2 for %j', async (flags, words) => {
    const { code, out, errors } = await runCli('forecast', inputOf(lineRows('A')), ...flags);
    expect([code, out]).toEqual([2, '']);
    expect(errors).toContain(words);
  });

  test('exits with 1 when nothing could be forecast, and leaves an earlier output as it was', async () => {
    const out = scratchFile('out.csv', 'earlier');
    const input = inputOf(lineRows('A', 1), `${dayText(1)},B,5`);
    expect((await runCli('forecast', input, '--out', out)).code).toBe(1);
    expect(readFileSync(out, 'utf8')).toBe('earlier');
    expect(readdirSync(dirname(out))).toEqual(['out.csv']);
  });

  test('never writes over its input', async () => {
    const input = inputOf(lineRows('A'));
    const before = readFileSync(input, 'utf8');
    expect((await runCli('forecast', input, '--out', input)).code).toBe(2);
    expect(readFileSync(input, 'utf8')).toBe(before);
    const plan = scratchFile('plan.xlsx', 'mine');
    expect((await runCli('forecast', input, '--settings', plan, '--out', plan)).errors).toContain(
      'also an input',
    );
  });

  test('refuses beforehand a workbook with more rows than Excel holds', async () => {
    const out = scratchFile('out.xlsx');
    const input = inputOf(...Array.from({ length: 11 }, (_, i) => lineRows(`E${i}`)));
    const { code, errors } = await runCli('forecast', input, '--horizon', '100000', '--out', out);
    expect([code, existsSync(out)]).toEqual([2, false]);
    expect(errors).toContain('1,100,000 rows');
  });
});
