import { HeadroomError } from '../../common/errors.ts';
import { isCondition, leavesOf, parseFormula } from '../formula.ts';
import type { VendorFormula } from '../pack.ts';

const IN_BRACES = /\{([^{}]*)\}/g;

/** A vendor's formula, written out for the counters at hand. */
export interface WrittenFormula {
  text: string;
  /** The counters that count as zero where an element lacks them. */
  optional: Set<string>;
}

export function countersIn(formula: string): string[] {
  const operands = leavesOf(parseFormula(formula));
  return [...new Set(operands.flatMap((operand) => (operand.kind === 'name' ? operand.name : [])))];
}

/**
 * `{ + x}` is a term that may be absent, and `{x_#}` a sum over all of a histogram's `bins`, or over those `classes`
 * that the data has. Undefined if the data lacks a counter that the formula needs.
 */
export function writeOut(
  { formula, bins = 0, classes = 0 }: VendorFormula,
  has: (counter: string) => boolean,
): WrittenFormula | undefined {
  const isAtHand = (term: string): boolean => countersIn(term).every(has);
  const numbered = (term: string, index: number): string => term.replaceAll('#', String(index));
  const summed = [...formula.matchAll(IN_BRACES)]
    .map(([, term]) => term)
    .filter((term) => term.includes('#'));
  const wanted = Array.from({ length: bins || classes }, (_, i) => (bins ? i : i + 1));
  const found = wanted.filter((index) => summed.every((term) => isAtHand(numbered(term, index))));
  if (summed.length > 0 && found.length < Math.max(1, bins)) return undefined;

  const optional = new Set<string>();
  const text = formula.replace(IN_BRACES, (_, term: string) => {
    const isSum = term.includes('#');
    const written = isSum ? found.map((index) => numbered(term, index)).join(' + ') : term;
    const counters = countersIn(isSum ? written : `0 ${term}`);
    if (!counters.every(has)) return '';
    if (!(isSum && bins)) for (const counter of counters) optional.add(counter);
    return written;
  });
  return isAtHand(text) ? { text, optional } : undefined;
}

/** Throws unless a formula is arithmetic on counters. */
export function checkTemplate(definition: VendorFormula): void {
  const formula = parseFormula(writeOut(definition, () => true)?.text ?? definition.formula);
  const kinds = leavesOf(formula).map(({ kind }) => kind);
  if (
    !isCondition(formula) &&
    kinds.includes('name') &&
    kinds.every((kind) => kind === 'name' || kind === 'period')
  )
    return;
  throw new HeadroomError(
    'usage',
    `The vendor's formula "${definition.formula}" must be arithmetic on counters and T.`,
  );
}
