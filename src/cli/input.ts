import { setImmediate } from 'node:timers/promises';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { HeadroomError } from '../common/errors.ts';
import { fileSources } from '../import/files/paths.ts';
import { COLUMN_ROLES, DATE_ORDERS, type ReadOptions } from '../import/options.ts';
import type { Source } from '../import/source.ts';
import type { ReadResult } from '../import/summary.ts';
import { readData, type DataOptions } from '../jobs/read-data.ts';
import type { MeaningCorrection } from '../kpi/meaning/meanings.ts';
import { parseMeaning } from '../kpi/meaning/text.ts';
import { KPI_KINDS } from '../series/meaning.ts';
import { findKpi } from '../series/select.ts';
import { MEANINGS_TABLE } from '../settings/meanings-table.ts';
import { requireRows } from '../workbook/settings-sheet.ts';
import { assignment, repeated, wholeNumber } from './arguments.ts';
import { settingsSheetOf } from './settings-file.ts';
import type { Terminal } from './terminal.ts';
import { collectAfterReading } from './v8-tuning.ts';

export interface InputFlags extends Omit<ReadOptions, 'columns' | 'sheets'> {
  column?: ReadOptions['columns'];
  sheet?: string[];
  meaning?: MeaningCorrection[];
  /** Those of a saved plan, which may name columns that the data no longer has. */
  meanings?: readonly MeaningCorrection[];
  settings?: string;
}

/** By the code of the error that the flag mends. */
const REMEDIES = new Map([
  ['date-order', 'Add --date-order dmy or --date-order mdy.'],
  ['decimal', 'Add --decimal point or --decimal comma.'],
  ['step', 'Add --step, as in --step hour.'],
  ['mixed-steps', 'To keep one of them, add --step, as in --step day.'],
]);

function columnRole(text: string): NonNullable<ReadOptions['columns']>[number] {
  const [header, name] = assignment(text);
  const role = COLUMN_ROLES.find((one) => one === name.toLowerCase());
  if (!role) throw new InvalidArgumentError(`The role is one of: ${COLUMN_ROLES.join(', ')}.`);
  return { header, role };
}

export function addInputOptions(command: Command): void {
  command
    .option(
      '--aggregate <period[:rule]>',
      "day for each KPI's own rule, or such as day:max, week:p95 or day:busy-hour=KPI",
    )
    .option(
      '--group-by <column[:rule]>',
      'combine elements into this parent (amounts add; loads and rates are averaged)',
    )
    .addOption(new Option('--date-order <order>', 'for dates such as 03/04/2024').choices(DATE_ORDERS))
    .addOption(new Option('--decimal <mark>', 'for numbers such as 1,234').choices(['point', 'comma']))
    .option('--encoding <name>', 'the code page of text files, such as gbk (default: detected)')
    .option('--year <year>', 'the year in which dates without one begin', wholeNumber(1970, 2200))
    .option('--step <step>', 'such as 15min, hour or day (default: detected)')
    .option('--header-row <n>', 'the row of the header (default: detected)', wholeNumber(1))
    .option('--sheet <name>', 'only this sheet of a workbook (repeatable)', repeated(String))
    .option('--column <header=role>', `${COLUMN_ROLES.join(', ')} (repeatable)`, repeated(columnRole))
    .option(
      '--meaning <kpi=kind[,...]>',
      `correct what a column is: ${KPI_KINDS.join(', ')}; a unit; above or below; bounds as 0..100 (repeatable)`,
      repeated(parseMeaning),
    );
}

export async function dataOptionsOf(flags: InputFlags): Promise<DataOptions> {
  const stored = requireRows(await settingsSheetOf(flags), MEANINGS_TABLE);
  const meanings = [...(flags.meanings ?? []), ...stored, ...(flags.meaning ?? [])];
  return { ...flags, columns: flags.column, sheets: flags.sheet, meanings };
}

/** Reads files by their paths, or other sources, with notes and progress on standard error. */
export async function readInput(
  inputs: readonly (string | Source)[],
  flags: InputFlags,
  terminal: Terminal,
): Promise<ReadResult> {
  const sources = inputs.flatMap<Source>((input) =>
    typeof input === 'string' ? fileSources([input]) : input,
  );
  const options = await dataOptionsOf(flags);
  try {
    const result = await readData(sources, options, (share) =>
      terminal.showProgress({ stage: 'Reading', share }),
    );
    for (const { kpi } of flags.meaning ?? []) findKpi(result.dataset.kpis, kpi);
    for (const { level, text } of result.summary.notes)
      terminal.note(level === 'warning' ? `warning: ${text}` : text);
    await setImmediate();
    collectAfterReading();
    return result;
  } catch (error) {
    if (!(error instanceof HeadroomError) || !REMEDIES.has(error.code ?? '')) throw error;
    throw new HeadroomError(error.kind, `${error.message} ${REMEDIES.get(error.code!)}`, error.code);
  }
}
