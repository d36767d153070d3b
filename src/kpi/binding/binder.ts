import { findName, nameAdvice } from '../../common/names.ts';
import { listed, warning } from '../../common/text.ts';
import type { Dataset, Series } from '../../series/dataset.ts';
import { findColumns } from '../find-column.ts';
import type { Formula } from '../formula.ts';
import { columnsIn, type Column } from '../meaning/column.ts';
import { isRadioTable } from '../meaning/infer.ts';
import { meaningOfColumn, underKnownName } from '../meaning/known.ts';
import {
  labelOf,
  type ColumnMapping,
  type CounterDefinition,
  type KpiDefinition,
  type Pack,
} from '../pack.ts';
import { PACKS } from '../packs/index.ts';
import { formulasFor, knownCounter } from '../vendors/recognise.ts';
import { columnSource, unitDoubt } from './convert.ts';
import { findSources, type Findings, type Table } from './find-sources.ts';
import { columnsRead, type CounterInput, type Doubt, type Source, type UsedFormula } from './source.ts';

/** How the data gives one of a formula's counters. */
export interface Binding {
  counter: CounterDefinition;
  /** Absent if the data cannot give it. Several ways are joined by `else`. */
  tree?: Formula<CounterInput>;
  unit?: string;
  used: UsedFormula[];
  doubts: Doubt[];
}

export interface ColumnBinder {
  /** Finds a counter, given by id or by name. */
  bind(counter: string): Binding;
  /** Every choice and conversion made so far. */
  notes: string[];
  /** Those that the planner should check. */
  doubts: Doubt[];
  /** Once every formula is bound, a warning for each mapping that names no counter. */
  idleMappings(): string[];
}

const HEADERS_SHOWN = 12;

export function columnsOf(datasets: readonly Dataset[]): string[] {
  return [...new Set(datasets.flatMap((dataset) => dataset.kpis))];
}

function tableOf(datasets: readonly Dataset[], { vendors = [] }: Pack): Table {
  const series = datasets.flatMap((dataset) => dataset.series);
  const columns = columnsIn(columnsOf(datasets), series).map(underKnownName);
  const isRadio = isRadioTable(columns);
  const index = new Map(columns.map(({ header }) => [header, new Map<string, Series>()]));
  for (const each of series) index.get(each.kpi)?.set(each.element, each);
  const standalone =
    vendors.length > 0 ? columns.filter(({ header }) => !knownCounter(vendors, header)?.isPart) : columns;
  return {
    columns: new Map(columns.map((column) => [column.header, column])),
    guessable: new Map(
      standalone
        .filter(({ series }) => !series[0]?.meaning?.isOfParent)
        .map((column) => [column, column.series[0]?.meaning ?? meaningOfColumn(column, isRadio)]),
    ),
    formulas: formulasFor(vendors, [...index.keys()]),
    index,
  };
}

/** A planner may call a counter by its id, its name, or the KPI that is just that counter. */
function isCalled(counter: CounterDefinition, name: string, { kpis }: Pack): boolean {
  const kpi = kpis.find(({ formula }) => formula === counter.id);
  return [counter.id, counter.name, counter.guess && kpi?.id].some(
    (each) => each?.toLowerCase() === name.trim().toLowerCase(),
  );
}

/** A lone column stays in the unit in which the planner's limits are, if the counter lets it. */
function inOneUnit(sources: Source[], counter: CounterDefinition, table: Table): Source[] {
  if (!counter.keepsOwnUnit) return sources;
  const columnOf = (source: Source): Column => table.columns.get(columnsRead(source)[0].column)!;
  if (sources.length === 1 && !sources[0].vendor) {
    const own = columnSource(columnOf(sources[0]), { ...counter, unit: undefined });
    return [
      {
        ...own,
        doubts: sources[0].doubts,
        notes: sources[0].notes.filter((note) => note.startsWith(labelOf(counter))),
      },
    ];
  }
  return sources.map((source) => {
    const column = columnOf(source);
    if (source.vendor || column.isIn('data')) return source;
    const text = `"${column.header}" states no unit, and is taken to be in ${counter.unit} like the other elements.`;
    return { ...source, doubts: [...source.doubts, unitDoubt(column, text, counter.unit, counter.unit)] };
  });
}

function refusals({ sources, refused }: Findings, counter: CounterDefinition, table: Table): Doubt[] {
  // A column that another source reads in another unit has its own warning.
  const read = new Set(sources.flatMap(columnsRead).map(({ column }) => column));
  const [first] = refused.filter(
    ({ source }) => !columnsRead(source).every(({ column }) => read.has(column)),
  );
  if (!first) return [];
  const [{ column }, ...more] = columnsRead(first.source);
  const culprit = more.length > 0 ? first.source.formula : `"${column}"`;
  const text =
    sources.length > 0
      ? `${culprit} is not used for ${labelOf(counter)}: it ${first.reason}.`
      : `${labelOf(counter)} is left out: ${culprit} ${first.reason}.`;
  const mayBeUnit = more.length === 0 && sources.length === 0 && counter.unit !== undefined;
  return [
    mayBeUnit
      ? unitDoubt(table.columns.get(column)!, text, counter.unit)
      : { text, counter: labelOf(counter), columns: [] },
  ];
}

export function columnBinder(
  datasets: readonly Dataset[],
  pack: Pack,
  mappings: readonly ColumnMapping[],
): ColumnBinder {
  const headers = columnsOf(datasets);
  let table: Table | undefined;
  const bound = new Map<string, Binding>();
  const notes: string[] = [];
  const doubts: Doubt[] = [];
  const idle = new Set(mappings);

  /** The latest first. Several rows for one counter serve the exports of several vendors. */
  function mappedHeaders(counter: CounterDefinition): (string | undefined)[] {
    const own = mappings.filter((each) => isCalled(counter, each.counter, pack));
    own.forEach((row) => idle.delete(row));
    const found = own
      .reverse()
      .map(({ column }) => findName(headers, column) ?? findColumns(headers, { id: column }).at(0));
    for (const { column } of own.filter((_, i) => found[i] === undefined)) {
      const note = `${labelOf(counter)} is mapped to "${column}", which the data does not have.`;
      notes.push(found.some(Boolean) ? note : warning(`${note} ${nameAdvice(headers, column)}`));
    }
    return found;
  }

  function bindCounter(counter: CounterDefinition): Binding {
    const { columns } = (table ??= tableOf(datasets, pack));
    const mapped = mappedHeaders(counter);
    const found = mapped.flatMap((header) => columns.get(header!) ?? []);
    const isAstray = mapped.length > 0 && found.length === 0;
    const findings = isAstray
      ? { sources: [], refused: [], fitting: [] }
      : findSources(counter, found, table);
    const sources = inOneUnit(findings.sources, counter, table);
    const own = [...refusals(findings, counter, table), ...sources.flatMap((source) => source.doubts)];
    if (sources.length === 0 && own.length === 0 && counter.guess?.isAskedFor) {
      const choices = listed(
        headers.map((header) => `"${header}"`),
        HEADERS_SHOWN,
      );
      own.push({
        text: `No column fits ${labelOf(counter)}. Which of these holds it? ${choices}.`,
        counter: labelOf(counter),
        columns: [],
      });
    }
    const offered = [...new Set([...findings.fitting, ...headers])];
    const settled = own.map((doubt) => ('counter' in doubt ? { ...doubt, columns: offered } : doubt));
    notes.push(...new Set(sources.flatMap((source) => source.notes)));
    doubts.push(...settled);
    return {
      counter,
      tree:
        sources.length > 0
          ? sources
              .map(({ tree }) => tree)
              .reduce((left, right) => ({ kind: 'operation', operator: 'else', left, right }))
          : undefined,
      unit: sources[0]?.unit,
      used: sources.map(({ formula, vendor, isUnchecked }) => ({ formula, vendor, isUnchecked })),
      doubts: settled,
    };
  }

  return {
    notes,
    doubts,
    idleMappings() {
      const names = [...pack.counters.map(labelOf), ...bound.keys()];
      // One table serves the exports of every pack.
      const isOfPack = (name: string): boolean =>
        [pack, ...PACKS].some((each) => each.counters.some((counter) => isCalled(counter, name, each)));
      return [...idle].flatMap(({ counter }) =>
        isOfPack(counter)
          ? []
          : warning(
              `Column mapping: no formula has a counter "${counter}", so that row is not used. ${nameAdvice(names, counter)}`,
            ),
      );
    },
    bind(name) {
      const isNamed = ({ id, name: label, guess }: CounterDefinition): boolean =>
        id.toLowerCase() === name.toLowerCase() ||
        // "[Volume]" is the column so headed, if there is one.
        (label?.toLowerCase() === name.toLowerCase() &&
          !(guess && findColumns(headers, { id: name }).length > 0));
      const counter = pack.counters.find(isNamed) ?? { id: name };
      if (!bound.has(counter.id)) bound.set(counter.id, bindCounter(counter));
      return bound.get(counter.id)!;
    },
  };
}

/** What is in doubt about the counters that some of a pack's formulas read, before anything is computed. */
export function doubtsAbout(
  kpis: readonly KpiDefinition[],
  binder: ColumnBinder,
  { counters }: Pack,
): Doubt[] {
  return counters
    .filter(({ id }) => kpis.some(({ formula }) => formula.includes(id)))
    .flatMap(({ id }) => binder.bind(id).doubts);
}
