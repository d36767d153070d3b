import { HeadroomError } from '../../common/errors.ts';
import { counted } from '../../common/text.ts';
import type { Cell } from '../../import/cells.ts';
import type { ReadOptions } from '../../import/options.ts';
import { parseAnyDate } from '../../import/values/dates.ts';
import { isMissing, isNumber } from '../../import/values/numbers.ts';
import type { Series } from '../../series/dataset.ts';
import { fromExcelSerial, type DateSystem } from '../../series/excel-serial.ts';
import { readData } from '../read-data.ts';
import type { Argument, CellCall } from './call.ts';

/** 31 December 9999. A larger number may be a date such as 20240311. */
const LAST_SERIAL = 2_958_465;
/** Early in 1927. A smaller number is a year, a week or a value, given where the dates belong. */
const FIRST_SERIAL = 10_000;

const OPTIONS: ReadOptions = {
  headerRow: 1,
  columns: [
    { header: 'Time', role: 'time' },
    { header: 'Value', role: 'kpi' },
  ],
};

const REMEDIES = new Map([
  ['date-order', 'The dates are text that could be day-first or month-first. Turn them into real dates.'],
  [
    'decimal',
    'The values are text in which a comma or point could be read two ways. Turn them into numbers.',
  ],
]);

type Ranges = Pick<CellCall, 'dates' | 'values' | 'dateSystem'>;

function refuse(message: string): never {
  throw new HeadroomError('usage', message);
}

function lineOf(range: Argument[][], name: string): Argument[] {
  if (range.length > 1 && range[0].length > 1) refuse(`The ${name} must be one column or one row.`);
  return range.flat().map((value) => (value === '' ? null : value));
}

function dateCell(date: Argument, system: DateSystem): Cell | undefined {
  if (typeof date !== 'number' || date > LAST_SERIAL) return parseAnyDate(date) ? date : undefined;
  return date < FIRST_SERIAL ? undefined : { kind: 'time', time: fromExcelSerial(date, system) };
}

/** A cell has nowhere to show a warning, so what the pane would skip with a note is an error here. */
function tableOf({ dates, values, dateSystem }: Ranges): Cell[][] {
  const [times, amounts] = [lineOf(dates, 'dates'), lineOf(values, 'values')];
  if (times.length !== amounts.length) {
    refuse(
      `There are ${counted(times.length, 'date')} and ${counted(amounts.length, 'value')}. Select ranges of one size.`,
    );
  }
  const rows: Cell[][] = [];
  times.forEach((date, i) => {
    const [time, value] = [dateCell(date, dateSystem), amounts[i]];
    const isHeader = rows.length === 0 && time === undefined && typeof date === 'string' && !isNumber(value);
    // An empty cell may arrive as 0.
    if (isHeader || (!date && !value)) return;
    if (!date) refuse(`Value ${i + 1} has no date. Give it one, or leave it out of the ranges.`);
    if (time === undefined)
      refuse(`Item ${i + 1} of the dates, "${date}", is not a date. Correct it; the dates come first.`);
    if (!isNumber(value) && !isMissing(value)) {
      refuse(`Item ${i + 1} of the values, "${value}", is not a number. Correct it, or empty the cell.`);
    }
    rows.push([time, value]);
  });
  if (!rows.some(([, value]) => isNumber(value))) {
    throw new HeadroomError('input', 'The ranges hold no dated numbers. Select the dates, then the values.');
  }
  return rows;
}

/** Reads the two ranges as the pane would read them from a sheet: in any order, with gaps and repeats. */
export async function seriesOfRanges(ranges: Ranges): Promise<Series> {
  const rows = [['Time', 'Value'], ...tableOf(ranges)];
  try {
    const { dataset } = await readData(
      [{ kind: 'sheet', name: 'The range', open: () => [{ firstRow: 0, rows }] }],
      OPTIONS,
    );
    return dataset.series[0];
  } catch (error) {
    const remedy = error instanceof HeadroomError && REMEDIES.get(error.code ?? '');
    throw remedy ? new HeadroomError('usage', remedy) : error;
  }
}
