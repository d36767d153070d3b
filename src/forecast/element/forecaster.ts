import { HeadroomError } from '../../common/errors.ts';
import { Fingerprint } from '../../common/fingerprint.ts';
import { memoised } from '../../common/memoised.ts';
import { calculatorFor } from '../../kpi/calculator.ts';
import { valuesOn } from '../../kpi/inputs.ts';
import type { Kpi } from '../../kpi/kpi.ts';
import { hasLimit, limitOf, type LimitRule } from '../../kpi/limits.ts';
import { limitsReadBy, partsOf } from '../../kpi/parts.ts';
import { lifeSpan } from '../../series/aggregate-rules.ts';
import type { Series } from '../../series/dataset.ts';
import { seasonsAt } from '../../series/seasons.ts';
import { DAY, formatTime, indexAtOrAfter, stepLength, timeAt, type Grid } from '../../series/time.ts';
import type { Adjustments } from '../adjustments.ts';
import { forecastSeries } from '../forecast-series.ts';
import { judgedHistory } from '../judged-history.ts';
import { samplePaths } from '../paths.ts';
import { defaultHorizon } from '../request-text.ts';
import type { ForecastRequest } from '../request.ts';
import type { SeriesForecast } from '../result.ts';
import { combinedOutlook } from './combined-outlook.ts';
import { adjustmentsOf, fitAssumptionsOf } from './kpi-assumptions.ts';
import { periodOf, type ElementInput, type ForecastOrder } from './order.ts';
import { fittedOutlook, type Outlook } from './outlook.ts';

/** Since their ends are spread evenly, enough to know a chance within a few points. */
export const PATH_COUNT = 100;
/** An element that is silent for longer is taken to be out of service. */
const LONGEST_SILENCE = 28 * DAY;
const LONGEST_SILENT_STEPS = 2;

/** One element's KPIs. Each is fitted once, however many scenarios and limits are tried. */
export interface Forecaster {
  history(kpi: Kpi): Series;
  request(kpi: Kpi): ForecastRequest;
  /** Of a KPI that is not made of parts. */
  fit(kpi: Kpi): SeriesForecast;
  /** Gives each KPI's adjustments in a scenario. Default: the order's. */
  adjustmentsIn(scenario?: string): (kpi: Kpi) => Adjustments;
  /** `limits` are read by formulas such as the fill factor's. Default: the element's. */
  outlook(kpi: Kpi, adjustmentsFor: (kpi: Kpi) => Adjustments, limits?: readonly LimitRule[]): Outlook;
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

function withoutWorkings(result: SeriesForecast): SeriesForecast {
  const none = new Float64Array(0);
  return {
    ...result,
    fitted: none,
    cleaning: { ...result.cleaning, lower: none, upper: none },
    parts: [],
    tables: [],
  };
}

export function forecasterFor(
  element: ElementInput,
  order: ForecastOrder,
  onProgress?: (share: number) => void,
): Forecaster {
  const { model, isAgainstLimits } = order;
  const calculate = calculatorFor(model, element);
  const isWorseAbove = (kpi: Kpi): boolean => limitOf(kpi, element.limits).direction === 'above';
  // With one stream for all, every series would get the same luck, and a network's errors would not cancel.
  const seedOf = (kpi: Kpi): number =>
    new Fingerprint()
      .addText(element.name)
      .addText(kpi.id)
      .addText(`${order.fit.seed ?? ''}`)
      .toSeed();

  function horizonOf({ step }: Grid): number {
    const { horizon = defaultHorizon(step) } = order.fit;
    return Math.max(1, Math.round((horizon * stepLength(order.horizonStep ?? step)) / stepLength(step)));
  }

  const history = memoised((kpi: Kpi): Series => {
    const series = element.histories?.get(kpi.id) ?? calculate(kpi, periodOf(kpi, order));
    if (!isAgainstLimits) return series;
    const wholeSteps = Math.max(series.values.length, indexAtOrAfter(series.grid, model.dataEnd + 1) - 1);
    return { ...series, values: valuesOn(series, series.grid, wholeSteps) };
  });

  function request(kpi: Kpi): ForecastRequest {
    const { grid, values } = history(kpi);
    // After a silence the forecast starts early, so it must reach further.
    const silence = isAgainstLimits ? values.length - 1 - lifeSpan(values)[1] : 0;
    return {
      ...order.fit,
      ...fitAssumptionsOf(element.assumptions, kpi, model.kpis),
      seasons: order.fit.seasons && seasonsAt(grid.step, model.step, order.fit.seasons),
      horizon: horizonOf(grid) + silence,
      seed: seedOf(kpi),
      holidays: element.holidays,
      learnt: element.learnt?.get(kpi.id),
      skipsFit: isAgainstLimits || order.fit.skipsFit,
      ceiling: isAgainstLimits && isWorseAbove(kpi) ? Infinity : undefined,
    };
  }

  const fit = memoised((kpi: Kpi): SeriesForecast => {
    const known = element.fits?.get(kpi.id);
    if (known) return known;
    if (isAgainstLimits) checkStillReporting(history(kpi));
    const result = forecastSeries(history(kpi), request(kpi), onProgress);
    element.fits?.set(kpi.id, withoutWorkings(result));
    return result;
  });
  const paths = memoised((kpi: Kpi) => samplePaths(fit(kpi), PATH_COUNT, seedOf(kpi)));

  function adjustmentsIn(scenario = order.scenario): (kpi: Kpi) => Adjustments {
    return (kpi) => {
      // "Everything grows by 30%" speaks of demand. It would make a falling throughput look safe.
      const isSpared = isAgainstLimits && !isWorseAbove(kpi);
      const rules = element.assumptions.adjustments.filter((rule) => rule.kpi || !isSpared);
      return adjustmentsOf(rules, kpi, model.kpis, scenario);
    };
  }

  const outlook: Forecaster['outlook'] = (kpi, adjustmentsFor, limits = element.limits) => {
    if (kpi.fromParts) {
      // Working it out throws the reason.
      if (limitsReadBy(kpi).some((each) => !hasLimit(each, element.limits))) history(kpi);
      const parts = partsOf(kpi, model.kpis).map(
        (part) => [part.id, outlook(part, adjustmentsFor, limits)] as const,
      );
      return combinedOutlook(kpi, new Map(parts), limits);
    }
    const series = history(kpi);
    const result = fit(kpi);
    const past = isAgainstLimits ? { grid: series.grid, history: judgedHistory(series, result) } : result;
    return fittedOutlook(result, paths(kpi), adjustmentsFor(kpi), past, horizonOf(series.grid));
  };

  return { history, request, fit, adjustmentsIn, outlook };
}
