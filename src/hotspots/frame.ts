import { HeadroomError } from '../common/errors.ts';
import { counted, listed } from '../common/text.ts';
import type { Dataset } from '../series/dataset.ts';
import { DAY, describeStep, formatTime, HOUR, startOfDay, stepLength, type Time } from '../series/time.ts';
import type { Rule } from './rules.ts';

/** How a dataset is cut into whole days. It follows from the time grid alone, never from a value. */
export interface Frame {
  /** The midnight that starts day 0. */
  start: Time;
  days: number;
  /** 24 for hourly data, 1 for daily. */
  stepsPerDay: number;
  /** How many of the dataset's values are averaged into one step. */
  valuesPerStep: number;
  /** The index in the dataset of the first value of day 0; negative if the data starts during that day. */
  offset: number;
  /** The KPIs that the models see. */
  kpis: string[];
}

/** An element's series as the dataset holds them, in the order of the frame's KPIs. */
export interface SectorSeries {
  name: string;
  series: (Float64Array | undefined)[];
}

const MOST_DAYS = 26 * 7;
const MOST_KPIS = 16;
/** The first and the last day count if the data covers this much of them. */
const WHOLE_ENOUGH = 0.75;

/** The rules' KPIs, then others up to the limit, in the dataset's order. */
function inputKpis(kpis: readonly string[], rules: readonly Rule[]): string[] {
  const chosen = new Set(rules.map((rule) => rule.kpi));
  for (const kpi of kpis) if (chosen.size < MOST_KPIS) chosen.add(kpi);
  return kpis.filter((kpi) => chosen.has(kpi));
}

export function frameOf({ grid, length, kpis }: Dataset, rules: readonly Rule[]): Frame {
  const step = stepLength(grid.step);
  if (DAY % step !== 0) {
    const found = `this has a value every ${describeStep(grid.step)}`;
    throw new HeadroomError(
      'input',
      `Hot spots need hourly or daily data, and ${found}. Use a finer export.`,
    );
  }
  const valuesPerDay = DAY / step;
  const valuesPerStep = HOUR % step === 0 ? HOUR / step : 1;
  const lead = Math.floor((grid.start - startOfDay(grid.start)) / step);
  const endDay = Math.floor((lead + length) / valuesPerDay + 1 - WHOLE_ENOUGH);
  const firstDay = Math.max(lead / valuesPerDay > 1 - WHOLE_ENOUGH ? 1 : 0, endDay - MOST_DAYS);
  if (endDay <= firstDay) {
    throw new HeadroomError('input', 'Hot spots need at least one whole day of data. Use a longer export.');
  }
  return {
    start: startOfDay(grid.start) + firstDay * DAY,
    days: endDay - firstDay,
    stepsPerDay: valuesPerDay / valuesPerStep,
    valuesPerStep,
    offset: firstDay * valuesPerDay - lead,
    kpis: inputKpis(kpis, rules),
  };
}

export function dateOf(frame: Frame, day: number): Time {
  return frame.start + day * DAY;
}

/** Monday is 0. */
export function weekdayOf(frame: Frame, day: number): number {
  return (new Date(dateOf(frame, day)).getUTCDay() + 6) % 7;
}

/** What the frame leaves out of the dataset or changes, in sentences. */
export function frameNotes(frame: Frame, dataset: Dataset): string[] {
  const notes: string[] = [];
  const valuesPerDay = frame.stepsPerDay * frame.valuesPerStep;
  const unused = dataset.kpis.filter((kpi) => !frame.kpis.includes(kpi));
  if (frame.offset >= valuesPerDay) notes.push(`Only the last ${MOST_DAYS / 7} weeks are used.`);
  if (frame.offset + frame.days * valuesPerDay < dataset.length) {
    notes.push(`The data ends during ${formatTime(dateOf(frame, frame.days))}, so that day is not used.`);
  }
  if (frame.valuesPerStep > 1) notes.push("The rules are applied to the mean of each hour's values.");
  if (unused.length > 0) {
    notes.push(
      `The models see ${counted(frame.kpis.length, 'KPI')}, the rules' first. Not used: ${listed(unused)}.`,
    );
  }
  return notes;
}

export function sectorsOf(dataset: Dataset, frame: Frame): SectorSeries[] {
  const columns = new Map(frame.kpis.map((kpi, column) => [kpi, column]));
  const sectors = new Map<string, SectorSeries>(
    dataset.elements.map(({ name }) => [name, { name, series: frame.kpis.map(() => undefined) }]),
  );
  for (const { element, kpi, values } of dataset.series) {
    const column = columns.get(kpi);
    if (column !== undefined) sectors.get(element)!.series[column] = values;
  }
  return [...sectors.values()];
}

/** New arrays, one for each KPI, on the frame's steps. NaN is missing. */
export function alignSector({ series }: SectorSeries, frame: Frame): Float64Array[] {
  const { offset, valuesPerStep } = frame;
  return series.map((values = new Float64Array(0)) => {
    const aligned = new Float64Array(frame.days * frame.stepsPerDay);
    for (let step = 0; step < aligned.length; step++) {
      const from = offset + step * valuesPerStep;
      let total = 0;
      let count = 0;
      for (let i = Math.max(0, from); i < Math.min(values.length, from + valuesPerStep); i++) {
        if (!Number.isFinite(values[i])) continue;
        total += values[i];
        count++;
      }
      aligned[step] = total / count;
    }
    return aligned;
  });
}

/** Whether a value that `alignSector` would need is missing from a series that the sector has. */
export function hasGaps({ series }: SectorSeries, frame: Frame): boolean {
  const end = frame.offset + frame.days * frame.stepsPerDay * frame.valuesPerStep;
  return series.some((values) => values && (frame.offset < 0 || end > values.length || values.includes(NaN)));
}
