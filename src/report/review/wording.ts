import type { Exhaustion } from '../../capacity/exhaustion.ts';
import { counted, formatNumber } from '../../common/text.ts';
import { CHANGES, type Change } from '../../plans/review/change.ts';
import { verdictOf } from '../../plans/review/outcome.ts';
import { daysMoved, type Review, type ReviewRow } from '../../plans/review/review.ts';
import type { Score } from '../../plans/review/scores.ts';
import { formatDate } from '../../series/time.ts';
import type { Tone } from '../column.ts';

export const CHANGE_TONES: Record<Change, Tone | undefined> = {
  new: 'bad',
  sooner: 'heat2',
  later: 'good',
  cleared: 'good',
  same: undefined,
  gone: 'muted',
};

const LIST = new Intl.ListFormat('en-GB');

export function changeWords(change: Change): string {
  return change[0].toUpperCase() + change.slice(1);
}

function percent(share: number): string {
  return `${(100 * share).toFixed(Math.abs(share) < 0.1 ? 1 : 0)}%`;
}

/** "Since the plan of 2025-03-31, of 54 resources, 2 are new, 3 sooner and 49 the same." */
export function reviewSentence({ saved, rows }: Review): string {
  const since = `Since the plan of ${formatDate(saved.dataEnd - 1)}`;
  const counts = CHANGES.map((change) => ({
    change,
    count: rows.filter((row) => row.change === change).length,
  }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => Number(a.change === 'same') - Number(b.change === 'same'));
  if (counts.every(({ change }) => change === 'same'))
    return `${since}, no date has moved by more than the forecast's own noise.`;
  const parts = counts.map(
    ({ change, count }, i) =>
      `${i === 0 ? counted(count, 'is', 'are') : formatNumber(count)} ${change === 'same' ? 'the same' : change}`,
  );
  return `${since}, of ${counted(rows.length, 'resource')}, ${LIST.format(parts)}.`;
}

function scoreSentence({ label, bias, within80, within95 }: Score): string {
  const level = !Number.isFinite(bias)
    ? 'had only zeros to match'
    : Math.abs(bias) < 0.0005
      ? 'was right on average'
      : `was ${percent(Math.abs(bias))} too ${bias > 0 ? 'high' : 'low'} on average`;
  return `${label}: the saved forecast ${level} (bias); ${percent(within80)} of the values fell within its 80% interval, and ${percent(within95)} within its 95% (coverage).`;
}

function adjustmentSentence({ label, adjusted }: Score): string | undefined {
  if (!adjusted) return undefined;
  const { helped, hurt, error, unadjustedError } = adjusted;
  const split =
    helped > 0 && hurt > 0
      ? ` They helped on ${counted(helped, 'element')}, and hurt on ${formatNumber(hurt)}.`
      : '';
  const isEven = percent(error) === percent(unadjustedError);
  const verdict = isEven ? 'made little difference' : error < unadjustedError ? 'helped' : 'hurt';
  return `${label}: your adjustments ${verdict}. The error was ${percent(error)} with them, and would have been ${percent(unadjustedError)} without.${split}`;
}

/** How the saved forecast has done, a sentence for each thing. */
export function scoreLines({ scores, saved }: Review): string[] {
  const lines = scores.flatMap((score) => [scoreSentence(score), adjustmentSentence(score) ?? []].flat());
  const isWaiting =
    scores.length > 0 &&
    scores.every(({ adjusted }) => !adjusted) &&
    saved.resources.some(({ forecast }) => forecast?.unadjusted);
  return isWaiting ? [...lines, 'Your adjustments have made no difference to these days yet.'] : lines;
}

function inBrief(dates: Exhaustion): string {
  if (dates.status === 'already over') return `over since ${formatDate(dates.likely!)}`;
  if (dates.likely !== undefined) return `likely ${formatDate(dates.likely)}`;
  return dates.status === 'at risk' ? `${Math.round(100 * dates.probability)}% chance` : dates.status;
}

/** "Was likely 2025-09-01; now likely 2025-06-12, 81 days sooner." */
export function describeChange(row: ReviewRow): string {
  const { was, now } = row;
  const days = daysMoved(row);
  const move = days ? `, ${counted(Math.abs(days), 'day')} ${days < 0 ? 'sooner' : 'later'}` : '';
  return `${was ? `Was ${inBrief(was)}` : 'Not in the plan'}; now ${now ? inBrief(now) : 'not ranked'}${move}.`;
}

/** What lies behind a change, a sentence for each thing. */
export function describeOutcome({ outcome, upgrades, checks }: ReviewRow): string[] {
  const forecast =
    outcome?.forecast === undefined ? '' : `, against a forecast of ${formatNumber(outcome.forecast)}`;
  const verdict = outcome?.judged && verdictOf(outcome.judged);
  return [
    outcome
      ? `Its mean since the plan is ${formatNumber(outcome.actual)}${forecast}.`
      : 'It has no value since the plan.',
    verdict && `Your adjustments ${verdict}.`,
    upgrades.length > 0 ? `The plan orders: ${upgrades.join(', ')}.` : 'The plan orders nothing for it.',
    ...checks.map(({ text }) => text),
  ].filter((line) => line !== undefined);
}

export const REVIEW_GUIDE = [
  "Both dates are for the threshold, without the plan's orders.",
  '"New" has a likely date and had none, or was not in the plan; "cleared" had one and has none; "gone" has stopped reporting, or has no limit now.',
  'A move within the saved forecast\'s own noise is "same".',
  'Forecast and Actual are means over the days since the plan.',
].join(' ');
