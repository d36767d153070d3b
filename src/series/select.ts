import { HeadroomError } from '../common/errors.ts';
import { findName, nameAdvice } from '../common/names.ts';

/** The KPI that a user means: its exact name, else the only one that differs just in case. */
export function findKpi(kpis: readonly string[], name: string): string {
  const found = findName(kpis, name);
  if (found !== undefined) return found;
  throw new HeadroomError('usage', `There is no KPI "${name}". ${nameAdvice(kpis, name)}`);
}
