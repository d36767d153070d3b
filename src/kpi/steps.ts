import { HeadroomError } from '../common/errors.ts';
import { foldName, nearestName } from '../common/names.ts';
import { listed } from '../common/text.ts';
import type { Time } from '../series/time.ts';
import type { LimitRule } from './limits.ts';
import type { CapacityStep, Equipment } from './pack.ts';

/** The step that an element, or every element of a parent, has. With `from`, a planned upgrade. */
export interface InstalledStep {
  element: string;
  type: string;
  step: string;
  from?: Time;
}

export function nameOfStep({ type, step }: Pick<CapacityStep, 'type' | 'step'>): string {
  return `${type}, step ${step}`;
}

export function findStep({ name, steps }: Equipment, wanted: InstalledStep): CapacityStep {
  const found = steps.find((step) => foldName(nameOfStep(step)) === foldName(nameOfStep(wanted)));
  if (found) return found;
  const known = listed(
    steps.map((step) => `"${nameOfStep(step)}"`),
    10,
  );
  const nearest = nearestName(steps.map(nameOfStep), nameOfStep(wanted));
  throw new HeadroomError(
    'usage',
    `${wanted.element} has "${nameOfStep(wanted)}", which is not among the ${name} types. Add it there${known && `, or choose from: ${known}`}.${nearest ? ` Did you mean "${nearest}"?` : ''}`,
  );
}

export function limitsOfStep({ limits }: CapacityStep, target?: string, from?: Time): LimitRule[] {
  return Object.entries(limits).map(([kpi, limit]) => ({ target, kpi, limit, from }));
}

export function isSetByStep(steps: readonly CapacityStep[], kpi: string | undefined): boolean {
  return kpi !== undefined && steps.some(({ limits }) => Object.hasOwn(limits, kpi));
}

export function smallestFirst({ steps, limits, sizedBy }: Equipment): CapacityStep[] {
  const kpis = [sizedBy ?? [], limits.map(({ kpi }) => kpi)].flat();
  return steps.toSorted((a, b) => kpis.map((kpi) => a.limits[kpi] - b.limits[kpi]).find(Boolean) ?? 0);
}
