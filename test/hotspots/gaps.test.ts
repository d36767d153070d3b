import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createLayers, Trainer } from '../../src/hotspots/gaps/dense-network.ts';
import { autoencoderWins, fillSector, learnFiller } from '../../src/hotspots/gaps/filler.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { busyNetwork, namesInOrder, networkOf, rank } from './networks.ts';

const WEEK = [5, 6, 7, 8, 9, 2, 1];
const weekly = (days) => new Float64Array(days).map((_, day) => WEEK[day % 7]);

describe('the dense network', () => {
  it('has the gradients that small changes of its parameters show, with none from a missing target', () => {
    const random = createRandom(1);
    const layers = createLayers([8, 4, 4, 8], random);
    const trainer = new Trainer(layers, 4);
    const inputs = new Float64Array(32).map(random.normal);
    const targets = inputs.map((_, i) => (i % 5 === 0 ? NaN : random.normal()));
    trainer.backPropagate(inputs, targets);
    const gradients = structuredClone(trainer.gradients);
    layers.forEach((layer, index) => {
      for (const [name, values] of Object.entries(layer)) {
        values.forEach((value, at) => {
          const lossAt = (changed) => ((values[at] = changed), trainer.backPropagate(inputs, targets));
          expect(gradients[index][name][at]).toBeCloseTo(
            (lossAt(value + 1e-6) - lossAt(value - 1e-6)) / 2e-6,
            6,
          );
          values[at] = value;
        });
      }
    });
  });
});

describe('the seasonal fill', () => {
  it('follows the weekday', () => {
    const [filled] = fillSector([weekly(42).fill(NaN, 39, 41)], 1);
    expect(Math.abs(filled[39] - 9)).toBeLessThan(1);
    expect(Math.abs(filled[40] - 2)).toBeLessThan(1.5);
  });

  it('invents no history for a KPI that began late', () => {
    const [filled] = fillSector([weekly(21).fill(NaN, 0, 10)], 1);
    expect(filled.subarray(0, 10).every(Number.isNaN)).toBe(true);
  });

  it('keeps what was reported, stays within its range, and reads no later day', () => {
    const series = fc.array(fc.option(fc.integer({ min: 0, max: 100 }), { nil: NaN, freq: 3 }), {
      minLength: 10,
      maxLength: 40,
    });
    fc.assert(
      fc.property(series, (rest) => {
        const values = Float64Array.from([50, ...rest]);
        const [filled] = fillSector([values], 1);
        expect(
          filled.every((value, i) =>
            Number.isNaN(values[i]) ? value >= 0 && value <= 100 : value === values[i],
          ),
        ).toBe(true);
        expect(fillSector([values.slice(0, 9)], 1)[0]).toEqual(filled.slice(0, 9));
      }),
      { seed: 1 },
    );
  });
});

describe('the autoencoder', () => {
  it('is used where it wins: on a shape that all sectors share, at a level that keeps moving', () => {
    const random = createRandom(2);
    const sectors = Array.from({ length: 80 }, () => {
      const growth = 0.2 * random.normal();
      return [weekly(14).map((value, day) => 50 + 10 * growth * day + value / 10)];
    });
    const filler = learnFiller(sectors, 1);
    expect(filler.trials[0].autoencoderError).toBeLessThan(0.8 * filler.trials[0].seasonalError);
    const gappy = [sectors[0][0].with(10, NaN)];
    const error = ([filled]) => Math.abs(filled[10] - sectors[0][0][10]);
    expect(error(fillSector(gappy, 1, filler))).toBeLessThan(error(fillSector(gappy, 1)));
  });

  it('is passed over where it loses: on a weekly pattern that each sector repeats', () => {
    const random = createRandom(2);
    const sectors = Array.from({ length: 20 }, () => {
      const week = WEEK.map(random.uniform);
      return [new Float64Array(70).map((_, day) => week[day % 7])];
    });
    const filler = learnFiller(sectors, 1);
    const gappy = [sectors[0][0].with(50, NaN)];
    expect(autoencoderWins(filler.trials[0])).toBe(false);
    expect(fillSector(gappy, 1, filler)).toEqual(fillSector(gappy, 1));
  });
});

describe('a sector with missing data', () => {
  const options = { model: 'average', backtest: false };

  it('is left out, with the reason, if over half of any week is missing', async () => {
    const dataset = busyNetwork({ sectors: 5, days: 21 });
    dataset.series[0].values.fill(NaN, 5, 9);
    dataset.series[1].values.fill(NaN, 5, 8);
    dataset.series[2].values.fill(NaN, 0, 15);
    const result = await rank(dataset, options);
    expect(result.leftOut).toEqual([
      { element: 'S000', reason: 'Over half of a week is missing: 57% from 2025-03-05 to 2025-03-11.' },
      { element: 'S002', reason: 'Over half of a week is missing: 100% from 2025-03-03 to 2025-03-09.' },
    ]);
    expect(namesInOrder(result).sort()).toEqual(['S001', 'S003', 'S004']);
    expect(result.fillings).toMatchObject([{ kpi: 'load', filled: 3 }]);
  });

  it('is kept if the hole is in the whole export', async () => {
    const result = await rank(
      networkOf({ sectors: 3, days: 21 }, (sector, day) => (day >= 8 && day < 14 ? NaN : sector)),
      options,
    );
    expect(result.leftOut).toEqual([]);
    expect(result.notes).toEqual([expect.stringContaining('Nearly all sectors lack 6 days')]);
  });

  it('is ranked on the rules that it has KPIs for, and left out if it has none, however few have one', async () => {
    const dataset = networkOf({ sectors: 30, days: 8, kpis: ['load', 'users'] }, () => 100);
    dataset.series = dataset.series.slice(0, 3);
    const rules = ['load', 'users'].map((kpi) => ({ kpi, direction: 'above', threshold: 70 }));
    const result = await rank(dataset, { ...options, rules });
    expect([...result.rankings[0].scores]).toEqual([1, 1]);
    expect(result.leftOut).toHaveLength(28);
  });
});
