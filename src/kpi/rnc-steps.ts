import { HeadroomError } from '../common/errors.ts';
import { listed } from '../common/text.ts';
import type { Time } from '../series/time.ts';
import type { LimitRule } from './limits.ts';

/** What an RNC of one type can carry at one capacity step. */
export interface RncStep {
  type: string;
  step: string;
  maxErlang: number;
  /** In Mbit/s. */
  maxIub: number;
  rrcUsers: number;
  note?: string;
}

/** The step that an element, or every element of a parent, has. With `from`, a planned upgrade. */
export interface RncProperties {
  element: string;
  type: string;
  step: string;
  from?: Time;
}

const EXAMPLE = "Example only: enter your vendor's figures";

export const EXAMPLE_RNC_STEPS: readonly RncStep[] = [
  { type: 'Example S', step: '1', maxErlang: 2000, maxIub: 450, rrcUsers: 40_000, note: EXAMPLE },
  { type: 'Example S', step: '2', maxErlang: 4000, maxIub: 900, rrcUsers: 80_000, note: EXAMPLE },
  { type: 'Example S', step: '3', maxErlang: 6000, maxIub: 1350, rrcUsers: 120_000, note: EXAMPLE },
  { type: 'Example L', step: '1', maxErlang: 8000, maxIub: 1800, rrcUsers: 160_000, note: EXAMPLE },
  { type: 'Example L', step: '2', maxErlang: 12_000, maxIub: 2700, rrcUsers: 240_000, note: EXAMPLE },
];

/** The KPIs whose limits a capacity step sets. */
export const STEP_LIMITS = { amr_erlang: 'maxErlang', iub_ps_mbps: 'maxIub', rrc_users: 'rrcUsers' } as const;

export function describeRncStep({ type, step }: Pick<RncStep, 'type' | 'step'>): string {
  return `${type}, step ${step}`;
}

export function findRncStep(steps: readonly RncStep[], wanted: RncProperties): RncStep {
  const nameOf = (step: Pick<RncStep, 'type' | 'step'>): string => describeRncStep(step).toLowerCase();
  const found = steps.find((step) => nameOf(step) === nameOf(wanted));
  if (found) return found;
  const known = listed(
    steps.map((step) => `"${describeRncStep(step)}"`),
    10,
  );
  throw new HeadroomError(
    'usage',
    `${wanted.element} has "${describeRncStep(wanted)}", which is not among the RNC types. Add it there${known && `, or choose from: ${known}`}.`,
  );
}

export function limitsOfStep(step: RncStep, target?: string, from?: Time): LimitRule[] {
  return Object.entries(STEP_LIMITS).map(([kpi, field]) => ({ target, kpi, limit: step[field], from }));
}
