import type { Fit } from './objectives.ts';
import type { Shape, Terms } from './shape.ts';

/** Orders are chosen on this many of the last values, or on more where a season is long. */
export const SEARCH_LENGTH = 1500;
const MAX_CANDIDATES = 80;

/** Changes to p, q, P and Q. Seasonal ones come first, since they tend to matter most. */
const MOVES = [
  ...stepsInPlane().map(([ar, ma]): Terms => [0, 0, ar, ma]),
  ...stepsInPlane().map(([ar, ma]): Terms => [ar, ma, 0, 0]),
];

interface Search {
  seeds: readonly Shape[];
  allows(shape: Shape): boolean;
  /** What a shape's size adds to its deviance: the criterion is the sum of the two. */
  penalty(shape: Shape): number;
  /** Gets the best fit so far, if there is one, and the deviance that would beat it. */
  fit(shape: Shape, leader: Fit | undefined, target: number): Fit;
}

/** Fits the seeds, then moves to a better neighbour until there is none. Returns all it tried, best first. */
export function searchStepwise(search: Search): Fit[] {
  const tried = new Map<string, Fit>();
  const criterion = (fit: Fit): number => fit.deviance + search.penalty(fit.shape);
  let leader: Fit | undefined;

  function takesLead(shape: Shape): boolean {
    const key = `${shape.terms} ${shape.constant}`;
    if (tried.has(key) || tried.size >= MAX_CANDIDATES) return false;
    if (Math.min(...shape.terms) < 0 || !search.allows(shape)) return false;
    const target = leader ? criterion(leader) - search.penalty(shape) : Infinity;
    const fit = search.fit(shape, leader, target);
    tried.set(key, fit);
    if (fit.deviance < target) leader = fit;
    return leader === fit;
  }

  search.seeds.forEach(takesLead);
  while (leader && neighboursOf(leader.shape).some(takesLead));
  return [...tried.values()].sort((a, b) => criterion(a) - criterion(b));
}

function neighboursOf(shape: Shape): Shape[] {
  const [p, q, seasonalP, seasonalQ] = shape.terms;
  const moved = MOVES.map((move): Shape => ({
    ...shape,
    terms: [p + move[0], q + move[1], seasonalP + move[2], seasonalQ + move[3]],
  }));
  return [...moved, { ...shape, constant: !shape.constant }];
}

function stepsInPlane(): number[][] {
  return [
    [-1, 0],
    [0, -1],
    [1, 0],
    [0, 1],
    [-1, -1],
    [-1, 1],
    [1, -1],
    [1, 1],
  ];
}
