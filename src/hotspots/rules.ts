import { HeadroomError } from '../common/errors.ts';
import { parseNumber } from '../import/values/typed-number.ts';

export const DIRECTIONS = ['above', 'below', 'at least', 'at most'] as const;

export type Direction = (typeof DIRECTIONS)[number];

/** A sector breaks the rule while its KPI lies in `direction` from the threshold. */
export interface Rule {
  kpi: string;
  direction: Direction;
  threshold: number;
  /** Default: 1. */
  weight?: number;
}

const SIGNS: Record<Direction, string> = { above: '>', below: '<', 'at least': '>=', 'at most': '<=' };
// The last sign is the rule's, since a KPI's name may hold one too.
const RULE_TEXT = /^(.+)([<>]=?)([^<>:]+)(?::([^<>:]+))?$/s;

export function weightOf(rule: Rule): number {
  return rule.weight ?? 1;
}

/** 1 if high values break the rule, -1 if low ones do. */
export function badSide({ direction }: Rule): 1 | -1 {
  return direction === 'above' || direction === 'at least' ? 1 : -1;
}

export function includesThreshold({ direction }: Rule): boolean {
  return direction === 'at least' || direction === 'at most';
}

/** What is wrong with a rule, if anything. */
export function ruleFault(rule: Rule): string | undefined {
  if (!Number.isFinite(rule.threshold)) return 'The threshold must be a number.';
  const weight = weightOf(rule);
  return weight > 0 && weight < Infinity ? undefined : 'The weight must be above 0. Leave it out for 1.';
}

/** Reads `KPI>VALUE[:WEIGHT]`, with `>`, `<`, `>=` or `<=`. A percent sign after the value is allowed. */
export function parseRule(text: string): Rule {
  const [, kpi = '', sign, value = '', weightText = '1'] = RULE_TEXT.exec(text) ?? [];
  const direction = DIRECTIONS.find((each) => SIGNS[each] === sign);
  const threshold = parseNumber(value.replace(/%\s*$/, ''));
  const weight = parseNumber(weightText);
  if (!direction || !kpi.trim() || threshold === undefined || weight === undefined) {
    throw new HeadroomError(
      'usage',
      `"${text}" is not a rule. Write KPI>VALUE or KPI<VALUE, with an optional weight: 'users>40:2'.`,
    );
  }
  const rule = { kpi: kpi.trim(), direction, threshold, weight };
  const fault = ruleFault(rule);
  if (fault) throw new HeadroomError('usage', `In the rule "${text}": ${fault}`);
  return rule;
}

/** `users>40`: as `parseRule` reads it, less the weight. */
export function describeRule({ kpi, direction, threshold }: Rule): string {
  return `${kpi}${SIGNS[direction]}${threshold}`;
}
