import { HeadroomError } from '../../common/errors.ts';
import type { Notes } from '../notes.ts';
import type { ReadOptions } from '../options.ts';
import type { Table } from '../table/table.ts';
import type { ValueColumn } from '../table/value-column.ts';
import { Form } from '../values/numbers.ts';
import { cellText } from '../values/text.ts';

type Mark = NonNullable<ReadOptions['decimal']>;

/** The decimal mark that the columns show beyond doubt. */
function shownMark(columns: readonly ValueColumn[]): Mark | undefined {
  const count = (form: Form): number => columns.reduce((total, column) => total + column.formCounts[form], 0);
  const [points, commas] = [count(Form.decimalPoint), count(Form.decimalComma)];
  return points === commas ? undefined : points > commas ? 'point' : 'comma';
}

/** A spreadsheet that groups the digits of a time, as in `1.741.564.800`, groups those of the values too. */
function markOfTimes({ times }: Table): Mark | undefined {
  const texts = times.distinct.slice(0, 10).flat().map(cellText);
  const separator = texts.map((text) => /^\d{1,3}([.,])\d{3}(\1\d{3})+$/.exec(text)?.[1]).find(Boolean);
  return separator === undefined ? undefined : separator === '.' ? 'comma' : 'point';
}

/** For a column in which every number with a mark has three digits after it. */
function likelyMark(table: Table, column: ValueColumn): Mark | undefined {
  const [points, commas] = [Form.doubtfulPoint, Form.doubtfulComma].map((form) => column.formCounts[form]);
  if (points > 0 && commas > 0) return undefined;
  // Thousands are grouped in all of a column's numbers or in none, and not where a larger unit takes over.
  if (column.hasUngroupedThousands || column.units.length > 1) return points > 0 ? 'point' : 'comma';
  if (points > 0) return column.hasHundreds && table.delimiter !== ',' ? undefined : 'point';
  return column.hasHundreds || table.delimiter === ',' ? 'point' : undefined;
}

/** 'B2 is "12.013", which was read as 12013' */
function sampleRead(example: string, mark: Mark): string {
  const [, whole, separator, rest] = /(-?\d+)([.,])(\d{3})/.exec(example) ?? [];
  if (separator === undefined) return example;
  const isDecimal = (separator === '.') === (mark === 'point');
  return `${example}, which was read as ${whole}${isDecimal ? '.' : ''}${rest}`;
}

/** A setting that is left from another export can make values a thousand times too large or too small. */
function noteStatedMark(table: Table, stated: Mark, shown: Mark | undefined, notes: Notes): void {
  const doubtful = table.values.filter(({ doubtfulExample }) => doubtfulExample !== undefined);
  const asSet = doubtful.find((column) => !shownMark([column]));
  const other = stated === 'point' ? 'comma' : 'point';
  const overruled = doubtful.find((column) => shownMark([column]) === other);
  if (asSet && shown === other) {
    notes.warn(
      `${table.name}: the numbers were read with a decimal ${stated} as set, but others have a decimal ${other}. ${sampleRead(asSet.doubtfulExample!, stated)}.`,
    );
  } else if (overruled) {
    notes.warn(
      `${table.name}: a column cannot have a decimal ${stated}, so that setting was not used for it. ${sampleRead(overruled.doubtfulExample!, other)}.`,
    );
  }
}

/**
 * Gives a function that tells which `Form` of a column has a mark that groups thousands. It goes by the column's
 * other numbers, then by the planner's setting, the table's other columns, and the other tables.
 */
export function groupingFinder(
  tables: readonly Table[],
  stated: Mark | undefined,
  notes: Notes,
): (table: Table, column: ValueColumn) => Form {
  const ofAll = shownMark(tables.flatMap((table) => table.values));
  const ofTable = new Map(tables.map((table) => [table, shownMark(table.values) ?? markOfTimes(table)]));
  if (stated) for (const table of tables) noteStatedMark(table, stated, ofTable.get(table), notes);
  return (table, column) => {
    if (column.doubtfulExample === undefined) return Form.doubtfulComma;
    const mark = shownMark([column]) ?? stated ?? ofTable.get(table) ?? likelyMark(table, column) ?? ofAll;
    if (mark) return mark === 'point' ? Form.doubtfulComma : Form.doubtfulPoint;
    throw new HeadroomError(
      'input',
      `${table.name}: ${column.doubtfulExample}, which could be a decimal or thousands, and no other number ` +
        'tells. Say whether the decimal mark is a point or a comma.',
      'decimal',
    );
  };
}
