import type { Exhaustion } from '../../capacity/exhaustion.ts';
import type { Ranking } from '../../capacity/ranking.ts';
import type { Resource } from '../../capacity/resource.ts';
import type { Check } from '../../forecast/checks.ts';
import { labelOf } from '../../kpi/pack.ts';
import { DAY, stepLength, type Time } from '../../series/time.ts';
import type { SavedPlan, SavedResource } from '../saved/saved-plan.ts';
import { changeOf, sizeOf, type Change } from './change.ts';
import type { Outcome } from './outcome.ts';
import { scoresOf, type Score } from './scores.ts';

/** An element that has had no value for this long, and none since the plan, is taken to be out of service. */
const GONE_AFTER = 7 * DAY;

/** One resource, then and now. Both dates are at the threshold, and without the plan's orders. Plain data. */
export interface ReviewRow {
  element: string;
  kpi: string;
  label: string;
  change: Change;
  /** Absent if the saved plan did not rank it. */
  was?: Exhaustion;
  /** Absent if it is gone. */
  now?: Exhaustion;
  outcome?: Outcome;
  /** The saved plan's funded orders for the element. */
  upgrades: string[];
  checks: Check[];
}

export interface Review {
  saved: SavedPlan;
  /** Today's. */
  ranking: Ranking;
  /** The largest change first, and the unchanged last; equal ones by today's urgency. */
  rows: ReviewRow[];
  scores: Score[];
  notes: string[];
}

/** By element, then by KPI id. */
export type Outcomes = ReadonlyMap<string, ReadonlyMap<string, Outcome>>;

const LASTS: Exhaustion = { status: 'not within the horizon', probability: 0 };

function keyOf({ element, kpi }: { element: string; kpi: string }): string {
  return `${element}\n${kpi}`;
}

function datesOf({ status, early, likely, late, probability }: Exhaustion): Exhaustion {
  return { status, early, likely, late, probability };
}

/** `saved` has only the resources that were asked for. */
export function reviewOf(saved: SavedPlan, ranking: Ranking, outcomes: Outcomes, notes: string[]): Review {
  const { model, options } = ranking;
  const step = stepLength(saved.step);
  const spanFrom = (start: Time, horizon: number): { start: Time; end: Time } => ({
    start,
    end: start + horizon * step,
  });
  const [then, today] = [spanFrom(saved.dataEnd, saved.horizon), spanFrom(model.dataEnd, options.horizon)];
  const kpis = new Map(model.kpis.map((kpi) => [kpi.id, kpi]));
  const hasWaited = model.dataEnd - saved.dataEnd >= Math.max(GONE_AFTER, 2 * step);
  const upgrades = new Map<string, string[]>();
  for (const { element, upgrade, funded } of saved.orders)
    if (funded) upgrades.set(element, [...(upgrades.get(element) ?? []), upgrade]);

  function rowOf(before: SavedResource | undefined, ranked: Resource | undefined): ReviewRow {
    const { element, kpi } = (before ?? ranked)!;
    const outcome = outcomes.get(element)?.get(kpi);
    const was = before && datesOf(before);
    // A reactive counter is ranked only while it is over.
    const isQuiet = outcome && kpis.get(kpi)?.warnsAbout;
    const now =
      was && hasWaited && !outcome ? undefined : (ranked?.atThreshold ?? (isQuiet ? LASTS : undefined));
    const change = !was
      ? 'new'
      : !now
        ? 'gone'
        : changeOf({ ...was, ...then }, { ...now, ...today }, step, outcome?.judged?.within80);
    const label = labelOf(kpis.get(kpi) ?? { id: kpi });
    const checks = (now && ranked?.checks) ?? [];
    return { element, kpi, label, change, was, now, outcome, upgrades: upgrades.get(element) ?? [], checks };
  }

  const rank = new Map(ranking.resources.map((resource, i) => [keyOf(resource), i]));
  const known = new Set(saved.resources.map(keyOf));
  const rows = [
    ...saved.resources.map((resource) => rowOf(resource, ranking.resources[rank.get(keyOf(resource)) ?? -1])),
    ...ranking.resources
      .filter((resource) => !known.has(keyOf(resource)))
      .map((one) => rowOf(undefined, one)),
  ];
  const size = ({ was, now }: ReviewRow): number => sizeOf(was, now, then.start, today.end);
  rows.sort(
    (a, b) =>
      Number(a.change === 'same') - Number(b.change === 'same') ||
      size(b) - size(a) ||
      (rank.get(keyOf(a)) ?? rank.size) - (rank.get(keyOf(b)) ?? rank.size),
  );
  const labels = model.kpis.map((kpi) => ({ id: kpi.id, label: labelOf(kpi) }));
  return { saved, ranking, rows, scores: scoresOf(rows, labels), notes };
}

/** In days, negative for sooner; absent unless it has a likely date both then and now. */
export function daysMoved({ was, now }: ReviewRow): number | undefined {
  if (was?.likely === undefined || now?.likely === undefined) return undefined;
  return was.status === 'already over' && now.status === 'already over'
    ? 0
    : Math.round((now.likely - was.likely) / DAY);
}
