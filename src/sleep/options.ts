import { HeadroomError } from '../common/errors.ts';

/** What the planner asks of sleep windows. Plain data. */
export interface SleepOptions {
  /** The KPI that counts active users. */
  kpi: string;
  /** A carrier may sleep while the upper bound of its users is under this. */
  threshold: number;
  /** In percent: how sure it must be that a sleeping hour stays under the threshold. */
  confidence: number;
  /** In hours. */
  shortestWindow: number;
  /** In hours. */
  horizon: number;
  method: string;
  seed?: number;
  /** Cells or their parents. Empty or absent: all. */
  elements?: readonly string[];
  /** What one sleeping carrier saves. */
  watts?: number;
  /** The attributes that together name a sector. Absent: found by their headers. Empty: each cell stands alone. */
  sectorBy?: readonly string[];
  /** Cells that never sleep, by name or by an attribute's value, such as a band. */
  keepOn?: readonly string[];
  /** The users that the layer which stays on can carry. Default: what it has carried in its busiest hours. */
  layerCapacity?: number;
}

export const SLEEP_DEFAULTS = { confidence: 95, shortestWindow: 2, horizon: 168, method: 'auto' };

/** Four weeks. Bounds further out are too wide to find a quiet hour under. */
export const LONGEST_SLEEP_HORIZON = 672;

export function checkSleepOptions(options: SleepOptions): void {
  const { threshold, confidence, shortestWindow, horizon, watts = 1, layerCapacity = 1 } = options;
  const isPositive = (value: number): boolean => value > 0 && Number.isFinite(value);
  const isWhole = (value: number, most: number): boolean =>
    Number.isInteger(value) && value >= 1 && value <= most;
  const rules: [boolean, string][] = [
    [isPositive(threshold), 'The user threshold must be a number above 0.'],
    [confidence >= 50 && confidence <= 99, 'The confidence must be from 50% to 99%.'],
    [
      isWhole(horizon, LONGEST_SLEEP_HORIZON),
      `The hours ahead must be a whole number from 1 to ${LONGEST_SLEEP_HORIZON}.`,
    ],
    [
      isWhole(shortestWindow, horizon),
      `The shortest window must be a whole number of hours from 1 to the ${horizon} that are planned.`,
    ],
    [isPositive(watts), 'The watts per carrier must be a number above 0.'],
    [isPositive(layerCapacity), 'The users that a layer can carry must be a number above 0.'],
  ];
  const broken = rules.find(([holds]) => !holds);
  if (broken) throw new HeadroomError('usage', broken[1]);
}
