import { describe, expect, it } from 'vitest';
import { DAILY, datasetOf, filled, HOURLY, plansOf, rising } from './helpers.ts';

const THROUGHPUT = 'DL throughput (Mbit/s)';
const PRB = 'PRB utilisation (%)';

function resourceOf(step, columns, limits, request = {}) {
  const [{ resources }] = plansOf(datasetOf(step, ['A', columns]), { limits }, request);
  return resources.find(({ kpi }) => kpi === limits[0].kpi);
}

describe('a ranking on a week of data', () => {
  const ranked = (limit, days = 7) =>
    resourceOf(DAILY, { users: rising(days, 100 - days, 1) }, [{ kpi: 'users', limit, threshold: 100 }]);

  it('orders nothing for a date past its reach, which a quarter would support', () => {
    expect(ranked(150)).toMatchObject({
      atThreshold: { status: 'at risk' },
      orderBy: undefined,
      checks: [{ id: 'short-history' }],
    });
    expect(ranked(150, 90)).toMatchObject({
      atThreshold: { status: 'runs out' },
      orderBy: expect.any(Number),
      checks: [],
    });
  });

  it.each([
    [90, 'already over'],
    [100.5, 'runs out'],
  ])('still orders for a limit of %d: %s', (limit, status) => {
    expect(ranked(limit)).toMatchObject({ atThreshold: { status }, orderBy: expect.any(Number) });
  });
});

it('five days of zeros at the end hide no overload', () => {
  const users = [...rising(115, 100, 0, 2), 0, 0, 0, 0, 0];
  const resource = resourceOf(DAILY, { users }, [{ kpi: 'users', limit: 90, threshold: 100 }]);
  expect(resource).toMatchObject({ atThreshold: { status: 'already over' }, checks: [{ id: 'outage' }] });
});

describe('throughput', () => {
  const floor = { kpi: THROUGHPUT, limit: 5, direction: 'below' };
  const statusOf = (...given) => resourceOf(...given).atThreshold.status;

  it('is judged on the hours in which the cell is used', () => {
    const hours = (level) => ({
      [THROUGHPUT]: rising(24 * 90, level, 0).map((value, t) => (t % 24 < 6 ? 0 : value)),
    });
    expect(statusOf(HOURLY, hours(20), [floor])).toBe('not within the horizon');
    expect(statusOf(HOURLY, hours(3), [floor])).toBe('already over');
  });

  it('is not over on a cell that nobody has used', () => {
    expect(statusOf(DAILY, { [THROUGHPUT]: filled(90, () => 0) }, [floor])).toBe('not within the horizon');
  });

  it.each([
    [2, 'not within the horizon'],
    [60, 'already over'],
  ])('that is low at a load of %i is %s', (load, status) => {
    const columns = { [THROUGHPUT]: rising(90, 2, 0), [PRB]: rising(90, load, 0) };
    expect(statusOf(DAILY, columns, [floor, { kpi: PRB, limit: 100 }])).toBe(status);
  });
});
