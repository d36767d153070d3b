// Nothing that was typed is dropped in silence: every name in a study's rows is held against the data.
import { HeadroomError } from '../common/errors.ts';
import { findName, nameAdvice } from '../common/names.ts';
import { counted, warning } from '../common/text.ts';
import { kpiIdOf, kpiNamesOf, requireKpi } from '../kpi/match-kpi.ts';
import type { PreparedNetwork } from '../kpi/prepare-network.ts';
import { checkTargets, targetAdvice, unknownTargets } from '../network/targets.ts';
import type { Dataset } from '../series/dataset.ts';
import { tableOf } from './parts.ts';
import type { AnyRow } from './setting.ts';
import { QUESTIONS, tablesIn, type Question, type Study, type StudyPart } from './study.ts';
import { undatedOffsetWarnings } from './tables/assumption-tables.ts';
import type { NameKind } from './tables/input-table.ts';

/** A database of old elements must not bury the result. */
const MOST_NAMED = 5;

/** What names are held against. Without a network, the KPIs are the data's columns. */
export interface Known {
  datasets: readonly Dataset[];
  network?: PreparedNetwork;
}

interface Stray {
  title: string;
  kind: NameKind;
  name: string;
}

function namesIn(part: StudyPart, question: Question, { network }: Known): Stray[] {
  const tables = tablesIn(QUESTIONS[question]).filter(
    ([, { table }]) => typeof table !== 'function' || network?.model.steps.length,
  );
  return tables.flatMap(([key, setting]) => {
    const { title, fields } = tableOf(setting, part);
    const rows = (part[key] ?? []) as AnyRow[];
    return fields.flatMap(({ key: field, names: kind }) =>
      kind
        ? [...new Set(rows.flatMap((row) => row[field] ?? []))].map((name) => ({
            title,
            kind,
            name: String(name),
          }))
        : [],
    );
  });
}

/** Undefined for a name that the data has. */
function adviceOn({ kind, name }: Stray, { datasets, network }: Known): (() => string) | undefined {
  if (kind === 'element') {
    const elements = network?.elements ?? datasets[0].elements;
    return unknownTargets(elements, [name]).length > 0 ? () => targetAdvice(elements, name) : undefined;
  }
  if (kind === 'KPI' && network)
    return kpiIdOf(network, name) === undefined ? () => nameAdvice(kpiNamesOf(network), name) : undefined;
  const columns = datasets.flatMap(({ kpis }) => kpis);
  return findName(columns, name) === undefined ? () => nameAdvice(columns, name) : undefined;
}

/** For a caller who can simply call again, as with flags: a name that matches nothing is an error. */
export function requireNames(typed: StudyPart, question: Question, known: Known): void {
  for (const stray of namesIn(typed, question, known)) {
    if (stray.kind === 'KPI' && known.network) requireKpi(known.network, stray.name);
    if (stray.kind === 'element')
      checkTargets(known.network?.elements ?? known.datasets[0].elements, [stray.name]);
    const advice = adviceOn(stray, known);
    if (advice) throw new HeadroomError('usage', `There is no ${stray.kind} "${stray.name}". ${advice()}`);
  }
}

/** For rows that are kept from one export to the next, as a table's are. */
export function studyWarnings(study: Study, question: Question, known: Known): string[] {
  const byTable = new Map<string, (() => string)[]>();
  for (const stray of namesIn(study, question, known)) {
    const { title, kind, name } = stray;
    const advice = adviceOn(stray, known);
    if (!advice) continue;
    if (!byTable.has(title)) byTable.set(title, []);
    byTable
      .get(title)!
      .push(() => `${title}: the data has no ${kind} "${name}", so that row is not used. ${advice()}`);
  }
  const strays = [...byTable].flatMap(([title, all]) => [
    ...all.slice(0, MOST_NAMED).map((word) => word()),
    ...(all.length > MOST_NAMED
      ? [`${title}: the data lacks ${counted(all.length - MOST_NAMED, 'more name')}.`]
      : []),
  ]);
  const undated = 'adjustments' in QUESTIONS[question] ? undatedOffsetWarnings(study.adjustments) : [];
  return [...strays, ...undated].map(warning);
}
