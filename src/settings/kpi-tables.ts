import { messageOf } from '../common/errors.ts';
import { parseFormula } from '../kpi/formula.ts';
import type { LimitRule } from '../kpi/limits.ts';
import { KPI_AGGREGATIONS, PLANES, type ColumnMapping, type KpiDefinition, type Pack } from '../kpi/pack.ts';
import { PACKS, withKpis } from '../kpi/packs/index.ts';
import type { KpiSetup } from '../kpi/prepare-network.ts';
import { EXAMPLE_RNC_STEPS, type RncProperties, type RncStep } from '../kpi/rnc-steps.ts';
import type { Field, InputRow, InputTable } from './input-table.ts';

interface FormulaRow extends KpiDefinition {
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

export const LIMITS_TABLE: InputTable<LimitRule> = {
  title: 'Limits',
  description:
    "What each KPI or column may reach. An element's row wins over its parent's, and that over the network's.",
  fields: [
    { key: 'kpi', header: 'KPI', kind: 'text', required: true },
    { key: 'limit', header: 'Limit', kind: 'number', hint: "In the KPI's unit" },
    THRESHOLD,
    DIRECTION,
    {
      key: 'target',
      header: 'Element',
      kind: 'text',
      hint: 'An element, a parent or LEVEL=NAME; empty for all',
    },
    { key: 'from', header: 'From', kind: 'time', hint: 'The date of a planned upgrade; empty for now' },
  ],
  check(row) {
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
      choices: PACKS.map(({ name }) => name),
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

export const RNC_TYPES_TABLE: InputTable<RncStep> = {
  title: 'RNC types',
  description:
    "What each type carries at each capacity step. Replace the examples with your vendor's figures.",
  fields: [
    { key: 'type', header: 'RNC type', kind: 'text', required: true },
    { key: 'step', header: 'Capacity step', kind: 'text', required: true },
    { key: 'maxErlang', header: 'Max Erlang', kind: 'number', required: true },
    { key: 'maxIub', header: 'Max Iub throughput', kind: 'number', required: true, hint: 'In Mbit/s' },
    { key: 'rrcUsers', header: 'RRC users', kind: 'number', required: true },
    { key: 'note', header: 'Note', kind: 'text' },
  ],
  check: ({ maxErlang, maxIub, rrcUsers }) =>
    Math.min(maxErlang, maxIub, rrcUsers) > 0 ? undefined : 'Each capacity must be above 0.',
};

export const RNC_PROPERTIES_TABLE: InputTable<RncProperties> = {
  title: 'RNC properties',
  description: "Each RNC's type and capacity step. A row with a date is a planned upgrade.",
  fields: [
    { key: 'element', header: 'Element', kind: 'text', required: true, hint: 'An RNC or a parent' },
    { key: 'type', header: 'RNC type', kind: 'text', required: true },
    { key: 'step', header: 'Capacity step', kind: 'text', required: true },
    { key: 'from', header: 'From', kind: 'time', hint: 'The date of a planned upgrade; empty for now' },
  ],
};

/** The examples stand until the planner has a table of their own. */
export function rncStepsOf(rows: readonly RncStep[]): readonly RncStep[] {
  return rows.length > 0 ? rows : EXAMPLE_RNC_STEPS;
}

function withFormulaRows(pack: Pack, rows: readonly FormulaRow[]): Pack {
  return withKpis(
    pack,
    rows.filter((row) => (row.pack ?? pack.name) === pack.name),
  );
}

/** A pack with all that the Settings sheet says of it. */
export function readKpiSetup(
  pack: Pack,
  rowsOf: <Row extends InputRow<Row>>(table: InputTable<Row>) => Row[],
): Required<Omit<KpiSetup, 'periodSeconds' | 'columns'>> {
  return {
    pack: withFormulaRows(pack, rowsOf(FORMULAS_TABLE)),
    mappings: rowsOf(MAPPING_TABLE),
    limits: rowsOf(LIMITS_TABLE),
    rncSteps: rncStepsOf(rowsOf(RNC_TYPES_TABLE)),
    rncProperties: rowsOf(RNC_PROPERTIES_TABLE),
  };
}
