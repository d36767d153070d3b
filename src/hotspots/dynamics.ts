import { weekPattern, type WeekPattern } from './patterns.ts';
import { correlationByDistance, type DistanceBand, type Position } from './proximity.ts';
import type { Sector } from './sector.ts';
import type { Study } from './study.ts';
import { isHot, meanUpTo, UNKNOWN, WEEK_DAYS } from './targets.ts';

/** How often each whole number occurred, by that number. */
export type Tally = number[];

export interface PatternCount {
  pattern: WeekPattern;
  /** Sector-weeks with exactly these hot days. */
  weeks: number;
  /** The share of them that the same pattern followed. NaN if no week followed any. */
  steadiness: number;
}

/** How hot spots have behaved. Weeks are counted back from the last day; a day that was filled in is not hot. */
export interface Dynamics {
  /** For each day, how many sectors were hot; NaN if none was observed. */
  hotSectors: Float64Array;
  hotStepsPerDay: Tally;
  hotDaysPerWeek: Tally;
  hotWeeksPerSector: Tally;
  /** The lengths of unbroken hot spells. */
  stepRuns: Tally;
  dayRuns: Tally;
  /** Of the weeks with a hot day, the commonest first. */
  patterns: PatternCount[];
  /** Empty without coordinates. */
  distances: DistanceBand[];
}

function add(tally: Tally, value: number): void {
  while (tally.length <= value) tally.push(0);
  tally[value]++;
}

function addRuns(tally: Tally, length: number, isHotAt: (index: number) => boolean): void {
  for (let i = 0, run = 0; i <= length; i++) {
    if (i < length && isHotAt(i)) run++;
    else if (run > 0) {
      add(tally, run);
      run = 0;
    }
  }
}

function countOnes(values: Uint8Array | Int8Array, from: number, count: number): number {
  let ones = 0;
  for (let i = from; i < from + count; i++) if (values[i] === 1) ones++;
  return ones;
}

function countPatterns(
  sectors: readonly Sector[],
  weekEnds: readonly number[],
  study: Study,
): PatternCount[] {
  const counts = Array.from({ length: 2 ** WEEK_DAYS }, () => ({ weeks: 0, followed: 0, repeated: 0 }));
  for (const sector of sectors) {
    const isWhole = (end: number): boolean =>
      countOnes(sector.observed, end + 1 - WEEK_DAYS, WEEK_DAYS) === WEEK_DAYS;
    const patterns = weekEnds.map((end) => (isWhole(end) ? weekPattern(sector, study, end, 1) : undefined));
    patterns.forEach((pattern, week) => {
      if (!pattern) return;
      counts[pattern].weeks++;
      if (patterns[week + 1] !== undefined) counts[pattern].followed++;
      if (patterns[week + 1] === pattern) counts[pattern].repeated++;
    });
  }
  return counts
    .map(({ weeks, followed, repeated }, pattern) => ({ pattern, weeks, steadiness: repeated / followed }))
    .filter(({ weeks }) => weeks > 0)
    .sort((a, b) => b.weeks - a.weeks);
}

function hotSectorsOn(sectors: readonly Sector[], day: number): number {
  const seen = sectors.filter(({ labels }) => labels.be[day] !== UNKNOWN);
  return seen.length > 0 ? seen.reduce((count, { labels }) => count + labels.be[day], 0) : NaN;
}

/** `positions` follows the sectors. Those that were left out do not count. */
export function describeDynamics(
  all: readonly Sector[],
  positions: readonly (Position | undefined)[],
  study: Study,
): Dynamics {
  const { days, stepsPerDay } = study.frame;
  const sectors = all.filter((sector) => !sector.leftOut);
  const weekEnds = Array.from(
    { length: Math.floor(days / WEEK_DAYS) },
    (_, i) => days - 1 - i * WEEK_DAYS,
  ).reverse();
  const placed = all.flatMap(({ leftOut, hotSteps }, i) =>
    positions[i] && !leftOut ? [{ ...positions[i], hotSteps }] : [],
  );
  const dynamics: Dynamics = {
    hotSectors: new Float64Array(days).map((_, day) => hotSectorsOn(sectors, day)),
    hotStepsPerDay: [],
    hotDaysPerWeek: [],
    hotWeeksPerSector: [],
    stepRuns: [],
    dayRuns: [],
    patterns: countPatterns(sectors, weekEnds, study),
    distances: correlationByDistance(placed),
  };
  for (const { hotSteps, observed, labels, scores } of sectors) {
    for (let day = 0; day < days; day++) {
      if (observed[day]) add(dynamics.hotStepsPerDay, countOnes(hotSteps, day * stepsPerDay, stepsPerDay));
    }
    for (const end of weekEnds)
      add(dynamics.hotDaysPerWeek, countOnes(labels.be, end + 1 - WEEK_DAYS, WEEK_DAYS));
    const hotWeeks = weekEnds.filter((end) => isHot(meanUpTo(scores, end, WEEK_DAYS), study.hotAbove));
    add(dynamics.hotWeeksPerSector, hotWeeks.length);
    addRuns(
      dynamics.stepRuns,
      hotSteps.length,
      (step) => hotSteps[step] === 1 && observed[Math.floor(step / stepsPerDay)] === 1,
    );
    addRuns(dynamics.dayRuns, days, (day) => labels.be[day] === 1);
  }
  return dynamics;
}
