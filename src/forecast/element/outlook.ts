import { indexAtOrAfter, timeAt } from '../../series/time.ts';
import { adjustBands, adjustPaths, grownBy, pendingAdjustments } from '../adjust.ts';
import { describeAdjustments } from '../adjustment-text.ts';
import { changesAnything, type Adjustments } from '../adjustments.ts';
import type { Check } from '../checks.ts';
import { partOfPaths, type Futures, type Paths } from '../futures.ts';
import type { Bands, GrowthFigure, SeriesForecast } from '../result.ts';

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
