// A KPI that is a formula of others, such as a fill factor, has the futures of its parts put through that formula.

import { definedOnly, evaluate, TRIGGER_LEVEL } from '../../kpi/evaluate.ts';
import { replaceLeaves } from '../../kpi/formula.ts';
import type { Kpi, PartInput } from '../../kpi/kpi.ts';
import { levelsOver, limitOf, type LimitRule } from '../../kpi/limits.ts';
import { finiteValues, mean, quantileInPlace } from '../../numeric/descriptive.ts';
import { shiftGrid, type Grid } from '../../series/time.ts';
import { mergeChecks } from '../checks.ts';
import { lazyPaths, valueScanner, type Paths } from '../futures.ts';
import type { GrowthFigure } from '../result.ts';
import type { Outlook } from './outlook.ts';
import { pairPaths } from './pair-paths.ts';
import { triggerScanner, type StepFormula } from './trigger-scanner.ts';

/** Steps over which parts are weighed for their whole's growth: four weeks of days. */
const RECENT_STEPS = 28;

function pathQuantile(paths: readonly Float64Array[], probability: number): Float64Array {
  const across = new Float64Array(paths.length);
  return paths[0].map((_, step) => {
    let count = 0;
    for (const path of paths) if (!Number.isNaN(path[step])) across[count++] = path[step];
    return quantileInPlace(across, probability, count);
  });
}

function stepFormula(kpi: Kpi, limits: readonly LimitRule[], grid: Grid, steps: number): StepFormula {
  return replaceLeaves<PartInput, string | Float64Array>(kpi.fromParts!, (leaf) => ({
    kind: 'leaf',
    leaf: leaf.kind === 'part' ? leaf.id : levelsOver(limitOf(leaf.of, limits), leaf.kind, grid, steps),
  }));
}

function valuesOfFormula(
  formula: StepFormula,
  steps: number,
  valuesOf: (part: string) => Float64Array,
): Float64Array {
  return definedOnly(evaluate(formula, steps, (leaf) => (typeof leaf === 'string' ? valuesOf(leaf) : leaf)));
}

/** Works a KPI out from its parts' values, at `steps` times from the start of `grid`. */
export function valuesFromParts(
  kpi: Kpi,
  limits: readonly LimitRule[],
  grid: Grid,
  steps: number,
  valuesOf: (part: string) => Float64Array,
): Float64Array {
  return valuesOfFormula(stepFormula(kpi, limits, grid, steps), steps, valuesOf);
}

function combinedPaths(formula: StepFormula, parts: ReadonlyMap<string, Outlook>): Paths {
  const [leader] = parts.values();
  const { length } = leader.paths;
  const paired = new Map(
    [...parts].map(([id, part]) => [id, part === leader ? part.paths : pairPaths(leader, part)]),
  );
  const scanner: Paths['scanner'] = (levels, sign) =>
    (sign > 0 &&
      levels.every((level) => level === TRIGGER_LEVEL) &&
      triggerScanner(formula, paired, length)) ||
    valueScanner(paths.at, levels, sign);
  const paths = lazyPaths({ ...leader.paths, scanner }, (path) =>
    valuesOfFormula(formula, length, (id) => paired.get(id)!.at(path)),
  );
  return paths;
}

/** What the formula gives when each part grows from today's level, under today's limits. */
function growthOfWhole(
  kpi: Kpi,
  parts: ReadonlyMap<string, Outlook>,
  limits: readonly LimitRule[],
  today: Grid,
): GrowthFigure {
  const after = (years: number): number =>
    valuesFromParts(kpi, limits, today, 1, (id) => {
      const { history, growth } = parts.get(id)!;
      return Float64Array.of(
        mean(finiteValues(history).subarray(-RECENT_STEPS)) * (1 + growth.perYear) ** years,
      );
    })[0];
  const figures = [...parts.values()].map(({ growth }) => growth);
  const leading =
    figures.find(({ source }) => source === 'planner') ??
    figures.reduce((most, each) => (Math.abs(each.perYear) > Math.abs(most.perYear) ? each : most));
  return { ...leading, perYear: after(1) / after(0) - 1 };
}

/** Applies a formula to its parts' histories, which end together, and to their paths one by one. */
export function combinedOutlook(
  kpi: Kpi,
  parts: ReadonlyMap<string, Outlook>,
  limits: readonly LimitRule[],
): Outlook {
  const all = [...parts.values()];
  const [leader] = all;
  const length = Math.min(...all.map(({ history }) => history.length));
  const grid = shiftGrid(leader.grid, leader.history.length - length);
  const ahead = stepFormula(kpi, limits, shiftGrid(grid, length), leader.paths.length);
  const paths = combinedPaths(ahead, parts);
  return {
    grid,
    history: valuesFromParts(kpi, limits, grid, length, (id) => parts.get(id)!.history.subarray(-length)),
    paths,
    bands: () => ({
      point: valuesOfFormula(ahead, paths.length, (id) => parts.get(id)!.bands().point),
      lo80: pathQuantile(paths.all(), 0.1),
      hi80: pathQuantile(paths.all(), 0.9),
      lo95: pathQuantile(paths.all(), 0.025),
      hi95: pathQuantile(paths.all(), 0.975),
    }),
    method: leader.method,
    growth: growthOfWhole(kpi, parts, limits, shiftGrid(grid, length - 1)),
    adjustedBy: [...new Set(all.flatMap(({ adjustedBy }) => adjustedBy))],
    checks: mergeChecks(...all.map(({ checks }) => checks)),
    notes: [...new Set(all.flatMap(({ notes }) => notes))],
  };
}
