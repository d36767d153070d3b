import { HeadroomError } from '../common/errors.ts';
import { memoised } from '../common/memoised.ts';
import { adjusterFor } from '../forecast/adjust.ts';
import { changesAnything } from '../forecast/adjustments.ts';
import { adjustmentsFor, fitAssumptionsFor, type Assumptions } from '../forecast/assumptions.ts';
import { forecastSeries } from '../forecast/forecast-series.ts';
import { assumptionsAbout, forecastBasis, partsOf } from '../forecast/kpi-assumptions.ts';
import { samplePaths } from '../forecast/paths.ts';
import type { SeriesForecast } from '../forecast/result.ts';
import { calculatorFor } from '../kpi/calculator.ts';
import type { Kpi } from '../kpi/compile.ts';
import { valuesOn } from '../kpi/inputs.ts';
import { limitOf, type LimitRule } from '../kpi/limits.ts';
import type { KpiModel, PreparedElement } from '../kpi/prepare-network.ts';
import { scratchArray } from '../numeric/scratch.ts';
import { lifeSpan } from '../series/aggregate-rules.ts';
import type { Series } from '../series/dataset.ts';
import { DAY, formatTime, indexAtOrAfter, stepLength, timeAt, type Grid } from '../series/time.ts';
import type { CapacityOptions } from './options.ts';
import { combinedOutlook, type Outlook } from './outlook.ts';
import { PATH_COUNT, PATH_SEED } from './series-exhaustion.ts';

/** An element that is silent for longer is taken to be out of service. */
const LONGEST_SILENCE = 28 * DAY;
const LONGEST_SILENT_STEPS = 2;

/** One element's KPIs in planning steps. Each is fitted once, however many scenarios and limits are tried. */
export interface Forecaster {
  history(kpi: Kpi): Series;
  outlook(kpi: Kpi, scenario: string, limits: readonly LimitRule[]): Outlook;
}

interface Fit {
  result: SeriesForecast;
  paths: Float64Array[];
  assumptions: Assumptions;
}

function checkStillReporting({ grid, values }: Series): void {
  const last = lifeSpan(values)[1];
  if (last < 0) throw new HeadroomError('input', 'It has no values.');
  const silence = values.length - 1 - last;
  if (silence > LONGEST_SILENT_STEPS && silence * stepLength(grid.step) > LONGEST_SILENCE) {
    throw new HeadroomError(
      'input',
      `It stopped reporting after ${formatTime(timeAt(grid, last))}. Check that it is still in service.`,
    );
  }
}

/** The parts of a sum or a trigger must not share their random draws. */
function seedOf(kpi: Kpi, kpis: readonly Kpi[]): number {
  return (
    PATH_SEED + 1 + kpis.flatMap((whole) => (whole.fromParts ? forecastBasis(whole, kpis) : [])).indexOf(kpi)
  );
}

export function forecasterFor(
  model: KpiModel,
  element: PreparedElement,
  options: CapacityOptions,
): Forecaster {
  const calculate = calculatorFor(model, element);
  const horizonOf = ({ step }: Grid): number =>
    Math.max(1, Math.round((options.horizon * stepLength(options.step)) / stepLength(step)));

  const history = memoised((kpi: Kpi): Series => {
    const series = calculate(kpi, options.period);
    const wholeSteps = Math.max(series.values.length, indexAtOrAfter(series.grid, model.dataEnd + 1) - 1);
    return { ...series, values: valuesOn(series, series.grid, wholeSteps) };
  });

  const fit = memoised((kpi: Kpi): Fit => {
    const series = history(kpi);
    checkStillReporting(series);
    const { direction } = limitOf(kpi, element.limits);
    const assumptions = assumptionsAbout(options.assumptions, kpi, model.kpis, direction);
    // After a silence the forecast starts early, so it must reach further.
    const silence = series.values.length - 1 - lifeSpan(series.values)[1];
    const result = forecastSeries(series, {
      method: options.method,
      outliers: options.outliers,
      horizon: horizonOf(series.grid) + silence,
      ceiling: direction === 'above' ? Infinity : undefined,
      ...fitAssumptionsFor(assumptions, element, kpi.id),
    });
    return { result, assumptions, paths: samplePaths(result, PATH_COUNT, seedOf(kpi, model.kpis)) };
  });

  function fitted(kpi: Kpi, scenario: string): Outlook {
    const { grid, values } = history(kpi);
    const { result, paths, assumptions } = fit(kpi);
    const adjustments = adjustmentsFor(assumptions, element, kpi.id, scenario);
    const adjust = changesAnything(adjustments) ? adjusterFor(result, adjustments) : undefined;
    const first = values.length - indexAtOrAfter(grid, timeAt(result.grid, result.history.length));
    const end = first + horizonOf(grid);
    const ahead = (raw: Float64Array, into?: Float64Array): Float64Array => {
      const adjusted = adjust?.(raw, into) ?? raw;
      return first === 0 && end === raw.length ? adjusted : adjusted.subarray(first, end);
    };
    const { point, lo80, hi80, lo95, hi95 } = result.forecast;
    return {
      grid,
      history: values,
      paths: paths.map((path) => ahead(path, adjust && scratchArray(path.length))),
      bands: () => ({
        point: ahead(point),
        lo80: ahead(lo80),
        hi80: ahead(hi80),
        lo95: ahead(lo95),
        hi95: ahead(hi95),
      }),
      method: result.method,
      notes: result.notes,
    };
  }

  function outlook(kpi: Kpi, scenario: string, limits: readonly LimitRule[]): Outlook {
    if (!kpi.fromParts) return fitted(kpi, scenario);
    // Throws the reason if the element lacks a limit that the formula reads.
    history(kpi);
    return combinedOutlook(
      kpi,
      new Map(partsOf(kpi, model.kpis).map((part) => [part.id, outlook(part, scenario, limits)])),
      limits,
    );
  }

  return { history, outlook };
}
