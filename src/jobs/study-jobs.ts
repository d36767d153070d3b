// From a study and its data to a network, a ranking or a plan: the one way that every host goes.
import { listed, warning } from '../common/text.ts';
import type { KpiPeriod } from '../kpi/calculator.ts';
import { requireKpi } from '../kpi/match-kpi.ts';
import { NO_PACK, readsUnits } from '../kpi/packs/index.ts';
import { prepareNetwork, type KpiSetup, type PreparedNetwork } from '../kpi/prepare-network.ts';
import { parseAggregation } from '../series/aggregate-rules.ts';
import type { Dataset } from '../series/dataset.ts';
import { requireNames, studyWarnings } from '../study/audit.ts';
import { chosenPack, kpiSetupOf, packOf } from '../study/pack.ts';
import { rankingOf, readingOf, type Reading } from '../study/requests.ts';
import type { Question, Study, StudyPart } from '../study/study.ts';
import type { RankingRequest } from './capacity-job.ts';
import { counterColumns } from './counter-tables.ts';

export interface StudyInput {
  study: Study;
  /** The part that the caller has just typed, as flags are. */
  typed?: StudyPart;
  /** Gives the counters, and then any table of units if `withUnits`. */
  read(reading: Reading, withUnits: boolean): Promise<Dataset[]>;
  /** What the host has to say of the study and of the reading. It may grow while they are read. */
  notes?: readonly string[];
  /** Leaves out an element that has units and no counters. In a workbook they are left from another export. */
  skipsLoneUnits?: boolean;
}

export interface LoadedNetwork {
  datasets: Dataset[];
  setup: KpiSetup;
  network: PreparedNetwork;
  /** What the study asks the KPIs to be aggregated to. */
  period?: KpiPeriod;
}

export interface RankingInput extends LoadedNetwork {
  request: RankingRequest & ReturnType<typeof rankingOf>;
}

async function readCounters(
  { study, read }: StudyInput,
  isOfColumns: boolean,
): Promise<{ datasets: Dataset[]; setup: KpiSetup; period?: KpiPeriod }> {
  const reading = readingOf(study);
  const measured = { ...reading, aggregate: undefined };
  const early = chosenPack(study) ? undefined : await read(measured, true);
  const setup = kpiSetupOf(study, packOf(study, counterColumns(early ?? [])));
  const withUnits = readsUnits(setup.pack);
  // Formulas must see the counters as measured, so it is their results that are aggregated.
  const period =
    !isOfColumns && setup.pack.kpis.length > 0 && reading.aggregate
      ? parseAggregation(reading.aggregate)
      : undefined;
  if (reading.aggregate && !period) return { datasets: await read(reading, withUnits), setup };
  return {
    datasets: early?.filter(({ isOfUnits }) => withUnits || !isOfUnits) ?? (await read(measured, withUnits)),
    setup,
    period,
  };
}

export function withoutLoneUnits(network: PreparedNetwork, datasets: readonly Dataset[]): PreparedNetwork {
  const counters = datasets.filter(({ isOfUnits }) => !isOfUnits);
  if (counters.length === datasets.length) return network;
  const known = new Set(counters.flatMap(({ elements }) => elements.map(({ name }) => name)));
  const unknown = network.elements.map(({ name }) => name).filter((name) => !known.has(name));
  if (unknown.length === 0) return network;
  const note = `The unit loads of ${listed(unknown)} are left out, since the data has no such element.`;
  return {
    ...network,
    elements: network.elements.filter(({ name }) => known.has(name)),
    notes: [...network.notes, note],
  };
}

/** Reads the data, and matches the study with it. The network's notes start with the warnings. */
export async function loadNetwork(input: StudyInput, question: Question): Promise<LoadedNetwork> {
  const { study, typed = {} } = input;
  const isForecast = question === 'forecast';
  const isOfColumns = isForecast && chosenPack(study) === NO_PACK && !typed.formulas?.length;
  const { datasets, period, ...read } = await readCounters(input, isOfColumns);
  const asked = study.kpis ?? (isOfColumns ? counterColumns(datasets) : undefined);
  const setup = { ...read.setup, asked, forecastsAsked: isForecast };
  const prepared = prepareNetwork(datasets, setup);
  const network = input.skipsLoneUnits ? withoutLoneUnits(prepared, datasets) : prepared;
  requireNames(typed, question, { datasets, network });
  const warnings = studyWarnings(study, question, { datasets, network });
  const rule =
    period?.rule?.kind === 'busy-hour'
      ? { ...period.rule, kpi: requireKpi(network, period.rule.kpi) }
      : period?.rule;
  if (rule?.kind === 'busy-hour' && !network.model.kpis.some(({ id }) => id === rule.kpi))
    warnings.push(
      warning(`${rule.kpi} is none of the KPIs that are computed, so each is taken at its own busy hour.`),
    );
  return {
    datasets,
    setup,
    network: { ...network, notes: [...warnings, ...(input.notes ?? []), ...network.notes] },
    period: period && { ...period, rule },
  };
}

/** The warnings of a question that is put to the data's columns, and not to a network of KPIs. */
export function auditColumns(
  { study, typed = {}, notes = [] }: Omit<StudyInput, 'read'>,
  question: Question,
  datasets: Dataset[],
): string[] {
  requireNames(typed, question, { datasets });
  return [...studyWarnings(study, question, { datasets }), ...notes];
}

export async function loadRanking(input: StudyInput, question: Question = 'capacity'): Promise<RankingInput> {
  const request = rankingOf(input.study);
  const loaded = await loadNetwork(input, question);
  return { ...loaded, request: { ...request, kpis: loaded.network.asked, period: loaded.period } };
}
