import type { KpiMeaning } from '../../series/meaning.ts';
import type { Vendor } from '../pack.ts';
import { PACKS } from '../packs/index.ts';
import { VENDORS } from '../vendors/index.ts';
import { knownCounter } from '../vendors/recognise.ts';
import { Column } from './column.ts';
import { inferMeaning } from './infer.ts';

/** Only by id: a pack's counters have names such as "Average load", which any table may use. */
const OF_PACKS = new Map(
  PACKS.flatMap(({ counters }) => counters.filter(({ guess }) => !guess)).map(({ id, name }) => [id, name]),
);
const CATALOGUES: Vendor[] = [
  ...VENDORS,
  { name: '', counters: [...OF_PACKS.keys()].map((id) => ({ id })), formulas: [] },
];

/** A column under the name of the vendor's counter that it holds, since an id such as M8011C37 says nothing. */
export function underKnownName(column: Column): Column {
  const counter = knownCounter(CATALOGUES, column.header);
  if (!counter) return column;
  const name = counter.name ?? OF_PACKS.get(counter.id) ?? counter.id;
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
