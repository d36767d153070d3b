// Series may be measured at any level: a site's link beside its cells.
import { compareText } from '../common/text.ts';
import { objectLevel } from '../import/layout/vocabulary.ts';
import { levelsOf, ownLevelOf } from '../network/levels.ts';
import type { Dataset, NetworkElement } from '../series/dataset.ts';
import { extended } from '../series/packed-series.ts';
import { Column } from './meaning/column.ts';

/** Where an element is measured. */
export interface Place {
  /** The column that holds its name. Absent if none does alone. */
  header?: string;
  /** The same for elements of one sort, whatever each export calls them: "Cell" and "EUtranCell". */
  tier: string;
  /** Whether it serves elements of a finer sort that the network also has, as a site or a link serves cells. */
  isParent: boolean;
}

/** These headers are as fine as a cell's, but need not name cells. */
const LINK_HEADER = /(?<!down|up)link|(?<![a-z])port|interface/i;
const VAGUE_HEADER = /element|object|entity/i;
/** Regions, cities and the whole network have one depth. */
const WIDEST_DEPTH = 1;

/** By name. */
export function placesOf(elements: readonly NetworkElement[]): Map<string, Place> {
  const naming = elements.map(({ name, attributes }) =>
    Object.keys(attributes).filter((header) => attributes[header] === name),
  );
  const counts = new Map<string, number>();
  for (const header of naming.flat()) counts.set(header, (counts.get(header) ?? 0) + 1);
  const depths = new Map<string, number>();
  const depthOf = (header: string): number =>
    depths.get(header) ?? depths.set(header, objectLevel(header)).get(header)!;
  const found = elements.map((element, i) => {
    // A cell may share its name with its site, but most cells do not.
    const header = naming[i]
      .sort((a, b) => counts.get(b)! - counts.get(a)! || depthOf(b) - depthOf(a) || compareText(a, b))
      .at(0);
    const depth = Math.max(0, ...(header ? [header] : Object.keys(element.attributes)).map(depthOf));
    const isLink = LINK_HEADER.test(header ?? '');
    const isOfKnownSort = depth > WIDEST_DEPTH && !isLink && !VAGUE_HEADER.test(header ?? '');
    return {
      element,
      header,
      isLink,
      depth: isLink ? 0 : depth,
      tier: isOfKnownSort ? String(depth) : (header ?? ''),
    };
  });
  const finest = found.reduce((most, { depth }) => Math.max(most, depth), 0);
  const isMixed = found.some(({ tier }) => tier !== found[0].tier);
  return new Map(
    found.map(({ element, header, isLink, depth, tier }) => {
      const isAbove =
        (isLink ? finest >= depthOf('sector') : depth > 0 && depth < finest) ||
        (isMixed && header !== undefined && header === ownLevelOf(element, levelsOf(elements)));
      return [element.name, { header, tier, isParent: isAbove }];
    }),
  );
}

/** Every element of these tables once, with all its attributes. */
export function elementsOf(datasets: readonly Dataset[]): NetworkElement[] {
  if (datasets.length === 1) return datasets[0].elements;
  const all = new Map<string, NetworkElement>();
  for (const element of datasets.flatMap(({ elements }) => elements)) {
    const attributes = { ...element.attributes, ...all.get(element.name)?.attributes };
    all.set(element.name, { ...element, attributes });
  }
  return [...all.values()].sort((a, b) => compareText(a.name, b.name));
}

/** For listing the series of several tables. Each keeps its own grid and length. */
export function listedTogether(datasets: readonly Dataset[]): Dataset {
  return {
    ...datasets[0],
    elements: elementsOf(datasets),
    kpis: datasets.flatMap(({ kpis }) => kpis),
    series: datasets.flatMap(({ series }) => series),
  };
}

/** Marks the KPIs that no cell has, so that none is taken for a cell's. A link need not be named after its site. */
export function withParentKpis(dataset: Dataset, places: ReadonlyMap<string, Place>): Dataset {
  const sizes = new Map<string, number>();
  for (const { tier, isParent } of places.values())
    sizes.set(tier, (sizes.get(tier) ?? 0) + Number(!isParent));
  if (sizes.size < 2) return dataset;
  const most = Math.max(...sizes.values());
  const ofLinks = new Set(dataset.kpis.filter((kpi) => new Column(kpi, []).says('ofLink')));
  const ofCells = new Set<string>();
  for (const { element, kpi } of dataset.series) {
    const { tier, isParent } = places.get(element)!;
    if (!isParent && (sizes.get(tier) === most || !ofLinks.has(kpi))) ofCells.add(kpi);
  }
  const series = dataset.series.map((one) =>
    ofCells.has(one.kpi) || !one.meaning
      ? one
      : extended(one, { meaning: { ...one.meaning, isOfParent: true } }),
  );
  return { ...dataset, series };
}
