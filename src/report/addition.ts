import { counted, formatNumber, listed } from '../common/text.ts';
import type { Addition } from '../import/addition.ts';
import { formatTime, hasClockTime, type Time } from '../series/time.ts';

/** "540 rows are new, 126 repeated and 2 changed." */
export function rowSentence({ rows }: Addition): string {
  const fresh = counted(rows.new, 'row is', 'rows are');
  return `${fresh} new, ${formatNumber(rows.repeated)} repeated and ${formatNumber(rows.changed)} changed.`;
}

/** What the planner should know before agreeing. */
export function describeAddition(addition: Addition): { facts: string[]; warnings: string[] } {
  const { grid, from, to, historyTo, example, gap, elements, kpis } = addition;
  const show = (time: Time): string => formatTime(time, hasClockTime(grid));
  const naming = (names: readonly string[], noun: string, verb: string): string | undefined =>
    names.length > 0 ? `${counted(names.length, noun)} ${verb}: ${listed(names)}.` : undefined;
  const facts = [
    `It runs from ${show(from)} to ${show(to)}; the history ends on ${show(historyTo)}.`,
    example &&
      `Its values win, as for ${example.element}, ${example.kpi} on ${show(example.time)}: ${example.now} in place of ${example.was}.`,
    naming(elements.appeared, 'element', 'appeared'),
    naming(elements.vanished, 'element', 'vanished'),
    elements.appeared.length + elements.vanished.length === 0
      ? 'No element appeared or vanished.'
      : undefined,
    naming(kpis.appeared, 'KPI', 'appeared'),
  ];
  const warnings = [
    gap && `Neither has anything for ${show(gap.from)} to ${show(gap.to)}.`,
    example && to < historyTo
      ? 'It ends before the history does. Add it only if its values are the newer ones.'
      : undefined,
    naming(kpis.vanished, 'KPI', 'would end with the history'),
    ...addition.warnings.slice(0, 3),
  ];
  return {
    facts: facts.filter((line) => line !== undefined),
    warnings: warnings.filter((line) => line !== undefined),
  };
}
