import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HeadroomError } from '../../src/common/errors.ts';
import { accuracyOf, fitStatistics, naiveError } from '../../src/forecast/accuracy.ts';
import { forecastSeries } from '../../src/forecast/forecast-series.ts';
import { findMethod } from '../../src/forecast/methods.ts';
import { HOUR } from '../../src/series/time.ts';
import {
  average,
  DAILY,
  day,
  hourly,
  HOURLY,
  MONTHLY,
  noisy,
  seriesOf,
  START,
  weekly,
  worstError,
} from './made-up.ts';

const course = (t) => 100 * weekly(t);
const traffic = noisy(140, course);
const run = (values, request = {}, more = {}) =>
  forecastSeries(seriesOf(values, DAILY, more), { method: 'auto', horizon: 28, ...request });
const failure = (kind, message) => expect.objectContaining({ kind, message: expect.stringMatching(message) });

describe('statistics', () => {
  it('match a worked example, skipping gaps and leaving zero out of MAPE', () => {
    expect(accuracyOf([10, 0, NaN, 20], [12, 1, 5, 15], 2)).toEqual({
      observations: 3,
      sse: 30,
      rmse: Math.sqrt(10),
      mae: 8 / 3,
      mape: 22.5,
      mapeCount: 2,
      wape: 800 / 30,
      mase: 4 / 3,
    });
    expect(naiveError(Float64Array.of(1, 5, 4, NaN, 3), 2)).toBe(2);
  });

  it('match R for the line through 1, 3, 2, 5, 4', () => {
    const fit = fitStatistics(
      Float64Array.of(1, 3, 2, 5, 4),
      Float64Array.of(1.4, 2.2, 3, 3.8, 4.6),
      { parameterCount: 3 },
      1,
    );
    const expected = {
      r2: 0.64,
      durbinWatson: 3.544444,
      logLikelihood: -6.273433,
      aic: 18.546865,
      aicc: 42.546865,
      bic: 17.375179,
    };
    for (const [name, value] of Object.entries(expected)) expect(fit[name], name).toBeCloseTo(value, 5);
  });

  it('never count a filled point', () => {
    const gappy = run(traffic.slice().fill(NaN, 100, 105));
    expect(gappy.fit.observations).toBe(run(traffic).fit.observations - 5);
    expect(gappy.heldOut.observations).toBeLessThan(run(traffic).heldOut.observations);
    expect(gappy.cleaning.changes).toEqual(
      [100, 101, 102, 103, 104].map((index) => ({ index, reason: 'gap' })),
    );
  });
});

describe('forecastSeries', () => {
  it('gives the method’s own numbers when the filter is off, even across a spike and a step', () => {
    const values = traffic.map((value, t) => (t === 20 ? 900 : t > 90 ? 2 * value : value));
    const { forecast, levelShifts } = run(values, { method: 'linear', outliers: { filter: 'off' } });
    expect(forecast.point).toEqual(
      findMethod('linear')
        .fit(values, { seasons: [7] })
        .forecast(28),
    );
    expect(levelShifts).toMatchObject([{ time: day(91), accepted: false }]);
  });

  it('holds back the last points, sees nothing of them, and scores them all', () => {
    const result = run(traffic.slice().fill(500, 130), { holdout: 10, horizon: 5 });
    expect(result.forecast).toEqual(run(traffic.slice(0, 130), { horizon: 5 }).forecast);
    expect(result.heldOut).toMatchObject({ observations: 10, mae: expect.closeTo(400, -1.5) });
  });

  it('starts the forecast at the end of the data after a short gap', () => {
    const result = run(traffic.with(-1, NaN));
    expect(result.history).toHaveLength(140);
    expect(result.reporting).toEqual({});
  });

  it('takes weeks of leading zeros for a late start, and follows a fall to zero', () => {
    expect(run(traffic.slice().fill(0, 0, 60)).reporting).toEqual({ beganAt: day(60) });
    const retired = run(traffic.slice().fill(0, 120));
    expect(Math.max(...retired.forecast.point)).toBe(0);
    expect(retired.notes.join()).toContain('zero since 2023-05-02');
  });

  it('uses the seasons that it is given', () => {
    expect(run(traffic, { seasons: [14, 7, 7] }).seasons).toEqual([7, 14]);
    expect(run(traffic, { seasons: [1] }).seasons).toEqual([]);
  });

  it.each([
    [{ kpi: 'PRB utilisation' }, undefined, 60, 100],
    [{ kpi: 'prb_utilisation' }, undefined, 0.6, 1],
    [{ kpi: 'CPU (%)' }, undefined, 60, 100],
    [{ kpi: 'value' }, undefined, 99, 100],
    [{ kpi: 'Data rate' }, undefined, 60, Infinity],
    [{ kpi: 'users', unit: 'users' }, undefined, 99, Infinity],
    [{ kpi: 'fill_factor', unit: '%' }, undefined, 60, Infinity],
    [{ kpi: 'load', unit: '%' }, undefined, 110, Infinity],
    [{ kpi: 'load', unit: '%' }, Infinity, 60, Infinity],
  ])('gives %o with ceiling %s and level %d the maximum %d', (names, ceiling, level, max) => {
    expect(
      run(
        noisy(30, () => level, 0.002),
        { ceiling },
        names,
      ).range,
    ).toMatchObject({ min: 0, max });
  });

  it.each([
    [{ method: 'prophet' }, /no method "prophet".*holt-winters/],
    [{ horizon: 0 }, /horizon/],
    [{ horizon: 2.5 }, /horizon/],
    [{ holdout: -1 }, /hold back/],
    [{ seasons: [0] }, /season/],
    [{ order: [1, 1, 1] }, /takes no order.*sarima/],
    [{ method: 'sarima', order: [1, 1] }, /three or six/],
    [{ settings: { colour: 'red' } }, /no setting "colour".*growth/],
    [{ settings: { growth: 'fast' } }, /one of auto, off/],
    [{ outliers: { filter: 'window', window: 1 } }, /window/],
    [{ events: [{ name: 'Fair', from: day(9), to: day(3) }] }, /"Fair" ends before/],
  ])('refuses %j', (request, message) => {
    expect(() => run(traffic, request)).toThrow(failure('usage', message));
  });

  it.each([
    [[NaN, NaN], {}, /no values/],
    [[NaN, 4], {}, /only 1 value/],
    [[1, 2, 3], { holdout: 5 }, /Holding back 5 points/],
    [[1, 2, 3], { events: [{ name: 'Fair', from: day(0), to: day(9) }] }, /Events cover/],
  ])('skips %j with the reason', (values, request, message) => {
    expect(() => run(values, request)).toThrow(failure('input', message));
  });

  it('gives finite, ordered bounds or a reason, whatever the values', () => {
    const point = fc.oneof(
      fc.integer({ min: 0, max: 1e6 }),
      fc.integer({ min: 0, max: 2 }),
      fc.constant(NaN),
    );
    const steps = fc.constantFrom(DAILY, HOURLY, MONTHLY);
    const methods = fc.constantFrom('auto', 'seasonal-regression');
    const lists = fc.array(point, { maxLength: 90, size: 'max' });
    const property = fc.property(
      lists,
      fc.constantFrom(0, -1),
      steps,
      methods,
      (list, offset, step, method) => {
        let bands;
        try {
          bands = forecastSeries(
            seriesOf(
              list.map((value) => value + offset),
              step,
            ),
            { method, horizon: 30 },
          ).forecast;
        } catch (error) {
          return error instanceof HeadroomError && list.filter(Number.isFinite).length < 2;
        }
        const { lo95, lo80, point, hi80, hi95 } = bands;
        return point.every(
          (value, i) =>
            -1e12 < lo95[i] &&
            lo95[i] <= lo80[i] &&
            lo80[i] <= value &&
            value <= hi80[i] &&
            hi80[i] <= hi95[i] &&
            hi95[i] < 1e12,
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('level shifts', () => {
  const stepped = traffic.map((value, t) => (t < 110 ? value : 1.5 * value));

  it('are followed by default, while fitted values stay at the levels observed', () => {
    const { forecast, levelShifts, fit } = run(stepped);
    expect(levelShifts).toMatchObject([{ time: day(110), accepted: true }]);
    expect(worstError(forecast.point, (t) => 1.5 * course(t), 140)).toBeLessThan(0.05);
    expect(fit.mape).toBeLessThan(4);
  });

  it('give way to the earlier level once dismissed, even if the date has since moved a day', () => {
    const { forecast, levelShifts } = run(stepped, { shiftDecisions: [{ time: day(111), accepted: false }] });
    expect(levelShifts[0].accepted).toBe(false);
    expect(worstError(forecast.point, course, 140)).toBeLessThan(0.05);
  });

  it('can be accepted with the filter off', () => {
    const request = {
      method: 'mean',
      outliers: { filter: 'off' },
      shiftDecisions: [{ time: day(110), accepted: true }],
    };
    expect(run(stepped, request).forecast.point[0]).toBeCloseTo(150, -1);
  });
});

describe('events', () => {
  const festive = traffic.map((value, t) => (t >= 126 && t < 138 ? 2 * value : value));
  const past = { name: 'Festival', from: day(126), to: day(137) };

  it('keep their days out of the fit', () => {
    const { forecast, cleaning, levelShifts } = run(festive, { events: [past] });
    expect(worstError(forecast.point, course, 140)).toBeLessThan(0.05);
    expect(cleaning.changes.filter((change) => change.reason === 'event')).toHaveLength(12);
    expect(levelShifts).toEqual([]);
  });

  it('repeat their learned effect on the next date, and only there', () => {
    const { forecast, notes } = run(festive, {
      events: [past, { name: 'festival ', from: day(150), to: day(152) }],
    });
    expect(worstError(forecast.point, (t) => course(t) * (t >= 150 && t <= 152 ? 2 : 1), 140)).toBeLessThan(
      0.1,
    );
    expect(forecast.lo80[10]).toBeGreaterThan(150);
    expect(notes.join()).toMatch(/changed the values by \+(9|10)\d%/);
  });

  it('say so when there is nothing to learn from', () => {
    const result = run(traffic, { events: [{ name: 'Final', from: day(150) }] });
    expect(result.forecast).toEqual(run(traffic).forecast);
    expect(result.notes.join()).toContain('"Final" has no past date');
  });

  it('cover the whole day for a date, and only their hours for clock times', () => {
    const events = [
      { name: 'Holiday', from: day(2) },
      { name: 'Outage', from: day(5) + 9.5 * HOUR, to: day(5) + 11 * HOUR },
    ];
    const { cleaning } = forecastSeries(seriesOf(noisy(240, hourly), HOURLY), {
      method: 'auto',
      horizon: 1,
      events,
    });
    const holiday = Array.from({ length: 24 }, (_, hour) => 48 + hour);
    expect(cleaning.changes.map((change) => change.index)).toEqual([...holiday, 129, 130, 131]);
  });

  it('do not blank a month for one day', () => {
    const request = { method: 'auto', horizon: 3, events: [{ name: 'Holiday', from: START }] };
    const result = forecastSeries(
      seriesOf(
        noisy(24, () => 100),
        MONTHLY,
      ),
      request,
    );
    expect(result.cleaning.changes).toEqual([]);
    expect(average(result.forecast.point)).toBeCloseTo(100, -1);
  });
});
