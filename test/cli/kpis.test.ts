import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { formatTime } from '../../src/series/time.ts';
import { MEANINGS_TABLE } from '../../src/study/tables/meanings-table.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { readSettingsSheet } from '../../src/workbook/settings-sheet.ts';
import { writeTable } from '../../src/workbook/settings-writer.ts';
import { workbookToXlsx } from '../../src/workbook/xlsx-writer.ts';
import { day, filled } from '../capacity/helpers.ts';
import { runCli, scratchFile } from './run-cli.ts';

const cells = (header, valuesAt) =>
  scratchFile(
    'cells.csv',
    [
      `time,site,cell,${header}`,
      ...filled(90, (i) => ['A', 'B'].map((cell) => `${formatTime(day(i))},S,${cell},${valuesAt(i)}`)).flat(),
    ].join('\n'),
  );

it('takes the meaning of a column from a flag or from the Settings sheet', async () => {
  const path = cells('X7', (i) => 5 + i);
  const workbook = new MemoryWorkbook();
  await writeTable(workbook, await readSettingsSheet(workbook), MEANINGS_TABLE, [
    { kpi: 'X7', kind: 'load', max: 99 },
  ]);
  const settings = scratchFile('plan.xlsx', await workbookToXlsx(workbook.content));
  for (const flags of [
    ['--meaning', 'x7=load,0..99'],
    ['--settings', settings],
  ]) {
    const { rows } = await runCli(
      'forecast',
      path,
      '--group-by',
      'site',
      '--method',
      'linear',
      '--horizon',
      '20',
      ...flags,
    );
    const forecast = rows.map((row) => Number(row.forecast));
    expect([Math.round(forecast[0]), forecast.at(-1)]).toEqual([95, 99]);
  }
});

it.each([
  ['X7=lode', /"lode" is not a kind/],
  ['X8=load', /no column "X8".*X7/],
  ['X7=9..1', /lowest value must be under/],
])('refuses --meaning %s', async (text, message) => {
  expect(
    await runCli(
      'read',
      cells('X7', () => 1),
      '--meaning',
      text,
    ),
  ).toMatchObject({ code: 2, errors: expect.stringMatching(message) });
});

it('never lets the band of a PRB load pass 100%', async () => {
  const { rows } = await runCli(
    'forecast',
    cells('PRB utilisation', (i) => 50 + i / 2 + (i % 5)),
    '--horizon',
    '200',
  );
  expect(Math.max(...rows.map((row) => Number(row.hi95)))).toBe(100);
});

it("holds a plain column's limit against its bad side, unless told otherwise", async () => {
  const path = cells('User throughput', (i) => 20 - i / 10);
  const status = async (limit) =>
    (await runCli('capacity', path, '--method', 'linear', '--limit', limit)).rows[0].status;
  expect(await status('User throughput=5')).toBe('runs out');
  expect(await status('User throughput>5')).toBe('already over');
});

it('warns of an inferred unit, and names the flag that settles it', async () => {
  const call = [
    'capacity',
    cells('PRB load,User thp', () => '80,1500'),
    '--pack',
    'lte-nr',
    '--method',
    'linear',
  ];
  const guessed = await runCli(...call);
  expect(guessed.errors).toMatch(/Warning: "User thp" states no unit.*kbit\/s.*--meaning 'User thp=UNIT'/);
  expect(guessed.out).toMatch(/user_throughput,2,already over.*read as kbit\/s/);
  expect((await runCli(...call, '--meaning', 'User thp=kbit/s')).errors).not.toMatch(/Warning/);
});

it.each([
  ['Region,branch,Site ID,CELL_NAME', '2 regions, 4 branches, 8 sites, 16 cells'],
  ['City,RNC name,eNodeB,Sector', '2 cities, 4 RNCs, 8 eNodeBs, 16 sectors'],
])('names the levels of %s in plain words', async (header, levels) => {
  const rows = filled(
    32,
    (i) =>
      `${formatTime(day(i >> 4))},${[8, 4, 2, 1].map((size) => `N${size}-${Math.floor((i % 16) / size)}`)},${i}`,
  );
  const { out, errors } = await runCli(
    'read',
    scratchFile('levels.csv', [`time,${header},load`, ...rows].join('\n')),
  );
  expect(out + errors).toContain(levels);
});

const LINKS = {
  version: 1,
  kpis: [{ id: 'carried', formula: '[Link traffic]', unit: 'Mbit/s' }],
  equipment: {
    name: 'Link',
    limits: [{ kpi: 'carried', header: 'Capacity', unit: 'Mbit/s' }],
    steps: [5000, 300, 1000].map((carried) => ({ type: 'Radio', step: `${carried}M`, limits: { carried } })),
  },
};
const packFile = (pack) => scratchFile('pack.json', JSON.stringify(pack));

it("takes limits and the smallest step that lasts from a pack file's equipment", async () => {
  const path = cells('Link traffic', (i) => 100 + i);
  const { rows } = await runCli(
    'capacity',
    path,
    '--pack',
    packFile(LINKS),
    '--method',
    'linear',
    '--installed',
    'S=Radio:300M',
  );
  expect(rows[0]).toMatchObject({ limit: '300', status: 'runs out', step: 'Radio, step 1000M' });
});

it("gives a pack file with an RNC's KPI ids the RNC's steps", async () => {
  const pack = packFile({ version: 1, kpis: [{ id: 'amr_erlang', formula: 'Voice' }] });
  const { rows } = await runCli(
    'capacity',
    cells('Voice', () => 900),
    '--pack',
    pack,
    '--rnc',
    'A=Example S:2',
  );
  expect(rows).toMatchObject([{ element: 'A', limit: '4000', step: 'Example S, step 1' }]);
});

it.each([
  [{ limits: [{ kpi: 'other', header: 'Capacity' }] }, /no KPI other/],
  [
    { steps: [{ type: 'Radio', step: '1', limits: {} }] },
    /"Radio, step 1" must have limits for exactly carried/,
  ],
])('refuses equipment with %j', async (changes, message) => {
  const pack = packFile({ ...LINKS, equipment: { ...LINKS.equipment, ...changes } });
  expect(
    (
      await runCli(
        'kpis',
        cells('Link traffic', () => 1),
        '--pack',
        pack,
      )
    ).errors,
  ).toMatch(message);
});

it("runs the manual's pack file", async () => {
  const [, text] = /```json(.*?)```/s.exec(
    readFileSync(new URL('../../docs/kpis.md', import.meta.url), 'utf8'),
  );
  const path = cells('S1 octets,used,total', () => '1.08e12,20,50');
  const { rows } = await runCli(
    'capacity',
    path,
    '--pack',
    scratchFile('pack.json', text),
    '--installed',
    'A=Microwave:1',
  );
  const levels = rows
    .filter(({ element }) => element === 'A')
    .map(({ kpi, current, limit }) => [kpi, current, limit]);
  expect(levels.sort()).toEqual([
    ['backhaul', '100', '400'],
    ['prb_utilisation', '40', '100'],
  ]);
});
