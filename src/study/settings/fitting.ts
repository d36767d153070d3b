import * as z from 'zod/mini';
import { foldName } from '../../common/names.ts';
import { parseOrder, parseSeasons } from '../../forecast/request-text.ts';
import { LONGEST_HORIZON } from '../../forecast/request.ts';
import {
  assignment,
  checkedText,
  listOf,
  oneOf,
  POSITIVE,
  SWITCH,
  TEXT,
  whole,
  type Kind,
} from '../kinds.ts';
import { choice } from '../setting.ts';

const tuning = z.object({
  order: z.optional(z.string()),
  settings: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
});

export type Tuning = z.infer<typeof tuning>;

function wholeNumbers(expected: string, parse: (text: string) => number[]): Kind<readonly number[]> {
  return {
    schema: z.array(z.int().check(z.nonnegative())),
    expected,
    parse,
    format: (list) => list.join() || 'none',
  };
}

export const METHOD = {
  method: choice({
    // It is checked when it is used, so that the pane can start without the methods' code.
    kind: { ...TEXT, parse: foldName },
    label: 'Forecasting method',
    default: 'auto',
    flag: '--method <id>',
    help: 'how to forecast',
  }),
  seed: choice({
    kind: whole(0, 2 ** 31 - 1),
    label: 'Seed',
    flag: '--seed <n>',
    help: 'for the neural methods and the simulated futures',
  }),
};

/** How each series is cleaned and fitted, for a forecast and for a ranking alike. */
export const FITTING = {
  ...METHOD,
  seasons: choice({
    kind: wholeNumbers('lengths in steps, such as 7 or 24,168, or none', parseSeasons),
    label: 'Season',
    unset: 'detected',
    flag: '--season <steps>',
    help: 'such as 7, 24,168 or none',
  }),
  order: choice({
    kind: wholeNumbers('p,d,q or p,d,q,P,D,Q', parseOrder),
    label: 'Order',
    unset: 'chosen',
    flag: '--order <p,d,q[,P,D,Q]>',
    help: 'for the ARMA family',
  }),
  set: choice({
    kind: listOf(checkedText(assignment)),
    label: "The method's settings",
    flag: '--set <name=value>',
    help: "one of the method's settings",
  }),
  /** By method, so that each keeps its own when another is chosen. `order` and `set` go over them. */
  tunings: choice<Readonly<Record<string, Tuning>>>({
    kind: { schema: z.record(z.string(), tuning), expected: 'an order and settings for each method' },
    label: "Methods' settings",
    default: {},
  }),
  outliers: choice({
    kind: oneOf(['robust', 'window', 'off']),
    label: 'Outlier filter',
    default: 'robust',
    flag: '--outliers <filter>',
    help: 'how to clean',
  }),
  outlierWindow: choice({
    kind: whole(2),
    label: 'Points before',
    unset: 'automatic',
    flag: '--outlier-window <k>',
    help: 'how many points the window filter looks back',
  }),
  outlierSigmas: choice({
    kind: POSITIVE,
    label: 'Standard deviations',
    unset: '2',
    flag: '--outlier-sigmas <s>',
    help: "the window filter's limit, in standard deviations",
  }),
};

export const FORECAST = {
  predictions: choice({
    kind: whole(1, LONGEST_HORIZON),
    label: 'Predictions',
    unset: 'a week of hours, 90 days, 26 weeks or 12 months',
    flag: '--horizon <n>',
    help: 'how many steps to forecast',
  }),
  holdout: choice({
    kind: whole(0),
    label: 'Points to hold back',
    flag: '--holdout <n>',
    help: 'hold back the last n points, and forecast from before them',
  }),
  /** The pane keeps `holdout` while this is off. */
  showsRealValues: choice({ kind: SWITCH, label: 'Display real values', default: false }),
  totals: choice({
    kind: SWITCH,
    label: 'Totals',
    default: false,
    flag: '--totals',
    help: 'add every parent and the network',
  }),
  diagnostics: choice({
    kind: SWITCH,
    label: 'Diagnostics',
    default: false,
    flag: '--diagnostics',
    help: 'add decomposition, autocorrelations and tests to a .xlsx or .json output',
  }),
};
