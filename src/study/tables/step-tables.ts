import { memoised } from '../../common/memoised.ts';
import type { CapacityStep, Equipment } from '../../kpi/pack.ts';
import type { InstalledStep } from '../../kpi/steps.ts';
import type { Field, InputTable } from './input-table.ts';

/** A capacity step, with each of its limits as a field. */
export type StepRow = Omit<CapacityStep, 'limits'> & Record<`limit:${string}`, number>;

function typeAndStep(name: string): Field<'type' | 'step'>[] {
  return [
    { key: 'type', header: `${name} type`, kind: 'text', required: true },
    { key: 'step', header: 'Capacity step', kind: 'text', required: true },
  ];
}

export const typesTable = memoised(({ name, limits }: Equipment): InputTable<StepRow> => ({
  title: `${name} types`,
  description:
    "What each type carries at each capacity step. Replace the examples with your vendor's figures.",
  fields: [
    ...typeAndStep(name),
    ...limits.map(({ kpi, header, unit }): Field<`limit:${string}`> => ({
      key: `limit:${kpi}`,
      header,
      kind: 'number',
      required: true,
      hint: unit && `In ${unit}`,
    })),
    { key: 'note', header: 'Note', kind: 'text' },
  ],
  check: (row) =>
    limits.every(({ kpi }) => row[`limit:${kpi}`] > 0) ? undefined : 'Each capacity must be above 0.',
}));

export const installedTable = memoised(({ name }: Equipment): InputTable<InstalledStep> => ({
  title: `${name} properties`,
  description: `Each ${name}'s type and capacity step. A row with a date is a planned upgrade.`,
  fields: [
    {
      key: 'element',
      header: 'Element',
      kind: 'text',
      names: 'element',
      required: true,
      hint: 'An element or a parent',
    },
    ...typeAndStep(name),
    { key: 'from', header: 'From', kind: 'time', hint: 'The date of a planned upgrade; empty for now' },
  ],
}));

export function rowOfStep({ limits, ...step }: CapacityStep): StepRow {
  return {
    ...step,
    ...Object.fromEntries(Object.entries(limits).map(([kpi, limit]) => [`limit:${kpi}`, limit])),
  };
}

/** The pack's steps stand until the planner has a table of their own. */
export function stepsOf({ limits, steps }: Equipment, rows: readonly StepRow[]): readonly CapacityStep[] {
  if (rows.length === 0) return steps;
  return rows.map((row) => ({
    type: row.type,
    step: row.step,
    limits: Object.fromEntries(limits.map(({ kpi }) => [kpi, row[`limit:${kpi}`]])),
    note: row.note,
  }));
}
