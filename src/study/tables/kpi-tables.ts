import { messageOf } from '../../common/errors.ts';
import { parseFormula } from '../../kpi/formula.ts';
import type { LimitRow } from '../../kpi/limit-text.ts';
import {
  KPI_AGGREGATIONS,
  PLANES,
  type ColumnMapping,
  type KpiDefinition,
  type Pack,
} from '../../kpi/pack.ts';
import { findPack, PACK_FILE, PACKS } from '../../kpi/packs/index.ts';
import type { Field, InputTable } from './input-table.ts';

export interface FormulaRow extends KpiDefinition {
  /** The name of the pack that the row belongs to. Absent for every pack. */
  pack?: string;
}

const THRESHOLD: Field<'threshold'> = {
  key: 'threshold',
  header: 'Plan at',
  kind: 'percent',
  hint: 'The planning threshold, as a share of the limit, such as 70%',
};
const DIRECTION: Field<'direction'> = {
  key: 'direction',
  header: 'Bad when',
  kind: 'choice',
  choices: ['above', 'below'],
  hint: "Empty for the KPI's own bad side",
};

function thresholdProblem({ threshold }: { threshold?: number }): string | undefined {
  return threshold === undefined || (threshold > 0 && threshold <= 100)
    ? undefined
    : 'Plan at must be above 0% and at most 100%.';
}

export const LIMITS_TABLE: InputTable<LimitRow> = {
  title: 'Limits',
  description:
    "What each KPI or column may reach. An element's row wins over its parent's, and that over the network's.",
  fields: [
    {
      key: 'kpi',
      header: 'KPI',
      kind: 'text',
      names: 'KPI',
      hint: 'Empty only for a share to plan every KPI at',
    },
    {
      key: 'limit',
      header: 'Limit',
      kind: 'limit',
      hint: "In the KPI's unit, or [COLUMN] of the site database",
    },
    THRESHOLD,
    DIRECTION,
    {
      key: 'target',
      header: 'Element',
      kind: 'text',
      names: 'element',
      hint: 'An element, a parent or LEVEL=NAME; empty for all',
    },
    { key: 'from', header: 'From', kind: 'time', hint: 'The date of a planned upgrade; empty for now' },
  ],
  check(row) {
    if (!row.kpi && (row.limit ?? row.direction) !== undefined) return 'KPI is empty. Fill it in.';
    if (row.limit === undefined && row.from !== undefined) return 'A row with a date needs a Limit.';
    if ((row.limit ?? row.threshold ?? row.direction) === undefined)
      return 'Give a Limit, or a share to plan at.';
    return thresholdProblem(row);
  },
};

export const FORMULAS_TABLE: InputTable<FormulaRow> = {
  title: 'KPI formulas',
  description:
    "A row replaces the pack's KPI of the same id, or adds one. Remove it to go back to the pack's.",
  fields: [
    { key: 'id', header: 'KPI', kind: 'text', required: true, hint: 'An id such as prb_load' },
    {
      key: 'formula',
      header: 'Formula',
      kind: 'text',
      required: true,
      hint: 'Such as 100 * [PRB used] / [PRB available]. T is the period in seconds',
    },
    { key: 'name', header: 'Name', kind: 'text' },
    { key: 'unit', header: 'Unit', kind: 'text' },
    {
      key: 'aggregation',
      header: 'Over time',
      kind: 'choice',
      choices: KPI_AGGREGATIONS,
      hint: 'Empty for busy-hour',
    },
    { key: 'limit', header: 'Limit', kind: 'number' },
    THRESHOLD,
    DIRECTION,
    {
      key: 'busyHourOf',
      header: 'Busy hour of',
      kind: 'text',
      hint: 'Another KPI, at whose peak this one is taken',
    },
    {
      key: 'warnsAbout',
      header: 'Warns about',
      kind: 'text',
      hint: 'For a reactive counter: the KPI that it warns about',
    },
    { key: 'plane', header: 'Plane', kind: 'choice', choices: PLANES, hint: "For a unit's load" },
    {
      key: 'pack',
      header: 'Pack',
      kind: 'choice',
      choices: [...PACKS.map(({ name }) => name), PACK_FILE],
      hint: 'Empty for every pack',
    },
  ],
  check(row) {
    try {
      parseFormula(row.formula);
    } catch (error) {
      return messageOf(error);
    }
    return thresholdProblem(row);
  },
};

export const MAPPING_TABLE: InputTable<ColumnMapping> = {
  title: 'Column mapping',
  description: 'Which of your columns holds a counter, where its id or name does not tell.',
  fields: [
    { key: 'counter', header: 'Counter', kind: 'text', required: true },
    { key: 'column', header: 'Column', kind: 'text', required: true },
  ],
};

/** What the Pack column calls a pack. A workbook keeps one pack file, whatever its name. */
export function packColumnOf({ name }: Pack): string {
  return findPack(name) ? name : PACK_FILE;
}

export function formulaRowsFor(pack: Pack, rows: readonly FormulaRow[]): FormulaRow[] {
  return rows.filter((row) => !row.pack || row.pack === packColumnOf(pack));
}
