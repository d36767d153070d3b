import { rankAlone } from '../../capacity/element-ranking.ts';
import { DEFAULT_RULE } from '../../capacity/exhaustion.ts';
import { HeadroomError } from '../../common/errors.ts';
import { toPercent } from '../../common/percent.ts';
import { boundsAt } from '../../forecast/bounds-at.ts';
import { forecastAlone } from '../../forecast/element/lone-series.ts';
import type { OutlierOptions } from '../../forecast/request.ts';
import type { Series } from '../../series/dataset.ts';
import { toExcelSerial } from '../../series/excel-serial.ts';
import { timeAt, type Time } from '../../series/time.ts';
import {
  adjustmentArguments,
  confidenceArgument,
  isOmitted,
  methodArgument,
  numberArgument,
} from './arguments.ts';
import type { Argument, CellCall, FunctionName, Spill } from './call.ts';
import { seriesOfRanges } from './series-of-ranges.ts';

/** Gives a time as the workbook's serial; no time, as an empty cell. */
type Serial = (time: Time | undefined) => number | '';
type CellFunction = (series: Series, rest: Argument[], serial: Serial) => Spill;

const forecast: CellFunction = (series, [horizon, method, growth, offset, level], serial) => {
  const confidence = confidenceArgument(level);
  const adjustments = adjustmentArguments(growth, offset);
  const request = { method: methodArgument(method), horizon: numberArgument(horizon, 'horizon') };
  const { result, bands } = forecastAlone(series, request, [{ adjustments }]);
  const { point, lo80, hi80, lo95, hi95 } = bands;
  const asked = confidence ? boundsAt(bands, confidence, result.range) : [];
  const askedHeaders = confidence ? ['Low', 'High'].map((side) => `${side} ${toPercent(confidence)}%`) : [];
  return [
    ['Time', 'Forecast', 'Low 80%', 'High 80%', 'Low 95%', 'High 95%', 'Method', ...askedHeaders],
    ...Array.from(point, (value, i) => {
      const time = serial(timeAt(result.grid, result.history.length + i));
      return [
        time,
        value,
        lo80[i],
        hi80[i],
        lo95[i],
        hi95[i],
        result.label,
        ...asked.map((bound) => bound[i]),
      ];
    }),
  ];
};

const clean: CellFunction = (series, [filterName], serial) => {
  const filter = (
    isOmitted(filterName) ? 'robust' : String(filterName).toLowerCase()
  ) as OutlierOptions['filter'];
  // Cleaning is the same for every method, so the cheapest will do.
  const { grid, history, cleaning } = forecastAlone(series, {
    method: 'naive',
    horizon: 1,
    outliers: { filter },
  }).result;
  const reasons = new Map(cleaning.changes.map(({ index, reason }) => [index, reason]));
  return [
    ['Time', 'Value', 'Cleaned', 'Change', 'Lower limit', 'Upper limit'],
    ...Array.from(history, (value, i) => [
      serial(timeAt(grid, i)),
      value,
      cleaning.values[i],
      reasons.get(i) ?? '',
      cleaning.lower[i],
      cleaning.upper[i],
    ]),
  ];
};

const accuracy: CellFunction = (series, [points, method]) => {
  const holdout = numberArgument(points, 'holdout');
  if (!Number.isInteger(holdout) || holdout < 1) {
    throw new HeadroomError('usage', 'The holdout must be a whole number of points, 1 or more.');
  }
  const { label, heldOut } = forecastAlone(series, {
    method: methodArgument(method),
    horizon: holdout,
    holdout,
  }).result;
  if (!heldOut) throw new HeadroomError('input', 'The held-back points have no values. Hold back more.');
  const { observations, mape, mapeCount, wape, mase, mae, rmse } = heldOut;
  return [
    ['Method', 'Points', 'MAPE (%)', 'MAPE points', 'WAPE (%)', 'MASE', 'MAE', 'RMSE'],
    [label, observations, mape, mapeCount, wape, mase, mae, rmse],
  ];
};

const exhaustion: CellFunction = (series, [limit, steps, share, method, level], serial) => {
  const confidence = confidenceArgument(level);
  const rule = confidence ? { ...DEFAULT_RULE, risk: toPercent(1 - confidence) / 200 } : undefined;
  const threshold = isOmitted(share) ? undefined : toPercent(numberArgument(share, 'threshold'));
  if (threshold !== undefined && !(threshold > 0 && threshold <= 100)) {
    throw new HeadroomError('usage', 'The threshold is a share of the limit, above 0% and up to 100%.');
  }
  const horizon = isOmitted(steps) ? undefined : numberArgument(steps, 'horizon');
  const { atThreshold, ...resource } = rankAlone(
    series,
    { limit: numberArgument(limit, 'limit'), threshold },
    { horizon, rule, method: methodArgument(method) },
  );
  const { status, early, likely, late, probability } = atThreshold;
  return [
    ['Status', 'Early', 'Likely', 'Late', 'Probability', 'Threshold', 'Method'],
    [
      status,
      serial(early),
      serial(likely),
      serial(late),
      probability,
      resource.threshold,
      resource.method ?? '',
    ],
  ];
};

const FUNCTIONS: Record<FunctionName, CellFunction> = {
  FORECAST: forecast,
  CLEAN: clean,
  ACCURACY: accuracy,
  EXHAUSTION: exhaustion,
};

export async function calculate(call: CellCall): Promise<Spill> {
  const serial: Serial = (time) => (time === undefined ? '' : toExcelSerial(time, call.dateSystem));
  const rows = FUNCTIONS[call.name](await seriesOfRanges(call), call.rest, serial);
  // Excel would show a missing number as 0.
  return rows.map((row) =>
    row.map((value) => (typeof value === 'number' && !Number.isFinite(value) ? '' : value)),
  );
}
