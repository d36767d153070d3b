import { DAY, MINUTE } from '../../series/time.ts';
import { clockOfCell } from '../values/clock.ts';
import { parseAnyDate, parseDate } from '../values/dates.ts';
import { Form, isNumber, readNumber } from '../values/numbers.ts';
import { cellText, filledCount, isBlank } from '../values/text.ts';
import { spreadRight, textsOf } from './header-names.ts';
import { indices, mostly, widthOf, type Header, type PivotColumn, type Row } from './layout.ts';
import { isYear, presentCells } from './time-columns.ts';
import { HEADER_SEARCH_ROWS } from './times-down.ts';
import {
  isTotal,
  measureShare,
  namesAspect,
  namesMeasure,
  pivotMeasure,
  subtotalOf,
  timePartOf,
} from './vocabulary.ts';

const TRIAL_ROWS = 30;
/** Fewer columns numbered in a row may be a distribution, such as the 16 levels of CQI. */
const LEAST_NUMBERED_HOURS = 17;

function isStep(gap: number): boolean {
  const days = gap / DAY;
  return (
    (gap >= 5 * MINUTE && days <= 1) || days === 7 || (days >= 28 && days <= 31) || (days >= 89 && days <= 92)
  );
}

/** Numbers and month names count as dates only if they step as dates do, by a day to a quarter. */
function steppingDateColumns({ cells }: Row): number[] {
  const columns = indices(cells.length).filter((i) => parseAnyDate(cells[i]));
  const times = columns.map((i) => parseAnyDate(cells[i])!.dmy);
  const gaps = times.slice(1).map((time, i) => Math.abs(time - times[i]));
  const isEven = (gap: number): boolean => isStep(gap) && Math.abs(gap / gaps[0] - 1) < 0.12;
  return columns.length >= 3 && mostly(gaps, isEven) ? columns : [];
}

function successiveYearColumns({ cells }: Row): number[] {
  const columns = indices(cells.length).filter((i) => isNumber(cells[i]));
  const years = columns.map((i) => readNumber(cells[i]).value);
  const follows = (year: number, i: number): boolean =>
    isYear(year) && (i === 0 || year === years[i - 1] + 1);
  return columns.length >= 3 && years.every(follows) ? columns : [];
}

export function dateColumnsOf(row: Row): number[] {
  const columns = indices(row.cells.length).filter((i) => parseDate(row.cells[i]));
  if (columns.length < 2) return [...steppingDateColumns(row), ...successiveYearColumns(row)];
  return columns.length > filledCount(row.cells.slice(columns[0])) / 2 ? columns : [];
}

/** The KPI that a pivot table's corner names, as in "Sum of Volume". */
function cornerMeasure(rows: readonly (Row | undefined)[]): string | undefined {
  const texts = rows.flatMap((row) => row?.cells.map(cellText) ?? []);
  const measures = texts.flatMap((text) => pivotMeasure(text) ?? []);
  return measures.length === 1 ? measures[0] : undefined;
}

function namesKpisOver(row: Row | undefined, columns: readonly number[]): row is Row {
  const cells = row ? columns.flatMap((i) => presentCells([row], i)) : [];
  return cells.length > 0 && cells.every((cell) => readNumber(cell).form === Form.text && !parseDate(cell));
}

/** Whether, of two sets of names that cross, the first are elements and the second their KPIs. */
function areElementsOf(elements: readonly string[], kpis: readonly string[]): boolean {
  return measureShare(kpis) > 2 * measureShare(elements) && !elements.some(namesAspect);
}

/** What stands over the times is the element, if the rows name the KPIs. */
function withElementsAcross(header: Header, body: readonly Row[]): Header {
  const { rows, pivot } = header;
  const over = pivot.map(({ kpi }) => kpi ?? '');
  const labels = indices(pivot[0]?.index ?? 0).map((i) => presentCells(body, i).map(cellText));
  if (rows.length < 2 || !labels.every((texts) => areElementsOf(over, texts)) || labels.length === 0)
    return header;
  return { ...header, pivot: pivot.map(({ index, time, kpi }) => ({ index, time, element: kpi })) };
}

function headerAcross(sample: readonly Row[], at: number, dated: number[]): Header {
  const [above, row, below] = [-1, 0, 1].map((offset) => sample[at + offset]);
  const width = widthOf(sample.slice(at, at + TRIAL_ROWS));
  const names = textsOf(row, width);
  const withNames = (other: Row): string[] => textsOf(other, width).map((name, i) => names[i] || name);
  if (namesKpisOver(below, dated)) {
    // Each time stands over several KPIs, in a merged cell.
    const kpis = textsOf(below, width);
    const owners = spreadRight(names.map((name, i) => (name === '' ? '' : String(i)))).map(Number);
    const pivot = indices(width)
      .filter((i) => kpis[i] !== '' && dated.includes(owners[i]))
      .map((i) => ({ index: i, time: row.cells[owners[i]], kpi: pivotMeasure(kpis[i]) ?? kpis[i] }));
    return { rows: [row, below], names: kpis.map((name, i) => name || names[i]), pivot };
  }
  const kpis = spreadRight(textsOf(above, width));
  const repeatsTimes = new Set(dated.map((i) => names[i])).size < dated.length * 0.6;
  const hasKpisAbove = namesKpisOver(above, dated) && (repeatsTimes || namesMeasure(kpis[dated[0]]));
  const measure = cornerMeasure([above, row]);
  const kpiAt = (i: number): string | undefined =>
    hasKpisAbove ? (pivotMeasure(kpis[i]) ?? kpis[i]) : measure;
  const pivot = dated.map((i) => ({ index: i, time: row.cells[i], kpi: kpiAt(i) }));
  return hasKpisAbove
    ? { rows: [row, above], names: withNames(above), pivot }
    : { rows: [row], names, pivot };
}

/** The header of a table whose times run across a row, with numbers under them. */
export function findTimesAcross(sample: readonly Row[], statedAt?: number): Header | undefined {
  let best: { at: number; dated: number[] } | undefined;
  for (const at of statedAt === undefined
    ? indices(Math.min(sample.length, HEADER_SEARCH_ROWS))
    : [statedAt]) {
    const dated = dateColumnsOf(sample[at]);
    if (dated.length <= (best?.dated.length ?? 0)) {
      if (best && sample[at].cells.some(isNumber)) break;
      continue;
    }
    const body = sample.slice(at + 1, at + 1 + TRIAL_ROWS);
    const beneath = dated.slice(0, 50).flatMap((i) => presentCells(body, i));
    if (beneath.filter(isNumber).length * 3 > beneath.length) best = { at, dated };
  }
  if (!best) return undefined;
  const header = headerAcross(sample, best.at, best.dated);
  return withElementsAcross(header, sample.slice(best.at + 1, best.at + 1 + TRIAL_ROWS));
}

/** The columns of a table with a date on each row and the hours of the day across. */
export function hourColumns({ cells }: Row): PivotColumn[] {
  const clocks = indices(cells.length).filter((i) => clockOfCell(cells[i]) !== undefined);
  const numbered = indices(cells.length).filter((i) => /^([01]?\d|2[0-4])$/.test(cellText(cells[i])));
  const columns = clocks.length >= 3 ? clocks : numbered.length >= LEAST_NUMBERED_HOURS ? numbered : [];
  const isLongerRun = columns === numbered && cells.some((cell) => cellText(cell) === '25');
  return isLongerRun ? [] : columns.map((index) => ({ index, time: cells[index] }));
}

/** The columns of a pivot table with times down its first column, and one KPI for the elements across. */
export function elementColumns(header: Row, above: Row | undefined): PivotColumn[] {
  const kpi = above && cornerMeasure([above]);
  const columns = indices(header.cells.length).filter((i) => !isBlank(header.cells[i]));
  if (kpi === undefined || cornerMeasure([header]) !== undefined) return [];
  const first = above!.cells.findLastIndex((cell) => !isBlank(cell));
  return columns
    .map((index) => ({ index, kpi, element: cellText(header.cells[index]) }))
    .filter(({ index, element }) => index >= Math.max(first, columns[0] + 1) && !isTotal(element));
}

function crossedColumns(upper: Row, lower: Row, measured: readonly number[]): PivotColumn[] {
  const width = measured.at(-1)! + 1;
  const [outer, inner] = [spreadRight(textsOf(upper, width)), textsOf(lower, width)];
  const columns = measured.filter(
    (i) => ![outer[i], inner[i]].some((text) => isTotal(text) || subtotalOf(text)),
  );
  const [over, under] = [outer, inner].map((texts) => columns.map((i) => texts[i]));
  const isCrossed =
    ![...over, ...under].includes('') &&
    new Set(under).size < columns.length &&
    new Set(over.map((text, i) => `${text}\n${under[i]}`)).size === columns.length;
  const [elements, kpis] = areElementsOf(over, under) ? [over, under] : [under, over];
  if (!isCrossed || !areElementsOf(elements, kpis)) return [];
  return columns.map((index, i) => ({ index, element: elements[i], kpi: pivotMeasure(kpis[i]) ?? kpis[i] }));
}

/** The header of a table with times down, and two rows that give each column an element and a KPI, in either order. */
export function crossedHeader(header: Header, sample: readonly Row[]): Header | undefined {
  const [main, below] = header.rows;
  const at = sample.indexOf(main);
  const body = sample
    .slice(at + header.rows.length, at + TRIAL_ROWS)
    .filter(({ cells }) => cells.some(isNumber));
  const others = indices(header.names.length).filter((i) => {
    const cells = presentCells(body, i);
    return i > 0 && cells.length > 0 && !timePartOf(header.names[i]) && !mostly(cells, parseDate);
  });
  const isAllNumbers = others.every((i) => presentCells(body, i).some(isNumber));
  const startsWithTime = timePartOf(header.names[0]) ?? mostly(presentCells(body, 0), parseAnyDate);
  if (others.length === 0 || !isAllNumbers || !startsWithTime) return undefined;
  const under = below ? crossedColumns(main, below, others) : [];
  if (under.length > 0) return { ...header, pivot: under };
  const over = at > 0 ? crossedColumns(sample[at - 1], main, others) : [];
  return over.length > 0 ? { ...header, rows: [...header.rows, sample[at - 1]], pivot: over } : undefined;
}
