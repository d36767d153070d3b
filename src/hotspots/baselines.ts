import { createRandom } from '../numeric/random.ts';
import type { FormulaId } from './models.ts';
import type { Sector } from './sector.ts';
import type { Study } from './study.ts';
import { isHot, meanUpTo, WEEK_DAYS, type Target } from './targets.ts';

type Formula = (sector: Sector, day: number, study: Study, target: Target) => number;

/** The window's mean, plus its second half's mean less its first half's, over half the window. */
function trend({ scores }: Sector, day: number, study: Study): number {
  const window = Math.min(study.window, day + 1);
  const half = Math.floor(window / 2);
  const rise = half > 0 ? meanUpTo(scores, day, half) - meanUpTo(scores, day - window + half, half) : 0;
  return meanUpTo(scores, day, window) + rise / (window / 2);
}

/** Tells apart the sectors that break no rule yet. One that is hot already has to cool before it can become hot. */
function margin({ scores, nearness }: Sector, day: number, study: Study, target: Target): number {
  const near = meanUpTo(nearness, day, study.window);
  const isHotAlready = target === 'become' && isHot(meanUpTo(scores, day, WEEK_DAYS), study.hotAbove);
  return isHotAlready ? near * (1 - near) : near;
}

const FORMULAS: Record<Exclude<FormulaId, 'random'>, Formula> = {
  persist: ({ scores }, day, { hotAbove }) => Number(isHot(scores[day], hotAbove)),
  average: ({ scores }, day, { window }) => meanUpTo(scores, day, window),
  trend,
  margin,
};

/** The forecast made on `day` for each sector by a model that needs no training. */
export function formulaScores(
  model: FormulaId,
  sectors: readonly Sector[],
  day: number,
  study: Study,
  target: Target,
): Float64Array {
  const random = createRandom(day);
  const formula: Formula = model === 'random' ? random.uniform : FORMULAS[model];
  // Rounded, so that equal means tie whatever the order of their terms.
  return Float64Array.from(sectors, (sector) => Math.round(formula(sector, day, study, target) * 1e9) / 1e9);
}
