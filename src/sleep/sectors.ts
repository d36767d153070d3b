import { HeadroomError } from '../common/errors.ts';
import { findName, nameAdvice } from '../common/names.ts';
import { counted, listed } from '../common/text.ts';
import type { NetworkElement } from '../series/dataset.ts';

/** Cells that cover the same ground, so that one can take over the others' users. */
export interface Sector {
  /** Empty for a cell that is in none. */
  name: string;
  cells: NetworkElement[];
}

/** More cells than this under one name are several sectors that share a number. */
const MOST_LAYERS = 24;
const SECTOR_HEADER = /se[ck]t(or|eur)|setor|扇区/i;
const SITE_HEADER = /site|node\s*_?b|enb|gnb|bts|station|基站/i;

export function attributeHeaders(elements: readonly NetworkElement[]): string[] {
  return [...new Set(elements.flatMap((element) => Object.keys(element.attributes)))];
}

function findHeader(headers: readonly string[], name: string): string {
  const found = findName(headers, name);
  if (found !== undefined) return found;
  const remedy =
    headers.length > 0 ? nameAdvice(headers, name) : "Add a column of text with each cell's sector.";
  throw new HeadroomError('usage', `There is no descriptive column "${name}" to group cells by. ${remedy}`);
}

/** Those of `asked`, else the one that is headed like a sector; with the site before them where sector names repeat from site to site. */
export function sectorHeaders(elements: readonly NetworkElement[], asked?: readonly string[]): string[] {
  const headers = attributeHeaders(elements);
  const chosen =
    asked?.map((name) => findHeader(headers, name)) ??
    headers.filter((header) => SECTOR_HEADER.test(header)).slice(0, 1);
  if (chosen.length === 0) return [];
  const sectorCount = (by: string[]): number => groupIntoSectors(elements, by).length;
  const best = headers
    .filter((header) => SITE_HEADER.test(header) && !/cell/i.test(header))
    .map((site) => [site, ...chosen])
    .reduce((most, by) => (sectorCount(by) > sectorCount(most) ? by : most), chosen);
  const crowded = groupIntoSectors(elements, best).find(({ cells }) => cells.length > MOST_LAYERS);
  if (!crowded) return best;
  throw new HeadroomError(
    'usage',
    `By ${listed(best)}, the sector "${crowded.name}" would have ${counted(crowded.cells.length, 'cell')}, too many to cover the same ground. Group by the site's column as well, or do not group.`,
  );
}

/** A cell with a blank in one of the `headers` is put alone, with no name. */
export function groupIntoSectors(elements: readonly NetworkElement[], headers: readonly string[]): Sector[] {
  const sectors = new Map<unknown, Sector>();
  for (const cell of elements) {
    const parts = headers.map((header) =>
      Object.hasOwn(cell.attributes, header) ? cell.attributes[header] : '',
    );
    const isPlaced = parts.length > 0 && parts.every(Boolean);
    const key = isPlaced ? JSON.stringify(parts) : cell;
    const sector = sectors.get(key) ?? { name: isPlaced ? parts.join(' / ') : '', cells: [] };
    sector.cells.push(cell);
    sectors.set(key, sector);
  }
  return [...sectors.values()];
}
