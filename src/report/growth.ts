// The one growth figure, worded alike in the pane, the sheets and the files.

import type { GrowthFigure } from '../forecast/result.ts';

/** NaN where it is not defined. */
export function percentPerYear({ perYear }: Pick<GrowthFigure, 'perYear'>): number {
  return Math.round(1000 * perYear) / 10 + 0;
}

/** "+7.5% a year". */
export function formatGrowth(growth: Pick<GrowthFigure, 'perYear'>): string {
  const percent = percentPerYear(growth);
  return Number.isFinite(percent) ? `${percent > 0 ? '+' : ''}${percent}% a year` : 'not defined';
}

export function growthSource({ source, parent }: GrowthFigure): string {
  if (source === 'parent') return parent?.replace('=', ' ') ?? 'the network';
  return source === 'planner' ? 'the planner' : 'its own history';
}

/** "Growth: +7.5% a year, from region North." */
export function describeGrowth(growth: GrowthFigure): string {
  if (!Number.isFinite(growth.perYear)) return 'Growth is not defined.';
  return `Growth: ${formatGrowth(growth)}, from ${growthSource(growth)}.`;
}

export function growthRecord(
  growth: GrowthFigure,
): Pick<GrowthFigure, 'source' | 'parent'> & { percentPerYear: number } {
  return { percentPerYear: percentPerYear(growth), source: growth.source, parent: growth.parent };
}
