import { listed } from '../../common/text.ts';
import { lifeSpan } from '../../series/aggregate-rules.ts';
import type { Series } from '../../series/dataset.ts';
import type { KpiMeaning } from '../../series/meaning.ts';
import { findColumns } from '../find-column.ts';
import { parseFormula, replaceLeaves, type Formula } from '../formula.ts';
import { typicality } from '../meaning/choose.ts';
import type { Column } from '../meaning/column.ts';
import { labelOf, type CounterDefinition } from '../pack.ts';
import type { FoundFormula } from '../vendors/recognise.ts';
import { bareShareDoubts, columnSource, factorTo } from './convert.ts';
import { candidatesFor, usedAndAvailable, type Candidate } from './guess.ts';
import {
  columnsRead,
  coverageOf,
  implausibility,
  sampleOf,
  type CounterInput,
  type SeriesIndex,
  type Source,
} from './source.ts';

/** The data, as the search for a counter sees it. */
export interface Table {
  columns: ReadonlyMap<string, Column>;
  /** The columns that can stand alone, unlike the parts of a vendor's formula. */
  guessable: ReadonlyMap<Column, KpiMeaning>;
  formulas: readonly FoundFormula[];
  index: SeriesIndex;
}

export interface Findings {
  /** An element uses the first whose columns it has. */
  sources: Source[];
  /** What fitted by name, but not by its values. */
  refused: { source: Source; reason: string }[];
  /** The headers that fit, the best first. */
  fitting: string[];
}

/** A second choice this near the first could as well be the right one. */
const CLOSE_SCORE = 1;
/** A source that gives an element this many more steps took over from another, as after a change of vendor. */
const LEAST_EXTRA_STEPS = 7;

function reachesBeyond(series: Series, others: readonly Series[]): boolean {
  const [first, last] = lifeSpan(series.values);
  const spans = others.map(({ values }) => lifeSpan(values));
  return (
    spans.every(([from]) => from - first >= LEAST_EXTRA_STEPS) ||
    spans.every(([, to]) => last - to >= LEAST_EXTRA_STEPS)
  );
}

function vendorSource(
  { text, optional, vendor, definition, find }: FoundFormula,
  counter: CounterDefinition,
  table: Table,
): Source {
  const notes: string[] = [];
  const formula = parseFormula(text);
  const marks = { vendor, isUnchecked: !definition.checked };
  if (formula.kind === 'leaf' && counter.unit === '%') {
    return { ...columnSource(table.columns.get(find(text).header)!, counter), ...marks };
  }
  const tree = replaceLeaves(formula, (operand): Formula<CounterInput> => {
    if (operand.kind !== 'name') return { kind: 'leaf', leaf: { kind: 'period' } };
    const { header, counter: own } = find(operand.name);
    const factor = factorTo(own.unit, table.columns.get(header)!.unit);
    if (factor !== 1) notes.push(`"${header}" is converted to ${own.unit}.`);
    return {
      kind: 'leaf',
      leaf: { kind: 'column', column: header, factor, isOptional: optional.has(operand.name) },
    };
  });
  return { tree, formula: text, ...marks, unit: counter.unit, notes, doubts: [] };
}

function ratioSource([used, available]: [Column, Column], counter: CounterDefinition): Source {
  const leaf = ({ header }: Column, factor: number): Formula<CounterInput> => ({
    kind: 'leaf',
    leaf: { kind: 'column', column: header, factor },
  });
  return {
    tree: { kind: 'operation', operator: '/', left: leaf(used, 100), right: leaf(available, 1) },
    formula: `100 * [${used.header}] / [${available.header}]`,
    unit: counter.unit,
    isUnchecked: true,
    notes: [],
    doubts: [
      {
        text: `${labelOf(counter)} is taken to be "${used.header}" over "${available.header}".`,
        counter: labelOf(counter),
        columns: [],
      },
    ],
  };
}

/** The columns that a counter's id or aliases name, or that its guess finds. */
function candidatesOf(counter: CounterDefinition, table: Table): Candidate[] {
  if (counter.guess) return candidatesFor(counter.guess, table.guessable);
  return findColumns([...table.columns.keys()].sort(), counter)
    .map((header) => table.columns.get(header)!)
    .map((column) => ({ column, score: typicality(column) }))
    .sort((a, b) => b.score - a.score);
}

function guessedSource(
  { column, score, standsIn }: Candidate,
  all: Candidate[],
  counter: CounterDefinition,
  table: Table,
): Source {
  const source = columnSource(column, counter);
  if (counter.guess && source.doubts.length === 0) source.doubts.push(...bareShareDoubts(column, counter));
  const own = table.index.get(column.header)!;
  const rivals = all
    .filter((other) => other.column !== column && Math.abs(other.score - score) < CLOSE_SCORE)
    .map((other) => other.column.header)
    .filter((header) => [...table.index.get(header)!.keys()].some((element) => own.has(element)));
  const reading = `${labelOf(counter)} is read from "${column.header}"`;
  const cavils = [
    ...(standsIn ? [`which is ${standsIn}`] : []),
    ...(rivals.length > 0
      ? [
          `though ${listed(
            rivals.map((header) => `"${header}"`),
            3,
          )} would fit too`,
        ]
      : []),
  ];
  if (cavils.length > 0)
    source.doubts.unshift({
      text: `${reading}, ${cavils.join(', ')}.`,
      counter: labelOf(counter),
      columns: [],
      chosen: column.header,
    });
  else if (
    counter.guess
      ? column.header !== counter.id
      : findColumns([column.header], { id: counter.id }).length === 0
  )
    source.notes.unshift(`${reading}.`);
  return source;
}

/**
 * The ways to get a counter: the planner's columns, then the vendors' formulas, then the best guesses. Each is kept
 * only if its values are plausible and it reaches elements that the earlier ones do not, as in a mixed network.
 */
export function findSources(counter: CounterDefinition, mapped: readonly Column[], table: Table): Findings {
  const candidates = candidatesOf(counter, table);
  const findings: Findings = {
    sources: [],
    refused: [],
    fitting: candidates.map(({ column }) => column.header),
  };
  const covered = new Map<string, Series[]>();

  function consider(source: Source): void {
    const coverage = [...coverageOf(source, table.index)];
    const fresh = coverage.filter(
      ([element, series]) =>
        !covered.has(element) ||
        (source.vendor !== undefined && reachesBeyond(series, covered.get(element)!)),
    );
    // A lesser guess must come from another export, or a cell that lacks the mean would be given the maximum.
    if (fresh.length <= (source.vendor ? 0 : coverage.length / 2)) return;
    const sample = counter.range ? sampleOf(source, table.index) : undefined;
    const isIdle = source.vendor && sample?.every((value) => value === 0);
    const reason = sample && implausibility(sample, counter);
    if (reason) findings.refused.push({ source, reason });
    else if (isIdle) idle.push(source);
    else {
      findings.sources.push(source);
      for (const [element, series] of fresh) covered.set(element, [...(covered.get(element) ?? []), series]);
    }
  }

  /** A release that has retired a counter fills it with zeros. */
  const idle: Source[] = [];
  const exact = counter.guess && table.columns.get(counter.id);
  for (const column of mapped.length > 0 || !exact ? mapped : [exact])
    consider(columnSource(column, counter));
  if (mapped.length > 0 && findings.sources.length === 0) return findings;
  for (const formula of table.formulas)
    if (formula.definition.for === counter.id) consider(vendorSource(formula, counter, table));
  const isTaken = (header: string): boolean =>
    findings.sources.some((source) => columnsRead(source).some(({ column }) => column === header));
  const [sound, standIns] = [false, true].map((isStandIn) =>
    candidates.filter(({ standsIn }) => Boolean(standsIn) === isStandIn),
  );
  const guess = (candidate: Candidate): void => {
    if (!isTaken(candidate.column.header)) consider(guessedSource(candidate, candidates, counter, table));
  };
  sound.forEach(guess);
  const pair = counter.guess && usedAndAvailable(counter.guess, table.guessable);
  if (pair) consider(ratioSource(pair, counter));
  standIns.forEach(guess);
  if (findings.sources.length === 0) findings.sources.push(...idle.slice(0, 1));
  return findings;
}
