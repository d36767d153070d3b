// A stored growth with no unit is for each step, but a planner who types one means a year.
import { parsePercent } from '../../import/values/typed-number.ts';
import type { AdjustmentRow } from '../../study/tables/assumption-tables.ts';

function withUnit(growth: string, unit: 'step' | 'year'): string {
  return parsePercent(growth) === undefined ? growth : `${growth}/${unit}`;
}

export function typedGrowth(text: string): string {
  return withUnit(text, 'year');
}

export function spellOutAdjustment(row: AdjustmentRow, source: 'stored' | 'typed'): AdjustmentRow {
  if (row.kind !== 'Manual Growth') return row;
  return { ...row, value: source === 'typed' ? typedGrowth(row.value) : withUnit(row.value, 'step') };
}
