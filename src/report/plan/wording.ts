import { counted, formatNumber, listed } from '../../common/text.ts';
import { BASE_SCENARIO } from '../../forecast/assumptions.ts';
import { mergeChecks } from '../../forecast/checks.ts';
import { FIFTH_MORE, type Order, type Plan, type Schedule, type Shortfall } from '../../plans/plan.ts';
import { formatDate } from '../../series/time.ts';
import { checkTitles } from '../checks.ts';

export const CAUSES: Record<Shortfall['cause'], string> = {
  'not funded': 'The money ran out',
  'no upgrade lasts': 'No upgrade is large enough',
  'no upgrade applies': 'No upgrade applies to it',
  'already ordered': 'Waits for an upgrade already ordered',
};

function wholeDays(days: number): string {
  return counted(Math.round(days), 'day');
}

export function fundedOf({ orders }: Schedule): Order[] {
  return orders.filter(({ funded }) => funded);
}

export function unfundedOf({ orders }: Schedule): Order[] {
  return orders.filter(({ funded }) => !funded);
}

export function costOf(orders: readonly Order[]): number {
  return orders.reduce((sum, { cost }) => sum + cost, 0);
}

export function elementsOf(rows: readonly { element: string }[]): string[] {
  return [...new Set(rows.map(({ element }) => element))];
}

/** Gives a KPI's name for its id. */
export function labelsOf({ ranking }: Plan): (kpi: string) => string {
  return (kpi) => ranking.model.kpis.find(({ id }) => id === kpi)?.name ?? kpi;
}

/** "Order 12 upgrades for 240,000. That saves 1,830 of 2,410 expected days over the threshold." */
export function planSentence(plan: Plan): string {
  const funded = fundedOf(plan);
  if (funded.length > 0) {
    const saving = `${formatNumber(Math.round(plan.daysSaved))} of ${counted(Math.round(plan.daysOver), 'expected day')}`;
    return `Order ${counted(funded.length, 'upgrade')} for ${formatNumber(plan.cost)}. That saves ${saving} over the threshold.`;
  }
  if (plan.orders.length > 0) return 'The budget buys nothing that helps within the horizon.';
  if (plan.shortfalls.length > 0) return 'There is nothing to order for what runs out.';
  return `Nothing needs ordering: no element has a ${formatNumber(100 * plan.chance)}% chance of running out within the horizon.`;
}

function lateSentence(plan: Plan): string | false {
  const late = fundedOf(plan).filter(({ daysLate }) => daysLate > 0);
  if (late.length === 0) return false;
  const { element, daysLate } = late.reduce((most, each) => (each.daysLate > most.daysLate ? each : most));
  return late.length === 1
    ? `The order for ${element} comes ${wholeDays(daysLate)} late.`
    : `${formatNumber(late.length)} orders come late, by up to ${wholeDays(daysLate)} (${element}).`;
}

function unfundedSentence(plan: Plan): string | false {
  const unfunded = unfundedOf(plan);
  const days = unfunded.reduce((sum, { daysSaved }) => sum + daysSaved, 0);
  return (
    unfunded.length > 0 &&
    `Not funded: ${counted(unfunded.length, 'upgrade')} for ${formatNumber(costOf(unfunded))}, which would have saved ${wholeDays(days)}.`
  );
}

function fifthMoreSentence(plan: Plan): string | false {
  const more = plan.curve.find(({ share }) => share === FIFTH_MORE);
  if (!more || unfundedOf(plan).length === 0) return false;
  const days = more.daysSaved - plan.daysSaved;
  return `20% more budget would ${days >= 0.5 ? `save another ${wholeDays(days)}` : 'change little'}.`;
}

function doubtSentence(plan: Plan): string | false {
  const doubted = fundedOf(plan).filter(({ checks }) => checks.some(({ id }) => id !== 'adjusted'));
  const titles = checkTitles(mergeChecks(...doubted.map(({ checks }) => checks))).toLowerCase();
  return doubted.length > 0 && `Read the checks on ${counted(doubted.length, 'order')} first (${titles}).`;
}

/** What is late, doubtful or left out, a sentence for each thing. */
export function planCaveats(plan: Plan): string[] {
  const labelOf = labelsOf(plan);
  const stillOut = (['no upgrade lasts', 'no upgrade applies', 'already ordered'] as const).map((cause) => {
    const own = plan.shortfalls.filter((shortfall) => shortfall.cause === cause);
    const kpis = [...new Set(own.map(({ kpi }) => labelOf(kpi)))];
    return own.length > 0 && `${CAUSES[cause]}: ${listed(elementsOf(own), 3)} (${listed(kpis, 3)}).`;
  });
  return [
    lateSentence(plan),
    doubtSentence(plan),
    unfundedSentence(plan),
    fifthMoreSentence(plan),
    ...stillOut,
  ].filter((line) => line !== false);
}

export function scenarioSentence(schedule: Schedule): string {
  const { scenario, cost, daysSaved, daysOver } = schedule;
  const [funded, unfunded] = [fundedOf(schedule).length, unfundedOf(schedule).length];
  return `Scenario ${scenario}: ${counted(funded, 'order')} for ${formatNumber(cost)}, ${unfunded} not funded, ${wholeDays(daysOver - daysSaved)} left over the threshold.`;
}

/** Why an order is in the plan, and what it does. `resource` is the name of its KPI. */
export function describeOrder(order: Order, resource: string): string {
  const { neededBy, inService, funded, daysSaved, lasts } = order;
  return [
    `${resource} needs it by ${formatDate(neededBy)}.`,
    funded
      ? `In service on ${formatDate(inService)}, it saves ${wholeDays(daysSaved)} over the threshold.`
      : `In service on ${formatDate(inService)}, it would have saved ${wholeDays(daysSaved)} over the threshold.`,
    lasts ? 'It lasts the horizon.' : 'It is not enough to last the horizon.',
  ].join(' ');
}

export function planGuide({ chance, quarters, scenario, gap }: Plan): string[] {
  return [
    `An element with a chance of ${formatNumber(100 * chance)}% or more of running out gets the cheapest upgrades that bring it under that, in service by its early date.`,
    quarters[0].budget !== undefined &&
      `Under the budget, orders are chosen and timed to save the most days over the threshold; no choice saves over ${formatNumber(Math.max(1, Math.ceil(1000 * gap)) / 10)}% more. A cost falls in the quarter of its order.`,
    'Days saved are a mean over the possible futures, within the horizon.',
    scenario !== BASE_SCENARIO && `The plan is for the scenario "${scenario}".`,
  ].filter((line) => line !== false);
}
