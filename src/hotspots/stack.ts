import type { Sector } from './sector.ts';

type DailyArray = Float64Array | Uint8Array | Int8Array;

/** Sectors with their arrays end to end. Posting a few long arrays to a worker is far quicker than many short ones. */
export interface SectorStack {
  facts: Pick<Sector, 'name' | 'leftOut' | 'brokenNow' | 'filled'>[];
  scores: Float64Array;
  nearness: Float64Array;
  observed: Uint8Array;
  hotSteps: Uint8Array;
  be: Int8Array;
  become: Int8Array;
}

export function stackSectors(sectors: readonly Sector[]): SectorStack {
  function join<Values extends DailyArray>(
    Type: new (size: number) => Values,
    pick: (sector: Sector) => Values,
  ): Values {
    const size = pick(sectors[0]).length;
    const joined = new Type(size * sectors.length);
    sectors.forEach((sector, i) => joined.set(pick(sector), i * size));
    return joined;
  }
  return {
    facts: sectors.map(({ name, leftOut, brokenNow, filled }) => ({ name, leftOut, brokenNow, filled })),
    scores: join<Float64Array>(Float64Array, (sector) => sector.scores),
    nearness: join<Float64Array>(Float64Array, (sector) => sector.nearness),
    observed: join<Uint8Array>(Uint8Array, (sector) => sector.observed),
    hotSteps: join<Uint8Array>(Uint8Array, (sector) => sector.hotSteps),
    be: join<Int8Array>(Int8Array, (sector) => sector.labels.be),
    become: join<Int8Array>(Int8Array, (sector) => sector.labels.become),
  };
}

export function unstackSectors(stack: SectorStack): Sector[] {
  return stack.facts.map((facts, i) => {
    function part<Values extends DailyArray>(joined: Values): Values {
      const size = joined.length / stack.facts.length;
      return joined.subarray(i * size, (i + 1) * size) as Values;
    }
    return {
      ...facts,
      scores: part(stack.scores),
      nearness: part(stack.nearness),
      observed: part(stack.observed),
      hotSteps: part(stack.hotSteps),
      labels: { be: part(stack.be), become: part(stack.become) },
    };
  });
}
