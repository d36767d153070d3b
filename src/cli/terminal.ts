import type { Writable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import type { Progress } from '../jobs/job.ts';
import { timeLeft } from '../jobs/time-left.ts';

const BAR_WIDTH = 24;
const QUIET_START_MS = 1000;
const REDRAW_MS = 150;
/** A log file gets a line now and then, not a bar. */
const LOG_INTERVAL_MS = 5000;

export interface Terminal {
  /** Results. */
  out: Writable;
  /** What went wrong in writing to `out`, if anything did. */
  outFailure(): Promise<NodeJS.ErrnoException | undefined>;
  /** A line on standard error. */
  note(text: string): void;
  showProgress(progress: Progress): void;
  clearProgress(): void;
}

function progressLine({ stage, share }: Progress, elapsedMs: number): string {
  const filled = Math.round(BAR_WIDTH * share);
  const left = timeLeft(share, elapsedMs);
  return `${stage} [${'#'.repeat(filled)}${'-'.repeat(BAR_WIDTH - filled)}] ${Math.floor(100 * share)}%${left ? `, ${left}` : ''}`;
}

export function createTerminal(out: Writable, errors: Writable & { isTTY?: boolean }): Terminal {
  let stage = { name: '', began: 0 };
  let nextDraw = Date.now() + (errors.isTTY ? QUIET_START_MS : LOG_INTERVAL_MS);
  let barIsShown = false;
  let failure: Error | undefined;
  out.on('error', (error) => (failure ??= error));
  // Notes that nobody can read are no reason to lose the result.
  errors.on('error', () => {});

  function clearProgress(): void {
    if (barIsShown) errors.write('\r\x1b[K');
    barIsShown = false;
  }

  return {
    out,
    // A stream tells of a failed write only on a later turn.
    outFailure: () => setImmediate().then(() => failure),
    clearProgress,
    note(text) {
      clearProgress();
      // Names come from users' files, and must not steer the terminal.
      errors.write(`${text.replace(/[^\P{Cc}\n]/gu, ' ')}\n`);
    },
    showProgress(progress) {
      const now = Date.now();
      if (progress.stage !== stage.name) stage = { name: progress.stage, began: now };
      if (now < nextDraw) return;
      nextDraw = now + (errors.isTTY ? REDRAW_MS : LOG_INTERVAL_MS);
      const line = progressLine(progress, now - stage.began);
      errors.write(errors.isTTY ? `\r${line}\x1b[K` : `${line}\n`);
      barIsShown = Boolean(errors.isTTY);
    },
  };
}
