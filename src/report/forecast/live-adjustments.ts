// A method's sheet works out its adjusted forecast itself, so that it still moves for a reader with no add-in.
import { adjusterFor, periodsPerStep } from '../../forecast/adjust.ts';
import type { AdjustedForecast } from '../../forecast/adjusted.ts';
import type { Adjustments } from '../../forecast/adjustments.ts';
import type { CellOf, Column, Formula } from '../column.ts';
import { formula } from '../formula.ts';
import type { Table } from '../report.ts';
import { liveInputsOf, type InputTables } from './adjustment-inputs.ts';
import { BAND_HEADERS, BANDS, timelineColumn, type Timeline } from './timeline.ts';

/** What some adjustments make of one value at every step, with no floor or ceiling. Asked of the engine itself. */
function effectOn(value: number, { result }: AdjustedForecast, adjustments: Adjustments): Float64Array {
  const unbounded = { ...result, range: { min: -Infinity, max: Infinity } };
  return adjusterFor(unbounded, adjustments)(result.forecast.point.map(() => value));
}

function factorOf(adjusted: AdjustedForecast, adjustments: Adjustments): Float64Array {
  const { offsets = [], growth } = adjustments;
  return effectOn(1, adjusted, { growth, offsets: offsets.filter(({ relative }) => relative) });
}

function clamperOf({ result }: AdjustedForecast): (value: Formula) => Formula {
  const [floor, ceiling] = [-Infinity, Infinity].map(
    (end) => adjusterFor(result, {})(Float64Array.of(end))[0],
  );
  return (value) => {
    const floored = Number.isFinite(floor) ? formula`MAX(${floor},${value})` : value;
    return Number.isFinite(ceiling) ? formula`MIN(${ceiling},${floored})` : floored;
  };
}

/** The steps from a fitted value to an adjusted one. Those that no series takes are absent. */
type StepColumns = Record<'periods' | 'growth' | 'offset', Column> &
  Partial<Record<'slope' | 'otherFactor' | 'otherAmount' | 'capacity', Column>>;

function stepColumns(forecasts: readonly AdjustedForecast[]): StepColumns {
  const ahead = (header: string, source: (adjusted: AdjustedForecast) => ArrayLike<number>): Column =>
    timelineColumn(forecasts, header, 'number', undefined, source);
  const ifAny = (column: Column, neutral: number): Column | undefined =>
    Array.from(column.values).some((value) => value !== neutral && !Number.isNaN(value)) ? column : undefined;
  const others = (adjusted: AdjustedForecast): Adjustments => ({
    offsets: liveInputsOf(adjusted).others,
  });
  return {
    slope: ifAny(
      ahead('Added slope', (adjusted) =>
        effectOn(0, adjusted, { slopeFrom: adjusted.adjustments.slopeFrom }),
      ),
      0,
    ),
    periods: ahead('Growth periods', (adjusted) => {
      const { result } = adjusted;
      const perStep = periodsPerStep(liveInputsOf(adjusted).growth.per, result.grid.step);
      return result.forecast.point.map((_, i) => (i + 1) * perStep);
    }),
    growth: ahead('Growth factor', (adjusted) => factorOf(adjusted, { growth: adjusted.adjustments.growth })),
    otherFactor: ifAny(
      ahead('Other offsets: factor', (adjusted) => factorOf(adjusted, others(adjusted))),
      1,
    ),
    otherAmount: ifAny(
      ahead('Other offsets: amount', (adjusted) => effectOn(0, adjusted, others(adjusted))),
      0,
    ),
    capacity: forecasts.some(({ capacity }) => capacity)
      ? ahead('Capacity', ({ capacity, result }) => capacity?.limits.subarray(result.history.length) ?? [])
      : undefined,
    offset: ahead('Offset factor', (adjusted) =>
      factorOf(adjusted, { offsets: [liveInputsOf(adjusted).offset] }),
    ),
  };
}

function setFormula(column: Column, row: number, value: Formula): void {
  if (Number.isNaN(column.values[row])) return;
  ((column.formulas ??= []) as Formula[])[row] = value;
}

/**
 * Gives formulas over the input cells to the timeline's forecast, bounds and fill factor, and has the Forecast
 * table show those cells. The charts draw the timeline, so sorting that table leaves them alone. Gives the
 * timeline's table with the columns that the formulas need.
 */
export function makeLive(
  forecasts: readonly AdjustedForecast[],
  inputs: InputTables,
  { table, columns }: Timeline,
  shown: Table,
): Table {
  const steps = stepColumns(forecasts);
  const fitted = BANDS.map((band) =>
    band === 'point'
      ? columns.unadjusted
      : timelineColumn(
          forecasts,
          `Unadjusted ${BAND_HEADERS[band].toLowerCase()}`,
          'number',
          undefined,
          ({ result }) => result.forecast[band],
        ),
  );
  const sources = new Map(BANDS.map((band) => [BAND_HEADERS[band], columns[band]]));
  sources.set(columns.fillHistory.header, columns.fillForecast);

  let [row, shownRow] = [0, 0];
  forecasts.forEach((adjusted, series) => {
    const input = (column: Column): CellOf => ({ column, row: series });
    const at = (column: Column): CellOf => ({ column, row });
    const clamped = clamperOf(adjusted);
    const { offset } = liveInputsOf(adjusted);
    const doubled = factorOf(adjusted, { offsets: [{ ...offset, amount: 1 }] });
    row += adjusted.result.history.length;
    for (let step = 0; step < doubled.length; step++, row++, shownRow++) {
      setFormula(steps.growth, row, formula`(1+${input(inputs.growth)})^${at(steps.periods)}`);
      if (doubled[step] > 1) setFormula(steps.offset, row, formula`1+${input(inputs.offset)}`);
      BANDS.forEach((band, i) => {
        let value = steps.slope ? formula`(${at(fitted[i])}+${at(steps.slope)})` : formula`${at(fitted[i])}`;
        value = formula`${value}*${at(steps.growth)}`;
        if (steps.otherFactor) value = formula`${value}*${at(steps.otherFactor)}`;
        if (steps.otherAmount) value = formula`(${value}+${at(steps.otherAmount)})`;
        setFormula(columns[band], row, clamped(formula`${value}*${at(steps.offset)}`));
      });
      if (steps.capacity)
        setFormula(columns.fillForecast, row, formula`100*${at(columns.point)}/${at(steps.capacity)}`);
      for (const column of shown.columns) {
        if (sources.has(column.header))
          setFormula(column, shownRow, formula`${at(sources.get(column.header)!)}`);
      }
    }
  });
  const needed = [...fitted, ...Object.values(steps)].filter((column) => column !== undefined);
  return { ...table, columns: [...new Set([...table.columns, ...needed])] };
}
