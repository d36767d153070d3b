import { HeadroomError } from '../common/errors.ts';
import { parseDecimal, parsePercent } from '../common/parse.ts';
import type { BudgetRule, Weight } from './funding.ts';
import { parseQuarter } from './quarters.ts';
import { upgradeProblem, type Effect, type Upgrade } from './upgrades.ts';

function refuse(advice: string): never {
  throw new HeadroomError('usage', advice);
}

function parseEffect(text: string): Effect {
  const [, kpi, change] =
    /^\s*(.*\S)\s*=\s*([^=]*)$/s.exec(text) ??
    refuse(`"${text.trim()}" is not an effect. Write KPI=+100%, KPI=+200 or, for a new limit, KPI=900.`);
  const hasSign = /^[+\-−]/.test(change);
  const percent = parsePercent(change);
  if (percent !== undefined && !hasSign)
    refuse(
      `${kpi}=${change} could mean two things. Write +${percent}% to add, or ${percent} for a new limit.`,
    );
  const size =
    percent ?? parseDecimal(change) ?? refuse(`"${change}" is not a change, such as +100% or +200.`);
  return { kpi, kind: percent !== undefined ? 'percent' : hasSign ? 'amount' : 'value', size };
}

/** Reads `KPI=+100%`, `KPI=+200` and `KPI=900`, with commas or semicolons between them. */
export function parseEffects(text: string): Effect[] {
  // A KPI's name may hold a comma, so only one that follows a number parts two effects.
  return text
    .split(/(?<==\s*[+\-−]?[\d.e]+\s*%?\s*)[,;]/)
    .filter((part) => part.trim() !== '')
    .map(parseEffect);
}

/** Reads `NAME:EFFECTS:COST`, then optionally `:LEAD_DAYS`, `:after=NAME` and `@GROUP`. */
export function parseUpgrade(text: string): Upgrade {
  const [, name, effects, cost, lead, after, target] =
    /^([^:]*[^:\s]\s*):(.*?=[^:=]*|[^:=]*):([^:=@]*)(?::([^:=@]*))?(?::after=([^@]+))?(?:@(.+))?$/s.exec(
      text,
    ) ?? refuse('Write it as NAME:KPI=+100%:COST or NAME:KPI=+100%:COST:LEAD_DAYS.');
  const upgrade = {
    name: name.trim(),
    effects: parseEffects(effects),
    cost: parseDecimal(cost) ?? refuse(`The cost "${cost}" is not a number, such as 12000.`),
    leadDays: lead
      ? (parseDecimal(lead) ?? refuse(`The lead time "${lead}" is not a number of days.`))
      : undefined,
    after: after?.trim(),
    target: target?.trim(),
  };
  const problem = upgradeProblem(upgrade);
  return problem ? refuse(problem) : upgrade;
}

/** Reads `AMOUNT/quarter` for every quarter, or `AMOUNT@2025-Q3` for one. */
export function parseBudget(text: string): BudgetRule {
  const [, given, quarter] = /^([^/@]*)(?:\/\s*quarter|(?:\/\s*quarter)?@(.+))$/i.exec(text.trim()) ?? [];
  const amount = parseDecimal(given ?? '');
  if (amount === undefined || amount < 0)
    refuse('Write it as 50000/quarter, or 50000@2025-Q3 for one quarter, with an amount of 0 or more.');
  return { amount, quarter: quarter && parseQuarter(quarter) };
}

/** Reads `2@ELEMENT` or `2@LEVEL=NAME`. */
export function parseWeight(text: string): Weight {
  const [, given = '', target] = /^([^@]*)@(.+)$/s.exec(text) ?? [];
  const weight = parseDecimal(given);
  if (weight === undefined || weight < 0) refuse('Write it as 2@ELEMENT, with a weight of 0 or more.');
  return { weight, target: target.trim() };
}

/** Reads `50%`, `50` or `0.5`, as a share of 1. */
export function parseChance(text: string): number {
  const plain = parseDecimal(text);
  const chance = plain !== undefined && plain <= 1 ? plain : (parsePercent(text) ?? plain ?? NaN) / 100;
  return chance > 0 && chance <= 1 ? chance : refuse('Give a chance above 0% and at most 100%, such as 50%.');
}
