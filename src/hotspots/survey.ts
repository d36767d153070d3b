import { finiteValues, mean, median, robustDeviation, standardDeviation } from '../numeric/descriptive.ts';
import { alignSector, type SectorSeries } from './frame.ts';
import { findExportGaps } from './gaps/coverage.ts';
import { learnFiller, type Filler } from './gaps/filler.ts';
import { fillerDays, type Study } from './study.ts';
import { WEEK_DAYS } from './targets.ts';

/** What each sector needs to know of the whole network. It is taken from a sample of the sectors. */
export interface Survey {
  /** 1 for each step at which hardly any sector reported. */
  exportGaps: Uint8Array;
  /** How widely each rule's KPI varies across the network in the first week, before any forecast is made. */
  spreads: number[];
  /** The typical sector's last day against its lowest of the week before, for the rule KPI that fell most. */
  lastDayRatio: number;
}

/** Of a sector's series, those that a rule is about. */
export function ruledSeries(series: readonly Float64Array[], { frame, rules }: Study): Float64Array[] {
  return series.filter((_, column) => rules.some((rule) => rule.kpi === frame.kpis[column]));
}

function firstDays(series: readonly Float64Array[], days: number, { frame }: Study): Float64Array[] {
  return series.map((values) => values.subarray(0, days * frame.stepsPerDay));
}

/** The values of one KPI, from all sectors. */
export function pooledValues(sectors: readonly Float64Array[][], column: number): Float64Array {
  const steps = sectors[0][column].length;
  const pooled = new Float64Array(sectors.length * steps);
  sectors.forEach((series, sector) => pooled.set(series[column], sector * steps));
  return finiteValues(pooled);
}

function lastDayRatio(values: Float64Array, stepsPerDay: number): number {
  const dayMean = (back: number): number =>
    mean(values.subarray(values.length - (back + 1) * stepsPerDay, values.length - back * stepsPerDay));
  if (values.length <= WEEK_DAYS * stepsPerDay) return NaN;
  const lowest = Math.min(...Array.from({ length: WEEK_DAYS }, (_, i) => dayMean(i + 1) || Infinity));
  return lowest > 0 && lowest < Infinity ? dayMean(0) / lowest : NaN;
}

export function surveyNetwork(sample: readonly SectorSeries[], study: Study): Survey {
  const { frame, rules } = study;
  const sectors = sample.map((sector) => alignSector(sector, frame));
  const firstWeek = sectors.map((series) => firstDays(series, WEEK_DAYS, study));
  const columns = rules.map((rule) => frame.kpis.indexOf(rule.kpi));
  const spreads = columns.map((column, rule) => {
    const values = pooledValues(firstWeek, column);
    return robustDeviation(values) || standardDeviation(values) || Math.abs(rules[rule].threshold) || 1;
  });
  const ratios = columns.map((column) =>
    median(
      finiteValues(Float64Array.from(sectors, (series) => lastDayRatio(series[column], frame.stepsPerDay))),
    ),
  );
  const ruled = sectors.map((series) => ruledSeries(series, study));
  return {
    exportGaps: findExportGaps(ruled, frame.days * frame.stepsPerDay),
    spreads,
    lastDayRatio: Math.min(1, ...ratios.filter(Number.isFinite)),
  };
}

export function learnNetworkFiller(
  sample: readonly SectorSeries[],
  study: Study,
  onProgress?: (share: number) => void,
): Filler | undefined {
  const sectors = sample.map((sector) =>
    firstDays(alignSector(sector, study.frame), fillerDays(study), study),
  );
  return learnFiller(sectors, study.frame.stepsPerDay, onProgress);
}
