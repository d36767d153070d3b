import { HeadroomError } from '../common/errors.ts';
import { formatNumber, listed, warning } from '../common/text.ts';
import type { ElementNeed } from './needs.ts';
import type { Horizon } from './quarters.ts';

export interface BudgetRule {
  amount: number;
  /** Such as 2025-Q3. Absent for every quarter that has no rule of its own. */
  quarter?: string;
}

/** How much a day over the threshold counts in an element, or in those of a parent. Default: 1. */
export interface Weight {
  target?: string;
  weight: number;
}

/** The money there is, and where it matters most. With no budget rule, every need is met. */
export interface Funding {
  budget?: readonly BudgetRule[];
  weights?: readonly Weight[];
}

export function checkFunding({ budget = [], weights = [] }: Funding): void {
  const isAmount = (value: number): boolean => Number.isFinite(value) && value >= 0;
  if (!budget.every(({ amount }) => isAmount(amount)))
    throw new HeadroomError('usage', 'A budget must be a number, 0 or more.');
  if (!weights.every(({ weight }) => isAmount(weight)))
    throw new HeadroomError('usage', 'A weight must be a number, 0 or more.');
}

/** Each quarter's money. The last rule holds, and a quarter that no rule covers has none. */
export function budgetsOf({ quarters }: Horizon, rules: readonly BudgetRule[]): number[] {
  const general = rules.findLast(({ quarter }) => quarter === undefined);
  return quarters.map(
    ({ name }) => (rules.findLast(({ quarter }) => quarter === name) ?? general)?.amount ?? 0,
  );
}

/** Why money lies unspent, or a row unused. */
export function budgetNotes(
  rules: readonly BudgetRule[],
  horizon: Horizon,
  needs: readonly ElementNeed[],
): string[] {
  if (rules.length === 0) return [];
  const names = horizon.quarters.map(({ name }) => name);
  const budgets = budgetsOf(horizon, rules);
  const most = Math.max(...budgets);
  const moves = needs.flatMap(({ states }) => states[0].moves).sort((a, b) => a.cost - b.cost);
  const tooDear = [...new Set(moves.filter(({ cost }) => cost > most).map(({ upgrade }) => upgrade))];
  const isTooSmall = moves.length > 0 && moves[0].cost > most;
  const outside = rules.flatMap(({ quarter }) => (quarter && !names.includes(quarter) ? quarter : []));
  const overruled = rules.filter(
    (rule) => rules.findLast(({ quarter }) => quarter === rule.quarter)!.amount !== rule.amount,
  );
  const uncovered = names.filter((name) => !rules.some(({ quarter = name }) => quarter === name));
  const shortestLead = moves.reduce((least, { leadDays }) => Math.min(least, leadDays), Infinity);
  const tooLate = horizon.quarters
    .filter(
      ({ firstDay }, i) => moves.length > 0 && budgets[i] > 0 && firstDay + shortestLead >= horizon.days,
    )
    .map(({ name }) => name);
  return [
    isTooSmall &&
      warning(
        `The budget, at most ${formatNumber(most)} a quarter, is under the cheapest upgrade that would help: "${moves[0].upgrade}" costs ${formatNumber(moves[0].cost)}. Unspent money does not carry over, so raise a quarter's budget.`,
      ),
    !isTooSmall && tooDear.length > 0 && warning(`No quarter's budget can pay for: ${listed(tooDear)}.`),
    overruled.length > 0 &&
      warning(
        `The budget of ${listed(overruled.map(({ amount }) => formatNumber(amount)))} is not used: a later row overrules it.`,
      ),
    outside.length > 0 &&
      warning(
        `The budget for ${listed(outside)} is not used: the plan runs from ${names[0]} to ${names.at(-1)}.`,
      ),
    uncovered.length > 0 && `No budget is given for ${listed(uncovered)}, so nothing is ordered then.`,
    !isTooSmall &&
      tooLate.length > 0 &&
      `An order in ${listed(tooLate)} would come after the horizon, and save nothing in it. To plan that money too, look further ahead.`,
  ].filter((note) => note !== false);
}
