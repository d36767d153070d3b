// The library. All that is exported here is a promise to programs, so it is small and its types are its own.
import { rankAlone } from './capacity/element-ranking.ts';
import { HeadroomError } from './common/errors.ts';
import { parseGrowth, parseLevelOffset } from './forecast/adjustment-text.ts';
import { NO_ASSUMPTIONS } from './forecast/assumptions.ts';
import { checkRequest } from './forecast/check-request.ts';
import { forecastAlone } from './forecast/element/lone-series.ts';
import { planningStep, type FitChoices } from './forecast/element/order.ts';
import { METHODS } from './forecast/methods.ts';
import { fileSources } from './import/files/paths.ts';
import { seriesOfRanges } from './jobs/cell-functions/series-of-ranges.ts';
import { readCounterTables } from './jobs/counter-tables.ts';
import { createInlinePool } from './jobs/inline-pool.ts';
import { planUpgrades } from './jobs/plan-job.ts';
import { readData, type DataOptions } from './jobs/read-data.ts';
import { reviewPlan } from './jobs/review-job.ts';
import { columnsOf } from './kpi/binding/binder.ts';
import { parseLimit, parseThreshold } from './kpi/limit-text.ts';
import { requireKpi } from './kpi/match-kpi.ts';
import { meaningOf } from './kpi/meaning/meanings.ts';
import type { Pack } from './kpi/pack.ts';
import { findPack, NO_PACK, PACKS } from './kpi/packs/index.ts';
import { prepareNetwork, type KpiSetup, type PreparedNetwork } from './kpi/prepare-network.ts';
import { checkTargets } from './network/targets.ts';
import { parseBudget, parseUpgrade, parseWeight } from './plans/plan-text.ts';
import { parsePlanFile, planFileText } from './plans/saved/plan-file.ts';
import { savedPlanOf } from './plans/saved/saved-plan.ts';
import { forecastPoints } from './report/forecast/records.ts';
import { datedOrder } from './report/plan/records.ts';
import { changeRecord, reviewNotes, scoreRecord } from './report/review/records.ts';
import type { Series } from './series/dataset.ts';
import { formatDate, formatTime, hasClockTime, stepLength, timeAt } from './series/time.ts';

export { HeadroomError };

/** Times are text, such as `2024-03-11` or `2024-03-11 09:00`, in any order. A missing value is null, or left out. */
export interface TimeSeries {
  times: readonly string[];
  values: readonly (number | null)[];
  /** Its name seeds its random numbers. */
  element?: string;
  /** Its header tells what kind of KPI it is, and so whether it is expected to grow. */
  kpi?: string;
}

export interface ReadOptions {
  dateOrder?: 'dmy' | 'mdy';
  /** Such as `day:max`. */
  aggregate?: string;
}

export interface Reading {
  series: (TimeSeries & { element: string; kpi: string })[];
  notes: string[];
}

export interface FitOptions {
  /** In the series' own steps. */
  horizon: number;
  /** A method id of the command line. Default: `auto`. */
  method?: string;
  seasons?: readonly number[];
  outliers?: 'robust' | 'window' | 'off';
}

export interface ForecastOptions extends FitOptions {
  /** Such as `30%/year`. */
  growth?: string;
  /** Such as `-50%@2025-03-01`. */
  levelOffset?: string;
}

/** A reason to doubt a forecast or a date. The ids are those of the command line's `checks`. */
export interface Check {
  id: string;
  text: string;
}

export interface Forecast {
  /** The method that was fitted: a simpler one, with a note, if the series is too short for the one asked for. */
  method: string;
  parameters: Record<string, number | string>;
  /** 0.4 is 40%. */
  growthPerYear: number;
  checks: Check[];
  notes: string[];
  forecast: { time: string; forecast: number; lo80: number; hi80: number; lo95: number; hi95: number }[];
}

export interface Exhaustion {
  status: 'already over' | 'runs out' | 'at risk' | 'not within the horizon';
  /** The 10th, 50th and 90th percentile; absent if past the horizon. */
  early?: string;
  likely?: string;
  late?: string;
  probability: number;
  checks: Check[];
}

/** Limits, upgrades, budgets and weights are written as on the command line. */
export interface PlanOptions extends ReadOptions, Partial<Omit<FitOptions, 'horizon'>> {
  /** Such as `carrier:volume=+100%:20000:60`. */
  upgrades: readonly string[];
  /** Such as `volume=500`. */
  limits?: readonly string[];
  /** Such as `80%`. Default: the pack's, else 70%. */
  threshold?: string;
  /** `lte-nr` or `umts-rnc`. */
  pack?: string;
  /** The same amount in every quarter, or rules such as `50000/quarter` and `80000@2025-Q3`. Default: no limit. */
  budget?: number | readonly string[];
  /** Such as `2@North`. */
  weights?: readonly string[];
  /** Of running out, 0 to 1, from which an element gets an upgrade. Default: 0.5. */
  chance?: number;
  /** In days, or in the steps of weekly or monthly data. Default: a year. */
  horizon?: number;
  /** Gives the plan a `saved`. */
  save?: boolean;
}

export interface PlanOrder {
  element: string;
  kpi: string;
  upgrade: string;
  orderBy: string;
  inService: string;
  /** Such as `2025-Q3`. */
  quarter: string;
  cost: number;
  /** If not, the dates and the saving are those that it would have had. */
  funded: boolean;
  daysSaved: number;
  neededBy: string;
  daysLate: number;
  lasts: boolean;
  checks: Check[];
}

/** Days are expected days over the threshold, within the horizon. */
export interface Plan {
  orders: PlanOrder[];
  quarters: { quarter: string; budget?: number; spend: number; orders: number }[];
  cost: number;
  daysSaved: number;
  /** With no order at all. */
  daysOver: number;
  /** What other budgets a quarter would buy. */
  curve: { budget: number; cost: number; orders: number; daysSaved: number }[];
  /** What runs out in spite of the plan. */
  shortfalls: { element: string; kpi: string; cause: string }[];
  skipped: { element: string; kpi: string; reason: string }[];
  notes: string[];
  /** The text that `plan --save` writes, for `review`. */
  saved?: string;
}

export interface ReviewOptions extends Pick<PlanOptions, 'limits' | 'threshold'> {
  /** The text of a saved plan. Its limits hold, but for those that are given here. */
  against: string;
}

/** The columns of `headroom review`. Shares are 0 to 1, and what is not known is null. */
export interface Change {
  element: string;
  kpi: string;
  change: 'new' | 'sooner' | 'later' | 'cleared' | 'same' | 'gone';
  wasStatus: Exhaustion['status'] | null;
  status: Exhaustion['status'] | null;
  wasLikely: string | null;
  likely: string | null;
  forecast: number | null;
  actual: number | null;
  bias: number | null;
  coverage80: number | null;
  coverage95: number | null;
  adjustments: 'helped' | 'hurt' | null;
  checks: Check[];
}

export interface Review extends Pick<Plan, 'skipped' | 'notes'> {
  /** The largest first. */
  changes: Change[];
  /** How the saved forecasts of each KPI have done. */
  scores: Pick<Change, 'kpi' | 'bias' | 'coverage80' | 'coverage95'>[];
}

/** Reads OSS exports as `headroom read` does. */
export async function read(
  paths: string | readonly string[],
  { dateOrder, aggregate }: ReadOptions = {},
): Promise<Reading> {
  const { dataset, summary } = await readData(fileSources([paths].flat()), { dateOrder, aggregate });
  const times = Array.from({ length: dataset.length }, (_, i) =>
    formatTime(timeAt(dataset.grid, i), hasClockTime(dataset.grid)),
  );
  return {
    series: dataset.series.map(({ element, kpi, values }) => ({
      element,
      kpi,
      times,
      values: Array.from(values, missingAsNull),
    })),
    notes: summary.notes.map(({ text }) => text),
  };
}

function missingAsNull(value: number | null): number | null {
  return Number.isNaN(value) ? null : value;
}

async function seriesOf({ times, values, ...names }: TimeSeries): Promise<Series> {
  const read = await seriesOfRanges({
    dates: [[...times]],
    values: [values.map(missingAsNull)],
    dateSystem: 1900,
  });
  const { element = read.element, kpi = read.kpi } = names;
  return { ...read, element, kpi, meaning: meaningOf({ kpi, values: read.values }) };
}

function fitChoicesOf({
  horizon,
  method = METHODS[0].id,
  seasons,
  outliers = 'robust',
}: FitOptions): FitChoices & { horizon: number } {
  return { method, horizon, seasons, outliers: { filter: outliers } };
}

export async function forecast(series: TimeSeries, options: ForecastOptions): Promise<Forecast> {
  const growth = options.growth === undefined ? undefined : parseGrowth(options.growth);
  const offsets = options.levelOffset === undefined ? [] : [parseLevelOffset(options.levelOffset)];
  const adjusted = forecastAlone(await seriesOf(series), fitChoicesOf(options), { growth, offsets });
  const { result, checks, notes } = adjusted;
  const { method, parameters } = result;
  return {
    method,
    parameters,
    growthPerYear: adjusted.growth.perYear,
    checks,
    notes,
    forecast: forecastPoints(adjusted),
  };
}

/** When a series will be over `level` on 3 of 7 days. A day of finer data counts by its busy hour. */
export async function exhaustion(
  given: TimeSeries,
  options: FitOptions & { level: number },
): Promise<Exhaustion> {
  if (!Number.isFinite(options.level)) throw new HeadroomError('usage', 'The level must be a number.');
  const choices = fitChoicesOf(options);
  checkRequest(choices);
  const series = await seriesOf(given);
  const stepsInDay = stepLength(planningStep(series.grid.step)) / stepLength(series.grid.step);
  const { atThreshold, checks } = rankAlone(
    series,
    { limit: options.level, threshold: 100, direction: 'above' },
    {
      ...choices,
      horizon: Math.ceil(choices.horizon / stepsInDay),
      seasons: choices.seasons?.map((season) => season / stepsInDay).filter(Number.isInteger),
    },
  );
  const { status, early, likely, late, probability } = atThreshold;
  const text = (time: number | undefined): string | undefined =>
    time === undefined ? undefined : formatDate(time);
  return { status, early: text(early), likely: text(likely), late: text(late), probability, checks };
}

function packNamed(name: string): Pack {
  const pack = findPack(name);
  if (pack) return pack;
  const names = PACKS.map((each) => each.name).join(', ');
  throw new HeadroomError('usage', `There is no pack "${name}". Choose from: ${names}.`);
}

/** The limits that are given follow those of `base`. */
async function readNetwork(
  paths: string | readonly string[],
  reading: DataOptions,
  base: KpiSetup,
  { limits = [], threshold }: Pick<PlanOptions, 'limits' | 'threshold'>,
): Promise<{ network: PreparedNetwork; setup: KpiSetup }> {
  const rules = [...limits.map(parseLimit), ...(threshold ? [parseThreshold(threshold)] : [])];
  const datasets = await readCounterTables(fileSources([paths].flat()), base.pack, reading, readData);
  const columns = columnsOf(datasets);
  const given = rules.map((rule) => ({ ...rule, kpi: rule.kpi && requireKpi(base.pack, columns, rule.kpi) }));
  const setup = { ...base, limits: [...(base.limits ?? []), ...given] };
  const network = prepareNetwork(datasets, setup);
  checkTargets(
    network.elements,
    given.map(({ target }) => target),
  );
  return { network, setup };
}

/** What to order for the network in these OSS exports, and when, as `headroom plan` works it out. */
export async function plan(paths: string | readonly string[], options: PlanOptions): Promise<Plan> {
  const {
    dateOrder,
    aggregate,
    save,
    budget = [],
    horizon,
    chance,
    method,
    seasons,
    outliers = 'robust',
  } = options;
  const pack = packNamed(options.pack ?? NO_PACK.name);
  const upgrades = options.upgrades.map(parseUpgrade);
  const weights = options.weights?.map(parseWeight) ?? [];
  const funding = {
    weights,
    budget: typeof budget === 'number' ? [{ amount: budget }] : budget.map(parseBudget),
  };
  const reading = { dateOrder, aggregate };
  const { network, setup } = await readNetwork(paths, reading, { pack }, options);
  checkTargets(
    network.elements,
    [...upgrades, ...weights].map(({ target }) => target),
  );
  const request = { ...funding, upgrades, horizon, chance, method, seasons, outliers: { filter: outliers } };
  const made = await planUpgrades(
    network,
    { ...request, keepsForecasts: save },
    { pool: createInlinePool() },
  );
  const { quarters, cost, daysSaved, daysOver, curve, shortfalls, ranking } = made;
  return {
    orders: made.orders.map(datedOrder),
    ...{ quarters, cost, daysSaved, daysOver, curve, shortfalls },
    skipped: ranking.skipped,
    notes: [...ranking.notes, ...made.notes],
    ...(save && {
      saved: planFileText(savedPlanOf(made, { reading, setup, assumptions: NO_ASSUMPTIONS, choices: {} })),
    }),
  };
}

/** What has changed since a saved plan, as `headroom review` works it out. `paths` are the old exports, then the new. */
export async function review(paths: string | readonly string[], options: ReviewOptions): Promise<Review> {
  const saved = parsePlanFile(options.against, 'The text given as "against"');
  const { network } = await readNetwork(paths, saved.reading, saved.setup, options);
  const made = await reviewPlan(network, saved, {}, { pool: createInlinePool() });
  return {
    changes: made.rows.map((row) => {
      const { was_status, was_likely, ...record } = changeRecord(row);
      return { ...record, wasStatus: was_status, wasLikely: was_likely, checks: row.checks };
    }),
    scores: made.scores.map(scoreRecord),
    skipped: made.ranking.skipped,
    notes: reviewNotes(made),
  };
}
