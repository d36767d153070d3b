import type { KpiMeaning } from '../../series/meaning.ts';
import type { Vendor } from '../pack.ts';
import { UMTS_RNC } from '../packs/umts-rnc.ts';
import { VENDORS } from '../vendors/index.ts';
import { knownCounter } from '../vendors/recognise.ts';
import { Column } from './column.ts';
import { inferMeaning } from './infer.ts';

// Only by id: an RNC's counters have names such as "Average load", which any table may use.
const CATALOGUES: Vendor[] = [
  ...VENDORS,
  { name: UMTS_RNC.name, counters: UMTS_RNC.counters.map(({ id }) => ({ id })), formulas: [] },
];

/** A column under the name of the vendor's counter that it holds, since an id such as M8011C37 says nothing. */
export function underKnownName(column: Column): Column {
  const counter = knownCounter(CATALOGUES, column.header);
  if (!counter) return column;
  const name = counter.name ?? UMTS_RNC.counters.find(({ id }) => id === counter.id)?.name ?? counter.id;
  // Simulators write other bit rates under the standard's names, so there the values have the last word.
  const unit = column.unitName ?? (counter.unit?.endsWith('/s') ? undefined : counter.unit);
  return new Column(column.header, column.series, unit, name);
}

/** What a pack knows of a column, or else what its header and values say. */
export function meaningOfColumn(column: Column, isRadio = false): KpiMeaning {
  const meaning = inferMeaning(underKnownName(column), isRadio);
  const counter = knownCounter(CATALOGUES, column.header);
  // The parts of a ratio must all add up, for a parent's ratio to be right.
  const overElements = counter?.overElements ?? (counter?.isPart ? 'sum' : meaning.overElements);
  return overElements ? { ...meaning, overElements } : meaning;
}
