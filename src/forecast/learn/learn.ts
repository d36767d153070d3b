// The learn stage: every series of a KPI is summarised alone, and the summaries are then read together.

import { HeadroomError } from '../../common/errors.ts';
import { meaningOf } from '../../kpi/meaning/meanings.ts';
import { levelsOf } from '../../models/growth/levels.ts';
import { growthPriorOf } from '../../models/growth/priors.ts';
import { finiteValues, mean } from '../../numeric/descriptive.ts';
import type { Series } from '../../series/dataset.ts';
import { stepLength, timeAt, WEEK } from '../../series/time.ts';
import { learnCalendar, summariseCalendar, type CalendarSummary } from '../calendar/shared.ts';
import { occurrencesOf, withoutEvents } from '../events.ts';
import type { ForecastRequest } from '../request.ts';
import { screen } from '../screen.ts';
import { spanOf } from '../span.ts';
import { keepToGrowth } from './growth-history.ts';
import { learnGrowth, type GrowthMember, type GrowthSummary } from './learn-growth.ts';
import type { Learnt } from './learnt.ts';

/** A series' weight in a total is its mean over this long. */
const SIZE_TIME = 4 * WEEK;

/** What the learn stage needs of one series. Plain data. */
export interface SeriesSummary {
  growth?: GrowthSummary;
  calendar?: CalendarSummary;
  /** See `Learnt`. */
  isPlain?: boolean;
}

/** One series of a KPI, and its place in the network. */
export interface Member extends GrowthMember {
  summary: SeriesSummary;
}

/** Sees nothing that `request.holdout` holds back. A series too poor to forecast gives an empty summary. */
export function summarise(series: Series, request: ForecastRequest): SeriesSummary {
  try {
    const span = spanOf(series, request);
    const { grid } = span;
    const screening = screen(series, span, { ...request, learnt: undefined });
    const history = withoutEvents(screening.ordinary, occurrencesOf(request.events ?? [], grid));
    const recent = finiteValues(history).subarray(-Math.ceil(SIZE_TIME / stepLength(grid.step)));
    const size = Math.abs(mean(recent)) || 0;
    keepToGrowth(history, grid, screening, series.meaning);
    const growth = {
      levels: levelsOf(history, grid.step, request.settings?.yearly !== 'off'),
      prior: growthPriorOf(meaningOf(series)),
      end: timeAt(grid, history.length - 1),
      size,
    };
    const isSearched = request.method === 'auto' && request.settings?.yearly !== 'off';
    const isPlain = isSearched && screening.calendar?.effects.length === 0 && !screening.calendar.lonePeak;
    return { growth, calendar: summariseCalendar(screening.levels, request.holidays), isPlain };
  } catch (error) {
    if (error instanceof HeadroomError && error.kind === 'input') return {};
    throw error;
  }
}

/** One result a member, whatever their order. Without `pool` nothing is shared, but targets still hold. */
export function learn(members: readonly Member[], { pool }: { pool: boolean }): Learnt[] {
  const calendars = pool ? learnCalendar(members) : [];
  return learnGrowth(members, pool).map((growth, i) => ({
    growth,
    calendar: calendars[i],
    isPlain: members[i].summary.isPlain,
  }));
}
