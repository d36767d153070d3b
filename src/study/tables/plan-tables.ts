import { messageOf } from '../../common/errors.ts';
import type { BudgetRule, Weight } from '../../plans/funding.ts';
import { parseEffects } from '../../plans/plan-text.ts';
import { parseQuarter } from '../../plans/quarters.ts';
import { upgradeProblem, type Upgrade } from '../../plans/upgrades.ts';
import type { InputTable } from './input-table.ts';

export interface UpgradeRow extends Omit<Upgrade, 'effects'> {
  /** As text with its KPI, since a cell would take +500 for 500. */
  effect?: string;
}

function problemIn(read: () => unknown): string | undefined {
  try {
    read();
  } catch (error) {
    return messageOf(error);
  }
  return undefined;
}

export const UPGRADES_TABLE: InputTable<UpgradeRow> = {
  title: 'Upgrades',
  description: "What can be bought, once for each element. Of rows with one name, the nearest group's holds.",
  fields: [
    { key: 'name', header: 'Upgrade', kind: 'text', required: true },
    {
      key: 'effect',
      header: 'Effect',
      kind: 'text',
      hasNumbers: true,
      hint: 'KPI=+100%, KPI=+200 or KPI=900, with ; between them. Empty for a capacity step',
    },
    { key: 'cost', header: 'Cost', kind: 'number', required: true },
    {
      key: 'leadDays',
      header: 'Lead days',
      kind: 'number',
      hint: 'From order to service; empty for the usual',
    },
    {
      key: 'target',
      header: 'Applies to',
      kind: 'text',
      names: 'element',
      hint: 'An element, a parent or LEVEL=NAME; empty for all',
    },
    { key: 'after', header: 'After', kind: 'text', hint: 'The upgrade that must come before it' },
    { key: 'note', header: 'Note', kind: 'text' },
  ],
  check: (row) => upgradeProblem(row) ?? problemIn(() => parseEffects(row.effect ?? '')),
};

export const BUDGET_TABLE: InputTable<BudgetRule> = {
  title: 'Budget',
  description: 'What may be ordered in a quarter. With no row, the plan meets every need.',
  fields: [
    { key: 'amount', header: 'Amount', kind: 'number', required: true },
    {
      key: 'quarter',
      header: 'Quarter',
      kind: 'text',
      hint: 'Such as 2025-Q3; empty for every other quarter',
    },
  ],
  check: ({ amount, quarter }) =>
    amount < 0 ? 'The amount must be 0 or more.' : problemIn(() => quarter && parseQuarter(quarter)),
};

export const WEIGHTS_TABLE: InputTable<Weight> = {
  title: 'Weights',
  description: 'Where a day over the threshold counts for more, or less, when money is short.',
  fields: [
    {
      key: 'target',
      header: 'Element',
      kind: 'text',
      names: 'element',
      required: true,
      hint: 'An element, a parent or LEVEL=NAME',
    },
    { key: 'weight', header: 'Weight', kind: 'number', required: true, hint: 'Other elements have 1' },
  ],
  check: ({ weight }) => (weight < 0 ? 'The weight must be 0 or more.' : undefined),
};
