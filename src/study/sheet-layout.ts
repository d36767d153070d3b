// Finds the tables of a Settings sheet by their rows of headers, wherever the planner has moved them.
import { memoised } from '../common/memoised.ts';
import type { Cell } from '../import/cells.ts';
import { SETTINGS_MARK } from '../import/sheet-mark.ts';
import { SETTINGS, tablesIn } from './study.ts';

/** A description, and perhaps a note or two, stand between a title and its headers. */
const TITLE_REACH = 4;
/** The most empty columns inside a table. */
const WIDEST_GAP = 3;
/** A header that is found counts 1. `cut` is for ending beside a header, which may be the same table's. */
const WEIGHTS = { title: 0.9, whole: 2, share: 0.4, inOrder: 0.05, gap: -0.3, foreign: -1, cut: -1.5 };

export interface FoundTable {
  title: string;
  /** Of its headers; of its title, if they are gone. */
  row: number;
  /** The first and last columns, with any of the planner's own. */
  left: number;
  right: number;
  /** The row after the last that it may use. */
  end: number;
  titleRow?: number;
  /** How many of its headers are there, and how many are not. */
  matched: number;
  missing: number;
}

interface Candidate extends FoundTable {
  score: number;
  /** Its headers are enough without the title. */
  isSure: boolean;
}

type Rows = readonly (readonly Cell[])[];

interface TableHeaders {
  title: string;
  headers: readonly string[];
}

const equipmentNamed = memoised((name: string) => ({ name, limits: [], steps: [] }));

/** A pack names its own equipment, so those tables are known by a title or header among `texts`. */
function settingsHeaders(texts: readonly string[]): TableHeaders[] {
  const equipment = [
    ...new Set(texts.flatMap((text) => /^(.+) (?:types?|properties)$/.exec(text)?.[1] ?? [])),
  ];
  return tablesIn(SETTINGS)
    .flatMap(([, { table }]) =>
      typeof table === 'function' ? equipment.map((name) => table(equipmentNamed(name))) : table,
    )
    .map(({ title, fields }) => ({ title, headers: fields.map(({ header }) => header) }));
}

/** Text in lower case; any other value is only told from an empty cell. */
function keyOf(cell: Cell | undefined): string {
  if (cell === null || cell === undefined) return '';
  return typeof cell === 'string' ? cell.trim().toLowerCase() : '#';
}

function overlap(a: FoundTable, b: FoundTable): boolean {
  return a.left <= b.right && b.left <= a.right;
}

/** Widens a stretch of a row over the filled cells beside it. */
function widened(
  line: string[],
  left: number,
  right: number,
  isFree: (column: number) => boolean = () => true,
): number[] {
  while (line[left - 1] && isFree(left - 1)) left--;
  while (line[right + 1] && isFree(right + 1)) right++;
  return [left, right];
}

/** Every stretch of a row that could be the headers of `table`. `uses` counts the tables that have each header. */
function* candidatesIn(
  grid: string[][],
  row: number,
  { title, headers }: TableHeaders,
  uses: Map<string, number>,
): Generator<Candidate> {
  const line = grid[row];
  const own = headers.map(keyOf);
  for (let left = 0; left < line.length; left++) {
    if (!own.includes(line[left])) continue;
    const seen: string[] = [];
    let [inside, gap] = [0, 0];
    for (let right = left; right < line.length && gap <= WIDEST_GAP && !seen.includes(line[right]); right++) {
      gap = line[right] ? 0 : gap + 1;
      if (!own.includes(line[right])) {
        inside += gap > 0 ? WEIGHTS.gap : uses.has(line[right]) ? WEIGHTS.foreign : 0;
        continue;
      }
      if (own[own.indexOf(line[right]) - 1] === seen.at(-1)) inside += WEIGHTS.inOrder;
      const matched = seen.push(line[right]);
      const missing = own.length - matched;
      const [first, last] = widened(line, left, right);
      const titleRow = Array.from({ length: TITLE_REACH }, (_, i) => row - 1 - i).find((above) =>
        grid[above]?.slice(Math.max(0, first - 1), last + 1).includes(keyOf(title)),
      );
      const isSure = missing === 0 || matched > 2 || (matched > 1 && seen.some((key) => uses.get(key) === 1));
      if (!isSure && titleRow === undefined) continue;
      const cuts = [left - 1, right + 1].filter((column) => uses.has(line[column])).length;
      const score =
        matched +
        inside +
        WEIGHTS.cut * cuts +
        (missing === 0 && matched === right - left + 1 ? WEIGHTS.whole : 0) +
        (WEIGHTS.share * matched) / own.length +
        (titleRow === undefined ? 0 : WEIGHTS.title);
      yield { title, row, left, right, end: Infinity, titleRow, matched, missing, score, isSure };
    }
  }
}

/** Tables share headers, so each cell goes to the table that fits it best. */
function headedTables(grid: string[][], tables: TableHeaders[]): FoundTable[] {
  const uses = new Map<string, number>();
  for (const key of tables.flatMap(({ headers }) => headers.map(keyOf)))
    uses.set(key, (uses.get(key) ?? 0) + 1);
  const candidates = grid.flatMap((line, row) =>
    line.some((key) => uses.has(key))
      ? tables.flatMap((table) => [...candidatesIn(grid, row, table, uses)])
      : [],
  );
  const found: FoundTable[] = [];
  for (const candidate of candidates.sort((a, b) => b.score - a.score)) {
    const isTaken = found.some((other) => other.row === candidate.row && overlap(other, candidate));
    if (!isTaken && (candidate.isSure || !found.some(({ title }) => title === candidate.title)))
      found.push(candidate);
  }
  found.sort((a, b) => a.row - b.row || a.left - b.left);
  for (const table of found) {
    const isFree = (column: number): boolean =>
      !found.some(({ row, left, right }) => row === table.row && left <= column && column <= right);
    [table.left, table.right] = widened(grid[table.row], table.left, table.right, isFree);
  }
  return found;
}

/** Titles whose headers are gone. An event may be called "Holidays", so among a table's rows one must stand alone. */
function bareTitles(grid: string[][], tables: TableHeaders[], headed: FoundTable[]): FoundTable[] {
  const absent = tables.filter(({ title }) => !headed.some((table) => table.title === title));
  return absent.flatMap(({ title, headers }) =>
    grid.flatMap((line, row) => {
      const left = line.indexOf(keyOf(title));
      if (left < 0) return [];
      const bare = { title, row, left, right: left, end: row, matched: 0, missing: headers.length };
      const near = headed.filter((table) => overlap(table, bare) && table.row <= row + TITLE_REACH);
      const isAlone = (table: FoundTable): boolean =>
        !grid[row - 1]?.[left] && line.slice(table.left, table.right + 1).filter(Boolean).length === 1;
      return near.every((table) => table.row < row && isAlone(table)) ? bare : [];
    }),
  );
}

/** Where a table's heading starts: lines of one cell each, after an empty row, whatever they say. */
function topOf(grid: string[][], { row, titleRow = row, left, right }: FoundTable): number {
  const filled = (above: number): number => grid[above]?.slice(left, right + 1).filter(Boolean).length ?? 0;
  let top = titleRow;
  while (filled(top - 1) === 1 && row - top < TITLE_REACH) top--;
  return filled(top - 1) === 0 ? top : titleRow;
}

/** A table that stands twice is given twice. */
export function findSettingsTables(rows: Rows): FoundTable[] {
  const grid = Array.from(rows, (cells) => Array.from(cells ?? [], keyOf));
  const texts = rows.flatMap((cells) =>
    cells.flatMap((cell) => (typeof cell === 'string' ? cell.trim() : [])),
  );
  const tables = settingsHeaders(texts);
  const headed = headedTables(grid, tables);
  const found = [...headed, ...bareTitles(grid, tables, headed)];
  for (const table of headed) {
    const under = found.filter((other) => other.row > table.row && overlap(other, table));
    table.end = Math.max(table.row + 1, Math.min(...under.map((other) => topOf(grid, other))));
  }
  return found;
}

/** An export may have headers such as Element, KPI and Time, so a few of those prove nothing. */
export function holdsSettings(rows: Rows): boolean {
  return (
    rows.some((cells) => cells.includes(SETTINGS_MARK)) ||
    findSettingsTables(rows).some(({ titleRow, matched, missing, left, right }) =>
      titleRow === undefined ? missing === 0 && matched > 3 && matched === right - left + 1 : matched > 1,
    )
  );
}
