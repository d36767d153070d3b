// Which KPI pack a study means, and what its tables add to it.
import { memoised } from '../common/memoised.ts';
import { limitRuleOf } from '../kpi/limit-text.ts';
import type { Equipment, Pack } from '../kpi/pack.ts';
import { findPack, PACK_FILE, suggestPack, withKpis } from '../kpi/packs/index.ts';
import { parsePackFile } from '../kpi/packs/pack-file.ts';
import { RNC } from '../kpi/packs/umts-rnc.ts';
import type { KpiSetup } from '../kpi/prepare-network.ts';
import type { PackFile } from './settings/kpis.ts';
import type { Study, StudyPart } from './study.ts';
import { formulaRowsFor } from './tables/kpi-tables.ts';
import { stepsOf } from './tables/step-tables.ts';

const packIn = memoised(({ name, text }: PackFile) => parsePackFile(text, name));

/** As it is shipped or filed. Undefined if the study leaves it to the data. */
export function chosenPack(study: StudyPart): Pack | undefined {
  const { pack } = study;
  if (pack === PACK_FILE) return study.packFile && packIn(study.packFile);
  return pack === undefined ? undefined : findPack(pack);
}

/** `columns` are the data's. */
export function packOf(study: StudyPart, columns: readonly string[]): Pack {
  return chosenPack(study) ?? suggestPack(columns);
}

/** What the tables of types and installed steps are named after. Of the shipped packs, only one has any. */
export function equipmentOf(study: StudyPart): Equipment {
  return chosenPack(study)?.equipment ?? RNC;
}

export function kpiSetupOf(study: Study, shipped: Pack): KpiSetup {
  const pack = withKpis(shipped, formulaRowsFor(shipped, study.formulas));
  const { equipment } = pack;
  return {
    pack: { ...pack, equipment: equipment && { ...equipment, steps: stepsOf(equipment, study.types) } },
    mappings: study.mappings,
    limits: study.limits.map(limitRuleOf),
    installed: equipment ? study.installed : [],
    periodSeconds: study.period,
  };
}
