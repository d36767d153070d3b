import { describe, expect, it } from 'vitest';
import { scoresOn } from '../../src/hotspots/candidates.ts';
import { chooseAuto } from '../../src/hotspots/choice.ts';
import { isRankedOn } from '../../src/hotspots/sector.ts';
import { backtestOrigins } from '../../src/hotspots/study.ts';
import { trialOn } from '../../src/hotspots/trial.ts';
import { createInlinePool } from '../../src/jobs/inline-pool.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { fillMethod } from '../../src/report/hotspots/data-tables.ts';
import { busyNetwork, rank } from './networks.ts';

/** After `day`: other sizes, other hot sectors, new gaps, a hole in the export, and sectors that stop reporting. */
function withOtherFuture(dataset, day, stepsPerDay) {
  const random = createRandom(9);
  const series = dataset.series.map((one, index) => ({
    ...one,
    values: one.values.map((value, step) => {
      const daysAfter = Math.floor(step / stepsPerDay) - day;
      if (daysAfter <= 0) return value;
      return index % 7 === 0 || daysAfter === 2 || random.uniform() < 0.1 ? NaN : 5000 - 70 * (value || 0);
    }),
  }));
  return { ...dataset, series };
}

/** Runs the whole job, and gives all that it forecast on each backtest day: who was ranked, by what, and how high. */
async function forecastsOf(dataset, options) {
  const pool = createInlinePool();
  const orders = [];
  const run = (name, input, taskOptions) => {
    if (name === 'rankSectors') orders.push(input);
    return pool.run(name, input, taskOptions);
  };
  const { sectors, study, fillings } = await rank(dataset, options, { pool: { ...pool, run } });
  const forecasts = orders.flatMap(({ target, classified }) => {
    const days = backtestOrigins(study, target);
    const scores = days.map((day) => scoresOn(day, sectors, classified.get(day), study, target));
    const trials = days.map((day, i) => trialOn(day, scores[i], sectors, study, target));
    return days.map((day, i) => ({
      target,
      day,
      ranked: sectors.map((sector) => isRankedOn(sector, day)),
      choice: chooseAuto(day, scores[i], trials, study, target),
      scores: scores[i],
    }));
  });
  return { forecasts, fillings };
}

describe('changing the data after day t', () => {
  it.each([
    ['daily', { sectors: 60, days: 44 }, { horizon: 2 }, 30, 'autoencoder'],
    [
      'hourly',
      { sectors: 8, days: 17, hourly: true },
      { horizon: 1, window: 2, targets: ['be'] },
      9,
      'seasonal fill',
    ],
  ])(
    'changes nothing forecast up to day t from %s data, and does change what follows',
    async (_, shape, options, t, filledBy) => {
      const dataset = busyNetwork({ ...shape, missing: 0.04 });
      const stepsPerDay = shape.hourly ? 24 : 1;
      // A gap at the very end of day t is where a two-sided fill would look ahead.
      dataset.series[3].values[(t + 1) * stepsPerDay - 1] = NaN;
      const before = await forecastsOf(dataset, options);
      const after = await forecastsOf(withOtherFuture(dataset, t, stepsPerDay), options);

      const upToT = ({ forecasts }) => forecasts.filter(({ day }) => day <= t);
      expect(upToT(after)).toEqual(upToT(before));

      // The comparison had something to catch: gap filling, the classifiers and the backtest were all at work.
      expect(fillMethod(before.fillings[0])).toBe(filledBy);
      for (const { scores, choice } of upToT(before).filter(({ day }) => day === t)) {
        expect(scores.has('rf-crafted')).toBe(true);
        expect(choice.reason).toMatch(/^Over \d+ backtest days/);
      }
      const [last, otherLast] = [before, after].map(({ forecasts }) =>
        forecasts.findLast(({ target }) => target === 'be'),
      );
      expect(otherLast.ranked).not.toEqual(last.ranked);
      expect(otherLast.scores).not.toEqual(last.scores);
    },
  );
});
