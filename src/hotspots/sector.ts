import { alignSector, type Frame, type SectorSeries } from './frame.ts';
import { coverageOf, type Coverage } from './gaps/coverage.ts';
import { fillSector, type Filler } from './gaps/filler.ts';
import { dailyMeans, scoreSteps } from './scores.ts';
import type { Study } from './study.ts';
import { ruledSeries, type Survey } from './survey.ts';
import { isHot, LABEL_DELAY, labelDays, meanUpTo, UNKNOWN, WEEK_DAYS, type Target } from './targets.ts';

/** A sector's scores. What is held for a day follows from that day and earlier ones; a label, from its delay. */
export interface Sector extends Coverage {
  name: string;
  /** By day. */
  scores: Float64Array;
  nearness: Float64Array;
  labels: Record<Target, Int8Array>;
  /** By step: 1 while hot. */
  hotSteps: Uint8Array;
  /** For each rule, the share of the last day during which it was broken. */
  brokenNow: number[];
  /** For each KPI, how many values were filled in. */
  filled: number[];
}

export interface PreparedSector {
  sector: Sector;
  /** The classifiers' inputs, one day's record after another. */
  records: Float32Array;
}

/** The daily and weekly score, the daily label and the nearness close a day's record. */
export const DAY_SUMMARIES = 4;

/** A record starts with each KPI's steps, then those of the score. With one step a day, the daily score is that. */
export function channelCount({ kpis, stepsPerDay }: Frame): number {
  return kpis.length + (stepsPerDay > 1 ? 1 : 0);
}

export function recordSize(frame: Frame): number {
  return channelCount(frame) * frame.stepsPerDay + DAY_SUMMARIES;
}

/** Whether the sector was still ranked on that day. */
export function isRankedOn({ leftOut }: Sector, day: number): boolean {
  return !leftOut || leftOut.day > day;
}

function recordsOf(
  channels: readonly Float64Array[],
  sector: Sector,
  { frame, hotAbove }: Study,
): Float32Array {
  const { stepsPerDay } = frame;
  const { scores, nearness } = sector;
  const records = new Float32Array(frame.days * recordSize(frame));
  for (let day = 0, at = 0; day < frame.days; day++) {
    for (const values of channels) {
      for (let step = day * stepsPerDay; step < (day + 1) * stepsPerDay; step++) records[at++] = values[step];
    }
    records[at++] = scores[day];
    records[at++] = meanUpTo(scores, day, WEEK_DAYS);
    records[at++] = Number(isHot(scores[day], hotAbove));
    records[at++] = nearness[day];
  }
  return records;
}

function countFilled(reported: Float64Array, filled: Float64Array): number {
  let count = 0;
  for (let i = 0; i < filled.length; i++) if (Number.isNaN(reported[i]) && !Number.isNaN(filled[i])) count++;
  return count;
}

/** Fills a sector's gaps, scores it and labels its days. */
export function prepareSector(
  input: SectorSeries,
  study: Study,
  survey: Survey,
  filler?: Filler,
): PreparedSector {
  const { frame, rules, hotAbove } = study;
  const reported = alignSector(input, frame);
  const coverage = coverageOf(ruledSeries(reported, study), frame.stepsPerDay, survey.exportGaps);
  const series = fillSector(reported, frame.stepsPerDay, filler);
  const ruled = rules.map((rule) => series[frame.kpis.indexOf(rule.kpi)]);
  const steps = scoreSteps(rules, ruled, survey.spreads, frame.stepsPerDay);
  const scores = dailyMeans(steps.scores, frame.stepsPerDay);
  const label = (target: Target): Int8Array => {
    const untrusted = Math.max(0, (coverage.leftOut?.day ?? frame.days) - LABEL_DELAY[target]);
    return labelDays(target, scores, coverage.observed, hotAbove).fill(UNKNOWN, untrusted);
  };
  const sector: Sector = {
    ...coverage,
    name: input.name,
    scores,
    nearness: dailyMeans(steps.nearness, frame.stepsPerDay),
    labels: { be: label('be'), become: label('become') },
    hotSteps: new Uint8Array(steps.scores.length).map((_, step) =>
      Number(isHot(steps.scores[step], hotAbove)),
    ),
    brokenNow: steps.brokenNow,
    filled: series.map((values, kpi) => countFilled(reported[kpi], values)),
  };
  const channels = [...series, steps.scores].slice(0, channelCount(frame));
  return { sector, records: recordsOf(channels, sector, study) };
}
