import { adaptiveSmoothing } from '../../models/components/adaptive-smoothing.ts';
import type { ComponentModel } from '../../models/components/component.ts';
import { recentProfile } from '../../models/components/recent-profile.ts';
import { seasonalPattern } from '../../models/components/seasonal-pattern.ts';
import { NO_GROWTH, steadyGrowth, type Growth } from '../../models/components/steady-growth.ts';
import { yearlyPattern, type YearlyPattern } from '../../models/components/yearly-pattern.ts';
import type { FitOptions } from '../../models/method.ts';
import { lagRegression } from '../../models/regression/lag-regression.ts';
import { scratchArray } from '../../numeric/scratch.ts';
import { DAY, stepLength, WEEK, type Step } from '../../series/time.ts';
import { toScale, workingScale, type WorkingScale } from '../../series/working-scale.ts';

const LOG_OFFSET = 0.2;
/** The regression's weights halve over this many cycles of the shortest season, or weeks of daily data. */
const REGRESSION_MEMORY = 12;
/** A level that follows every point (α = 1) outweighs the longer memories for about this long ahead. */
const HANDOVER_TIME = 800 * DAY;

export const MEMBERS = [
  { name: 'Adaptive smoothing', strength: 'Follows the latest level' },
  { name: 'Recent profile', strength: 'Medians of recent weeks, unmoved by spikes' },
  { name: 'Seasonal regression', strength: 'Learns from the last few points and the last season' },
] as const;

/** Auto's members fitted to one history. Arrays are in the order of `MEMBERS`, in the KPI's own unit. */
export interface Members {
  forecasts(horizon: number): Float64Array[];
  fitted(): Float64Array[];
  /** How far each member is to be heard, 0 to 1, so many steps ahead, before its backtest is known. */
  say(member: number, steps: number): number;
  parameterCount: number;
  alpha: number;
  scale: WorkingScale;
  growth: Growth;
  yearly?: YearlyPattern;
}

/** All members share one growth curve and one yearly pattern, and model what those leave. */
export function fitMembers(values: Float64Array, options: FitOptions & { step: Step }): Members {
  const { step, settings } = options;
  const length = stepLength(step);
  // On weekly data the year has too few cycles for an index per week; the yearly pattern smooths across weeks.
  const seasons = options.seasons.filter(
    (season) => values.length >= 2 * season && !(length === WEEK && season === 52),
  );
  const scale = workingScale(values, LOG_OFFSET);
  const scaled = toScale(values, scale);
  const { adjusted } = seasonalPattern(scaled, seasons, 'mean');
  const yearly = settings?.yearly === 'off' ? undefined : yearlyPattern(adjusted, step);
  const baseline = scratchArray(values.length);
  if (yearly) for (let i = 0; i < values.length; i++) adjusted[i] -= baseline[i] = yearly.at(i);
  const growth = settings?.growth === 'off' ? NO_GROWTH : steadyGrowth(adjusted, scale.isLog, step);
  for (let i = 0; i < values.length; i++) scaled[i] -= baseline[i] += growth.at(i);

  const smoothing = adaptiveSmoothing(scaled, seasons, step);
  const models: ComponentModel[] = [
    smoothing,
    recentProfile(scaled, seasons, step),
    lagRegression(scaled, seasons, REGRESSION_MEMORY * Math.max(7, seasons[0] ?? 0)),
  ];
  const restored = (rest: Float64Array, added: Float64Array): Float64Array => {
    for (let i = 0; i < rest.length; i++) rest[i] = scale.from(rest[i] + added[i]);
    return rest;
  };
  const handover = length < DAY ? 0 : (HANDOVER_TIME / length) * smoothing.alpha ** 2;
  return {
    forecasts(horizon) {
      const ahead = scratchArray(horizon);
      for (let i = 0; i < horizon; i++)
        ahead[i] = growth.at(values.length + i) + (yearly?.at(values.length + i) ?? 0);
      return models.map((model) => restored(model.forecast(horizon), ahead));
    },
    fitted: () => models.map((model) => restored(model.fitted(), baseline)),
    say: (member, steps) => (models[member] === smoothing ? 1 : 1 - Math.exp(-steps / handover)),
    parameterCount: Math.max(...models.map((model) => model.parameterCount)) + models.length,
    alpha: smoothing.alpha,
    scale,
    growth,
    yearly,
  };
}
