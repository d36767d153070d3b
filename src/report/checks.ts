import type { Check, CheckId } from '../forecast/checks.ts';

/** Short enough to stand beside a date. */
export const CHECK_TITLES: Record<CheckId, string> = {
  cumulative: 'Cumulative counter',
  'short-history': 'Short history',
  outage: 'Outage',
  'recent-shift': 'Recent shift',
  'trend-change': 'Trend changed',
  'recurring-peak': 'Recurring peak',
  saturated: 'Saturated',
  adjusted: 'Adjusted',
};

export function checkTitles(checks: readonly Check[]): string {
  return checks.map(({ id }) => CHECK_TITLES[id]).join(', ');
}

/** As a JSON record holds them. */
export function checkRecord(checks: readonly Check[]): { checks: CheckId[]; checkTexts: string[] } {
  return { checks: checks.map(({ id }) => id), checkTexts: checks.map(({ text }) => text) };
}
