// One series' growth: where it comes from, the figure that is shown, and the check on it.

import { formatNumber } from '../common/text.ts';
import { growthOf } from '../models/growth/estimate.ts';
import { growthCurve, yearlyGrowth, type Growth } from '../models/growth/growth.ts';
import { levelsOf } from '../models/growth/levels.ts';
import type { GrowthPrior } from '../models/growth/priors.ts';
import { minimum } from '../numeric/descriptive.ts';
import { formatTime, timeAt, YEAR, type Grid, type Step } from '../series/time.ts';
import { AUTO } from './auto/auto.ts';
import type { Check } from './checks.ts';
import type { MethodFit } from './fit-method.ts';
import { trendOf, trendSteps, yearlyGrowthOf } from './forecast-trend.ts';
import type { LearntGrowth } from './learn/learnt.ts';
import type { Prepared } from './prepare.ts';
import type { ForecastRequest } from './request.ts';
import type { GrowthFigure } from './result.ts';

/** A bend is worth a check if it is this likely, changes the rate by this much, and is this many years old at most. */
const NOTABLE_BEND = { chance: 0.5, change: 0.25, age: 0.6 };
/** Assumed growth is worth a note from this much a year. */
const NOTABLE_GROWTH = 0.03;

/** What the learn stage found, or else the series' own. */
export function growthFor(
  { values }: Prepared,
  step: Step,
  prior: GrowthPrior,
  { learnt, settings }: ForecastRequest,
): LearntGrowth {
  const own = (): Growth => growthOf(levelsOf(values, step, settings?.yearly !== 'off'), prior);
  return learnt?.growth ?? { growth: own(), source: 'history' };
}

/** Only Auto learns from the network, but the planner's target holds for every method. */
export function growthFigureOf(
  { method, model }: MethodFit,
  { growth, source, parent }: LearntGrowth,
  { seasons }: Prepared,
  step: Step,
): GrowthFigure {
  const origin = { source, ...(parent !== undefined && { parent }) };
  if (source === 'planner') return { perYear: yearlyGrowth(growth), ...origin };
  const perYear =
    model.growthPerYear ?? yearlyGrowthOf(trendOf(model.forecast(trendSteps(step, seasons)), seasons), step);
  return method === AUTO && perYear !== 0 ? { perYear, ...origin } : { perYear, source: 'history' };
}

/** Puts a target's growth in place of the trend of a method that has not taken it in. Changes `forecast`. */
export function followTarget(
  forecast: Float64Array,
  { model, growth: taken }: MethodFit,
  growth: Growth,
  { values, seasons }: Prepared,
  step: Step,
): void {
  if (!growth.plan || taken) return;
  const trend = trendOf(model.forecast(Math.max(forecast.length, 2 * Math.max(1, ...seasons))), seasons);
  const isPositive = minimum(trend) > 0;
  for (let i = 0; i < forecast.length; i++)
    forecast[i] = isPositive ? (forecast[i] * trend[0]) / trend[i] : forecast[i] + trend[0] - trend[i];
  growthCurve(values, growth, step).restore(forecast, values.length);
}

/** Says so where the figure is mostly what is usual for such a KPI. */
export function notesOnGrowth(
  { method }: MethodFit,
  { growth }: LearntGrowth,
  figure: GrowthFigure,
): string[] {
  const isAssumed = method === AUTO && figure.source === 'history' && growth.borrowed > 0.5;
  if (!isAssumed || figure.perYear < NOTABLE_GROWTH) return [];
  return [
    `The history says little of growth, so its ${Math.round(100 * figure.perYear)}% a year is mostly what is usual ` +
      'for demand. If you know better, set a growth target.',
  ];
}

export function trendChange(
  { method }: MethodFit,
  { isLog, rate, bendChance, bendAge, bendChange }: Growth,
  grid: Grid,
  length: number,
): Check | undefined {
  const [age, change] = [bendAge / bendChance, bendChange / bendChance];
  if (bendChance < NOTABLE_BEND.chance || Math.abs(change) < NOTABLE_BEND.change || age > NOTABLE_BEND.age)
    return undefined;
  const percent = (value: number): string =>
    `${formatNumber(Math.round(100 * (isLog && value < 0 ? Math.expm1(value) : value)))}%`;
  const before = rate - bendChange;
  const date = formatTime(timeAt(grid, length - 1) - age * YEAR, false);
  const outcome = method === AUTO ? 'The forecast leans to the new trend' : 'This method may not follow that';
  return {
    id: 'trend-change',
    text:
      `Its growth went from about ${percent(before)} to ${percent(before + change)} a year around ${date}. ` +
      `${outcome}; check the cause, and set its growth yourself if you know better.`,
  };
}
