import { HeadroomError } from '../common/errors.ts';
import { compareText } from '../common/text.ts';
import { kpisOf, type ElementInput, type ForecastOrder } from '../forecast/element/order.ts';
import { NO_PACK, suggestPack } from '../kpi/packs/index.ts';
import { prepareNetwork, type PreparedNetwork } from '../kpi/prepare-network.ts';
import { selectElements, selectSeries, targetAdvice, unknownTargets } from '../network/targets.ts';
import type { Aggregated } from '../series/aggregate-rules.ts';
import { aggregateTime } from '../series/aggregate.ts';
import type { Dataset, Skipped } from '../series/dataset.ts';
import { findKpi } from '../series/select.ts';
import { describeStep, HOUR, stepLength, timeAt } from '../series/time.ts';
import { checkSleepOptions, type SleepOptions } from '../sleep/options.ts';
import type { CellOutlook } from '../sleep/outlook.ts';
import { scheduleCells, type CellSchedule, type SleepSchedule } from '../sleep/schedule.ts';
import { groupIntoSectors, sectorHeaders, type Sector } from '../sleep/sectors.ts';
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
    `There is no cell "${unknown}" to keep on. Give a cell's name, or a value of a descriptive column, such as a band. ${targetAdvice(elements, unknown)}`,
  );
}

interface SleepChoices extends PipelineChoices {
  /** Called with the sectors that are finished, while the others are forecast. */
  onSoFar?: (schedule: SleepSchedule) => void;
}

/** The one KPI by the hour. Rows still reach it by any name that it has in the whole of the data. */
function networkOf(whole: Dataset, byHour: Dataset, kpi: string): PreparedNetwork {
  const { names } = prepareNetwork([whole], { pack: suggestPack(whole.kpis) });
  const network = prepareNetwork([byHour], { pack: NO_PACK, columns: [kpi] });
  const kpis = network.model.kpis.map((each) => ({ ...each, sameAs: names.ofColumn.get(kpi) }));
  return { ...network, names, model: { ...network.model, kpis } };
}

/** Yields the outcomes of the cells of `sectors` in batches, a sector's cells one after the other. */
async function* forecastCells(
  all: readonly ElementInput[],
  order: ForecastOrder,
  sectors: readonly Sector[],
  { confidence, kpi }: SleepOptions,
  context: JobContext,
): AsyncGenerator<(CellOutlook | Skipped)[]> {
  const byName = new Map(
    all.filter((element) => kpisOf(element, order).length > 0).map((element) => [element.name, element]),
  );
  const names = sectors.flatMap(({ cells }) => cells.map(({ name }) => name));
  yield names.flatMap((element) =>
    byName.has(element) ? [] : { element, kpi, reason: 'It has no values of this KPI.' },
  );
  yield* inBatches(
    names.flatMap((name) => byName.get(name) ?? []),
    (elements, task) => context.pool.run('sleepOutlooks', { elements, order, confidence }, task),
    context,
    'Forecasting users',
  );
}

/** Finds the coming hours in which carriers can be switched off. `network` has every cell, even those not asked about. */
export async function scheduleSleep(
  network: Dataset,
  asked: SleepOptions,
  choices: SleepChoices,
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

  const { dataset, notes } = hourly(selectSeries(network, { kpis: [kpi] }));
  const prepared = networkOf(network, dataset, kpi);
  const { method, horizon, seed } = options;
  const order = { model: prepared.model, kpis: [kpi], fit: { method, horizon, seed, skipsFit: true } };
  const learnt = await learnNetwork(prepared, order, { ...choices, elements: undefined }, context);
  notes.push(...learnt.notes);
  const terms = { options, sectorBy, start: timeAt(dataset.grid, dataset.length) };
  const outcomes = new Map<string, CellOutlook | Skipped>();
  const cells: CellSchedule[] = [];
  let done = 0;
  for await (const batch of forecastCells(learnt.all, order, sectors, options, context)) {
    for (const outcome of batch) outcomes.set(outcome.element, outcome);
    const first = done;
    while (sectors[done]?.cells.every(({ name }) => outcomes.has(name))) done++;
    const finished = sectors.slice(first, done);
    const outlooks = finished
      .flatMap((sector) => sector.cells.map(({ name }) => outcomes.get(name)!))
      .filter((outcome) => 'upper' in outcome);
    cells.push(
      ...scheduleCells(finished, outlooks, { ...terms, keptOn: kept }).filter(({ element }) =>
        wanted.has(element),
      ),
    );
    if (cells.length > 0) choices.onSoFar?.({ ...terms, cells: [...cells], skipped: [], notes: [] });
  }
  cells.sort((a, b) => compareText(a.element, b.element));
  const skipped = [...outcomes.values()].filter((outcome) => 'reason' in outcome);
  if (cells.length > 0) return { ...terms, cells, skipped, notes };
  const [{ element, reason }] = skipped;
  throw new HeadroomError('input', `No cell could be planned. ${element}: ${reason}`);
}
