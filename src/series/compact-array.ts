const LARGEST_SCALE = 1e6;

/** A value is held as the whole number `value * scale + bias`, which leaves 0 for a missing one. */
const WIDTHS = [
  { Kind: Uint16Array, bias: 1, most: 2 ** 16 - 1 },
  { Kind: Uint32Array, bias: 2 ** 31, most: 2 ** 32 - 1 },
];

type Codes = Uint16Array | Uint32Array | Float64Array;
type CodesKind = Uint16ArrayConstructor | Uint32ArrayConstructor | Float64ArrayConstructor;
/** Gives an array of zeros. */
export type Allocator = (Kind: CodesKind, length: number) => Codes;

const allocateAlone: Allocator = (Kind, length) => new Kind(length);

/** The least power of ten, from `scale` up, that makes the value a whole number. */
function scaleFor(value: number, scale: number): number | undefined {
  for (; scale <= LARGEST_SCALE; scale *= 10) if (Math.round(value * scale) / scale === value) return scale;
  return undefined;
}

/** 0 if the value has no code. */
function codeOf(value: number, scale: number, bias: number, most: number): number {
  const whole = Math.floor(value * scale + 0.5);
  const code = whole + bias;
  return code > 0 && code <= most && whole / scale === value ? code : 0;
}

/**
 * Doubles, NaN until they are set. Exports have few digits, so most fit exactly into 2 or 4 bytes each. The array
 * widens when a value needs it, and so never changes one.
 */
export class CompactArray {
  readonly length: number;
  private readonly allocate: Allocator;
  private codes: Codes;
  private scale = 1;
  private bias = WIDTHS[0].bias;
  /** The greatest code; 0 once the codes are the doubles themselves. */
  private most = WIDTHS[0].most;
  /** Nothing has been set from here on. */
  private end = 0;

  constructor(length: number, allocate = allocateAlone) {
    this.allocate = allocate;
    this.length = length;
    this.codes = allocate(Uint16Array, length);
  }

  at(index: number): number {
    const code = this.codes[index];
    if (this.most === 0) return code;
    return code === 0 ? NaN : (code - this.bias) / this.scale;
  }

  has(index: number): boolean {
    return index < this.end && !Number.isNaN(this.at(index));
  }

  /** `value` is not NaN. */
  set(index: number, value: number): void {
    if (index >= this.end) this.end = index + 1;
    const code = codeOf(value, this.scale, this.bias, this.most);
    if (code > 0) this.codes[index] = code;
    else if (this.most === 0) this.codes[index] = value;
    else this.widen(index, value);
  }

  /** Sets consecutive values, passing over those that are NaN. */
  write(start: number, values: Float64Array): void {
    this.end = Math.max(this.end, start + values.length);
    for (let i = 0; i < values.length; i++) {
      const { codes, scale, bias, most } = this;
      for (let code; i < values.length && (code = codeOf(values[i], scale, bias, most)) > 0; i++)
        codes[start + i] = code;
      if (i < values.length && !Number.isNaN(values[i])) this.set(start + i, values[i]);
    }
  }

  /** Fills `into` with consecutive values. */
  read(start: number, into: Float64Array): void {
    const { codes, bias, scale } = this;
    if (this.most === 0) return into.set(codes.subarray(start, start + into.length));
    for (let i = 0; i < into.length; i++) {
      const code = codes[start + i];
      into[i] = (code - bias) / scale;
      if (code === 0) into[i] = NaN;
    }
  }

  toFloat64Array(length = this.length): Float64Array {
    const values = new Float64Array(length);
    this.read(0, values);
    return values;
  }

  private widen(index: number, value: number): void {
    const values = this.toFloat64Array(this.end);
    values[index] = value;
    const scale = scaleFor(value, this.scale);
    const width =
      scale &&
      WIDTHS.find(
        ({ bias, most }) =>
          most >= this.most && !values.some((one) => one * scale + bias < 1 || one * scale + bias > most),
      );
    if (!width) {
      this.codes = this.allocate(Float64Array, this.length).fill(NaN);
      this.codes.set(values);
      this.most = 0;
      return;
    }
    if (width.most > this.most) this.codes = this.allocate(width.Kind, this.length);
    [this.scale, this.bias, this.most] = [scale, width.bias, width.most];
    values.forEach(
      (one, i) => (this.codes[i] = Number.isNaN(one) ? 0 : Math.round(one * scale) + width.bias),
    );
  }
}
