import { maximum, minimum, quantile } from '../numeric/descriptive.ts';
import type { Direction } from '../series/meaning.ts';
import { alignSector, type Frame, type SectorSeries } from './frame.ts';
import { HOTSPOT_DEFAULTS } from './request.ts';
import type { Rule } from './rules.ts';
import { dailyMeans, scoreSteps } from './scores.ts';
import { pooledValues } from './survey.ts';
import { isHot } from './targets.ts';

/** A start for the planner to edit: it marks the network's worst, and knows nothing of what is acceptable. */
export interface Proposal {
  rules: Rule[];
  hotAbove: number;
}

/** Each rule is broken about this share of the time. */
const WORST_SHARE = 0.2;
/** With fewer hot sector-days than this there is little to learn from, so the hot threshold is lowered. */
const FEWEST_HOT = 0.03;
const HOT_THRESHOLDS = [HOTSPOT_DEFAULTS.hotAbove, 0.4, 0.3, 0.2, 0.1];

function proposeRule(kpi: string, direction: Direction, values: Float64Array): Rule[] {
  if (values.length === 0 || minimum(values) === maximum(values)) return [];
  const exact = quantile(values, direction === 'below' ? WORST_SHARE : 1 - WORST_SHARE);
  // Rounded to a fraction of the KPI's range: 99.2 for a success rate, 440 for a volume.
  const range = quantile(values, 0.95) - quantile(values, 0.05) || maximum(values) - minimum(values);
  const unit = 10 ** Math.floor(Math.log10(range / 10));
  const threshold = Number((Math.round(exact / unit) * unit).toPrecision(12));
  const canBeBroken = direction === 'below' ? minimum(values) < threshold : maximum(values) > threshold;
  const inclusive = direction === 'below' ? 'at most' : 'at least';
  return [
    {
      kpi,
      direction: canBeBroken ? direction : inclusive,
      threshold: canBeBroken ? threshold : exact,
      weight: 1,
    },
  ];
}

/** One rule for each of the frame's KPIs that varies, on its bad side, from a sample of the sectors. */
export function proposeRules(
  sample: readonly SectorSeries[],
  frame: Frame,
  badSides: readonly Direction[],
): Proposal {
  if (frame.kpis.length === 0) return { rules: [], hotAbove: HOTSPOT_DEFAULTS.hotAbove };
  const sectors = sample.map((sector) => alignSector(sector, frame));
  const rules = frame.kpis.flatMap((kpi, column) =>
    proposeRule(kpi, badSides[column], pooledValues(sectors, column)),
  );
  if (rules.length === 0) return { rules, hotAbove: HOTSPOT_DEFAULTS.hotAbove };
  const daily = sectors.flatMap((series) => {
    const ruled = rules.map((rule) => series[frame.kpis.indexOf(rule.kpi)]);
    const { scores } = scoreSteps(
      rules,
      ruled,
      rules.map(() => 1),
      frame.stepsPerDay,
    );
    return [...dailyMeans(scores, frame.stepsPerDay)];
  });
  const marksEnough = (hotAbove: number): boolean =>
    daily.filter((score) => isHot(score, hotAbove)).length >= FEWEST_HOT * daily.length;
  return { rules, hotAbove: HOT_THRESHOLDS.find(marksEnough) ?? HOTSPOT_DEFAULTS.hotAbove };
}
