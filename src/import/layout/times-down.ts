import type { ReadOptions } from '../options.ts';
import { parseDate } from '../values/dates.ts';
import { Form, isNumber, readNumber } from '../values/numbers.ts';
import { cellText, filledCount, isBlank } from '../values/text.ts';
import { headerNames, textsOf } from './header-names.ts';
import { indices, widthOf, type Header, type Row } from './layout.ts';
import { dateTestFor, holdsDates, presentCells } from './time-columns.ts';
import { pivotMeasure, timePartOf } from './vocabulary.ts';

/** How far down a header is looked for, and how many rows under it are tried. In rows that are not empty. */
export const HEADER_SEARCH_ROWS = 200;
const TRIAL_ROWS = 30;
/** In a wide table, dates under an unknown header are looked for only this near to either side. */
const EDGE_COLUMNS = 30;
/** A header with a known word for time beats one that merely has a few more cells. */
const TIME_WORD_BONUS = 2.5;

interface Candidate {
  /** Within the sample; -1 stands for a table with no header. */
  at: number;
  score: number;
  isData(row: Row): boolean;
}

export function couldBeHeader({ cells }: Row): boolean {
  return cells.some((cell) => readNumber(cell).form === Form.text) && !cells.some((cell) => parseDate(cell));
}

export function namesTime({ cells }: Row): boolean {
  return cells.some((cell) => typeof cell === 'string' && timePartOf(cellText(cell)) !== undefined);
}

function candidateAt(sample: readonly Row[], at: number, options: ReadOptions): Candidate | undefined {
  const body = sample.slice(at + 1, at + 1 + TRIAL_ROWS).filter((row) => filledCount(row.cells) > 1);
  const names = textsOf(sample[at], widthOf(body));
  const undated = body.filter((row) => row.cells.some(isNumber) || !couldBeHeader(row));
  const tried = indices(names.length).filter(
    (i) => Math.min(i, names.length - i) < EDGE_COLUMNS || (!isNumber(names[i]) && timePartOf(names[i])),
  );
  const dateColumns = tried.filter((i) => holdsDates(names[i], presentCells(undated, i), options));
  if (dateColumns.length === 0) return undefined;
  const tests = dateColumns.map((column) => dateTestFor(names[column], options));
  const isData = ({ cells }: Row): boolean => dateColumns.some((column, i) => tests[i](cells[column]));
  const data = body.filter(isData);
  const used = indices(names.length).filter((i) => data.some((row) => !isBlank(row.cells[i])));
  if (at < 0) return { at, isData, score: used.length / 2 };
  const named = new Set(used.map((i) => names[i]).filter((name) => name !== '' && !isNumber(name)));
  const hasTimeWord = dateColumns.some((column) => timePartOf(names[column]));
  // Under a pivot table's header, a row of numbers holds subtotals.
  const isUnderPivot = sample[at - 1]?.cells.slice(1).some((cell) => pivotMeasure(cellText(cell)));
  const numbered = isUnderPivot ? 0 : used.filter((i) => isNumber(names[i])).length;
  return { at, isData, score: named.size + numbered + (hasTimeWord ? TIME_WORD_BONUS : 0) };
}

/** The row above the first data that names the most of its columns; of equals, the lowest. */
function bestCandidate(sample: readonly Row[], options: ReadOptions): Candidate | undefined {
  let best = candidateAt(sample, -1, options);
  for (let at = 0; at < Math.min(sample.length - 1, HEADER_SEARCH_ROWS); at++) {
    if (best?.isData(sample[at]) && sample[at].cells.some(isNumber)) break;
    const candidate = couldBeHeader(sample[at]) ? candidateAt(sample, at, options) : undefined;
    if (candidate && candidate.score >= (best?.score ?? 0)) best = candidate;
  }
  return best;
}

/** The header of a table whose times run down a column. `statedAt` is the planner's choice of row. */
export function findTimesDown(
  sample: readonly Row[],
  options: ReadOptions,
  statedAt?: number,
): Header | undefined {
  const found =
    statedAt === undefined ? bestCandidate(sample, options) : candidateAt(sample, statedAt, options);
  if (!found) return undefined;
  const width = widthOf(sample.slice(Math.max(0, found.at), found.at + 1 + TRIAL_ROWS));
  if (found.at < 0) return { rows: [], names: textsOf(undefined, width), pivot: [] };
  const [above, header, next] = [-1, 0, 1].map((offset) => sample[found.at + offset]);
  const isSecondHeader = !found.isData(next) && couldBeHeader(next) && !next.cells.some(isNumber);
  const below = isSecondHeader ? next : undefined;
  return {
    rows: below ? [header, below] : [header],
    names: headerNames(header, above, below, width),
    pivot: [],
  };
}
