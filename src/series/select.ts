import { HeadroomError } from '../common/errors.ts';
import { listed } from '../common/text.ts';

/** The KPI that a user means: its exact name, else the only one that differs just in case. */
export function findKpi(kpis: readonly string[], name: string): string {
  if (kpis.includes(name)) return name;
  const alike = kpis.filter((kpi) => kpi.toLowerCase() === name.trim().toLowerCase());
  if (alike.length === 1) return alike[0];
  throw new HeadroomError('usage', `There is no KPI "${name}". Choose from: ${listed(kpis, 20)}.`);
}
