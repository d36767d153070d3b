import type { CandidateId } from './candidates.ts';
import type { Trial } from './trial.ts';

/** A rising curve through points, level beyond its ends. */
export interface Curve {
  scores: number[];
  shares: number[];
}

/** The forecasts whose probability lay in one range, and how many came true. */
export interface ReliabilityBand {
  from: number;
  to: number;
  forecasts: number;
  expected: number;
  observed: number;
}

export interface Calibration {
  /** From score to probability. Present only if such a curve held on days that it was not fitted to. */
  curve?: Curve;
  /** That check. Empty if there was too little to check. */
  bands: ReliabilityBand[];
  /** The gaps between expected and observed, over all bands, as a share of the observed. */
  error: number;
}

type Outcomes = Pick<Trial, 'labels'> & { scores: Float64Array };

const BAND_ENDS = [0.1, 0.3, 0.5, 0.7, 0.9, 1];
const FEWEST_POSITIVES = 50;
const LARGEST_ERROR = 0.15;
/** No finite backtest shows that something is certain. */
const MOST_CERTAIN = 0.99;

/** Isotonic regression: the rising curve nearest to the labels, by pooling neighbours that fall. */
export function fitIsotonic({ scores, labels }: Outcomes): Curve {
  const all = scores.slice().sort();
  const positives = scores.filter((_, i) => labels[i] === 1).sort();
  const pools: { from: number; to: number; count: number; hits: number }[] = [];
  for (let i = 0, hit = 0; i < all.length;) {
    const pool = { from: all[i], to: all[i], count: 0, hits: 0 };
    for (; all[i] === pool.to; i++) pool.count++;
    for (; positives[hit] === pool.to; hit++) pool.hits++;
    for (
      let last = pools.at(-1);
      last && last.hits * pool.count >= pool.hits * last.count;
      last = pools.at(-1)
    ) {
      pools.pop();
      pool.from = last.from;
      pool.count += last.count;
      pool.hits += last.hits;
    }
    pools.push(pool);
  }
  return {
    scores: pools.flatMap(({ from, to }) => [from, to]),
    shares: pools.flatMap(({ hits, count }) => [hits / count, hits / count]),
  };
}

export function curveAt({ scores, shares }: Curve, score: number): number {
  const next = scores.findIndex((each) => each >= score);
  if (next <= 0) return shares.at(next)!;
  const along = (score - scores[next - 1]) / (scores[next] - scores[next - 1]);
  return shares[next - 1] + along * (shares[next] - shares[next - 1]);
}

export function probabilityOf(curve: Curve, score: number): number {
  return Math.min(MOST_CERTAIN, curveAt(curve, score));
}

function pool(model: CandidateId, trials: readonly Trial[]): Outcomes {
  const size = trials.reduce((count, trial) => count + trial.labels.length, 0);
  const pooled = { scores: new Float64Array(size), labels: new Uint8Array(size) };
  let at = 0;
  for (const { scores, labels } of trials) {
    pooled.scores.set(scores.get(model)!, at);
    pooled.labels.set(labels, at);
    at += labels.length;
  }
  return pooled;
}

function reliability(curve: Curve, { scores, labels }: Outcomes): ReliabilityBand[] {
  const bands = BAND_ENDS.map((to, i) => ({
    from: BAND_ENDS[i - 1] ?? 0,
    to,
    forecasts: 0,
    expected: 0,
    observed: 0,
  }));
  scores.forEach((score, i) => {
    const probability = probabilityOf(curve, score);
    const band = bands.find(({ to }) => probability < to)!;
    band.forecasts++;
    band.expected += probability;
    band.observed += labels[i];
  });
  return bands.filter((band) => band.forecasts > 0);
}

/** Fits a curve to the earlier half of the backtest and checks it on the later half. */
export function calibrate(model: CandidateId, allTrials: readonly Trial[]): Calibration {
  const trials = allTrials.filter((trial) => trial.scores.has(model));
  const halves = [trials.slice(0, trials.length >> 1), trials.slice(trials.length >> 1)];
  const positives = halves.map((half) => half.reduce((count, trial) => count + trial.positives, 0));
  if (Math.min(...positives) < FEWEST_POSITIVES) return { bands: [], error: NaN };
  const bands = reliability(fitIsotonic(pool(model, halves[0])), pool(model, halves[1]));
  const error = bands.reduce((gap, band) => gap + Math.abs(band.expected - band.observed), 0) / positives[1];
  return { bands, error, curve: error <= LARGEST_ERROR ? fitIsotonic(pool(model, trials)) : undefined };
}
