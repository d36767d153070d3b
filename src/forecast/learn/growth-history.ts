import { LIKELY_SHIFT } from '../../series/cleaning-priors.ts';
import { likelyShifts } from '../../series/level-shifts.ts';
import type { KpiMeaning } from '../../series/meaning.ts';
import { blankSaturated } from '../../series/saturation.ts';
import { stepLength, type Grid } from '../../series/time.ts';
import type { Screening } from '../screen.ts';
import { isRelief } from '../shifts.ts';

/**
 * Takes out of `history`, in place, what says nothing of growth: days at a ceiling, upgrades, and the weeks since a
 * young step. Older steps in traffic stay, since much real growth comes that way.
 */
export function keepToGrowth(
  history: Float64Array,
  grid: Grid,
  { levels, recentShift }: Screening,
  meaning?: KpiMeaning,
): void {
  blankSaturated(history, grid, meaning);
  if (recentShift) history.fill(NaN, recentShift.index);
  const hasUpgrades = meaning?.kind === 'load' || meaning?.kind === 'quality';
  for (const shift of levels ? likelyShifts(levels, hasUpgrades ? Infinity : LIKELY_SHIFT.daysRead) : []) {
    const ratio = shift.after / shift.before;
    if ((history.length - shift.index) * stepLength(grid.step) <= LIKELY_SHIFT.young) {
      history.fill(NaN, shift.index);
    } else if (isRelief(shift, meaning) && Math.abs(Math.log(ratio)) > LIKELY_SHIFT.smallestUpgrade) {
      for (let i = 0; i < shift.index; i++) history[i] *= ratio;
    }
  }
}
