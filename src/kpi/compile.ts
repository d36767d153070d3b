import { HeadroomError } from '../common/errors.ts';
import { listed } from '../common/text.ts';
import type { KpiMeaning } from '../series/meaning.ts';
import type { Binding, ColumnBinder } from './binding/binder.ts';
import { TRIGGER_LEVEL } from './evaluate.ts';
import { isCondition, leavesOf, parseFormula, replaceLeaves, type Formula, type Operand } from './formula.ts';
import type { Input, Kpi, LimitInput, PartInput } from './kpi.ts';
import { meaningOfFormula } from './meaning/meanings.ts';
import { labelOf, type KpiDefinition, type Pack } from './pack.ts';
import { triggerParts } from './trigger-parts.ts';

interface CompiledPack {
  kpis: Kpi[];
  /** The KPIs that this data cannot give, by the counter that they lack. */
  missing: Map<string, string[]>;
  /** The names of those that lack a counter which only a guess can find. Its id would tell the planner nothing. */
  unfound: string[];
}

const MOST_INPUTS = 2000;
const TRIGGER_MEANING: KpiMeaning = { kind: 'load', unit: '%', min: 0, max: Infinity, bad: 'above' };

function checkReferences(pack: Pack): void {
  const ids = pack.kpis.map(({ id }) => id);
  for (const { id, busyHourOf, warnsAbout } of pack.kpis) {
    const unknown = [busyHourOf, warnsAbout].find((other) => other && !ids.includes(other));
    if (unknown)
      throw new HeadroomError(
        'usage',
        `${id} refers to the KPI ${unknown}, but there is none. Choose from: ${listed(ids, 40)}.`,
      );
  }
}

export function columnKpi(column: string, given: Partial<Omit<Kpi, 'tree'>> = {}): Kpi {
  const definition = { id: column, formula: `[${column}]`, ...given };
  return {
    meaning: meaningOfFormula(definition),
    ...definition,
    tree: { kind: 'leaf', leaf: { kind: 'column', column, factor: 1 } },
  };
}

/** The columns that a pack's formulas read for each computer unit. */
export function unitColumnsOf(kpis: readonly Kpi[]): Set<string> {
  return new Set(
    kpis
      .flatMap(({ tree }) => leavesOf(tree))
      .flatMap((input) => (input.kind === 'units' ? input.column : [])),
  );
}

/**
 * Parses a pack's formulas and finds their counters. A KPI whose counters are missing is read from a column of its
 * own name, as given by `readyMade`, or else left out.
 */
export function compilePack(
  pack: Pack,
  binder: ColumnBinder,
  readyMade: (kpi: KpiDefinition) => string | undefined,
): CompiledPack {
  checkReferences(pack);
  const definitions = new Map(pack.kpis.map((kpi) => [kpi.id, kpi]));
  /** A KPI, or the counters that it lacks. */
  const done = new Map<string, Kpi | string[]>();

  /** In its own formula, a KPI's id can only mean a column. */
  function referredKpi(operand: Operand, from: KpiDefinition): KpiDefinition | undefined {
    const isReference = operand.kind === 'name' && !operand.quoted && operand.name !== from.id;
    return isReference ? definitions.get(operand.name) : undefined;
  }

  function limitInput({ kind, kpi }: Extract<Operand, { kpi: string }>): LimitInput {
    const of = definitions.get(kpi);
    if (of) return { kind, of };
    throw new HeadroomError(
      'usage',
      `${kind}(${kpi}) names no KPI. Choose from: ${listed([...definitions.keys()], 40)}.`,
    );
  }

  /** What an operand reads, or the name of the counter that the data lacks. */
  function inputOf(operand: Operand): { tree: Formula<Input>; binding?: Binding } | string {
    if (operand.kind === 'period') return { tree: { kind: 'leaf', leaf: operand } };
    if (operand.kind !== 'name' && operand.kind !== 'units')
      return { tree: { kind: 'leaf', leaf: limitInput(operand) } };
    const counter = operand.kind === 'name' ? operand.name : operand.counter;
    const binding = binder.bind(counter);
    if (!binding.tree) return counter;
    if (operand.kind === 'name') return { tree: binding.tree, binding };
    const { reduce, types } = operand;
    const tree = replaceLeaves(binding.tree, (input): Formula<Input> => ({
      kind: 'leaf',
      leaf: input.kind === 'column' ? { ...input, kind: 'units', reduce, types } : input,
    }));
    return { tree, binding };
  }

  const isGuessed = (counter: string): boolean => binder.bind(counter).counter.guess !== undefined;

  function partsOf(formula: Formula, kpi: KpiDefinition): Kpi['fromParts'] {
    const busyHour = ({
      id,
      busyHourOf = id,
      aggregation = 'busy-hour',
    }: KpiDefinition): string | undefined => (aggregation === 'busy-hour' ? busyHourOf : undefined);
    const others = leavesOf(formula)
      .filter((operand) => !('kpi' in operand))
      .map((operand) => referredKpi(operand, kpi));
    if (!busyHour(kpi) || !others.every((other) => other && busyHour(other) === busyHour(kpi)))
      return undefined;
    return replaceLeaves(formula, (operand): Formula<PartInput> => ({
      kind: 'leaf',
      leaf: 'kpi' in operand ? limitInput(operand) : { kind: 'part', id: referredKpi(operand, kpi)!.id },
    }));
  }

  function finished(kpi: KpiDefinition, formula: Formula, tree: Formula<Input>): Kpi {
    checkInputs(kpi, leavesOf(tree));
    const fromParts = partsOf(formula, kpi);
    if (!isCondition(formula)) return { ...kpi, tree, fromParts, meaning: meaningOfFormula(kpi) };
    const known = [...done.values()].filter((each): each is Kpi => !Array.isArray(each));
    const parts = fromParts ? { fromParts } : triggerParts(kpi.id, tree, known);
    return {
      ...kpi,
      tree,
      ...parts,
      meaning: TRIGGER_MEANING,
      isTrigger: true,
      limit: TRIGGER_LEVEL,
      unit: '%',
    };
  }

  function compile(kpi: KpiDefinition, path: string[]): Kpi | string[] {
    if (path.includes(kpi.id)) {
      throw new HeadroomError(
        'usage',
        `These formulas go round in a circle: ${[...path, kpi.id].join(' needs ')}. Change one.`,
      );
    }
    if (done.has(kpi.id)) return done.get(kpi.id)!;
    const formula = parseFormula(kpi.formula);
    const lacking: string[] = [];
    const doubts = new Set<string>();
    let own: Binding | undefined;
    const tree = replaceLeaves(formula, (operand): Formula<Input> => {
      const other = referredKpi(operand, kpi);
      const found = other ? compile(other, [...path, kpi.id]) : inputOf(operand);
      if (typeof found === 'string' || Array.isArray(found)) {
        lacking.push(...[found].flat());
        return { kind: 'number', value: NaN };
      }
      const texts = 'id' in found ? found.doubts : found.binding?.doubts.map(({ text }) => text);
      for (const text of texts ?? []) doubts.add(text);
      if (formula.kind === 'leaf' && !('id' in found) && found.binding?.counter.guess) own = found.binding;
      return found.tree;
    });
    // A guess has weighed the column of the KPI's own name already.
    const column = lacking.length > 0 && !lacking.some(isGuessed) ? readyMade(kpi) : undefined;
    const fallback =
      column === undefined
        ? [...new Set(lacking)]
        : columnKpi(column, { ...kpi, used: [{ formula: `[${column}]` }] });
    const bound = own
      ? { unit: kpi.unit ?? own.unit, used: own.used, range: own.counter.range }
      : { used: [{ formula: kpi.formula, isUnchecked: pack.unchecked?.includes(kpi.formula) }] };
    const result =
      lacking.length > 0
        ? fallback
        : { ...finished({ ...kpi, ...bound }, formula, tree), doubts: [...doubts] };
    done.set(kpi.id, result);
    return result;
  }

  const compiled: CompiledPack = { kpis: [], missing: new Map(), unfound: [] };
  for (const definition of pack.kpis) {
    const kpi = compile(definition, []);
    if (!Array.isArray(kpi)) compiled.kpis.push(kpi);
    else if (kpi.some(isGuessed)) compiled.unfound.push(labelOf(definition));
    else
      for (const counter of kpi)
        compiled.missing.set(counter, [...(compiled.missing.get(counter) ?? []), definition.id]);
  }
  return compiled;
}

function checkInputs({ id }: KpiDefinition, inputs: Input[]): void {
  if (!inputs.some((input) => 'column' in input)) {
    throw new HeadroomError('usage', `The formula of ${id} reads no counter. Name at least one.`);
  }
  if (inputs.length > MOST_INPUTS) {
    throw new HeadroomError(
      'usage',
      `The formula of ${id} has over ${MOST_INPUTS} terms once written out. Simplify it.`,
    );
  }
}
