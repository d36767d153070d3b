// The learn stage: every series of a KPI is summarised alone, and the summaries are then read together.

import { HeadroomError } from '../../common/errors.ts';
import { levelsOf, type Levels } from '../../models/growth/levels.ts';
import type { Series } from '../../series/dataset.ts';
import { learnCalendar, summariseCalendar, type CalendarSummary } from '../calendar/shared.ts';
import { occurrencesOf, withoutEvents } from '../events.ts';
import type { ForecastRequest } from '../request.ts';
import { screen } from '../screen.ts';
import { spanOf } from '../span.ts';
import type { Learnt } from './learnt.ts';

/** What the learn stage needs of one series. Plain data. */
export interface SeriesSummary {
  growth: Levels;
  calendar?: CalendarSummary;
}

/** One series of a KPI, and its place in the network. */
export interface Member {
  element: string;
  /** Unique keys, the widest first. */
  parents: string[];
  summary: SeriesSummary;
  /** The business plan's growth for the total of the members that share `group`. 0.4 is 40%. */
  target?: { group: string; perYear: number };
}

/** Sees nothing that `request.holdout` holds back. A series too poor to forecast gives an empty summary. */
export function summarise(series: Series, request: ForecastRequest): SeriesSummary {
  const { history, calendar } = screenedHistory(series, request);
  return { growth: levelsOf(history, series.grid.step), calendar };
}

/** One result a member, whatever their order. Without `pool` nothing is shared, but targets still hold. */
export function learn(members: readonly Member[], { pool }: { pool: boolean }): Learnt[] {
  const calendars = pool ? learnCalendar(members) : [];
  return members.map((_, i) => ({ growth: { isPooled: pool }, calendar: calendars[i] }));
}

function screenedHistory(
  series: Series,
  request: ForecastRequest,
): { history: Float64Array; calendar?: CalendarSummary } {
  try {
    const span = spanOf(series, request);
    const { ordinary, levels } = screen(series, span, { ...request, learnt: undefined });
    const history = withoutEvents(ordinary, occurrencesOf(request.events ?? [], span.grid));
    return { history, calendar: summariseCalendar(levels, request.holidays) };
  } catch (error) {
    if (error instanceof HeadroomError && error.kind === 'input') return { history: new Float64Array(0) };
    throw error;
  }
}
