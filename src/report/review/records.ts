import type { Status } from '../../capacity/exhaustion.ts';
import { verdictOf } from '../../plans/review/outcome.ts';
import { daysMoved, type Review, type ReviewRow } from '../../plans/review/review.ts';
import type { Score } from '../../plans/review/scores.ts';
import { formatDate, type Time } from '../../series/time.ts';
import { checkField, checkRecord } from '../checks.ts';

/** Past this, a mean shows only the rounding of its sum. */
const DIGITS = 10;

function dateOf(time: Time | undefined): string | null {
  return time === undefined ? null : formatDate(time);
}

function numberOf(value: number | undefined, digits = DIGITS): number | null {
  return value !== undefined && Number.isFinite(value) ? Number(value.toPrecision(digits)) : null;
}

/** Of the actual mean: 0.1 where the forecast was a tenth too high. */
export function biasOf({ outcome }: ReviewRow): number | undefined {
  return outcome?.forecast === undefined
    ? undefined
    : (outcome.forecast - outcome.actual) / Math.abs(outcome.actual);
}

export function adjustmentsOf({ outcome }: ReviewRow): 'helped' | 'hurt' | undefined {
  return outcome?.judged && verdictOf(outcome.judged);
}

/** Shares are 0 to 1. What is not known is null. */
export interface ChangeRecord {
  element: string;
  kpi: string;
  change: ReviewRow['change'];
  was_status: Status | null;
  status: Status | null;
  was_likely: string | null;
  likely: string | null;
  forecast: number | null;
  actual: number | null;
  days_moved: number | null;
  bias: number | null;
  coverage80: number | null;
  coverage95: number | null;
  adjustments: 'helped' | 'hurt' | null;
  planned: string;
}

/** Scripts rely on these names, and on their order. */
export function changeRecord(row: ReviewRow): ChangeRecord {
  const { element, kpi, change, was, now, outcome } = row;
  return {
    element,
    kpi,
    change,
    was_status: was?.status ?? null,
    status: now?.status ?? null,
    was_likely: dateOf(was?.likely),
    likely: dateOf(now?.likely),
    forecast: numberOf(outcome?.forecast, 5),
    actual: numberOf(outcome?.actual),
    days_moved: daysMoved(row) ?? null,
    bias: numberOf(biasOf(row), 3),
    coverage80: numberOf(outcome?.judged?.within80, 3),
    coverage95: numberOf(outcome?.judged?.within95, 3),
    adjustments: adjustmentsOf(row) ?? null,
    planned: row.upgrades.join('; '),
  };
}

export function csvRecord(row: ReviewRow): Record<string, string | number | null> {
  return { ...changeRecord(row), checks: checkField(row.checks) };
}

export function jsonRecord(row: ReviewRow): object {
  return { ...changeRecord(row), ...checkRecord(row.checks) };
}

export interface ScoreRecord {
  kpi: string;
  resources: number;
  bias: number | null;
  error: number | null;
  coverage80: number;
  coverage95: number;
  adjustments: NonNullable<Score['adjusted']> | null;
}

export function scoreRecord({
  kpi,
  resources,
  bias,
  error,
  within80,
  within95,
  adjusted,
}: Score): ScoreRecord {
  return {
    kpi,
    resources,
    bias: numberOf(bias),
    error: numberOf(error),
    coverage80: within80,
    coverage95: within95,
    adjustments: adjusted ?? null,
  };
}

export function reviewNotes({ notes, ranking }: Review): string[] {
  return [...notes, ...ranking.notes];
}
