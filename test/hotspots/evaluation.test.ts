import { describe, expect, it } from 'vitest';
import { calibrate, curveAt, fitIsotonic } from '../../src/hotspots/calibration.ts';
import { chooseAuto } from '../../src/hotspots/choice.ts';
import { averagePrecision, chancePrecision, kolmogorovSmirnov } from '../../src/hotspots/metrics.ts';
import { createRandom } from '../../src/numeric/random.ts';
import reference from './fixtures/reference.json';

const outcomesOf = ({ scores, labels }) => ({
  scores: Float64Array.from(scores),
  labels: Uint8Array.from(labels),
});

describe('average precision', () => {
  it.each(reference.rankings)("is scikit-learn's, ties included (%#)", (ranking) => {
    const { scores, labels } = outcomesOf(ranking);
    expect(averagePrecision(scores, labels)).toBeCloseTo(ranking.precision, 12);
  });

  it('of chance is the mean over all orders', () => {
    const places = [0, 1, 2, 3, 4];
    const pairs = places.flatMap((a) => places.slice(a + 1).map((b) => [a, b]));
    const precisions = pairs.map((pair) =>
      averagePrecision(
        Float64Array.from(places),
        Uint8Array.from(places, (place) => +pair.includes(place)),
      ),
    );
    expect(chancePrecision(5, 2)).toBeCloseTo(precisions.reduce((a, b) => a + b) / pairs.length, 12);
  });
});

describe('the Kolmogorov-Smirnov test', () => {
  it.each(reference.samples)("is SciPy's exact one (%#)", ({ first, second, statistic, pValue }) => {
    expect(kolmogorovSmirnov(first, second)).toEqual({
      statistic: expect.closeTo(statistic, 12),
      pValue: expect.closeTo(pValue, 10),
    });
  });
});

describe('calibration', () => {
  /** A score comes true with the chance `chanceOf(score, day)`. */
  function trialsWith(chanceOf, sectors = 400) {
    const random = createRandom(3);
    return Array.from({ length: 10 }, (_, day) => {
      const scores = new Float64Array(sectors).map(random.uniform);
      const labels = Uint8Array.from(scores, (score) => +(random.uniform() < chanceOf(score, day)));
      return { day, labels, positives: labels.reduce((a, b) => a + b), scores: new Map([['tree', scores]]) };
    });
  }

  it.each(reference.rankings)("fits scikit-learn's isotonic curve (%#)", (ranking) => {
    const curve = fitIsotonic(outcomesOf(ranking));
    expect(ranking.at.map((score) => curveAt(curve, score))).toEqual(
      ranking.curve.map((share) => expect.closeTo(share, 10)),
    );
  });

  it('turns a score into the chance that it stands for', () => {
    const { curve } = calibrate(
      'tree',
      trialsWith((score) => score ** 2),
    );
    expect(curveAt(curve, 0.5)).toBeCloseTo(0.25, 1);
  });

  it('gives no probability when the later days belie the earlier ones', () => {
    const { curve, error } = calibrate(
      'tree',
      trialsWith((score, day) => (day < 5 ? score : score / 2)),
    );
    expect(curve).toBeUndefined();
    expect(error).toBeGreaterThan(0.5);
  });

  it('gives no probability on a handful of cases', () => {
    expect(
      calibrate(
        'tree',
        trialsWith((score) => score, 10),
      ).curve,
    ).toBeUndefined();
  });
});

describe('auto', () => {
  const study = { horizon: 7, window: 7, model: 'auto' };
  const choose = (day, blend, average) => {
    const trials = blend.map((_, i) => ({
      day: 20 + i,
      precision: new Map([
        ['average', average[i]],
        ['forests+margin', blend[i]],
      ]),
    }));
    return chooseAuto(day, trials[0].precision, trials, study, 'be');
  };

  it('takes a baseline that clearly wins, and says by how much', () => {
    expect(choose(40, [0.8, 0.82, 0.78], [0.9, 0.91, 0.89])).toEqual({
      model: 'average',
      reason: expect.stringMatching(/3 backtest days.*0\.900.*0\.800/),
    });
  });

  it('keeps the blend against a lead that one lucky day explains', () => {
    expect(choose(40, [0.8, 0.8, 0.8], [0.75, 0.75, 0.99]).model).toBe('forests+margin');
  });

  it('ignores a backtest day until its outcome is known', () => {
    const precisions = [
      [0.8, 0.8, 0.8],
      [0.9, 0.9, 0.9],
    ];
    expect([28, 29].map((day) => choose(day, ...precisions).model)).toEqual(['forests+margin', 'average']);
  });
});
