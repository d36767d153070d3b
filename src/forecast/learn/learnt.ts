import type { Growth } from '../../models/growth/growth.ts';
import type { SharedCalendar } from '../calendar/shared.ts';
import type { GrowthFigure } from '../result.ts';

/** A series' growth, and where it came from. */
export interface LearntGrowth extends Omit<GrowthFigure, 'perYear'> {
  growth: Growth;
  /** How much of its lasting error's variance it has in common with its neighbours. Absent if it has none. */
  sharedShare?: number;
}

/** What the fit of one series takes from the others. Plain data. */
export interface Learnt {
  /** Absent for a series that stands alone and has no target. */
  growth?: LearntGrowth;
  calendar?: SharedCalendar;
  /** The series' own calendar was searched and held nothing, so the fit need not search again. */
  isPlain?: boolean;
}
