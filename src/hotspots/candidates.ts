import { formulaScores } from './baselines.ts';
import type { ClassifierScores } from './classifiers.ts';
import { FOREST_IDS, FORMULA_IDS, MODEL_DESCRIPTIONS, type ModelId, type SingleModelId } from './models.ts';
import type { Sector } from './sector.ts';
import type { Study } from './study.ts';
import type { Target } from './targets.ts';

export type BlendId = 'forests' | 'forests+margin';
/** What can rank the sectors: a model, or one of the blends that `auto` tries. */
export type CandidateId = SingleModelId | BlendId;

/** Each candidate's score for every sector, as made on one day. Classifiers are absent if none could be trained. */
export type DayScores = Map<CandidateId, Float64Array>;

export const CANDIDATE_DESCRIPTIONS: Record<ModelId | BlendId, string> = {
  ...MODEL_DESCRIPTIONS,
  forests: 'Mean of the three forests',
  'forests+margin': 'Half the forests, half margin',
};

function blend(parts: readonly Float64Array[]): Float64Array {
  return parts[0].map((_, i) => parts.reduce((total, part) => total + part[i], 0) / parts.length);
}

export function scoresOn(
  day: number,
  sectors: readonly Sector[],
  classified: ClassifierScores | undefined,
  study: Study,
  target: Target,
): DayScores {
  const scores: DayScores = new Map(
    FORMULA_IDS.map((model) => [model, formulaScores(model, sectors, day, study, target)]),
  );
  if (!classified) return scores;
  for (const [model, values] of Object.entries(classified)) scores.set(model as CandidateId, values);
  const forests = blend(FOREST_IDS.map((model) => classified[model]));
  return scores.set('forests', forests).set('forests+margin', blend([forests, scores.get('margin')!]));
}
