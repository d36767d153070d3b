import { lowest } from '../../numeric/descriptive.ts';
import { nelderMead } from '../../numeric/nelder-mead.ts';
import type { FitOptions, MethodSetting } from '../method.ts';

/** The classical smoothing parameters: how fast level, slope and season follow the data, and the damping. */
export interface Smoothing {
  alpha: number;
  beta: number;
  gamma: number;
  phi: number;
}

export type ParameterName = keyof Smoothing;

const EDGE = 1e-6;
const ROUGH_TOLERANCE = 2e-4;

/** Outside this range a damped trend is as good as none, or as good as undamped. */
export const DAMPING_RANGE = { min: 0.8, max: 0.98 };

const PARAMETERS: Record<ParameterName, { min: number; max: number; grid: number[]; hint: string }> = {
  alpha: { min: EDGE, max: 1 - EDGE, grid: [0.03, 0.3, 0.9], hint: 'How fast the level follows the data' },
  beta: { min: EDGE, max: 1 - EDGE, grid: [0.002, 0.1, 0.9], hint: 'How fast the slope follows the data' },
  gamma: { min: EDGE, max: 1 - EDGE, grid: [0.01, 0.2, 0.7], hint: 'How fast the season follows the data' },
  phi: {
    ...DAMPING_RANGE,
    grid: [0.85, 0.97],
    hint: 'The share of a damped slope that is left after each step',
  },
};

export function parameterSettings(...names: ParameterName[]): MethodSetting[] {
  return names.map((key) => ({
    key,
    label: key[0].toUpperCase() + key.slice(1),
    hint: `${PARAMETERS[key].hint}, from 0 to 1. Default: fitted.`,
    kind: 'number',
    min: 0,
    max: 1,
  }));
}

export const DAMPED_SETTING: MethodSetting = {
  key: 'damped',
  label: 'Damped trend',
  hint: 'Lets the trend level off instead of running on.',
  kind: 'switch',
};

/** Giving phi asks for damping too. */
export function isDamped({ settings }: FitOptions): boolean {
  return settings?.damped === true || settings?.phi !== undefined;
}

/** Maps any angle into a range, so that a search needs no bounds and can settle on an edge. */
export function fromAngle(angle: number, min: number, max: number): number {
  return min + (max - min) * Math.sin(angle) ** 2;
}

export function toAngle(value: number, min: number, max: number): number {
  return Math.asin(Math.sqrt(Math.max(0, Math.min(1, (value - min) / (max - min)))));
}

/**
 * Minimises `squaredError` by Nelder-Mead over those of `names` that the settings leave open. The surface often
 * has several dips, so it starts from several points of a coarse grid, or else from an earlier fit.
 */
export function tune(
  names: readonly ParameterName[],
  squaredError: (smoothing: Smoothing) => number,
  settings: FitOptions['settings'] = {},
  earlier?: Smoothing,
): { smoothing: Smoothing; sse: number; estimated: number } {
  const smoothing: Smoothing = { alpha: 0, beta: 0, gamma: 0, phi: 1 };
  const open = names.filter((name) => settings[name] === undefined);
  for (const name of names) smoothing[name] = Number(settings[name] ?? 0);
  const ranges = open.map((name) => PARAMETERS[name]);

  function objective(angles: ArrayLike<number>): number {
    for (let i = 0; i < open.length; i++)
      smoothing[open[i]] = fromAngle(angles[i], ranges[i].min, ranges[i].max);
    return squaredError(smoothing);
  }

  const axes = open.map((name, i) =>
    (earlier ? [earlier[name]] : ranges[i].grid).map((value) => toAngle(value, ranges[i].min, ranges[i].max)),
  );
  const point = open.length > 0 ? descend(objective, axes) : [];
  return { sse: objective(point), smoothing, estimated: open.length };
}

/** A rough search from the best grid point at each value of the first axis, then a fine one from the winner. */
function descend(
  objective: (angles: ArrayLike<number>) => number,
  [first, ...others]: number[][],
): Float64Array {
  const grid = others.reduce<number[][]>(
    (points, axis) => points.flatMap((point) => axis.map((angle) => [...point, angle])),
    [[]],
  );
  const starts = first.map((angle) =>
    lowest(
      grid.map((point) => [angle, ...point]),
      objective,
    ),
  );
  // Errors are measured against a start's, so that the search is the same in any unit.
  const unit = Math.min(...starts.map(objective)) || 1;
  const relative = (angles: Float64Array): number => objective(angles) / unit;
  const rough = starts.map((start) => nelderMead(relative, start, { tolerance: ROUGH_TOLERANCE }));
  return nelderMead(relative, lowest(rough, ({ value }) => value).point, { step: 0.03, restarts: 1 }).point;
}

/** The named parameters alone, for a model's report. */
export function pick(smoothing: Smoothing, names: readonly ParameterName[]): Record<string, number> {
  return Object.fromEntries(names.map((name) => [name, smoothing[name]]));
}
