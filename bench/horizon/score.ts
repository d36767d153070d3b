import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_RULE, exhaustionOf, overSince } from '../../src/capacity/exhaustion.ts';
import { evenSample } from '../../src/common/even-sample.ts';
import { PATH_COUNT } from '../../src/forecast/element/forecaster.ts';
import { samplePaths } from '../../src/forecast/paths.ts';
import type { SeriesForecast } from '../../src/forecast/result.ts';
import { cutSeries, loadSeries, meanOver, type Case, type Trial } from '../cases.ts';
import { forecastTogether, type Learning } from '../forecast-together.ts';

const LAST_DAYS = 28;
const FEWEST_ACTUALS = 14;
const LEAST_HISTORY = 0.8;
export const CHANCE_DAYS = 180;
/** Limits, as multiples of the mean of the last days. */
const LIMITS = [1.2, 1.4, 1.8];

/** One entry of `horizons.json`. Scores are `[level error, bias]`. */
export interface HorizonCase extends Omit<Case, 'peers'> {
  peers: Record<string, number[]>;
  release: number[];
}

export interface HorizonScore {
  forecasts: number;
  levelError: number;
  bias: number;
  /** Percentages: of held-out days inside the 80% interval, and of series with a `trend-change` check. */
  cover80: number;
  trendChanges: number;
}

/** A stated chance of crossing a limit, and whether it was crossed. */
export interface Chance {
  stated: number;
  happened: number;
}

export function loadHorizonCases(folder: string): HorizonCase[] {
  return JSON.parse(readFileSync(join(folder, 'horizons.json'), 'utf8'));
}

/** For each cut, the series that are forecast together. */
export function networksOf(folder: string, entry: HorizonCase, sample?: number): Trial[][] {
  const all = evenSample(loadSeries(folder, entry), sample);
  return entry.cuts.map((cut) =>
    all.map((series) => cutSeries(series, 7, cut, entry.horizon, entry.history)),
  );
}

export function isScored({ train: { values }, actual }: Trial): boolean {
  const observed = (part: Float64Array): number => part.filter(Number.isFinite).length;
  return (
    observed(values) >= LEAST_HISTORY * values.length &&
    observed(actual.subarray(-LAST_DAYS)) >= FEWEST_ACTUALS
  );
}

/** The logarithm of forecast over actual, on the horizon's last days. */
function logRatio({ actual }: Trial, point: Float64Array): number {
  const from = actual.length - LAST_DAYS;
  const meanOf = (values: Float64Array): number =>
    meanOver(LAST_DAYS, (i) => (Number.isNaN(actual[from + i]) ? NaN : values[from + i]));
  return Math.log(Math.min(10, Math.max(0.1, meanOf(point) / meanOf(actual))));
}

function scoredForecasts(
  networks: Trial[][],
  horizon: number,
  learning: Learning,
): { trial: Trial; result: SeriesForecast }[] {
  return networks.flatMap((trials) =>
    forecastTogether(trials, { method: 'auto', horizon }, learning).flatMap((result, i) =>
      result && isScored(trials[i]) ? { trial: trials[i], result } : [],
    ),
  );
}

export function horizonScore(networks: Trial[][], learning: Learning): HorizonScore {
  const all = scoredForecasts(networks, networks[0][0].actual.length, learning);
  const ratios = all.map(({ trial, result }) => logRatio(trial, result.forecast.point));
  const inside = all.flatMap(({ trial, result: { forecast } }) =>
    Array.from(trial.actual, (value, i) =>
      Number.isNaN(value) ? NaN : +(forecast.lo80[i] <= value && value <= forecast.hi80[i]),
    ),
  );
  return {
    forecasts: all.length,
    levelError: meanOver(all.length, (i) => Math.abs(ratios[i])),
    bias: meanOver(all.length, (i) => ratios[i]),
    cover80: 100 * meanOver(inside.length, (i) => inside[i]),
    trendChanges:
      100 * meanOver(all.length, (i) => +all[i].result.checks.some(({ id }) => id === 'trend-change')),
  };
}

/** Limits that are already passed are left out. */
export function chancesOf(networks: Trial[][], learning: Learning): Chance[] {
  return scoredForecasts(networks, CHANCE_DAYS, learning).flatMap(
    ({ trial: { train, actual }, result }, seed) => {
      const futures = { ...result, paths: samplePaths(result, PATH_COUNT, seed) };
      const level = meanOver(LAST_DAYS, (i) => train.values.at(-1 - i)!);
      const days = [...train.values.subarray(1 - DEFAULT_RULE.of), ...actual.subarray(0, CHANCE_DAYS)];
      return LIMITS.map((times) => times * level)
        .filter((limit) => overSince(result, limit, 'above', DEFAULT_RULE) === undefined)
        .map((limit) => {
          const isOverFrom = (_: number, day: number): boolean =>
            days.slice(day, day + DEFAULT_RULE.of).filter((value) => value > limit).length >=
            DEFAULT_RULE.days;
          const levels = { now: limit, ahead: new Float64Array(futures.paths.length).fill(limit) };
          return {
            stated: exhaustionOf(futures, levels, 'above', DEFAULT_RULE).probability,
            happened: +days.some(isOverFrom),
          };
        });
    },
  );
}

/** Pools the cases with the same weight each. Bands of stated chances are split at 0.2, 0.5 and 0.8. */
export function calibrationOf(cases: Chance[][]): { brier: number; bands: (Chance & { weight: number })[] } {
  const bands = [0, 1, 2, 3].map(() => ({ stated: 0, happened: 0, weight: 0 }));
  let brier = 0;
  for (const chances of cases) {
    const weight = 1 / chances.length / cases.length;
    for (const { stated, happened } of chances) {
      const band = bands[+(stated >= 0.2) + +(stated >= 0.5) + +(stated >= 0.8)];
      band.stated += weight * stated;
      band.happened += weight * happened;
      band.weight += weight;
      brier += weight * (stated - happened) ** 2;
    }
  }
  return {
    brier,
    bands: bands.map(({ stated, happened, weight }) => ({
      stated: stated / weight,
      happened: happened / weight,
      weight,
    })),
  };
}
