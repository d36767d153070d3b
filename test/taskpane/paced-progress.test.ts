import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { pacedProgress } from '../../src/taskpane/session/paced-progress.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Reports `[milliseconds, stage, share]` in turn, and gives what is shown. */
function shownOf(reports) {
  const shown = [];
  const report = pacedProgress(({ stage, share, timeLeft }) => shown.push([stage, share, timeLeft]));
  for (const [time, stage, share] of reports) {
    vi.setSystemTime(time);
    report({ stage, share });
  }
  return shown;
}

test('a short stage is drawn four times a second, with no guess at the time left', () => {
  const reports = [0, 100, 250, 400, 500].map((time) => [time, 'Reading', time / 1000]);
  expect(shownOf(reports)).toEqual([0, 0.25, 0.5].map((share) => ['Reading', share, undefined]));
});

test('a long stage is drawn once a second, with its time left', () => {
  const reports = [0, 4000, 4500, 5000, 32_000, 128_000].map((time) => [time, 'Forecasting', time / 128_000]);
  expect(shownOf(reports).map(([, , left]) => left)).toEqual([
    undefined,
    '2 min 4 s left',
    '2 min 3 s left',
    '1 min 36 s left',
    undefined,
  ]);
});

test('a new stage shows at once, and is timed from its own start', () => {
  expect(
    shownOf([
      [0, 'Forecasting', 0],
      [60_000, 'Forecasting', 0.75],
      [60_001, 'Writing', 0.5],
      [64_001, 'Writing', 0.75],
    ]).slice(1),
  ).toEqual([
    ['Forecasting', 0.75, '20 s left'],
    ['Writing', 0.5, undefined],
    ['Writing', 0.75, '4 s left'],
  ]);
});
