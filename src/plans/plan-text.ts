import { HeadroomError } from '../common/errors.ts';
import { numberText, parseNumber, parsePercent } from '../import/values/typed-number.ts';
import type { BudgetRule, Weight } from './funding.ts';
import { parseQuarter } from './quarters.ts';
import { upgradeProblem, type Effect, type Upgrade } from './upgrades.ts';

/** A KPI's name may hold a comma, and so may a number. One parts two effects only after a whole number. */
const BETWEEN_EFFECTS = /(?<==\s*[+\-−]?[\d.,'’ e]+[%kKM]?\s*)(?:;|,(?!\d[\d.,]*\s*[%kKM]?\s*(?:[,;]|$)))/;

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
    percent ?? parseNumber(change) ?? refuse(`"${change}" is not a change, such as +100% or +200.`);
  return { kpi, kind: percent !== undefined ? 'percent' : hasSign ? 'amount' : 'value', size };
}

/** Reads `KPI=+100%`, `KPI=+200` and `KPI=900`, with commas or semicolons between them. */
export function parseEffects(text: string): Effect[] {
  return text
    .split(BETWEEN_EFFECTS)
    .filter((part) => part.trim() !== '')
    .map(parseEffect);
}

/** As `parseEffects` reads them. */
export function effectsText(effects: readonly Effect[]): string {
  const change = ({ kind, size }: Effect): string =>
    `${kind !== 'value' && size >= 0 ? '+' : ''}${numberText(size)}${kind === 'percent' ? '%' : ''}`;
  return effects.map((effect) => `${effect.kpi}=${change(effect)}`).join('; ');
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
    cost: parseNumber(cost) ?? refuse(`The cost "${cost}" is not a number, such as 12000.`),
    leadDays: lead
      ? (parseNumber(lead) ?? refuse(`The lead time "${lead}" is not a number of days.`))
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
  const amount = parseNumber(given ?? '');
  if (amount === undefined || amount < 0)
    refuse('Write it as 50000/quarter, or 50000@2025-Q3 for one quarter, with an amount of 0 or more.');
  return { amount, quarter: quarter && parseQuarter(quarter) };
}

/** Reads `2@ELEMENT` or `2@LEVEL=NAME`. */
export function parseWeight(text: string): Weight {
  const [, given = '', target] = /^([^@]*)@(.+)$/s.exec(text) ?? [];
  const weight = parseNumber(given);
  if (weight === undefined || weight < 0) refuse('Write it as 2@ELEMENT, with a weight of 0 or more.');
  return { weight, target: target.trim() };
}
