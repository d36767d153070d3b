import { HeadroomError } from '../common/errors.ts';
import { parseNumber, parsePercent } from '../import/values/typed-number.ts';
import { parseIsoTime, type Time } from '../series/time.ts';
import { parseFormula } from './formula.ts';
import type { LimitRule } from './limits.ts';
import type { KpiDefinition } from './pack.ts';
import type { InstalledStep } from './steps.ts';

function refuse(advice: string): never {
  throw new HeadroomError('usage', advice);
}

function parseDate(text: string): Time {
  return parseIsoTime(text) ?? refuse(`"${text}" is not a date. Write it as 2025-03-31.`);
}

/** A rule as the planner writes it: its limit is a number, or `[COLUMN]`. */
export interface LimitRow extends Omit<LimitRule, 'limit' | 'column' | 'ownLimits'> {
  limit?: number | string;
}

export function parseLimitValue(text: string): number | string | undefined {
  return /^\[.+\]$/s.test(text.trim()) ? text.trim() : (parsePercent(text) ?? parseNumber(text));
}

export function limitRuleOf({ limit, ...row }: LimitRow): LimitRule {
  return typeof limit === 'string' ? { ...row, column: limit.slice(1, -1).trim() } : { ...row, limit };
}

/** Reads `KPI=VALUE`, `KPI>VALUE` or `KPI<VALUE`, then optionally `@2025-03-01` and `@ELEMENT` or `@LEVEL=NAME` in either order. */
export function parseLimit(text: string): LimitRow {
  const [, kpi, sign, amount, rest] =
    /^(.*?\S)\s*([=<>])(\s*\[.+?\]\s*|[^=<>@]*)((?:@.+)?)$/s.exec(text.trim()) ??
    refuse('Write it as KPI=VALUE.');
  const limit =
    parseLimitValue(amount) ?? refuse(`"${amount}" is not a number, or a column in square brackets.`);
  const qualifiers = rest.split('@').slice(1);
  const date = qualifiers.find((each) => /^\d{4}-\d\d?-\d\d?$|^\d\d?[./-]\d\d?[./-]\d{4}$/.test(each));
  const target = qualifiers.filter((each) => each !== date).join('@') || undefined;
  const direction = sign === '<' ? 'below' : sign === '>' ? 'above' : undefined;
  return { kpi, limit, direction, target, from: date === undefined ? undefined : parseDate(date) };
}

/** Reads `70%`, `70` or `0.7`, for every KPI or after `KPI=` for one. */
export function parseThreshold(text: string): LimitRow {
  const at = text.lastIndexOf('=');
  const share = text.slice(at + 1);
  const plain = parseNumber(share);
  const threshold =
    parsePercent(share) ??
    (plain !== undefined && plain <= 1 ? Number((100 * plain).toPrecision(15)) : plain);
  if (threshold === undefined || threshold <= 0 || threshold > 100)
    refuse('Give a share of the limit, above 0% and at most 100%, such as 70%.');
  return { kpi: at > 0 ? text.slice(0, at).trim() : undefined, threshold };
}

/** Reads `ID=FORMULA`. */
export function parseKpiFormula(text: string): KpiDefinition {
  const [, id, formula] =
    /^\s*([\p{L}_][\p{L}\p{N}_]*)\s*=(.*)$/su.exec(text) ??
    refuse('Write it as ID=FORMULA, with an id such as prb_load.');
  parseFormula(formula);
  return { id, formula };
}

/** Reads `ELEMENT=TYPE:STEP`, then optionally `@2025-03-01`. */
export function parseInstalledStep(text: string): InstalledStep {
  const [, element, type, step, date] =
    /^(.+)=(.+):([^@]+)(?:@(.+))?$/s.exec(text) ??
    refuse('Write it as ELEMENT=TYPE:STEP, such as "RNC-1=Example S:2".');
  return {
    element: element.trim(),
    type: type.trim(),
    step: step.trim(),
    from: date === undefined ? undefined : parseDate(date),
  };
}
