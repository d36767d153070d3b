import { CHUNK_BITS, CHUNK_LENGTH, Store, type Numbers } from './store.ts';

const MOST_DECIMALS = 6;
const MISSING = -(2 ** 31);

/** The values as whole multiples of 1 / `scale`, if that loses nothing. */
function scaled(values: ArrayLike<number>, scale: number, into: Int32Array): boolean {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    into[i] = Number.isNaN(value) ? MISSING : Math.round(value * scale);
    if (!Number.isNaN(value) && (into[i] === MISSING || into[i] / scale !== value)) return false;
  }
  return true;
}

/** A list of doubles. Exports have few digits, so most full chunks fit, exactly, into half the memory. */
export class NumberStore extends Store {
  /** By chunk; absent where it holds doubles. */
  private readonly scales: (number | undefined)[] = [];

  constructor() {
    super(Float64Array);
  }

  override at(index: number): number {
    const stored = this.chunks[index >>> CHUNK_BITS][index & (CHUNK_LENGTH - 1)];
    const scale = this.scales[index >>> CHUNK_BITS];
    if (scale === undefined) return stored;
    return stored === MISSING ? NaN : stored / scale;
  }

  protected override nextChunk(): Numbers {
    const packed = new Int32Array(CHUNK_LENGTH);
    for (let scale = 1; scale <= 10 ** MOST_DECIMALS; scale *= 10) {
      if (!scaled(this.last, scale, packed)) continue;
      this.chunks[this.chunks.length - 1] = packed;
      this.scales.push(scale);
      return this.last;
    }
    this.scales.push(undefined);
    return super.nextChunk();
  }
}
