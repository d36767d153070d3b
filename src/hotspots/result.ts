import { counted } from '../common/text.ts';
import type { Dataset } from '../series/dataset.ts';
import { formatTime } from '../series/time.ts';
import type { Backtest } from './backtest.ts';
import type { Dynamics } from './dynamics.ts';
import { dateOf, frameNotes } from './frame.ts';
import type { FillTrial } from './gaps/filler.ts';
import type { Ranking } from './ranking.ts';
import type { Sector } from './sector.ts';
import { lastDay, type Study } from './study.ts';
import type { Survey } from './survey.ts';
import { WEEK_DAYS, type Target } from './targets.ts';

export interface LeftOut {
  element: string;
  reason: string;
}

/** How one KPI's gaps were filled. There is no trial with under a week of data. */
export interface Filling {
  kpi: string;
  filled: number;
  trial?: FillTrial;
}

/** The backtest of one horizon and window. */
export interface Comparison {
  target: Target;
  horizon: number;
  window: number;
  backtest?: Backtest;
}

export interface HotspotResult {
  study: Study;
  /** All of them, in the dataset's order. */
  sectors: Sector[];
  /** One for each of the plan's targets. */
  rankings: Ranking[];
  dynamics: Dynamics;
  /** Empty if nothing was missing. */
  fillings: Filling[];
  leftOut: LeftOut[];
  notes: string[];
  /** If so, what is hot now is in doubt. */
  lastDayLooksShort: boolean;
  comparisons?: Comparison[];
}

/** A last day this far under the lowest of the week before looks cut short. */
export const SHORT_DAY_RATIO = 0.8;

export function listLeftOut(sectors: readonly Sector[], { frame }: Study): LeftOut[] {
  return sectors.flatMap(({ name, leftOut }) => {
    if (!leftOut) return [];
    const week = [Math.max(0, leftOut.day + 1 - WEEK_DAYS), leftOut.day].map((day) =>
      formatTime(dateOf(frame, day)),
    );
    const share = Math.round(100 * leftOut.missingShare);
    return [
      { element: name, reason: `Over half of a week is missing: ${share}% from ${week[0]} to ${week[1]}.` },
    ];
  });
}

export function listFillings(
  sectors: readonly Sector[],
  trials: readonly FillTrial[] | undefined,
  { frame }: Study,
): Filling[] {
  const fillings = frame.kpis.map((kpi, column) => ({
    kpi,
    filled: sectors.reduce((count, { filled, leftOut }) => count + (leftOut ? 0 : filled[column]), 0),
    trial: trials?.[column],
  }));
  return fillings.some(({ filled }) => filled > 0) ? fillings : [];
}

/** What the planner should know of the data before trusting the ranking. */
export function dataNotes(dataset: Dataset, { exportGaps, lastDayRatio }: Survey, study: Study): string[] {
  const { frame } = study;
  const notes = frameNotes(frame, dataset);
  const gaps = exportGaps.reduce((count, gap) => count + gap, 0);
  if (gaps > 0) {
    const length =
      frame.stepsPerDay === 1 ? counted(gaps, 'day') : counted((gaps * 24) / frame.stepsPerDay, 'hour');
    notes.push(
      `Nearly all sectors lack ${length} of data. That time was filled in, and no sector is left out for it.`,
    );
  }
  if (lastDayRatio < SHORT_DAY_RATIO) {
    const drop = `${Math.round(100 * (1 - lastDayRatio))}% below any day of the week before`;
    notes.push(
      `The last day, ${formatTime(dateOf(frame, lastDay(study)))}, is ${drop}. If the export was made before that day ended, remove it and run again.`,
    );
  }
  return notes;
}
