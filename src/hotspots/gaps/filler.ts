import { createRandom } from '../../numeric/random.ts';
import { WEEK_DAYS } from '../targets.ts';
import { autoencoderFill, hideRuns, trainAutoencoder } from './autoencoder.ts';
import type { Layer } from './dense-network.ts';
import { seasonalFill } from './seasonal-fill.ts';

/** How well each way of filling restored the values of one KPI that were hidden from both. */
export interface FillTrial {
  hidden: number;
  /** Mean absolute errors, in the KPI's unit. */
  seasonalError: number;
  autoencoderError: number;
}

export interface Filler {
  layers: Layer[];
  /** One for each KPI. */
  trials: FillTrial[];
}

const HIDDEN_SHARE = 0.08;
/** With fewer hidden values than this, the lower error may be luck. */
const FEWEST_HIDDEN = 30;
const SEED = 7;

export function autoencoderWins({ hidden, seasonalError, autoencoderError }: FillTrial): boolean {
  return hidden >= FEWEST_HIDDEN && autoencoderError < seasonalError;
}

/** Holds filled values within the range reported so far, or in the first week: no negative traffic, no 101%. */
function keepInRange(filled: Float64Array, values: Float64Array, stepsPerDay: number): Float64Array {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0, seen = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) continue;
    for (; seen < Math.max(i, WEEK_DAYS * stepsPerDay); seen++) {
      if (values[seen] < least) least = values[seen];
      if (values[seen] > greatest) greatest = values[seen];
    }
    filled[i] = least <= greatest ? Math.max(least, Math.min(greatest, filled[i])) : NaN;
  }
  return filled;
}

function fillWith(
  series: readonly Float64Array[],
  stepsPerDay: number,
  layers: readonly Layer[],
  learned: readonly number[],
): Float64Array[] {
  const restored = learned.length > 0 ? autoencoderFill(layers, series, learned, stepsPerDay) : undefined;
  return series.map((values, kpi) => {
    if (!values.includes(NaN)) return values;
    const seasonal = seasonalFill(values, stepsPerDay);
    const filled = restored?.get(kpi)?.map((value, i) => (Number.isNaN(value) ? seasonal[i] : value));
    return keepInRange(filled ?? seasonal, values, stepsPerDay);
  });
}

/** A sector's series with their gaps filled, each KPI's in the way that won its trial. */
export function fillSector(
  series: readonly Float64Array[],
  stepsPerDay: number,
  filler?: Filler,
): Float64Array[] {
  const learned = filler?.trials.flatMap((trial, kpi) => (autoencoderWins(trial) ? [kpi] : []));
  return fillWith(series, stepsPerDay, filler?.layers ?? [], learned ?? []);
}

/** Hides some values, trains the autoencoder on the rest, and sees which way of filling restores them better. */
export function learnFiller(
  sectors: readonly Float64Array[][],
  stepsPerDay: number,
  onProgress?: (share: number) => void,
): Filler | undefined {
  const steps = sectors[0][0].length;
  if (steps < WEEK_DAYS * stepsPerDay) return undefined;
  const random = createRandom(SEED);
  const damaged = sectors.map((series) => {
    const hidden = hideRuns(steps, HIDDEN_SHARE, stepsPerDay, random);
    return series.map((values) => values.map((value, i) => (hidden[i] ? NaN : value)));
  });
  const layers = trainAutoencoder(damaged, stepsPerDay, random, onProgress);
  const kpis = sectors[0].map((_, kpi) => kpi);
  const seasonal = damaged.map((series) => fillWith(series, stepsPerDay, layers, []));
  const learned = damaged.map((series) => fillWith(series, stepsPerDay, layers, kpis));

  const trials = kpis.map((kpi) => {
    let hidden = 0;
    let seasonalTotal = 0;
    let learnedTotal = 0;
    sectors.forEach((series, sector) =>
      series[kpi].forEach((actual, i) => {
        const error = Math.abs(seasonal[sector][kpi][i] - actual);
        if (Number.isNaN(error) || !Number.isNaN(damaged[sector][kpi][i])) return;
        hidden++;
        seasonalTotal += error;
        learnedTotal += Math.abs(learned[sector][kpi][i] - actual);
      }),
    );
    return { hidden, seasonalError: seasonalTotal / hidden, autoencoderError: learnedTotal / hidden };
  });
  return { layers, trials };
}
