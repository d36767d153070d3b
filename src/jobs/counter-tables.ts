import type { FileSheet } from '../import/file-sheets.ts';
import { sheetsToRead } from '../import/gather.ts';
import type { ReadOptions } from '../import/options.ts';
import type { FileOrFolder, Source, SourceRole } from '../import/source.ts';
import { datasetsOf, type ReadResult } from '../import/summary.ts';
import { isUnitTypeHeader } from '../kpi/measured-elements.ts';
import type { Dataset } from '../series/dataset.ts';

const HEADER_SEARCH_ROWS = 20;

async function isUnitTable(sheet: FileSheet): Promise<boolean> {
  for await (const { firstRow, rows } of sheet.open()) {
    const top = rows.slice(0, Math.max(0, HEADER_SEARCH_ROWS - firstRow));
    if (top.some((row) => row.some((cell) => typeof cell === 'string' && isUnitTypeHeader(cell))))
      return true;
    if (firstRow + rows.length >= HEADER_SEARCH_ROWS) break;
  }
  return false;
}

/** The counters, then the per-unit tables if they are wanted. Those are read apart, with corrections of their own. */
export async function readCounterTables<Options extends ReadOptions>(
  files: readonly (FileOrFolder & { role?: SourceRole })[],
  withUnits: boolean,
  options: Options,
  read: (sources: Source[], options: Options | ReadOptions) => Promise<ReadResult>,
): Promise<Dataset[]> {
  const counters: Source[] = [];
  const units: Source[] = [];
  for (const file of files) {
    const sheets =
      !withUnits || file.role
        ? []
        : // What is wrong with a file is told when it is read.
          await sheetsToRead(file, options, files.length === 1).catch(() => []);
    const ofUnits: FileSheet[] = [];
    for (const sheet of sheets) if (!sheet.role && (await isUnitTable(sheet))) ofUnits.push(sheet);
    units.push(...ofUnits);
    counters.push(...(ofUnits.length === 0 ? [file] : sheets.filter((sheet) => !ofUnits.includes(sheet))));
  }
  const datasets: Dataset[] = [];
  if (counters.length > 0) datasets.push(...datasetsOf(await read(counters, options)));
  // Corrections of the layout are meant for the counters' table.
  const { dateOrder, decimal, year } = options;
  if (units.length === 0) return datasets;
  if (counters.length === 0) return datasetsOf(await read(units, options));
  return [...datasets, ...asUnits(await read(units, { dateOrder, decimal, year }))];
}

export function asUnits(read: ReadResult): Dataset[] {
  return datasetsOf(read).map((dataset) => ({ ...dataset, isOfUnits: true }));
}

/** The columns of every table but those of units. */
export function counterColumns(datasets: readonly Dataset[]): string[] {
  return datasets.flatMap(({ kpis, isOfUnits }) => (isOfUnits ? [] : kpis));
}
