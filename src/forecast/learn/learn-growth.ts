// Growth's part of the learn stage: which series are read together, and the planner's targets.

import { growthOf } from '../../models/growth/estimate.ts';
import { grownBy, PLAN_YEARS } from '../../models/growth/growth.ts';
import { byWeek, type Levels } from '../../models/growth/levels.ts';
import { POOLING, type GrowthPrior } from '../../models/growth/priors.ts';
import { YEAR, type Time } from '../../series/time.ts';
import type { LearntGrowth } from './learnt.ts';
import { networkGrowth, type Element } from './network-growth.ts';

/** Plain data. */
export interface GrowthSummary {
  levels: Levels;
  prior: GrowthPrior;
  /** The time of the history's last step. */
  end: Time;
  /** The mean of its last weeks: its weight in a total. */
  size: number;
}

export interface GrowthMember {
  element: string;
  /** Unique keys, the widest first. */
  parents: string[];
  summary: { growth?: GrowthSummary };
  /** The business plan's growth for the total of the members that share `group`. 0.4 is 40%. */
  target?: { group: string; perYear: number };
}

type Summarised = GrowthMember & { summary: { growth: GrowthSummary } };

export function learnGrowth(members: readonly GrowthMember[], pool: boolean): (LearntGrowth | undefined)[] {
  // Sums and samples are taken in the order of names, so that the order of rows changes no digit.
  const sorted = members
    .filter((member): member is Summarised => member.summary.growth !== undefined)
    .sort((a, b) => +(a.element > b.element) - +(a.element < b.element));
  const learnt = new Map<GrowthMember, LearntGrowth>();
  const alike = groupsOf(pool ? sorted : [], ({ summary: { growth } }) =>
    [growth.prior, growth.levels.isLog, byWeek(growth.levels).periodsPerYear].join(),
  );
  for (const network of alike.filter(({ length }) => length >= POOLING.fewestInNetwork)) {
    const results = networkGrowth(onSamePeriods(network), network[0].summary.growth.prior);
    network.forEach((member, i) => learnt.set(member, results[i]));
  }
  const targeted = sorted.filter(({ target }) => target);
  for (const group of groupsOf(targeted, ({ target }) => target!.group)) meetTarget(group, learnt);
  return members.map((member) => learnt.get(member));
}

function groupsOf(members: readonly Summarised[], keyOf: (member: Summarised) => string): Summarised[][] {
  const groups = new Map<string, Summarised[]>();
  for (const member of members) {
    const key = keyOf(member);
    if (!groups.get(key)?.push(member)) groups.set(key, [member]);
  }
  return [...groups.values()];
}

/** By the week unless every history is short. One that began late or stopped early has gaps there. */
function onSamePeriods(members: readonly Summarised[]): Element[] {
  const summaries = members.map(({ summary }) => summary.growth);
  const isMixed = new Set(summaries.map(({ levels }) => levels.periodsPerYear)).size > 1;
  const last = summaries.reduce((latest, { end }) => Math.max(latest, end), -Infinity);
  const placed = summaries.map(({ levels: given, end }) => {
    const levels = isMixed ? byWeek(given) : given;
    return {
      levels,
      reach: levels.values.length + Math.round(((last - end) / YEAR) * levels.periodsPerYear),
    };
  });
  const length = placed.reduce((longest, { reach }) => Math.max(longest, reach), 0);
  return placed.map(({ levels, reach }, i) => {
    const values = new Float64Array(length).fill(NaN);
    values.set(levels.values, length - reach);
    return { parents: members[i].parents, levels: { ...levels, values } };
  });
}

/** Every member gets the same factor, so that the total compounds at the target and they keep their differences. */
function meetTarget(group: readonly Summarised[], learnt: Map<GrowthMember, LearntGrowth>): void {
  const { group: name, perYear } = group[0].target!;
  const summaries = group.map(({ summary }) => summary.growth);
  const growths = summaries.map(
    ({ levels, prior }, i) => learnt.get(group[i])?.growth ?? growthOf(levels, prior),
  );
  const isSized = summaries.some(({ size }) => size > 0);
  const totalAt = (years: number): number =>
    growths.reduce(
      (total, growth, i) => total + (isSized ? summaries[i].size : 1) * Math.exp(grownBy(growth, years)),
      0,
    );
  const now = totalAt(0);
  const logRate = Math.log(Math.max(1e-6, 1 + perYear));
  const plan = PLAN_YEARS.map((years) => logRate * years - Math.log(totalAt(years) / now));
  group.forEach((member, i) =>
    learnt.set(member, {
      ...learnt.get(member),
      growth: { ...growths[i], plan },
      source: 'planner',
      parent: name || undefined,
    }),
  );
}
