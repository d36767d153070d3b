/** Tells whether inputs have changed, and turns names into seeds. It is two 32-bit multiplicative hashes, and no defence against forgery. */
export class Fingerprint {
  private low = 0x811c9dc5 | 0;
  private high = 0x2545f491;

  addText(text: string): this {
    for (let i = 0; i < text.length; i++) this.mix(text.charCodeAt(i));
    this.mix(text.length);
    return this;
  }

  addNumbers(values: Float64Array): this {
    const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
    // NaN has many bit patterns.
    for (let i = 0; i < words.length; i++) this.mix(Number.isNaN(values[i >> 1]) ? -1 : words[i]);
    return this;
  }

  toString(): string {
    return `${(this.high >>> 0).toString(36)}-${(this.low >>> 0).toString(36)}`;
  }

  toSeed(): number {
    return (this.high ^ this.low) >>> 1;
  }

  private mix(word: number): void {
    const low = Math.imul(this.low ^ word, 0x01000193);
    const high = Math.imul(this.high + word, 0x5bd1e995);
    this.low = low ^ (low >>> 15);
    this.high = high ^ (high >>> 13);
  }
}
