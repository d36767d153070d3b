import type { Kpi, PartInput } from '../../kpi/compile.ts';
import { definedOnly, evaluate } from '../../kpi/evaluate.ts';
import { replaceLeaves } from '../../kpi/formula.ts';
import { levelsOver, limitOf, type LimitRule } from '../../kpi/limits.ts';
import { finiteValues, mean, quantileInPlace } from '../../numeric/descriptive.ts';
import { indexAtOrAfter, shiftGrid, timeAt, type Grid } from '../../series/time.ts';
import { adjustBands, adjustPaths, grownBy, pendingAdjustments } from '../adjust.ts';
import { describeAdjustments } from '../adjustment-text.ts';
import { changesAnything, type Adjustments } from '../adjustments.ts';
import { mergeChecks, type Check } from '../checks.ts';
import type { Bands, GrowthFigure, SeriesForecast } from '../result.ts';
import { givenPaths, partOfPaths, type Futures, type Paths } from '../futures.ts';
import { pairPaths } from './pair-paths.ts';

/** Steps over which parts are weighed for their whole's growth: four weeks of days. */
const RECENT_STEPS = 28;

/** A KPI's futures under some adjustments. */
export interface Outlook extends Futures {
  /** Worked out on demand, since only a chart needs them. */
  bands(): Bands;
  method: string;
  growth: GrowthFigure;
  /** A phrase for each adjustment that changed it. */
  adjustedBy: string[];
  checks: Check[];
  notes: string[];
}

/** `paths` are the result's. The outlook runs for `horizon` steps from the end of `past`, which may be after the fit's. */
export function fittedOutlook(
  result: SeriesForecast,
  paths: Paths,
  asked: Adjustments,
  { grid, history }: Omit<Futures, 'paths'>,
  horizon: number,
): Outlook {
  const { adjustments, notes } = pendingAdjustments(result, asked);
  const isAdjusted = changesAnything(adjustments);
  const first = history.length - indexAtOrAfter(grid, timeAt(result.grid, result.history.length));
  const ahead = (values: Float64Array): Float64Array => values.subarray(first, first + horizon);
  return {
    grid,
    history,
    paths: partOfPaths(isAdjusted ? adjustPaths(paths, result, adjustments) : paths, first, horizon),
    bands() {
      const { point, lo80, hi80, lo95, hi95 } = isAdjusted
        ? adjustBands(result, adjustments).bands
        : result.forecast;
      return {
        point: ahead(point),
        lo80: ahead(lo80),
        hi80: ahead(hi80),
        lo95: ahead(lo95),
        hi95: ahead(hi95),
      };
    },
    method: result.method,
    growth: grownBy(result, adjustments),
    adjustedBy: describeAdjustments(adjustments),
    checks: result.checks,
    notes: [...result.notes, ...notes],
  };
}

function pathQuantile(paths: readonly Float64Array[], probability: number): Float64Array {
  const across = new Float64Array(paths.length);
  return paths[0].map((_, step) => {
    let count = 0;
    for (const path of paths) if (!Number.isNaN(path[step])) across[count++] = path[step];
    return quantileInPlace(across, probability, count);
  });
}

/** Gives a function that works a KPI out from its parts' values, at `steps` times from the start of `grid`. */
export function partsFormula(
  kpi: Kpi,
  limits: readonly LimitRule[],
  grid: Grid,
  steps: number,
): (valuesOf: (part: string) => Float64Array) => Float64Array {
  const tree = replaceLeaves<PartInput, string | Float64Array>(kpi.fromParts!, (leaf) => ({
    kind: 'leaf',
    leaf: leaf.kind === 'part' ? leaf.id : levelsOver(limitOf(leaf.of, limits), leaf.kind, grid, steps),
  }));
  return (valuesOf) =>
    definedOnly(evaluate(tree, steps, (leaf) => (typeof leaf === 'string' ? valuesOf(leaf) : leaf)));
}

/** What the formula gives when each part grows from today's level, under today's limits. */
function growthOfWhole(
  kpi: Kpi,
  parts: ReadonlyMap<string, Outlook>,
  limits: readonly LimitRule[],
  today: Grid,
): GrowthFigure {
  const after = (years: number): number =>
    partsFormula(
      kpi,
      limits,
      today,
      1,
    )((id) => {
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
  const ahead = partsFormula(kpi, limits, shiftGrid(grid, length), leader.paths.length);
  const paired = new Map(
    [...parts].map(([id, part]) => [id, part === leader ? part.paths.all() : pairPaths(leader, part)]),
  );
  const paths = leader.paths.all().map((_, i) => ahead((id) => paired.get(id)![i]));
  return {
    grid,
    history: partsFormula(kpi, limits, grid, length)((id) => parts.get(id)!.history.subarray(-length)),
    paths: givenPaths(paths),
    bands: () => ({
      point: ahead((id) => parts.get(id)!.bands().point),
      lo80: pathQuantile(paths, 0.1),
      hi80: pathQuantile(paths, 0.9),
      lo95: pathQuantile(paths, 0.025),
      hi95: pathQuantile(paths, 0.975),
    }),
    method: leader.method,
    growth: growthOfWhole(kpi, parts, limits, shiftGrid(grid, length - 1)),
    adjustedBy: [...new Set(all.flatMap(({ adjustedBy }) => adjustedBy))],
    checks: mergeChecks(...all.map(({ checks }) => checks)),
    notes: [...new Set(all.flatMap(({ notes }) => notes))],
  };
}
