import { HeadroomError, messageOf } from '../common/errors.ts';
import type { Skipped } from './dataset.ts';

/** The result of `work`; undefined if the data does not allow it. Any other error is thrown on. */
export function orSkip<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof HeadroomError && error.kind === 'input') return undefined;
    throw error;
  }
}

/**
 * Does one series' work. If its data is at fault, or Headroom is, the series is added to `skipped` and the others
 * can go on. A wrong setting is wrong for all of them, and is thrown on.
 */
export function forOneSeries<Result>(
  { element, kpi }: Pick<Skipped, 'element' | 'kpi'>,
  skipped: Skipped[],
  work: () => Result,
): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof HeadroomError)) {
      const reason = `Headroom failed on it (${messageOf(error)}). That is a bug, and no fault of your data: please report it.`;
      skipped.push({ element, kpi, reason, bug: (error instanceof Error && error.stack) || String(error) });
    } else if (error.kind === 'input') skipped.push({ element, kpi, reason: error.message });
    else throw error;
    return undefined;
  }
}

export function describeSkipped({ element, kpi, reason }: Skipped): string {
  return `${element}, ${kpi}: ${reason}`;
}
