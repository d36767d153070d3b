import { adaptiveSmoothing } from '../../models/components/adaptive-smoothing.ts';
import { recentMedian, windowMeans } from '../../models/components/averages.ts';
import type { ComponentModel } from '../../models/components/component.ts';
import { AUTO_PRIORS } from '../../models/components/priors.ts';
import { recentProfile } from '../../models/components/recent-profile.ts';
import { seasonalPattern } from '../../models/components/seasonal-pattern.ts';
import { yearlyPattern, type YearlyPattern } from '../../models/components/yearly-pattern.ts';
import { growthCurve, type Growth } from '../../models/growth/growth.ts';
import type { FitOptions } from '../../models/method.ts';
import { lagRegression } from '../../models/regression/lag-regression.ts';
import { scratchArray, scratchCopy } from '../../numeric/scratch.ts';
import { DAY, stepLength, WEEK, YEAR, type Step } from '../../series/time.ts';
import { toScale, workingScale, type WorkingScale } from '../../series/working-scale.ts';

export const MEMBERS = [
  { name: 'Adaptive smoothing', strength: 'Follows the latest level' },
  { name: 'Recent profile', strength: 'Medians of recent weeks, unmoved by spikes' },
  { name: 'Seasonal regression', strength: 'Learns from the last few points and the last season' },
] as const;

/** Auto's members fitted to one history. Arrays are in the order of `MEMBERS`, in the KPI's own unit. */
export interface Members {
  forecasts(horizon: number): Float64Array[];
  fitted(): Float64Array[];
  /** For about this many steps ahead, a level that wanders leaves the forecast to adaptive smoothing. */
  handoverSteps: number;
  parameterCount: number;
  alpha: number;
  scale: WorkingScale;
  yearly?: YearlyPattern;
}

/** All members share one growth curve and one yearly pattern, and model what those leave. */
export function fitMembers(
  values: Float64Array,
  options: FitOptions & { step: Step },
  growth: Growth,
): Members {
  const { step, settings } = options;
  const length = stepLength(step);
  // On weekly data the year has too few cycles for an index per week; the yearly pattern smooths across weeks.
  const seasons = options.seasons.filter(
    (season) => values.length >= 2 * season && !(length === WEEK && season === 52),
  );
  const curve = growthCurve(values, growth, step);
  const flat = curve.remove(scratchCopy(values));
  const scale = workingScale(flat, AUTO_PRIORS.logOffset);
  const scaled = toScale(flat, scale);
  let pattern = seasonalPattern(scaled, seasons, 'mean');
  const yearly = settings?.yearly === 'off' ? undefined : yearlyPattern(pattern.adjusted, step);
  const yearlyFrom = (from: number, count: number): Float64Array => {
    const swings = scratchArray(count);
    if (yearly) for (let i = 0; i < count; i++) swings[i] = yearly.at(from + i);
    return swings;
  };
  const pastSwings = yearlyFrom(0, values.length);
  if (yearly) {
    for (let i = 0; i < values.length; i++) scaled[i] -= pastSwings[i];
    pattern = seasonalPattern(scaled, seasons, 'mean');
  }

  const smoothing = adaptiveSmoothing(scaled, pattern, seasons, step);
  const models: ComponentModel[] = [
    smoothing,
    recentProfile(scaled, seasons, step),
    lagRegression(scaled, seasons, AUTO_PRIORS.regressionCycles * Math.max(7, seasons[0] ?? 0)),
  ];
  const settled = settledLevel(pattern.adjusted, growth, length);
  const unsettled = Math.exp(
    -1 / Math.max(AUTO_PRIORS.settlingTime / length, AUTO_PRIORS.fewestSettlingSteps),
  );
  const restored = (rest: Float64Array, swings: Float64Array, from: number): Float64Array => {
    for (let i = 0; i < rest.length; i++) rest[i] = scale.from(rest[i] + swings[i]);
    return curve.restore(rest, from);
  };
  return {
    forecasts(horizon) {
      const swings = yearlyFrom(values.length, horizon);
      const seasonal = pattern.ahead(horizon);
      return models.map((model) => {
        const rest = model.forecast(horizon);
        for (let i = 0, left = 1; i < horizon; i++, left *= unsettled)
          rest[i] += (1 - left) * (settled + seasonal[i] - rest[i]);
        return restored(rest, swings, values.length);
      });
    },
    fitted: () => models.map((model) => restored(model.fitted(), pastSwings, 0)),
    handoverSteps: length < DAY ? 0 : (AUTO_PRIORS.handoverTime / length) * smoothing.alpha ** 2,
    parameterCount: Math.max(...models.map((model) => model.parameterCount)) + models.length,
    alpha: smoothing.alpha,
    scale,
    yearly,
  };
}

/** Months ahead, the last few days say no more than the weeks over which the level has held to its trend. */
function settledLevel(adjusted: Float64Array, { logMemory, plan }: Growth, length: number): number {
  // A target is growth from where the total stands now.
  const memory = plan ? 0 : AUTO_PRIORS.settledHalfLife * Math.exp(logMemory) * YEAR;
  const halfLife = Math.max(AUTO_PRIORS.shortestSettledMemory, length, memory);
  const stride = Math.max(1, Math.round(DAY / length));
  return recentMedian(windowMeans(adjusted, stride), halfLife / length / stride, adjusted.length - 1, stride);
}
