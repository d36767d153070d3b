import type { Direction } from '../series/meaning.ts';
import { leavesOf, replaceLeaves, type Formula } from './formula.ts';
import type { Input, Kpi, PartInput } from './kpi.ts';

function isSameColumn(a: Formula<Input>, b: Formula<Input>): boolean {
  const [one, other] = [a, b].map((tree) =>
    tree.kind === 'leaf' && tree.leaf.kind === 'column' ? tree.leaf : undefined,
  );
  return one !== undefined && one.column === other?.column && one.factor === other.factor;
}

/**
 * Makes each measured side of a trigger's comparisons a KPI of its own, taken at the hour in which the trigger is
 * nearest to firing. Forecast as a whole, a trigger would follow only the condition that holds it back today.
 */
export function triggerParts(
  id: string,
  tree: Formula<Input>,
  known: readonly Kpi[],
): Pick<Kpi, 'fromParts' | 'ownParts'> {
  const ownParts: Kpi[] = [];

  function side(formula: Formula<Input>, direction: Direction): Formula<PartInput> {
    if (leavesOf(formula).every((input) => 'of' in input)) {
      return replaceLeaves(formula, (input) => ({ kind: 'leaf', leaf: input as PartInput }));
    }
    // Under the id of the KPI that it stands for, so that adjustments of that KPI reach it.
    const same = known.find((kpi) => kpi.tree === formula);
    const part: Kpi = {
      id: `${id}, part ${ownParts.length + 1}`,
      name: (same ?? known.find((kpi) => isSameColumn(kpi.tree, formula)))?.id,
      meaning: same?.meaning ?? { kind: 'unknown', min: 0, max: Infinity, bad: direction },
      unit: same?.unit,
      range: same?.range,
      formula: '',
      tree: formula,
      busyHourOf: id,
      direction,
    };
    ownParts.push(part);
    return { kind: 'leaf', leaf: { kind: 'part', id: part.id } };
  }

  function split(formula: Formula<Input>): Formula<PartInput> {
    if (formula.kind !== 'operation') return side(formula, 'above');
    const { operator, left, right } = formula;
    if (operator === '&&' || operator === '||') return { ...formula, left: split(left), right: split(right) };
    const isLess = operator.startsWith('<');
    return {
      ...formula,
      left: side(left, isLess ? 'below' : 'above'),
      right: side(right, isLess ? 'above' : 'below'),
    };
  }

  return { fromParts: split(tree), ownParts };
}
