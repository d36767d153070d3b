import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { EXPORTS } from '../import/reading.ts';
import { runCli, scratchFile } from './run-cli.ts';

const example = (name) => fileURLToPath(new URL(name, EXPORTS));

it('prints sorted rows with none for a missing value, and what it understood on standard error', async () => {
  const { code, out, rows, errors } = await runCli('read', example('title-footer-nil.csv'));
  expect([code, rows.length]).toEqual([0, 287]);
  expect(out).toMatch(/^element,kpi,time,value\nA101_1,Users,2024-03-11 00:00,17.85\n/);
  expect(errors).toMatch(/rows \(2-4, 152\)[^]*Step: hour/);
});

it.each(['out.csv', 'out.xlsx'])(
  'reads its own %s back, with names that look like formulas as text',
  async (name) => {
    const input = scratchFile('in.csv', 'Time,Cell,<b>\n2024-03-11,=cmd(),1.234\n2024-03-12,=cmd(),-2\n');
    const output = scratchFile(name);
    await runCli('read', input, '--out', output);
    const expected = `element,kpi,time,value\n"'=cmd()",<b>,2024-03-11,1.234\n"'=cmd()",<b>,2024-03-12,-2\n`;
    expect((await runCli('read', input)).out).toBe(expected);
    expect((await runCli('read', output)).out).toBe(expected);
  },
);

it('aggregates over elements and time', async () => {
  const output = scratchFile('out.json');
  await runCli(
    'read',
    example('second-header-row.csv'),
    '--group-by',
    'WBTS name',
    '--aggregate',
    'day:min',
    '--kpi',
    'users',
    '--out',
    output,
  );
  const [{ element, values }, ...others] = JSON.parse(readFileSync(output, 'utf8')).series;
  expect([element, others, values.length]).toEqual(['A101', [], 3]);
  expect(values[0]).toEqual({ time: '2024-03-11', value: expect.closeTo(15.82 + 17.45) });
});

it('names --date-order when the dates could be read either way', async () => {
  const input = scratchFile('in.csv', 'Date,Load\n01/03/2024,1\n02/03/2024,2\n');
  expect(await runCli('read', input)).toMatchObject({
    code: 1,
    out: '',
    errors: expect.stringContaining('--date-order dmy'),
  });
  expect((await runCli('read', input, '--date-order', 'dmy')).rows[1].time).toBe('2024-03-02');
});

it('exits with 1 for an input that gives nothing, and 2 for a wrong call', async () => {
  const clean = example('clean.csv');
  expect((await runCli('read', scratchFile('absent.csv'))).code).toBe(1);
  for (const flags of [
    ['--aggregate', 'fortnight'],
    ['--column', 'cell=name'],
    ['--step', 'often'],
    ['--encoding', 'none'],
  ]) {
    expect((await runCli('read', clean, ...flags)).code).toBe(2);
  }
});
