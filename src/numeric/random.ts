export interface Random {
  /** In [0, 1). */
  uniform(): number;
  /** Standard normal. */
  normal(): number;
  /** A whole number in [0, bound). */
  below(bound: number): number;
}

/** A seeded generator (SplitMix32), so that every host and worker draws the same numbers. */
export function createRandom(seed: number): Random {
  const state = Int32Array.of(seed);
  const spareNormal = Float64Array.of(NaN);

  function uniform(): number {
    let bits = (state[0] = (state[0] + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  }

  // Marsaglia's polar method gives two draws at a time.
  function normal(): number {
    const spare = spareNormal[0];
    if (!Number.isNaN(spare)) {
      spareNormal[0] = NaN;
      return spare;
    }
    for (;;) {
      const x = 2 * uniform() - 1;
      const y = 2 * uniform() - 1;
      const radius = x * x + y * y;
      if (radius >= 1 || radius === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(radius)) / radius);
      spareNormal[0] = y * factor;
      return x * factor;
    }
  }

  return { uniform, normal, below: (bound) => Math.floor(uniform() * bound) };
}
