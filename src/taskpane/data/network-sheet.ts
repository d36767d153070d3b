// A site database for a planner who has none: what the data tells of each cell, and columns for the rest.
import type { Cell } from '../../import/cells.ts';
import { namesLevel } from '../../network/build.ts';
import { kindsOf } from '../../network/join.ts';
import { usualDepth } from '../../network/level-names.ts';
import { attributeOf, headersOf, localHeader } from '../../network/levels.ts';
import { parseBandwidth, propertyOf } from '../../network/properties.ts';
import { finiteValues, lowest, median } from '../../numeric/descriptive.ts';
import type { Dataset, NetworkElement } from '../../series/dataset.ts';
import { freeSheetName } from '../../workbook/sheet-names.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { showOtherSheet } from './data-actions.ts';

const BANDWIDTH = 'Bandwidth (MHz)';
const WANTED = ['Site', 'Sector', 'Band', BANDWIDTH, 'Azimuth', 'Latitude', 'Longitude'];
const COLUMN_PIXELS = 130;
/** A carrier may have been widened, so only its last values count. */
const RECENT_VALUES = 24;

function tells(header: string, wanted: string): boolean {
  const property = propertyOf(wanted);
  if (property) return propertyOf(header) === property;
  return namesLevel(header) && usualDepth(header) === usualDepth(wanted);
}

function countsAvailablePrbs(kpi: string): boolean {
  const isUplink = /uplink|pusch|上行|(?<![a-z])ul(?![a-z])/i.test(kpi.replace(/(?<=[a-z])(?=[A-Z])/g, ' '));
  return /prb/i.test(kpi) && /avail|可用/i.test(kpi) && !kpi.includes('%') && !isUplink;
}

/** In MHz, by element. */
function bandwidthsIn({ series, kpis }: Dataset): Map<string, number> {
  const counts = kpis.filter(countsAvailablePrbs);
  const bandwidths = new Map<string, number>();
  for (const one of series.filter(({ kpi }) => counts.includes(kpi))) {
    const prbs = median(finiteValues(one.values).slice(-RECENT_VALUES));
    const mhz = parseBandwidth(`${Math.round(prbs)} PRBs`);
    if (mhz) bandwidths.set(one.element, mhz);
  }
  return bandwidths;
}

/** As the export wrote it. A name stays text, whatever it looks like. */
function cellOf(element: NetworkElement, header: string): Cell {
  const text = attributeOf(element, localHeader(header)) ?? attributeOf(element, header) ?? null;
  return text && propertyOf(header) && String(Number(text)) === text ? Number(text) : text;
}

/** With the headers first. Of cells and their sites' links, it lists the cells. */
function networkRows(dataset: Dataset): Cell[][] {
  const cells = lowest(kindsOf(dataset.elements), ({ length }) => -length);
  const all = headersOf(cells);
  const own =
    all.findLast((header) => cells.every((one) => attributeOf(one, header) === one.name)) ??
    dataset.elementHeader ??
    'Element';
  const known = all.filter((header) => header !== own && !all.some((one) => localHeader(one) === header));
  const lacking = WANTED.filter((wanted) => ![own, ...known].some((header) => tells(header, wanted)));
  const bandwidths = bandwidthsIn(dataset);
  return [
    [own, ...known, ...lacking],
    ...cells.map((element) => [
      element.name,
      ...known.map((header) => cellOf(element, header)),
      ...lacking.map((header) => (header === BANDWIDTH && bandwidths.get(element.name)) || null),
    ]),
  ];
}

export async function writeNetworkSheet(session: Session, job: PaneJob): Promise<string> {
  const rows = networkRows((await job.data()).dataset);
  const name = freeSheetName('Network', await session.workbook.listSheets());
  const look = { headerRows: 1, columnWidths: rows[0].map(() => COLUMN_PIXELS) };
  await session.workbook.writeInput(name, { row: 0, column: 0, rows, ...look }, { signal: job.signal });
  await showOtherSheet(session, name);
  return `Wrote the ${name} sheet. Fill in what you know, by hand or with formulas: it is joined as you go.`;
}
