import { parseNumber, parsePercent } from '../../import/values/typed-number.ts';
import { LONGEST_SLEEP_HORIZON, SLEEP_DEFAULTS } from '../../sleep/options.ts';
import { assignment, NAMES, number, percentOf, POSITIVE, TEXT, valueOf, whole } from '../kinds.ts';
import { choice, shorthand } from '../setting.ts';
import { METHOD } from './fitting.ts';
import { SELECTION } from './reading.ts';

const THRESHOLD = { ...POSITIVE, parse: (text: string) => parsePercent(text) ?? parseNumber(text) };

export const SLEEP = {
  cells: choice({ ...SELECTION.elements, label: 'Cells' }),
  usersKpi: choice({ kind: TEXT, label: 'KPI of active users' }),
  userThreshold: choice({ kind: THRESHOLD, label: 'User threshold' }),
  below: shorthand({
    flag: '--below <kpi=value>',
    help: 'the KPI of active users, and the threshold that it must stay under',
    partOf(text) {
      const [usersKpi, threshold] = assignment(text);
      return { usersKpi, userThreshold: valueOf(THRESHOLD, threshold) };
    },
    hasNumbers: true,
  }),
  confidence: choice({
    kind: number('a confidence from 50% to 99%', (percent) => percent >= 50 && percent <= 99, percentOf),
    label: 'Confidence (%)',
    default: SLEEP_DEFAULTS.confidence,
    flag: '--confidence <percent>',
    help: 'how sure each sleeping hour must be, 50% to 99%',
  }),
  minHours: choice({
    kind: whole(1, LONGEST_SLEEP_HORIZON),
    label: 'Shortest window (h)',
    unset: String(SLEEP_DEFAULTS.shortestWindow),
    flag: '--min-hours <n>',
    help: 'the shortest window',
  }),
  hoursAhead: choice({
    kind: whole(1, LONGEST_SLEEP_HORIZON),
    label: 'Hours ahead',
    default: SLEEP_DEFAULTS.horizon,
    flag: '--horizon <hours>',
    help: 'how far ahead to plan',
  }),
  watts: choice({
    kind: POSITIVE,
    label: 'Watts per carrier',
    flag: '--watts <w>',
    help: 'what a sleeping carrier saves, for kWh',
  }),
  sectorBy: choice({
    kind: { ...NAMES, parse: (header) => (header === 'none' ? [] : [header]) },
    label: 'Sector columns',
    unset: 'a column headed like "sector"',
    flag: '--sector-by <column>',
    help: 'what names a sector, or none',
  }),
  keepOn: choice({
    kind: NAMES,
    label: 'Keep on (cells, or a band)',
    unset: 'the busiest of each sector',
    flag: '--keep-on <name>',
    help: 'a cell, or a value such as a band, that never sleeps',
  }),
  layerCapacity: choice({
    kind: POSITIVE,
    label: 'Users that layer can carry',
    unset: 'as in its own busy hours',
    flag: '--layer-capacity <users>',
    help: "what a sector's remaining layer can carry",
  }),
  /** Hours ahead may call for another method than a year of days does. */
  sleepMethod: METHOD.method,
  seed: METHOD.seed,
};
