import type { Bands } from '../forecast/result.ts';
import type { Kpi, PartInput } from '../kpi/compile.ts';
import { definedOnly, evaluate } from '../kpi/evaluate.ts';
import { replaceLeaves } from '../kpi/formula.ts';
import { levelsOver, limitOf, type LimitRule } from '../kpi/limits.ts';
import { quantileInPlace } from '../numeric/descriptive.ts';
import { shiftGrid, type Grid } from '../series/time.ts';
import type { Futures } from './exhaustion.ts';
import { pairPaths } from './pair-paths.ts';

/** A KPI's futures in one scenario. The histories of all KPIs end with the data, and the paths start there. */
export interface Outlook extends Futures {
  /** Worked out on demand, since only a chart needs them. */
  bands(): Bands;
  method: string;
  notes: string[];
}

function pathQuantile(paths: readonly Float64Array[], probability: number): Float64Array {
  const across = new Float64Array(paths.length);
  return paths[0].map((_, step) => {
    let count = 0;
    for (const path of paths) if (!Number.isNaN(path[step])) across[count++] = path[step];
    return quantileInPlace(across, probability, count);
  });
}

/** Applies a formula to its parts' histories, and to their paths one by one. */
export function combinedOutlook(
  kpi: Kpi,
  parts: Map<string, Outlook>,
  limits: readonly LimitRule[],
): Outlook {
  const [leader, ...others] = parts.values();
  const length = Math.min(leader.history.length, ...others.map(({ history }) => history.length));
  const grid = shiftGrid(leader.grid, leader.history.length - length);
  const horizon = leader.paths[0].length;
  const formulaOver = (
    start: Grid,
    steps: number,
  ): ((valuesOf: (part: Outlook) => Float64Array) => Float64Array) => {
    const tree = replaceLeaves<PartInput, Outlook | Float64Array>(kpi.fromParts!, (leaf) => ({
      kind: 'leaf',
      leaf:
        leaf.kind === 'part'
          ? parts.get(leaf.id)!
          : levelsOver(limitOf(leaf.of, limits), leaf.kind, start, steps),
    }));
    return (valuesOf) =>
      definedOnly(evaluate(tree, steps, (leaf) => ('paths' in leaf ? valuesOf(leaf) : leaf)));
  };
  const ahead = formulaOver(shiftGrid(grid, length), horizon);
  const paired = new Map([
    [leader, leader.paths],
    ...others.map((other) => [other, pairPaths(leader, other)] as const),
  ]);
  const paths = leader.paths.map((_, i) => ahead((part) => paired.get(part)![i]));
  return {
    grid,
    history: formulaOver(grid, length)((part) => part.history.subarray(-length)),
    paths,
    bands: () => ({
      point: ahead((part) => part.bands().point),
      lo80: pathQuantile(paths, 0.1),
      hi80: pathQuantile(paths, 0.9),
      lo95: pathQuantile(paths, 0.025),
      hi95: pathQuantile(paths, 0.975),
    }),
    method: leader.method,
    notes: [...new Set([leader, ...others].flatMap(({ notes }) => notes))],
  };
}
