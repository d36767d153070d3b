// The learn stage: every series of a KPI is summarised alone, and the summaries are then read together.

import { HeadroomError } from '../../common/errors.ts';
import { levelsOf, type Levels } from '../../models/growth/levels.ts';
import type { Series } from '../../series/dataset.ts';
import { occurrencesOf, withoutEvents } from '../events.ts';
import type { ForecastRequest } from '../request.ts';
import { spanOf } from '../span.ts';
import type { Learnt } from './learnt.ts';

/** What the learn stage needs of one series. Plain data. */
export interface SeriesSummary {
  growth: Levels;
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
  return { growth: levelsOf(ordinaryHistory(series, request), series.grid.step) };
}

/** One result a member, whatever their order. Without `pool` nothing is shared, but targets still hold. */
export function learn(members: readonly Member[], { pool }: { pool: boolean }): Learnt[] {
  return members.map(() => ({ growth: { isPooled: pool } }));
}

function ordinaryHistory(series: Series, request: ForecastRequest): Float64Array {
  try {
    const { history, grid } = spanOf(series, request);
    return withoutEvents(history, occurrencesOf(request.events ?? [], grid));
  } catch (error) {
    if (error instanceof HeadroomError && error.kind === 'input') return new Float64Array(0);
    throw error;
  }
}
