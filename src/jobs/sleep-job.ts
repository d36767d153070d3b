import { HeadroomError } from '../common/errors.ts';
import { NO_PACK } from '../kpi/packs/index.ts';
import { prepareNetwork } from '../kpi/prepare-network.ts';
import { selectElements, selectSeries, unknownTargets } from '../network/targets.ts';
import type { Aggregated } from '../series/aggregate-rules.ts';
import { aggregateTime } from '../series/aggregate.ts';
import type { Dataset, Skipped } from '../series/dataset.ts';
import { findKpi } from '../series/select.ts';
import { describeStep, HOUR, stepLength, timeAt } from '../series/time.ts';
import { checkSleepOptions, type SleepOptions } from '../sleep/options.ts';
import type { CellOutlook } from '../sleep/outlook.ts';
import { scheduleCells, type SleepSchedule } from '../sleep/schedule.ts';
import { groupIntoSectors, sectorHeaders } from '../sleep/sectors.ts';
import { inBatches } from './batches.ts';
import type { JobContext } from './job.ts';
import { learnNetwork, type PipelineChoices } from './pipeline.ts';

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

function keptOn({ elements }: Dataset, { keepOn = [] }: SleepOptions): Set<string> {
  const [unknown] = unknownTargets(elements, keepOn);
  if (unknown === undefined)
    return new Set(keepOn.length > 0 ? selectElements(elements, keepOn).map(({ name }) => name) : []);
  throw new HeadroomError(
    'usage',
    `There is no cell "${unknown}" to keep on. Give a cell's name, or a value of a descriptive column, such as a band.`,
  );
}

async function forecastCells(
  dataset: Dataset,
  needed: ReadonlySet<string>,
  { method, horizon, seed, confidence, kpi }: SleepOptions,
  { assumptions, learn }: PipelineChoices,
  context: JobContext,
): Promise<{ outcomes: (CellOutlook | Skipped)[]; notes: string[] }> {
  const network = prepareNetwork([dataset], { pack: NO_PACK, columns: [kpi] });
  const order = { model: network.model, kpis: [kpi], fit: { method, horizon, seed } };
  const { all, notes } = await learnNetwork(network, order, { assumptions, learn }, context);
  const batches = inBatches(
    all.filter(({ name }) => needed.has(name)),
    (elements, task) => context.pool.run('sleepOutlooks', { elements, order, confidence }, task),
    context,
    'Forecasting users',
  );
  const outcomes: (CellOutlook | Skipped)[] = [];
  for await (const batch of batches) outcomes.push(...batch);
  return { outcomes, notes };
}

/** Finds the coming hours in which carriers can be switched off. `network` has every cell, even those not asked about. */
export async function scheduleSleep(
  network: Dataset,
  asked: SleepOptions,
  choices: PipelineChoices,
  context: JobContext,
): Promise<SleepSchedule> {
  checkSleepOptions(asked);
  const kept = keptOn(network, asked);
  const kpi = findKpi(network.kpis, asked.kpi);
  const options = { ...asked, kpi };
  const sectorBy = sectorHeaders(network.elements, options.sectorBy);
  const wanted = new Set(selectElements(network.elements, options.elements).map(({ name }) => name));
  // A cell's windows depend on the rest of its sector, so that is forecast too.
  const sectors = groupIntoSectors(network.elements, sectorBy).filter(({ cells }) =>
    cells.some(({ name }) => wanted.has(name)),
  );
  const needed = new Set(sectors.flatMap(({ cells }) => cells.map(({ name }) => name)));

  const { dataset, notes } = hourly(selectSeries(network, { kpis: [kpi] }));
  const { outcomes, notes: unused } = await forecastCells(dataset, needed, options, choices, context);
  for (const { element } of outcomes) needed.delete(element);
  const skipped = [
    ...outcomes.filter((outcome) => 'reason' in outcome),
    ...[...needed].map((element) => ({ element, kpi, reason: 'It has no values of this KPI.' })),
  ];

  const terms = { options, sectorBy, start: timeAt(dataset.grid, dataset.length) };
  const outlooks = outcomes.filter((outcome) => 'upper' in outcome);
  const cells = scheduleCells(sectors, outlooks, { ...terms, keptOn: kept }).filter(({ element }) =>
    wanted.has(element),
  );
  if (cells.length > 0) return { ...terms, cells, skipped, notes: [...notes, ...unused] };
  const [{ element, reason }] = skipped;
  throw new HeadroomError('input', `No cell could be planned. ${element}: ${reason}`);
}
