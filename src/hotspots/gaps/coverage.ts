import { WEEK_DAYS } from '../targets.ts';

/** How much of the rules' KPIs a sector reported. */
export interface Coverage {
  /** 1 for each day on which it reported at least half. */
  observed: Uint8Array;
  /** The last day of the first week with over half missing. From that day on the sector is left out. */
  leftOut?: { day: number; missingShare: number };
}

const FEWEST_REPORTING = 0.1;

/**
 * 1 for each step at which hardly any of the sectors that had begun to report did so. That is a hole in
 * the export, and no reason to leave a sector out. Each sector is given as its series of the rules' KPIs.
 */
export function findExportGaps(sectors: readonly Float64Array[][], steps: number): Uint8Array {
  const reporting = new Int32Array(steps);
  const begun = new Int32Array(steps);
  for (const series of sectors) {
    for (let step = 0, hasBegun = 0; step < steps; step++) {
      const reports = Number(series.some((values) => !Number.isNaN(values[step])));
      reporting[step] += reports;
      begun[step] += hasBegun |= reports;
    }
  }
  return Uint8Array.from(reporting, (count, step) => Number(count <= FEWEST_REPORTING * begun[step]));
}

/** A KPI is expected of a sector from the first time it reports it: a 3G cell does not miss a 4G counter. */
export function coverageOf(
  series: readonly Float64Array[],
  stepsPerDay: number,
  exportGaps: Uint8Array,
): Coverage {
  const days = exportGaps.length / stepsPerDay;
  const firstSteps = series.map((values) => values.findIndex((value) => !Number.isNaN(value)));
  const coverage: Coverage = { observed: new Uint8Array(days) };
  const missing = new Float64Array(days);
  for (let day = 0; day < days; day++) {
    let presentShare = 0;
    for (let step = day * stepsPerDay; step < (day + 1) * stepsPerDay; step++) {
      let expected = 0;
      let present = 0;
      for (let kpi = 0; kpi < series.length; kpi++) {
        if (firstSteps[kpi] >= 0 && firstSteps[kpi] <= step) expected++;
        if (!Number.isNaN(series[kpi][step])) present++;
      }
      const share = present / Math.max(1, expected);
      presentShare += share;
      if (!exportGaps[step]) missing[day] += 1 - share;
    }
    coverage.observed[day] = Number(2 * presentShare >= stepsPerDay);
  }
  coverage.leftOut = firstPoorWeek(missing, stepsPerDay);
  return coverage;
}

/** Any seven days in a row are a week; so is the whole of a shorter history. */
function firstPoorWeek(missingSteps: Float64Array, stepsPerDay: number): Coverage['leftOut'] {
  const week = Math.min(WEEK_DAYS, missingSteps.length);
  for (let day = week - 1; day < missingSteps.length; day++) {
    let missing = 0;
    for (let back = 0; back < week; back++) missing += missingSteps[day - back];
    const missingShare = missing / (week * stepsPerDay);
    if (missingShare > 0.5 + 1e-9) return { day, missingShare };
  }
}
