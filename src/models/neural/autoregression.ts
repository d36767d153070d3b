import { counted } from '../../common/text.ts';
import { createRandom, type Random } from '../../numeric/random.ts';
import { autocorrelations } from '../../series/autocorrelation.ts';
import type { FitOptions, FittedModel, Method } from '../method.ts';
import { blockFor } from '../steps.ts';
import { fitBaseline, type Baseline } from './baseline.ts';
import { chooseLags, LAG_SETTINGS, shortestSeries, type Lags } from './lags.ts';
import type { Learner } from './learner.ts';
import { LaggedSeries, MOST_EXAMPLES } from './recursion.ts';
import { fitScaling } from './scaling.ts';
import { simulatedErrors } from './simulated-errors.ts';

export type MethodNaming = Pick<Method, 'id' | 'name' | 'description'>;

export interface NetworkModel extends FittedModel {
  standardErrors(horizon: number): Float64Array;
  /** Predicts each of the values that came next from the true ones before it, with no more training. */
  follow(later: Float64Array): Float64Array;
  warmStart: NetworkStart;
}

export interface NetworkStart {
  lags: Lags;
  span: number;
  state: unknown;
}

const DEFAULT_SEED = 1;
const SPAN_WITHOUT_SEASON = 6;
/** Without a season, a series whose neighbours correlate more than this wanders, and its level must be followed. */
const WANDERING = 0.6;
const NO_BASELINE: Baseline = { at: () => 0, stepCount: 0, grows: false };

function levelSpan(values: Float64Array, season: number): number {
  return season > 0 ? season : autocorrelations(values, 1)[1] > WANDERING ? SPAN_WITHOUT_SEASON : 0;
}

function notesOn(baseline: Baseline, series: LaggedSeries, { seasons, settings }: FitOptions): string[] {
  const notes: string[] = [];
  if (seasons.length === 0 && settings?.seasonalLags) {
    notes.push('The series has no season, so the seasonal lags were left out. Set a season to use them.');
  }
  if (baseline.stepCount > 0) {
    notes.push(
      `The network learned with ${counted(baseline.stepCount, 'step')} in level taken out; the forecast starts from the latest level.`,
    );
  }
  if (series.examples.targets.length === MOST_EXAMPLES) {
    notes.push(`The network learned from the last ${counted(MOST_EXAMPLES, 'point')}.`);
  }
  return notes;
}

/** Fits a network to a series' own past. The `residuals` of a linear model have no level, steps or growth to follow. */
export function fitAutoregression(
  learner: Learner,
  values: Float64Array,
  options: FitOptions,
  kind: 'series' | 'residuals',
): NetworkModel {
  const ofResiduals = kind === 'residuals';
  const seed = options.seed ?? DEFAULT_SEED;
  const season = options.seasons[0] ?? 0;
  const scaling = fitScaling(values);
  const baseline = ofResiduals ? NO_BASELINE : fitBaseline(values.map(scaling.scale), blockFor(season));
  const withoutBaseline = (raw: Float64Array): Float64Array =>
    raw.map((value, index) => scaling.scale(value) - baseline.at(index));
  const rest = withoutBaseline(values);

  const earlier = options.warmStart as NetworkStart | undefined;
  const lags = earlier?.lags ?? chooseLags(rest, options, ofResiduals, learner.takesSeasonalMeans);
  const span = earlier?.span ?? (ofResiduals ? 0 : levelSpan(rest, season));
  const series = new LaggedSeries(rest, lags, span);
  const learned = learner.learn({
    examples: series.examples,
    lags,
    settings: options.settings ?? {},
    random: createRandom(seed),
    earlier: earlier?.state,
    onProgress: options.onProgress,
  });
  options.onProgress?.(1);

  const restore = (path: Float64Array, from: number): Float64Array =>
    path.map((value, i) => scaling.restore(value + baseline.at(from + i)));
  let longest = series.forecast(learned.predict, 0);
  const expected = (horizon: number): typeof longest => {
    if (longest.values.length < horizon) longest = series.forecast(learned.predict, horizon);
    return longest;
  };
  const drawPath = (horizon: number, random: Random): Float64Array => {
    const { drift } = expected(horizon);
    const predict = learned.drawPredictor?.(random) ?? learned.predict;
    return series
      .path(predict, horizon, () => learned.noise * random.normal())
      .values.map((value, step) => value - drift[step]);
  };

  return {
    label: learned.label,
    parameters: {
      lags: lags.recent,
      seasonalLags: lags.seasonal,
      inputs: series.examples.width,
      ...learned.parameters,
      seed,
    },
    parameterCount: learned.parameterCount + baseline.stepCount + Number(baseline.grows) + 1,
    fitted: restore(series.oneStep(learned.predict, rest), 0),
    follow(later) {
      const whole = withoutBaseline(Float64Array.from([...values, ...later]));
      return restore(series.oneStep(learned.predict, whole).subarray(values.length), values.length);
    },
    notes: notesOn(baseline, series, options),
    forecast: (horizon) => restore(expected(horizon).values.subarray(0, horizon), values.length),
    standardErrors(horizon) {
      const centre = expected(horizon).values;
      return simulatedErrors(centre.subarray(0, horizon), drawPath, seed).map((error, step) =>
        scaling.restoreError(centre[step] + baseline.at(values.length + step), error),
      );
    },
    tables: learned.tables,
    warmStart: { lags, span, state: learned.state },
  };
}

export function networkMethod(learner: Learner, naming: MethodNaming): Method {
  return {
    ...naming,
    group: 'neural',
    settings: [...LAG_SETTINGS, ...learner.settings],
    minimumLength: shortestSeries,
    fallback: 'ets',
    fit: (values, options) => fitAutoregression(learner, values, options, 'series'),
  };
}
