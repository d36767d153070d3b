import { describe, expect, it } from 'vitest';
import { featureRows, featureSources } from '../../src/hotspots/features.ts';
import { sectorsOf } from '../../src/hotspots/frame.ts';
import { prepareSector } from '../../src/hotspots/sector.ts';
import { studyOf } from '../../src/hotspots/study.ts';
import { surveyNetwork } from '../../src/hotspots/survey.ts';
import { gatherWindows, trainingExamples, windowSize } from '../../src/hotspots/windows.ts';
import { DAY } from '../../src/series/time.ts';
import reference from './fixtures/reference.json';
import { busyNetwork, MONDAY, networkOf, RULES } from './networks.ts';

function prepare(dataset, options) {
  const study = studyOf(dataset, { rules: RULES, ...options });
  const sectors = sectorsOf(dataset, study.frame);
  const survey = surveyNetwork(sectors, study);
  return { study, network: sectors.map((sector) => prepareSector(sector, study, survey)) };
}

function featuresOf(set, dataset, options, day) {
  const { study, network } = prepare(dataset, options);
  return [...featureRows(set, gatherWindows(network, [{ sector: 0, day }], study), study)];
}

const near = (values) => values.map((value) => expect.closeTo(value, 4));

describe('features', () => {
  const oneDay = networkOf({ sectors: 1, days: 1, hourly: true }, (_, hour) => reference.day.values[hour]);

  it("hold NumPy's percentiles and deviation of a day", () => {
    expect(featuresOf('percentiles', oneDay, { window: 1 }, 0).slice(0, 5)).toEqual(
      near(reference.day.percentiles),
    );
    expect(featuresOf('crafted', oneDay, { window: 1 }, 0)[3]).toBeCloseTo(reference.day.deviation, 4);
  });

  it('summarise the window, its halves and their difference, then each weekday and the last day', () => {
    const loads = [99, 1, 3, 10, 20, 99];
    const features = featuresOf(
      'crafted',
      networkOf({ sectors: 1, days: 6 }, (_, day) => loads[day]),
      { window: 4 },
      4,
    );
    const [whole, first, second, change] = [
      [8.5, 1, 20, Math.sqrt(55.25)],
      [2, 1, 3, 1],
      [15, 10, 20, 5],
      [13, 9, 17, 4],
    ];
    expect(features.slice(0, 21)).toEqual(near([...whole, ...first, ...second, ...change, 1, 3, 10, 20, 20]));
  });

  it('end with the calendar of the day forecast, holidays of the whole network included', () => {
    const events = [
      { name: 'Carnival', from: MONDAY + 12 * DAY },
      { name: 'Fair', from: MONDAY, to: MONDAY + 4 * DAY },
      { name: 'Local fair', from: MONDAY + 9 * DAY, target: 'S000' },
    ];
    const features = featuresOf('raw', busyNetwork({ sectors: 1, days: 10 }), { horizon: 3, events }, 9);
    expect(features.slice(-6)).toEqual([5, 15, 1, 1, 2, 0]);
  });

  it.each([1, 2, 7, 10, 21])('fill every place that has a source, with a window of %i days', (window) => {
    for (const hourly of [false, true]) {
      const { study, network } = prepare(
        busyNetwork({ sectors: 2, days: 21, hourly, kpis: ['load', 'users'] }),
        { window },
      );
      for (const set of ['raw', 'percentiles', 'crafted']) {
        const rows = featureRows(
          set,
          gatherWindows(
            network,
            [0, 1].map((sector) => ({ sector, day: 20 })),
            study,
          ),
          study,
        );
        const width = featureSources(set, study).length;
        expect(rows.every(Number.isFinite)).toBe(true);
        expect([rows[width - 5], rows[2 * width - 5]]).toEqual([30, 30]);
      }
    }
  });
});

describe('training examples', () => {
  it.each([
    ['be', 37],
    ['become', 30],
  ])('for "%s" on day 40, three days ahead, end on day %i', (target, last) => {
    const dataset = networkOf({ sectors: 2, days: 60, kpis: ['day', 'load'] }, (sector, day, kpi) =>
      kpi === 'day' ? day : 100 * +(sector === 1 && day > 20),
    );
    const { study, network } = prepare(dataset, { horizon: 3, window: 1 });
    const { windows } = trainingExamples(network, study, { target, day: 40 });
    expect(Math.max(...windows.filter((_, i) => i % windowSize(study) === 0))).toBe(last);
  });

  it('keep every rare case when there are too many to keep all', () => {
    const { study, network } = prepare(
      networkOf({ sectors: 600, days: 41 }, (sector) => (sector < 2 ? 100 : 0)),
      {},
    );
    const { labels } = trainingExamples(network, study, { target: 'be', day: 40 });
    expect([labels.length, labels.reduce((a, b) => a + b)]).toEqual([10_000, 2 * 28]);
  });
});
