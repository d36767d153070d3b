import type { SharedCalendar } from '../calendar/shared.ts';

/** What the fit of one series takes from the others. Plain data. */
export interface Learnt {
  growth: { isPooled: boolean };
  calendar?: SharedCalendar;
}
