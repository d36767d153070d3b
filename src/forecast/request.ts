import type { SettingValue } from '../models/method.ts';
import type { Time } from '../series/time.ts';
import type { CalendarEvent, Holiday } from './events.ts';
import type { Learnt } from './learn/learnt.ts';

export const LONGEST_HORIZON = 100_000;

export interface OutlierOptions {
  filter: 'robust' | 'window' | 'off';
  /** The window filter's k: how many earlier points judge each point. */
  window?: number;
  /** The window filter's limit, in standard deviations. */
  sigmas?: number;
}

/** The planner's word on a detected level shift. */
export interface ShiftDecision {
  time: Time;
  accepted: boolean;
}

/** What to forecast for one series. Plain data, so that it can go to a worker. */
export interface ForecastRequest {
  method: string;
  horizon: number;
  /** Holds back the last points; the forecast then starts at the first of them. */
  holdout?: number;
  /** Detected when absent; empty for none. */
  seasons?: readonly number[];
  order?: readonly number[];
  settings?: Readonly<Record<string, SettingValue>>;
  /** Default: the robust filter. */
  outliers?: OutlierOptions;
  events?: readonly CalendarEvent[];
  /** A country's holidays, from `loadHolidays`. Unlike an event, each counts only as far as the data shows it. */
  holidays?: readonly Holiday[];
  /** What came before this is forgotten, as after a swap or a re-homing. */
  historyFrom?: Time;
  shiftDecisions?: readonly ShiftDecision[];
  /** The most the KPI can be. Inferred when absent; Infinity for demand, which may pass its capacity. */
  ceiling?: number;
  seed?: number;
  /** For a caller that reads only the future: the result's fitted values, their statistics and its tables stay empty. */
  skipsFit?: boolean;
  /** From `learn`. Without it, the series is a network of one. */
  learnt?: Learnt;
}
