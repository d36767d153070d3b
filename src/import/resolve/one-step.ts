import { HeadroomError } from '../../common/errors.ts';
import { DAY, describeStep, MINUTE, stepLength, type Step } from '../../series/time.ts';
import type { Notes } from '../notes.ts';
import { EXPORT_STEPS } from '../options.ts';
import type { Table } from '../table/table.ts';
import { periodMinutes } from '../values/durations.ts';
import { plainDigits } from '../values/numbers.ts';
import { parseStep } from './axis.ts';
import { kpiLabels } from './kpi-names.ts';
import { sortedDistinct } from './regularity.ts';
import { countTimes, detectAxis } from './step.ts';
import type { TimedTable } from './times.ts';

// Values for an hour and values for a day must never end up in one series.

/** The length of the period that each of a table's times declares, in minutes. */
function declaredMinutes({ timeColumns, times }: Table): (number | undefined)[] {
  const position = timeColumns.findIndex(({ use }) => use === 'granularity');
  return position < 0
    ? []
    : times.distinct.map((cells) =>
        periodMinutes(plainDigits(cells[position]), timeColumns[position].header),
      );
}

function heaviest<Key>(weights: Map<Key, number>): Key | undefined {
  return [...weights].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function refuseWholeSources(
  all: readonly TimedTable[],
  isKept: (one: TimedTable) => boolean,
  steps: string,
): void {
  const keptSources = new Set(all.filter(isKept).map(({ table }) => table.source));
  if (all.every(({ table }) => keptSources.has(table.source))) return;
  throw new HeadroomError(
    'input',
    `The inputs have different steps: ${steps}. Read them one step at a time.`,
    'mixed-steps',
  );
}

/** A length of period that rows declare. */
export interface Granularity {
  minutes: number;
  rows: number;
  tables: string[];
}

/** Of rows that declare granularities, keeps those of the planner's step, or else of the commonest, given first. */
export function keepOneGranularity(all: readonly TimedTable[], stated: Step | undefined): Granularity[] {
  const declared = all.map(({ table }) => declaredMinutes(table));
  const found = new Map<number, Granularity>();
  all.forEach(({ table }, i) => {
    for (let record = 0; record < table.rows.length && declared[i].length > 0; record++) {
      const minutes = declared[i][table.times.codes.at(record)];
      if (!minutes) continue;
      if (!found.has(minutes)) found.set(minutes, { minutes, rows: 0, tables: [] });
      const granularity = found.get(minutes)!;
      granularity.rows++;
      if (granularity.tables.at(-1) !== table.name) granularity.tables.push(table.name);
    }
  });
  const isStated = ({ minutes }: Granularity): number =>
    Number(stated && stepLength(stated) === minutes * MINUTE) || 0;
  const ranked = [...found.values()].sort(
    (a, b) => isStated(b) - isStated(a) || b.rows - a.rows || a.minutes - b.minutes,
  );
  all.forEach((one, i) => {
    declared[i].forEach((minutes, code) => {
      if (minutes && minutes !== ranked[0]?.minutes) one.times[code] = NaN;
    });
  });
  return ranked;
}

/** A table's step, if it has enough times to show one. */
function firmStep(one: TimedTable): string | undefined {
  const counts = countTimes([one]);
  const axis = counts.size >= 3 ? detectAxis([one], counts) : undefined;
  if (!axis || !(EXPORT_STEPS.includes(describeStep(axis.step)) || axis.step.unit === 'second'))
    return undefined;
  const slots = sortedDistinct([...counts.keys()].map(axis.slotOf));
  const successive = slots.filter((slot, i) => slot - slots[i - 1] === 1).length;
  return successive * 2 >= slots.length ? describeStep(axis.step) : undefined;
}

/** A day's value can be made from any of these, so tables at such steps can be planned together. */
export function isDailyOrFiner(step: Step): boolean {
  return stepLength(step) <= DAY;
}

/** Parts off the tables at a step whose KPIs no other table has. The rest stay together. */
export function splitByStep(all: TimedTable[]): TimedTable[][] {
  if (all.length === 1) return [all];
  const steps = all.map(firmStep);
  const found = [...new Set(steps.filter((step) => step !== undefined))];
  if (found.length < 2 || !found.every((step) => isDailyOrFiner(parseStep(step)))) return [all];
  const kpis = kpiLabels(all.map(({ table }) => table)).map((labels) =>
    labels.flat().flatMap((label) => label?.name ?? []),
  );
  // A table too short to show a step goes with one that has its KPIs.
  const settled = steps.map(
    (step, i) =>
      step ?? steps.find((other, j) => other && kpis[j].some((kpi) => kpis[i].includes(kpi))) ?? found[0],
  );
  const apart = found.filter((step) => {
    const own = new Set(kpis.filter((_, i) => settled[i] === step).flat());
    return kpis.every((names, i) => settled[i] === step || !names.some((kpi) => own.has(kpi)));
  });
  const parts = [
    all.filter((_, i) => !apart.includes(settled[i])),
    ...apart.map((step) => all.filter((_, i) => settled[i] === step)),
  ];
  return parts.filter((part) => part.length > 0);
}

/**
 * Of the sheets or files within one source, keeps those at the planner's step, or else at the step with the most
 * values. Separate sources at different steps are an error, unless the planner has chosen the step.
 */
export function keepOneStep(all: TimedTable[], stated: Step | undefined, notes: Notes): TimedTable[] {
  if (all.length === 1) return all;
  const steps = new Map(all.map((one) => [one, firmStep(one)]));
  const weights = new Map<string, number>();
  const examples = new Map<string, string>();
  for (const [{ table }, step] of steps) {
    if (!step) continue;
    weights.set(step, (weights.get(step) ?? 0) + table.rows.length * table.values.length);
    if (!examples.has(step)) examples.set(step, `${step} in ${table.name}`);
  }
  const isStated = stated !== undefined && weights.has(describeStep(stated));
  const kept = isStated ? describeStep(stated) : heaviest(weights);
  const isKept = (one: TimedTable): boolean => (steps.get(one) ?? kept) === kept;
  if (!isStated) refuseWholeSources(all, isKept, [...examples.values()].join(', '));
  for (const one of all.filter((table) => !isKept(table))) {
    notes.warn(
      `Skipped ${one.table.name}: its step is ${steps.get(one)}, not ${kept}. Set the step to read it instead.`,
    );
  }
  return all.filter(isKept);
}
