import fc from 'fast-check';
import { expect, it } from 'vitest';
import { limitAt, limitOf, thresholdLevel } from '../../src/kpi/limits.ts';
import { LTE_NR } from '../../src/kpi/packs/lte-nr.ts';

const value = fc.oneof(fc.constantFrom(2, 100), fc.integer({ min: 1, max: 200 }));
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const row = fc.record({
  target: fc.constantFrom(undefined, 'North', 'A'),
  limit: value,
  from: maybe(fc.integer({ min: 0, max: 3 })),
  threshold: maybe(fc.integer({ min: 50, max: 100 })),
});

it('never lowers the line when a limit is raised, for a ceiling or a floor, dated or not', () => {
  const rows = fc.array(row, { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(
      fc.constantFrom(...LTE_NR.kpis),
      rows,
      fc.nat(2),
      value,
      fc.nat(3),
      (kpi, given, at, other, time) => {
        const place = at % given.length;
        const lineWith = (limit) => {
          const found = limitOf(
            kpi,
            given.map((each, i) => ({ ...each, kpi: kpi.id, ...(i === place && { limit }) })),
          );
          return thresholdLevel(limitAt(found, time), found) || 0;
        };
        const [low, high] = [given[place].limit, other].sort((a, b) => a - b);
        expect(lineWith(high)).toBeGreaterThanOrEqual(lineWith(low));
      },
    ),
    { numRuns: 2000 },
  );
});
