import type { Progress } from '../../jobs/job.ts';
import { timeLeft } from '../../jobs/time-left.ts';

/** Until then workers are still warming up, so the pace says little about the rest. */
const LONG_STAGE_MS = 3000;
const SHORT_INTERVAL_MS = 250;
/** Each redraw takes time from the workers. */
const LONG_INTERVAL_MS = 1000;

export interface ShownProgress extends Progress {
  timeLeft?: string;
}

/** Passes on a new stage at once, and its progress now and then. A long stage gets its time left. */
export function pacedProgress(show: (progress: ShownProgress) => void): (progress: Progress) => void {
  let stage = { name: '', began: 0, share: 0 };
  let nextDraw = 0;
  return (progress) => {
    const now = Date.now();
    if (progress.stage !== stage.name) stage = { name: progress.stage, began: now, share: progress.share };
    else if (now < nextDraw) return;
    const elapsed = now - stage.began;
    const isLong = elapsed >= LONG_STAGE_MS;
    nextDraw = now + (isLong ? LONG_INTERVAL_MS : SHORT_INTERVAL_MS);
    // Writing names each sheet as a stage, along one bar.
    const ownShare = (progress.share - stage.share) / (1 - stage.share);
    show({ ...progress, timeLeft: isLong ? timeLeft(ownShare, elapsed) : undefined });
  };
}
