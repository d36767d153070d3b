// Hierarchical growth: the network's is read from its common level, and each parent's and element's from how it
// departs from the level above it, shrunk as far as that evidence is weak.

import { evenSample } from '../../common/even-sample.ts';
import { growthOf, likelihoodOf, posterior } from '../../models/growth/estimate.ts';
import type { Growth } from '../../models/growth/growth.ts';
import type { Levels } from '../../models/growth/levels.ts';
import { POOLING, USUAL_GROWTH, type GrowthPrior } from '../../models/growth/priors.ts';
import { NOISE_KINDS, readingsOf, type Reading } from '../../models/growth/readings.ts';
import { commonLevels, departureFrom, loadingOn, sharedMovement } from './common-levels.ts';
import type { LearntGrowth } from './learnt.ts';

/** How many elements tell what kind of noise the network has, and how many children how far they spread. */
const NOISE_SAMPLE = 64;
const SPREAD_SAMPLE = 200;
const EM_ROUNDS = 15;
/** Errors are compared this many years ahead, to say how much of them is shared. */
const PLANNING_YEARS = 0.5;

/** All cover the same periods. */
export interface Element {
  /** The widest first. */
  parents: readonly string[];
  levels: Levels;
}

/** The network, a parent or an element, before its growth is known. */
interface Node {
  levels: Levels;
  elements: readonly Element[];
  /** Of a parent. */
  key?: string;
}

/** One result an element. There must be enough of them to make a network. */
export function networkGrowth(elements: readonly Element[], prior: GrowthPrior): LearntGrowth[] {
  const all = elements.map(({ levels }) => levels);
  const levels = commonLevels(all);
  const noiseShares = noiseSharesOf(levels, all, prior);
  // As far as the common level's movement is only the elements' noise, it is of their kind, and hides no season.
  const shared = sharedMovement(levels, all);
  const network = growthOf(levels, prior, {
    seasonality: 2 * shared ** 3,
    noiseShares: noiseShares.map((share) => share ** (1 - shared)),
  });
  const learnt = new Map<Element, LearntGrowth>();

  function descend(parent: Node, growth: Growth, depth: number): void {
    const { children, childDepth } = childrenOf(parent.elements, depth);
    const evidenceOf = (child: Node): { loading: number; readings: Reading[]; centre: number } => {
      const loading = loadingOn(parent.levels, child.levels);
      const readings = readingsOf(departureFrom(parent.levels, child.levels, loading), prior, {
        noiseShares,
      });
      // One that does not follow the parent's movements is still expected to grow as the parent does.
      return { loading, readings, centre: (1 - loading) * growth.rate };
    };
    const sampled = new Map(evenSample(children, SPREAD_SAMPLE).map((child) => [child, evidenceOf(child)]));
    const shares = mixtureShares(
      [...sampled.values()].map(({ readings, centre }) =>
        POOLING.spreads.map((spread) => likelihoodOf(readings, centre, spread)),
      ),
      USUAL_GROWTH[prior].departures,
      POOLING.sharesWeight,
    );
    for (const child of children) {
      const { loading, readings, centre } = sampled.get(child) ?? evidenceOf(child);
      const components = POOLING.spreads.map((spread, k) => ({ centre, spread, share: shares[k] }));
      const own = posterior(readings, components, levels.isLog);
      const whole = combined(growth, loading, own);
      if (child.key !== undefined) descend(child, whole, childDepth);
      else {
        const source = own.borrowed > 0.5 ? 'parent' : 'history';
        const sharedShare = 1 - lastingVariance(own) / lastingVariance(whole) || 0;
        const key = source === 'parent' ? parent.key : undefined;
        learnt.set(child.elements[0], { growth: whole, source, parent: key, sharedShare });
      }
    }
  }

  descend({ levels, elements }, network, 0);
  return elements.map((element) => learnt.get(element)!);
}

/** The parents at the first level from `depth` on that splits the elements. Those of a small parent stand alone. */
function childrenOf(elements: readonly Element[], depth: number): { children: Node[]; childDepth: number } {
  const groups = new Map<string | undefined, Element[]>();
  for (const element of elements) {
    const key = element.parents[depth];
    if (!groups.get(key)?.push(element)) groups.set(key, [element]);
  }
  if (groups.size === 1 && !groups.has(undefined)) return childrenOf(elements, depth + 1);
  const children = [...groups].flatMap(([key, group]): Node[] =>
    key !== undefined && group.length >= POOLING.fewestInParent
      ? [{ key, elements: group, levels: commonLevels(group.map(({ levels }) => levels)) }]
      : group.map((element) => ({ elements: [element], levels: element.levels })),
  );
  return { children, childDepth: depth + 1 };
}

/** A child's growth, from its parent's and that of its departure from the parent. */
function combined(parent: Growth, loading: number, own: Growth): Growth {
  const inherited = loading * parent.rate;
  const inheritedWander = loading * loading * parent.wander;
  const tie = loading + (1 - loading) * own.borrowed;
  const mix = (key: 'logMemory' | 'wasStraight' | 'staysStraight', ofParent: number, ofOwn: number): number =>
    own[key] + (parent[key] - own[key]) * (Math.abs(ofParent) / (Math.abs(ofParent) + Math.abs(ofOwn)) || 0);
  const hasOwnBend = Math.abs(own.bendChange) > Math.abs(loading * parent.bendChange);
  const { bendChance, bendAge, bendChange } = hasOwnBend ? own : parent;
  return {
    ...own,
    rate: inherited + own.rate,
    variance: tie * tie * parent.variance + own.variance,
    wander: inheritedWander + own.wander,
    logMemory: mix('logMemory', inheritedWander, own.wander),
    wasStraight: mix('wasStraight', inherited, own.rate),
    staysStraight: mix('staysStraight', inherited, own.rate),
    bendChance,
    bendAge,
    bendChange: hasOwnBend ? bendChange : loading * bendChange,
  };
}

function lastingVariance({ variance, wander }: Growth): number {
  return PLANNING_YEARS * (wander + PLANNING_YEARS * variance);
}

/** One short history cannot tell a wandering level from a trend under noise, but many together can. */
function noiseSharesOf(common: Levels, all: readonly Levels[], prior: GrowthPrior): number[] {
  const likelihoods = evenSample(all, NOISE_SAMPLE).map((levels) => {
    const byKind = new Array<number>(NOISE_KINDS).fill(1e-9);
    const departure = departureFrom(common, levels, loadingOn(common, levels));
    for (const { noiseKind, logWeight } of readingsOf(departure, prior))
      byKind[noiseKind] += Math.exp(logWeight);
    return byKind;
  });
  return mixtureShares(likelihoods, new Array(NOISE_KINDS).fill(1 / NOISE_KINDS), 1);
}

/** By expectation-maximisation, from each case's likelihood under each component. `usual` counts as `weight` cases. */
function mixtureShares(likelihoods: readonly number[][], usual: readonly number[], weight: number): number[] {
  let shares = [...usual];
  for (let round = 0; round < EM_ROUNDS; round++) {
    const counts = usual.map((share) => weight * share);
    for (const ofCase of likelihoods) {
      let whole = 0;
      for (let k = 0; k < shares.length; k++) whole += ofCase[k] * shares[k];
      for (let k = 0; k < shares.length; k++) counts[k] += (ofCase[k] * shares[k]) / whole;
    }
    shares = counts.map((count) => count / (weight + likelihoods.length));
  }
  return shares;
}
