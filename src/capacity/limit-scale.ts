import { formatNumber, warning } from '../common/text.ts';
import { unitIn } from '../kpi/meaning/units.ts';
import { median } from '../numeric/descriptive.ts';
import type { Resource } from './resource.ts';

/** No network runs this far over its limits, and none is planned this far under them. */
const MOST_OVER = 20;
const MOST_UNDER = 1000;

function scaleWarning(resources: readonly Resource[]): string[] {
  const ratio = median(Float64Array.from(resources, ({ current, limit }) => current / limit));
  if (ratio < MOST_OVER && ratio > 1 / MOST_UNDER) return [];
  const [{ label, limit, unit }] = resources;
  const times = formatNumber(Number(Math.max(ratio, 1 / ratio).toPrecision(2)));
  const known = unitIn(unit ?? '');
  const example =
    known?.measures === 'data' && known.size !== 1
      ? `: ${formatNumber(limit)} GB is ${formatNumber(limit / known.size)} ${unit}`
      : '';
  return [
    warning(
      `${label} is about ${times} times ${ratio > 1 ? 'above' : 'below'} its limit of ${formatNumber(limit)}` +
        `${unit ? ` ${unit}` : ''}. A limit is in the data's own unit${example}.`,
    ),
  ];
}

/** A warning for each KPI whose limits seem to be in another unit than its values. */
export function scaleWarnings(resources: readonly Resource[]): string[] {
  const measured = resources.filter(({ current, limit, unit }) => current > 0 && limit > 0 && unit !== '%');
  const kpis = new Set(measured.map(({ kpi }) => kpi));
  return [...kpis].flatMap((id) => scaleWarning(measured.filter(({ kpi }) => kpi === id)));
}
