import { counted, formatNumber } from '../../common/text.ts';
import { CANDIDATE_DESCRIPTIONS } from '../../hotspots/candidates.ts';
import { dateOf } from '../../hotspots/frame.ts';
import { AUTO } from '../../hotspots/models.ts';
import type { Ranking } from '../../hotspots/ranking.ts';
import type { HotspotResult } from '../../hotspots/result.ts';
import { describeRule } from '../../hotspots/rules.ts';
import type { Sector } from '../../hotspots/sector.ts';
import { lastDay, type Study } from '../../hotspots/study.ts';
import { isHot, type Target } from '../../hotspots/targets.ts';
import { formatTime } from '../../series/time.ts';
import type { Tone } from '../column.ts';

export const TARGET_NAMES: Record<Target, string> = { be: 'Will be hot', become: 'Will become hot' };

/** A day of the plan as text. */
export function dayText(study: Study, day: number): string {
  return formatTime(dateOf(study.frame, day));
}

/** "3 Mar". */
export function shortDate(study: Study, day: number): string {
  const [, date, month] = new Date(dateOf(study.frame, day)).toUTCString().split(' ');
  return `${Number(date)} ${month}`;
}

export function rankingTitle(study: Study, target: Target): string {
  return `${TARGET_NAMES[target]} ${target === 'be' ? 'on' : 'after'} ${dayText(study, lastDay(study) + study.horizon)}`;
}

export function isHotNow({ scores }: Sector, study: Study): boolean {
  return isHot(scores[lastDay(study)], study.hotAbove);
}

/** The rules broken on the last day; with hourly data, for how long. */
export function brokenRules({ brokenNow, observed }: Sector, study: Study): string {
  const broken = study.rules.flatMap((rule, i) => {
    const hours = study.frame.stepsPerDay > 1 ? ` (${Math.round(24 * brokenNow[i])} h)` : '';
    return brokenNow[i] > 0 ? [describeRule(rule) + hours] : [];
  });
  return (broken.join(', ') || 'None') + (observed[lastDay(study)] ? '' : ', on filled-in values');
}

/** Pale steps up to the hot threshold, and deep ones past it. */
export function heatTone(score: number, hotAbove: number): Tone | undefined {
  if (isHot(score, hotAbove)) return score > (1 + hotAbove) / 2 ? 'heat4' : 'heat3';
  return score > hotAbove / 2 ? 'heat2' : score > 0 ? 'heat1' : undefined;
}

export function headline({ study, sectors, leftOut }: HotspotResult): string {
  const hot = sectors.filter((sector) => !sector.leftOut && isHotNow(sector, study)).length;
  const ranked = `Ranked ${counted(sectors.length - leftOut.length, 'sector')}, ${counted(study.horizon, 'day')} ahead`;
  const left = leftOut.length > 0 ? ` ${formatNumber(leftOut.length)} left out.` : '';
  return `${ranked}. ${formatNumber(hot)} hot on ${dayText(study, lastDay(study))}.${left}`;
}

/** Which model ranks, and why. */
export function modelSentence({ model, reason }: Ranking, study: Study): string {
  const description = CANDIDATE_DESCRIPTIONS[model].toLowerCase();
  return `${study.model === AUTO ? 'Auto chose' : 'Ranked by'} ${model} (${description}). ${reason}`;
}

/** Whether a score may be read as a probability. */
export function calibrationSentence({ calibration: { curve, bands, error } }: Ranking): string {
  const warning = 'The score orders the sectors, and is not a probability';
  if (bands.length === 0) return `${warning}: the backtest has too few cases to calibrate it.`;
  const check = `fitted to the earlier backtest days, its expected counts on the later ones were ${Math.round(100 * error)}% off`;
  return curve ? `The probability is the score, calibrated: ${check}.` : `${warning}: ${check}.`;
}
