import { listed } from '../../common/text.ts';
import type { Dataset } from '../../series/dataset.ts';
import { valuesInTurn } from '../../series/packed-series.ts';
import { describeStep, formatTime, timeAt } from '../../series/time.ts';
import { binOf, namesMeasure } from '../layout/vocabulary.ts';
import { quoted, type Notes } from '../notes.ts';
import { Form, isNumber } from '../values/numbers.ts';
import type { NamedTable } from './elements.ts';

// Signs that a reading, though whole, is not what the planner meant.

/** So many equal gaps in a row do not come from lost data. */
const COARSE_RUN = 8;
/** Fewer will do if they are long and open the series, as rolled-up history does. */
const OPENING_RUN = { gaps: 3, length: 7 };

export function checkColumns({ table, restlessHeaders }: NamedTable, notes: Notes): void {
  const { name, values, labelColumns, layout } = table;
  for (const header of restlessHeaders) {
    notes.warn(
      `${name}: ${header} was taken for an id, but keeps changing. If it is a KPI, set its role to KPI.`,
    );
  }
  if (layout.headerRows.length === 0)
    notes.warn(`${name} has no header row, so its columns are named by their letters.`);
  for (const { header, textRows, textExamples, formCounts, numberCount } of values) {
    if (textRows.count > 0) {
      notes.warn(
        `${name}: text among the numbers of ${header} counted as missing, in ${textRows}; ` +
          `${textExamples.join(', ')}. Put a number there, or empty the cell.`,
      );
    }
    const percentages = formCounts[Form.percent];
    if (percentages > 0 && percentages < numberCount && table.kpiColumns.length === 0) {
      notes.warn(
        `${name}: only some numbers of ${header} are marked as percentages. The others were read as they stand, 45 as 45%.`,
      );
    }
  }
  const empty = values.filter((column) => column.numberCount === 0).map(({ header }) => header);
  if (empty.length > 0) notes.inform(`${name}: skipped the columns with no numbers: ${listed(empty, 10)}.`);
  for (const { header, example, stated } of labelColumns) {
    if (stated || !namesMeasure(header) || !/^[-+<>(\p{Sc}]? ?\d/u.test(example) || isNumber(example))
      continue;
    notes.warn(
      `${name}: ${header} holds text such as "${example}", so it is not a KPI. Leave only numbers in it.`,
    );
  }
}

/** Where a series has a long run of values that are the same several steps apart. */
function coarseRunStart(values: Float64Array): number | undefined {
  let previous = -1;
  let gap = 0;
  let run = 0;
  let start = 0;
  let seen = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    const next = previous < 0 ? 0 : i - previous;
    if (next > 1 && Math.abs(next - gap) <= gap / 9) run++;
    else {
      gap = next;
      run = 1;
      start = previous;
    }
    const opensSeries = run === seen++ && run >= OPENING_RUN.gaps && gap >= OPENING_RUN.length;
    if (run >= COARSE_RUN || opensSeries) return start;
    previous = i;
  }
  return undefined;
}

export function checkSteps({ series, grid }: Dataset, notes: Notes): void {
  const starts = Array.from(valuesInTurn(series), coarseRunStart);
  const coarse = series.flatMap((one, i) => {
    const start = starts[i];
    return start === undefined ? [] : [`${one.element} ${one.kpi} from ${formatTime(timeAt(grid, start))}`];
  });
  if (coarse.length === 0) return;
  notes.warn(
    `Some data has a longer step than the rest (${describeStep(grid.step)}): ${listed(coarse, 3)}. ` +
      'Values for periods of different lengths cannot be compared; read each step on its own.',
  );
}

/** Names that are probably one, typed in two ways. They are not merged, since some networks do tell them apart. */
export function checkNames({ elements, kpis }: Dataset, notes: Notes): void {
  for (const [kind, names] of [
    ['elements', elements.map(({ name }) => name)],
    ['KPIs', [...new Set(kpis.map((kpi) => binOf(kpi)[0]))]],
  ] as const) {
    const firsts = new Map<string, string>();
    const pairs = names.flatMap((name) => {
      const key = name.normalize('NFKC').toLowerCase().replace(/\.$/, '');
      if (firsts.has(key)) return `${quoted(firsts.get(key)!)} and ${quoted(name)}`;
      firsts.set(key, name);
      return [];
    });
    if (pairs.length > 0)
      notes.warn(
        `Read as different ${kind}, though nearly the same: ${listed(pairs, 3)}. If they are one, spell them alike.`,
      );
  }
}
