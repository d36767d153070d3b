import { HeadroomError } from '../common/errors.ts';
import { NO_ASSUMPTIONS } from '../forecast/assumptions.ts';
import { fileSources } from '../import/files/paths.ts';
import { readCounterTables } from '../jobs/counter-tables.ts';
import { createInlinePool } from '../jobs/inline-pool.ts';
import { planUpgrades } from '../jobs/plan-job.ts';
import { readData, type DataOptions } from '../jobs/read-data.ts';
import { reviewPlan } from '../jobs/review-job.ts';
import { parseLimit, parseThreshold } from '../kpi/limit-text.ts';
import { requireKpi } from '../kpi/match-kpi.ts';
import type { Pack } from '../kpi/pack.ts';
import { findPack, NO_PACK, PACKS } from '../kpi/packs/index.ts';
import { prepareNetwork, type KpiSetup, type PreparedNetwork } from '../kpi/prepare-network.ts';
import { checkTargets } from '../network/targets.ts';
import { parseBudget, parseUpgrade, parseWeight } from '../plans/plan-text.ts';
import { parsePlanFile, planFileText } from '../plans/saved/plan-file.ts';
import { savedPlanOf } from '../plans/saved/saved-plan.ts';
import { datedOrder } from '../report/plan/records.ts';
import { changeRecord, reviewNotes, scoreRecord } from '../report/review/records.ts';
import type { Check, Exhaustion, FitOptions, ReadOptions } from './series.ts';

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
  const setup = { ...base, limits: [...(base.limits ?? []), ...rules] };
  const network = prepareNetwork(datasets, setup);
  for (const { kpi } of rules) if (kpi) requireKpi(network, kpi);
  checkTargets(
    network.elements,
    rules.map(({ target }) => target),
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
