import { HeadroomError } from '../common/errors.ts';
import { adjustmentsFor, fitAssumptionsFor, type Assumptions } from '../forecast/assumptions.ts';
import type { Aggregated } from '../series/aggregate-rules.ts';
import { aggregateTime } from '../series/aggregate.ts';
import type { Dataset, Series, Skipped } from '../series/dataset.ts';
import { belongsTo, elementLookup, findKpi, selectSeries } from '../series/select.ts';
import { describeStep, HOUR, stepLength, timeAt } from '../series/time.ts';
import { checkSleepOptions, type SleepOptions } from '../sleep/options.ts';
import type { CellOutlook } from '../sleep/outlook.ts';
import { scheduleCells, type SleepSchedule } from '../sleep/schedule.ts';
import { groupIntoSectors, sectorHeaders } from '../sleep/sectors.ts';
import { inBatches } from './batches.ts';
import type { JobContext } from './job.ts';
import type { SleepOrder } from './tasks/sleep.ts';

/** A carrier that sleeps for an hour must be quiet in every part of it, so finer data counts by its peak. */
function hourly(dataset: Dataset): Aggregated {
  const { step } = dataset.grid;
  if (stepLength(step) === HOUR) return { dataset, notes: [] };
  if (stepLength(step) > HOUR) {
    throw new HeadroomError(
      'input',
      `Sleep windows need hourly data or finer, and this has one value every ${describeStep(step)}. Export active users by the hour, and do not aggregate them.`,
    );
  }
  const aggregated = aggregateTime(dataset, 'hour', () => ({ kind: 'max' }));
  return {
    ...aggregated,
    notes: [`Each hour counts by its busiest ${describeStep(step)}.`, ...aggregated.notes],
  };
}

function checkKeptOn({ elements }: Dataset, { keepOn = [] }: SleepOptions): void {
  const unknown = keepOn.find((name) => !elements.some((element) => belongsTo(element, name)));
  if (unknown === undefined) return;
  throw new HeadroomError(
    'usage',
    `There is no cell "${unknown}" to keep on. Give a cell's name, or a value of a descriptive column, such as a band.`,
  );
}

async function forecastCells(
  dataset: Dataset,
  series: Series[],
  options: SleepOptions,
  assumptions: Assumptions,
  context: JobContext,
): Promise<(CellOutlook | Skipped)[]> {
  const { method, horizon, seed, confidence, kpi } = options;
  const elementOf = elementLookup(dataset);
  const orderFor = (one: Series): SleepOrder => ({
    series: one,
    request: { method, horizon, seed, ...fitAssumptionsFor(assumptions, elementOf(one.element), kpi) },
    adjustments: adjustmentsFor(assumptions, elementOf(one.element), kpi),
    confidence,
  });
  const batches = inBatches(
    series,
    (batch, task) => context.pool.run('sleepOutlooks', batch.map(orderFor), task),
    context,
    'Forecasting users',
  );
  const outcomes: (CellOutlook | Skipped)[] = [];
  for await (const batch of batches) outcomes.push(...batch);
  return outcomes;
}

/** Finds the coming hours in which carriers can be switched off. `network` has every cell, even those not asked about. */
export async function scheduleSleep(
  network: Dataset,
  asked: SleepOptions,
  assumptions: Assumptions,
  context: JobContext,
): Promise<SleepSchedule> {
  checkSleepOptions(asked);
  checkKeptOn(network, asked);
  const kpi = findKpi(network.kpis, asked.kpi);
  const options = { ...asked, kpi };
  const sectorBy = sectorHeaders(network.elements, options.sectorBy);
  const wanted = new Set(
    selectSeries(network, { elements: options.elements }).elements.map(({ name }) => name),
  );
  // A cell's windows depend on the rest of its sector, so that is forecast too.
  const sectors = groupIntoSectors(network.elements, sectorBy).filter(({ cells }) =>
    cells.some(({ name }) => wanted.has(name)),
  );
  const needed = new Set(sectors.flatMap(({ cells }) => cells.map(({ name }) => name)));

  const { dataset, notes } = hourly(selectSeries(network, { kpis: [kpi] }));
  const series = dataset.series.filter(({ element }) => needed.has(element));
  const outcomes = await forecastCells(dataset, series, options, assumptions, context);
  for (const { element } of series) needed.delete(element);
  const skipped = [
    ...outcomes.filter((outcome) => 'reason' in outcome),
    ...[...needed].map((element) => ({ element, kpi, reason: 'It has no values of this KPI.' })),
  ];

  const terms = { options, sectorBy, start: timeAt(dataset.grid, dataset.length) };
  const outlooks = outcomes.filter((outcome) => 'upper' in outcome);
  const cells = scheduleCells(sectors, outlooks, terms).filter(({ element }) => wanted.has(element));
  if (cells.length > 0) return { ...terms, cells, skipped, notes };
  const [{ element, reason }] = skipped;
  throw new HeadroomError('input', `No cell could be planned. ${element}: ${reason}`);
}
