// The study that a saved plan keeps, and how a review goes on from it.
import type { Pack } from '../../kpi/pack.ts';
import { PACK_FILE } from '../../kpi/packs/index.ts';
import type { Plan } from '../../plans/plan.ts';
import { savedPlanOf, type SavedPlan } from '../../plans/saved/saved-plan.ts';
import { tuningOf } from '../requests.ts';
import { KNOWLEDGE } from '../settings/knowledge.ts';
import { KPIS } from '../settings/kpis.ts';
import { mergeStudy, pick, QUESTIONS, tablesIn, type Study, type StudyPart } from '../study.ts';
import type { AdjustmentRow } from '../tables/assumption-tables.ts';
import { packFileOf } from './stored-pack.ts';

export interface PlanFile extends SavedPlan {
  study: StudyPart;
}

function isUndatedOffset({ kind, value, from }: AdjustmentRow): boolean {
  return kind === 'Level Offset' && from === undefined && !value.includes('@');
}

/** `pack` is the one that the plan was made with. It is written out, as defaults are, since a later Headroom may change them. */
export function planFileOf(plan: Plan, study: Study, pack: Pack): PlanFile {
  const saved = savedPlanOf(plan);
  // Data that ends within a day has that day forecast whole.
  const start = saved.resources.find(({ forecast }) => forecast)?.forecast!.grid.start ?? saved.dataEnd;
  return {
    ...saved,
    study: {
      ...pick(study, QUESTIONS.plan),
      horizon: saved.horizon,
      // Files are given again with the next export.
      attributes: undefined,
      // The pack holds these now.
      ...{ formulas: [], types: [] },
      pack: PACK_FILE,
      packFile: { name: pack.name, text: JSON.stringify(packFileOf(pack)) },
      // Another method, in a review, is not to get them.
      ...{ order: undefined, set: undefined },
      tunings: { [study.method]: tuningOf(study, study.method) },
      // Left so, an offset would be added again to data that holds it.
      adjustments: study.adjustments.map((row) => (isUndatedOffset(row) ? { ...row, from: start } : row)),
    },
  };
}

function isNetworkOffset({ kind, target, kpi, scenario }: AdjustmentRow): boolean {
  return kind === 'Level Offset' && !(target ?? kpi ?? scenario);
}

/** What is typed goes over the saved study. A Settings sheet's tables take the place of the saved ones. */
export function studyToReview(saved: StudyPart, typed: StudyPart, sheet?: StudyPart): Study {
  if (sheet) {
    const emptied = Object.fromEntries(tablesIn({ ...KPIS, ...KNOWLEDGE }).map(([name]) => [name, []]));
    return mergeStudy({ ...saved, ...emptied }, sheet, typed);
  }
  // Offsets add up, so those for the whole network make way for others.
  const makesWay = typed.adjustments?.some(isNetworkOffset);
  const adjustments = saved.adjustments?.filter((row) => !(makesWay && isNetworkOffset(row)));
  return mergeStudy({ ...saved, adjustments }, typed);
}
