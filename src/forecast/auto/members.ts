import { adaptiveSmoothing } from '../../models/components/adaptive-smoothing.ts';
import { blockMeans, recentMedian } from '../../models/components/averages.ts';
import { AUTO_PRIORS } from '../../models/components/priors.ts';
import { recentProfile } from '../../models/components/recent-profile.ts';
import { seasonalPattern } from '../../models/components/seasonal-pattern.ts';
import { yearlyPattern, type YearlyPattern } from '../../models/components/yearly-pattern.ts';
import { growthCurve, type Growth } from '../../models/growth/growth.ts';
import type { ComponentModel, FitOptions } from '../../models/method.ts';
import { lagRegression } from '../../models/regression/lag-regression.ts';
import { scratchCopy } from '../../numeric/scratch.ts';
import { DAY, stepLength, WEEK, YEAR, type Step } from '../../series/time.ts';
import { fromScale, toScale, workingScale, type WorkingScale } from '../../series/working-scale.ts';

/** The settled level is a median of block means, which is quicker than one of points. */
const BLOCKS_IN_HALF_LIFE = 14;
const FEWEST_BLOCKS = 40;

export const MEMBERS = [
  { name: 'Adaptive smoothing', strength: 'Follows the latest level' },
  { name: 'Recent profile', strength: 'Medians of recent weeks, unmoved by spikes' },
  { name: 'Seasonal regression', strength: 'Learns from the last few points and the last season' },
] as const;

/** Auto's members fitted to one history. Arrays are in the order of `MEMBERS`, on their working scale. */
export interface Members {
  forecasts(horizon: number): Float64Array[];
  fitted(): Float64Array[];
  /** A copy in the KPI's own unit, of values that start at index `from`. Scratch. */
  restored(scaled: Float64Array, from: number): Float64Array;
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
  if (yearly) {
    for (let i = 0; i < values.length; i++) scaled[i] -= yearly.at(i);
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
  return {
    forecasts(horizon) {
      const seasonal = pattern.ahead(horizon);
      return models.map((model) => {
        const rest = model.forecast(horizon);
        for (let i = 0, left = 1; i < horizon; i++, left *= unsettled)
          rest[i] += (1 - left) * (settled + seasonal[i] - rest[i]);
        return rest;
      });
    },
    fitted: () => models.map((model) => model.fitted()),
    restored(given, from) {
      const rest = scratchCopy(given);
      if (yearly) for (let i = 0; i < rest.length; i++) rest[i] += yearly.at(from + i);
      return curve.restore(fromScale(rest, scale), from);
    },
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
  const size = Math.max(
    1,
    Math.min(
      Math.round(halfLife / length / BLOCKS_IN_HALF_LIFE),
      Math.floor(adjusted.length / FEWEST_BLOCKS),
    ),
  );
  return recentMedian(blockMeans(adjusted, size), halfLife / length / size);
}
