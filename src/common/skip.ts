import { HeadroomError, messageOf } from './errors.ts';

/** The result of `work`; undefined if one series is at fault. A wrong setting is wrong for all, and is thrown on. */
export function orSkip<Result>(work: () => Result, onSkip?: (reason: string) => void): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof HeadroomError && error.kind === 'usage') throw error;
    onSkip?.(messageOf(error));
    return undefined;
  }
}
