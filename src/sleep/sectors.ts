import { HeadroomError } from '../common/errors.ts';
import { findName, nameAdvice } from '../common/names.ts';
import { counted, listed } from '../common/text.ts';
import { namesLevel, scopeOf } from '../network/build.ts';
import { DEPTH, usualDepth } from '../network/level-names.ts';
import { attributeOf, headersOf, KEY_SEPARATOR, levelsOf } from '../network/levels.ts';
import type { NetworkElement } from '../series/dataset.ts';

/** Cells that cover the same ground, so that one can take over the others' users. */
export interface Sector {
  /** Empty for a cell that is in none. */
  name: string;
  cells: NetworkElement[];
}

/** More cells than this under one name are several sectors that share a number. */
const MOST_LAYERS = 24;

function findHeader(headers: readonly string[], name: string): string {
  const found = findName(headers, name);
  if (found !== undefined) return found;
  const remedy =
    headers.length > 0 ? nameAdvice(headers, name) : "Add a site database with each cell's sector.";
  throw new HeadroomError('usage', `There is no descriptive column "${name}" to group cells by. ${remedy}`);
}

/** Those of `asked`, else the network's sectors; with the site before them where their names repeat from site to site. */
export function sectorHeaders(elements: readonly NetworkElement[], asked?: readonly string[]): string[] {
  const found = levelsOf(elements).columns.filter((header) => usualDepth(header) === DEPTH.sector);
  const chosen =
    asked?.map((name) => findHeader(headersOf(elements), name)) ??
    [found.find(namesLevel) ?? found.slice(0, 1)].flat();
  const site =
    chosen.length > 0 &&
    chosen.every((header) => usualDepth(header) !== DEPTH.site) &&
    scopeOf(elements, chosen[0], [DEPTH.site]);
  const headers =
    site && groupIntoSectors(elements, [site, ...chosen]).length > groupIntoSectors(elements, chosen).length
      ? [site, ...chosen]
      : chosen;
  const crowded = groupIntoSectors(elements, headers).find(({ cells }) => cells.length > MOST_LAYERS);
  if (!crowded) return headers;
  throw new HeadroomError(
    'usage',
    `By ${listed(headers)}, the sector "${crowded.name}" would have ${counted(crowded.cells.length, 'cell')}, too many to cover the same ground. Group by the site's column as well, or do not group.`,
  );
}

/** A cell with a blank in one of the `headers` is put alone, with no name. */
export function groupIntoSectors(elements: readonly NetworkElement[], headers: readonly string[]): Sector[] {
  const sectors = new Map<unknown, Sector>();
  for (const cell of elements) {
    const parts = headers.map((header) => attributeOf(cell, header) ?? '');
    const isPlaced = parts.length > 0 && parts.every(Boolean);
    // A composite name has its site in it already.
    const name = parts
      .filter((part) => !parts.some((other) => other.startsWith(part + KEY_SEPARATOR)))
      .join(KEY_SEPARATOR);
    const key = isPlaced ? JSON.stringify(parts) : cell;
    const sector = sectors.get(key) ?? { name: isPlaced ? name : '', cells: [] };
    sector.cells.push(cell);
    sectors.set(key, sector);
  }
  return [...sectors.values()];
}
