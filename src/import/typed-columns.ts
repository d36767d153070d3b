import { parseIsoTime } from '../series/time.ts';
import type { Cell } from './cells.ts';
import { Form, readNumber } from './values/numbers.ts';

const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;
const NUMBER_LIKE = /^[-+]?[\d.,' ]*\d$/;
/** "1.234" is over a thousand in a German export. */
const DOUBTFUL_NUMBER = /^-?[1-9]\d{0,2}\.\d{3}$/;

/** A number or an ISO date as such; any other text as it is, for the reader to judge with its neighbours. */
export function typedCell(text: string): Cell {
  if (PLAIN_NUMBER.test(text)) return Number(text);
  const time = parseIsoTime(text);
  return time === undefined ? text || null : { kind: 'time', time };
}

function readsOnlyOneWay(texts: string[]): boolean {
  const numbers = texts.filter((text) => NUMBER_LIKE.test(text));
  const dotted = numbers.filter((text) => text.includes('.'));
  return (
    numbers.every((text) => PLAIN_NUMBER.test(text)) &&
    (dotted.length === 0 || dotted.some((text) => !DOUBTFUL_NUMBER.test(text))) &&
    // The cells "1.1" and "1.10" are two names.
    new Set(dotted.map(Number)).size === new Set(dotted).size
  );
}

/** Whether only the table's other columns can tell if the comma in `68,275` is a decimal mark. */
function leansOnOthers(texts: string[]): boolean {
  let isDoubtful = false;
  for (const text of texts) {
    const { form, value } = readNumber(text);
    if (form === Form.doubtfulComma) isDoubtful = true;
    else if (form < Form.percent && (form !== Form.plain || value >= 100)) return false;
  }
  return isDoubtful;
}

/**
 * Rows of text on their way into Excel, with numbers and dates as such in the columns where that cannot change
 * how they are read.
 */
export function withTypedColumns(rows: readonly Cell[][]): Cell[][] {
  const columns = Array.from(
    { length: rows.reduce((width, row) => Math.max(width, row.length), 0) },
    (_, column) => rows.map((row) => row[column]).filter((cell) => typeof cell === 'string'),
  );
  const keepsPoints = columns.some(leansOnOthers);
  const isSafe = columns.map(
    (texts) =>
      readsOnlyOneWay(texts) &&
      !(keepsPoints && texts.some((text) => readNumber(text).form === Form.decimalPoint)),
  );
  return rows.map((row) =>
    row.map((cell, column) => (typeof cell === 'string' && isSafe[column] ? typedCell(cell) : cell)),
  );
}
