import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Cell, CellBlock } from '../src/import/cells.ts';
import { fileSources } from '../src/import/files/paths.ts';
import { readSources } from '../src/import/read.ts';
import type { Source } from '../src/import/source.ts';
import { DAY, formatTime } from '../src/series/time.ts';
import { workbookFile } from '../test/import/workbook-file.ts';
import { cpuMilliseconds, printTable, type BenchOptions } from './harness.ts';

const START = Date.UTC(2023, 0, 1);
const DAYS = 365;
const MEGABYTE = 2 ** 20;

interface Network {
  cells: number;
  kpis: number;
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
const headerOf = ({ kpis }: Network): string[] => [
  'Date',
  'Site',
  'Cell',
  ...upTo(kpis).map((k) => `Counter ${k}`),
];

function rowsOfDay({ cells, kpis }: Network, day: number, time: Cell): Cell[][] {
  const valueOf = (cell: number, kpi: number): number =>
    ((cell * 7919 + day * 104_729 + kpi * 613) % 999_983) / 100;
  return upTo(cells).map((cell) => {
    const site = `S${Math.floor(cell / 3)}`;
    return [time, site, `${site}_${cell % 3}`, ...upTo(kpis).map((kpi) => valueOf(cell, kpi))];
  });
}

function writeCsv(path: string, network: Network): string {
  writeFileSync(path, `${headerOf(network).join()}\n`);
  for (const day of upTo(DAYS))
    appendFileSync(path, `${rowsOfDay(network, day, formatTime(START + day * DAY)).join('\n')}\n`);
  return path;
}

function writeGzip(path: string, network: Network): string {
  writeFileSync(path, gzipSync(readFileSync(writeCsv(path, network)), { level: 1 }));
  return path;
}

function writeXml(path: string, network: Network): string {
  writeFileSync(path, '<measCollecFile><measData>');
  const types = upTo(network.kpis).map((k) => `<measType p="${k}">Counter${k}</measType>`);
  for (const day of upTo(DAYS)) {
    const values = rowsOfDay(network, day, null).map(
      ([, , cell, ...results]) =>
        `<measValue measObjLdn="Cell=${cell}">${results.map((result, k) => `<r p="${k}">${result}</r>`).join('')}</measValue>`,
    );
    const period = `<granPeriod duration="P1D" endTime="${new Date(START + (day + 1) * DAY).toISOString()}"/>`;
    appendFileSync(path, `<measInfo>${period}${types.join('')}${values.join('\n')}</measInfo>`);
  }
  appendFileSync(path, '</measData></measCollecFile>');
  return path;
}

function writeWorkbook(path: string, network: Network): string {
  const rows = upTo(DAYS).flatMap((day) =>
    rowsOfDay(network, day, { kind: 'time', time: START + day * DAY }),
  );
  writeFileSync(path, workbookFile({ Data: [headerOf(network), ...rows] }));
  return path;
}

function sheetOf(network: Network): Source {
  const blocks = upTo(DAYS).map((day): CellBlock => ({
    firstRow: 1 + day * network.cells,
    rows: rowsOfDay(network, day, { kind: 'time', time: START + day * DAY }),
  }));
  return { kind: 'sheet', name: 'Data', open: () => [{ firstRow: 0, rows: [headerOf(network)] }, ...blocks] };
}

/** Takes a file's path, or another source. */
async function measure(form: string, network: Network, input: string | Source): Promise<(string | number)[]> {
  const before = cpuMilliseconds();
  const { summary } = await readSources(typeof input === 'string' ? fileSources([input]) : [input]);
  const seconds = (cpuMilliseconds() - before) / 1000;
  const values = network.cells * network.kpis * DAYS;
  if (summary.valueCount !== values)
    throw new Error(`${form}: read ${summary.valueCount} values of ${values}.`);
  const size = typeof input === 'string' ? Math.round(statSync(input).size / MEGABYTE) : '';
  return [form, network.cells, network.kpis, values, size, seconds, values / seconds / 1e6];
}

/** `--sample N` leaves out the networks of more than N cells. */
export async function run({ sample = Infinity }: BenchOptions): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'headroom-bench-'));
  const path = join(folder, 'export');
  const headers = ['Input', 'Cells', 'KPIs', 'Values', 'MB', 'CPU s', 'Million values/s'];
  try {
    // The peak memory of a process only rises, so these go first, and from small to large.
    const scale = [];
    for (const cells of [1000, 10_000, 100_000].filter((count) => count <= sample)) {
      const row = await measure('CSV', { cells, kpis: 1 }, writeCsv(path, { cells, kpis: 1 }));
      scale.push([...row, Math.round(process.resourceUsage().maxRSS / 1024)]);
    }
    printTable('Reading a year of a whole network', [...headers, 'Peak MB'], scale);

    const [million, tenMillion, millionRows] = [
      { cells: 274, kpis: 10 },
      { cells: 2740, kpis: 10 },
      { cells: 2740, kpis: 1 },
    ];
    printTable('Reading each kind of input', headers, [
      await measure('CSV', million, writeCsv(path, million)),
      await measure('CSV', tenMillion, writeCsv(path, tenMillion)),
      await measure('CSV in .gz', million, writeGzip(path, million)),
      await measure('measCollec XML', million, writeXml(path, million)),
      await measure('.xlsx', million, writeWorkbook(path, million)),
      await measure('Sheet of a million rows', millionRows, sheetOf(millionRows)),
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
