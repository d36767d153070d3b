import { describe, expect, it } from 'vitest';
import { formulaScores } from '../../src/hotspots/baselines.ts';
import { describeRule, parseRule } from '../../src/hotspots/rules.ts';
import { dailyMeans, scoreSteps } from '../../src/hotspots/scores.ts';
import { isHot, labelDays } from '../../src/hotspots/targets.ts';
import { proposeHotspotRules } from '../../src/jobs/hotspot-job.ts';
import { createInlinePool } from '../../src/jobs/inline-pool.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { networkOf } from './networks.ts';

describe('a rule', () => {
  it.each([
    ['users>40', { kpi: 'users', direction: 'above', threshold: 40, weight: 1 }],
    [' RRC SR (%) < 98.5% : 2 ', { kpi: 'RRC SR (%)', direction: 'below', threshold: 98.5, weight: 2 }],
    ['rsrp<=-110', { kpi: 'rsrp', direction: 'at most', threshold: -110, weight: 1 }],
    ['a:CQI<7>=1e2:0.5', { kpi: 'a:CQI<7', direction: 'at least', threshold: 100, weight: 0.5 }],
  ])('is read from %s, and written back', (text, rule) => {
    expect(parseRule(text)).toEqual(rule);
    expect(parseRule(describeRule(rule))).toEqual({ ...rule, weight: 1 });
  });

  it.each([
    'users',
    'users=4',
    '>4',
    'users>',
    'users>many',
    'users>1,5,0',
    'users>4:',
    'users>4:0',
    'users>4:-1',
  ])('is refused as %s', (text) => expect(() => parseRule(text)).toThrow(text));
});

describe('a score', () => {
  const rules = [parseRule('a>10:3'), parseRule('b<=5')];
  const scoresOf = (a, b) => scoreSteps(rules, [Float64Array.from(a), Float64Array.from(b)], [1, 1], 2);

  it('is the weighted share of the rules broken, and a daily one is its mean', () => {
    const { scores, brokenNow } = scoresOf([10, 11, 10, 11], [6, 6, 5, 5]);
    expect([...scores]).toEqual([0, 0.75, 0.25, 1]);
    expect([...dailyMeans(scores, 2)]).toEqual([0.375, 0.625]);
    expect(brokenNow).toEqual([0.5, 1]);
  });

  it('counts only the rules whose KPI the sector has', () => {
    expect([...scoresOf([NaN, NaN], [5, 6]).scores]).toEqual([1, 0]);
  });

  it('is not hot at the threshold, whatever the rounding', () => {
    expect([isHot(0.1 + 0.2, 0.3), isHot(0.301, 0.3)]).toEqual([false, true]);
  });
});

describe('a label', () => {
  const label = (target, days) => {
    const scores = Float64Array.from(days, (day) => +(day === '#'));
    const observed = Uint8Array.from(days, (day) => +(day !== '?'));
    return [...labelDays(target, scores, observed, 0.5)].map((each) => '?01'[each + 1]).join('');
  };

  it('is unknown on a day that was not observed', () => {
    expect(label('be', '.#?#')).toBe('01?1');
  });

  it('marks the last cool day before a hot week as becoming hot', () => {
    expect(label('become', '.........#########')).toBe('??????00100???????');
  });

  it('does not take a short spell, or a day off in a hot month, for becoming hot', () => {
    expect(label('become', '.........###......')).not.toContain('1');
    expect(label('become', '########.#########')).not.toContain('1');
  });
});

describe('the baselines', () => {
  const scores = Float64Array.of(1, 0, 0.2, 0.4, 0.8, 0);
  const forecast = (model) => formulaScores(model, [{ scores }], 4, { window: 4, hotAbove: 0.5 }, 'be')[0];

  it("give today's label, the window's mean, and that mean with its slope", () => {
    expect(['persist', 'average', 'trend'].map(forecast)).toEqual([1, 0.35, 0.35 + (0.6 - 0.1) / 2]);
  });
});

describe('proposed rules', () => {
  const propose = (kpis, valueOf) =>
    proposeHotspotRules(networkOf({ sectors: 50, days: 7, hourly: true, kpis }, valueOf), {
      pool: createInlinePool(),
    });

  it('mark the worst fifth of each KPI that varies, on its bad side', async () => {
    const values = {
      users: (share) => 500 * share,
      'RRC setup success': (share) => 90 + 10 * share,
      M1234: (share) => 96 + 4 * share,
      unavailability: (share) => (share > 0.95 ? 60 : 0),
      carriers: () => 2,
    };
    const { rules, hotAbove } = await propose(Object.keys(values), (sector, step, kpi) =>
      values[kpi]((sector + step / 168) / 50),
    );
    expect(rules.map(describeRule)).toEqual([
      'users>400',
      'RRC setup success<92',
      'M1234<96.8',
      'unavailability>0',
    ]);
    expect(hotAbove).toBe(0.4);
  });

  it('lower the hot threshold until some sectors are hot', async () => {
    const { uniform } = createRandom(1);
    expect((await propose(['a'], (sector) => sector)).hotAbove).toBe(0.5);
    expect((await propose(['a', 'b', 'c'], uniform)).hotAbove).toBe(0.2);
  });
});
