// The planner's sheets and Tables beside the data, any of which may be a site database.
import { throwIfCancelled } from '../../common/errors.ts';
import { Fingerprint } from '../../common/fingerprint.ts';
import { findName } from '../../common/names.ts';
import { attributeHeaderRow, looksLikeSeries } from '../../import/attribute-tables.ts';
import type { Cell, CellBlock } from '../../import/cells.ts';
import { shortNameOf } from '../../import/source.ts';
import type { ReadResult } from '../../import/summary.ts';
import { isBlank } from '../../import/values/text.ts';
import type { JobContext, Pool } from '../../jobs/job.ts';
import { packInputs, type SheetInput } from '../../jobs/read-job.ts';
import { holdsSettings } from '../../study/sheet-layout.ts';
import { mergeStudy } from '../../study/study.ts';
import { overlapOf, type Area } from '../../workbook/area.ts';
import { findSheet, sameSheetName } from '../../workbook/sheet-names.ts';
import { DATA_SECTION, STUDY_SECTION } from '../../workbook/stored-study.ts';
import type { SessionParts } from '../session/session-parts.ts';
import { attachedFiles, dataSheetsOf, sheetSource } from './data-sheets.ts';

/** A sheet, or with `area` a Table. */
export interface Place {
  name: string;
  sheet: string;
  area?: Area;
}

const TOP_ROWS = { least: 40, most: 200 };

/** What each place held when the reader was last given it. */
const fingerprints = new WeakMap<SessionParts, Map<string, string>>();

/** The sheets that have another use. */
export function reservedSheets(session: SessionParts): string[] {
  const { unitSheet } = mergeStudy(session.choices.get(STUDY_SECTION));
  return [session.store.getState().settingsSheet.name, unitSheet, ...dataSheetsOf(session)];
}

/** A Table stands for a sheet of the same name. */
export async function otherPlaces(session: SessionParts): Promise<Place[]> {
  const { sheets: read, part } = session.choices.get(DATA_SECTION);
  const isFree = (sheet: string): boolean =>
    !reservedSheets(session).some((one) => sameSheetName(one, sheet));
  const tables = (await session.workbook.listTables()).filter(({ name, sheet, area }) => {
    if (!part || !sameSheetName(sheet, read[0])) return name !== part && isFree(sheet);
    return typeof part === 'string' ? name !== part : !overlapOf(area, part);
  });
  const sheets = (await session.workbook.listSheets()).filter(
    ({ name, result }) => result === undefined && isFree(name) && !findSheet(tables, name),
  );
  return [...tables, ...sheets.map(({ name }) => ({ name, sheet: name }))];
}

/** The first rows that hold anything. The rest is not fetched. */
export async function topOf(
  { workbook }: SessionParts,
  { sheet, area }: Omit<Place, 'name'>,
): Promise<Cell[][]> {
  const top: Cell[][] = [];
  for await (const { rows } of workbook.readSheet(sheet, { area })) {
    top.push(...rows.filter((row) => !row.every(isBlank)).slice(0, TOP_ROWS.most));
    if (top.length >= TOP_ROWS.least) break;
  }
  return top;
}

/** Each of a sample's sheets begins by saying so. */
export function isSampleSheet(top: readonly Cell[][]): boolean {
  const first = top.at(0)?.[0];
  return typeof first === 'string' && first.startsWith('Made-up sample');
}

async function readsSample(session: SessionParts): Promise<boolean> {
  const sheet = findSheet(await session.workbook.listSheets(), dataSheetsOf(session)[0] ?? '');
  if (!sheet || attachedFiles.has(session)) return false;
  return isSampleSheet(await topOf(session, { sheet: sheet.name }));
}

/** A sample's sheets are read with the sample alone, and not with an export that was pasted over it. */
export async function isLeftFromSample(session: SessionParts, sheet: string): Promise<boolean> {
  return isSampleSheet(await topOf(session, { sheet })) && !(await readsSample(session));
}

async function mayGiveAttributes(session: SessionParts, place: Place): Promise<boolean> {
  const top = await topOf(session, place);
  const at = top.length > 0 ? attributeHeaderRow(top, { holdsSettings }) : undefined;
  if (at === undefined || looksLikeSeries(top[at], top.slice(at + 1))) return false;
  return !isSampleSheet(top) || readsSample(session);
}

/** Notes what the place holds as it is fetched. */
function sourceOf(
  session: SessionParts,
  { name, sheet, area }: Place,
  context: JobContext,
  seen = new Map<string, string>(),
): SheetInput {
  async function* open(): AsyncGenerator<CellBlock> {
    const fingerprint = new Fingerprint();
    for await (const block of sheetSource(session, sheet, context, area).open()) {
      for (const row of block.rows) fingerprint.addText(JSON.stringify(row));
      yield block;
    }
    seen.set(name, fingerprint.toString());
  }
  return { kind: 'sheet', name, open };
}

async function offer(
  session: SessionParts,
  places: readonly Place[],
  context: JobContext,
  seen?: Map<string, string>,
): Promise<SheetInput[]> {
  const stated = (session.choices.get(STUDY_SECTION).joins ?? []).map(({ table }) => table);
  const sources: SheetInput[] = [];
  const covered = new Set<string>();
  for (const place of places) {
    const isStated = findName(stated, shortNameOf(place.name)) !== undefined;
    // A sheet whose Table is offered would be joined twice.
    const isCovered = !place.area && covered.has(place.sheet);
    if (!isStated && (isCovered || !(await mayGiveAttributes(session, place)))) continue;
    covered.add(place.sheet);
    sources.push({ ...sourceOf(session, place, context, seen), role: isStated ? 'attributes' : 'unasked' });
  }
  return sources;
}

/** Those whose top looks like a table of attributes, and those whose key the planner has stated. */
export async function offeredTables(
  session: SessionParts,
  context: JobContext,
  isShown = false,
): Promise<SheetInput[]> {
  const seen = new Map<string, string>();
  // A reading that was given up must not displace the one that followed it.
  throwIfCancelled(context.signal);
  if (isShown) fingerprints.set(session, seen);
  return offer(session, await otherPlaces(session), context, seen);
}

async function hasChanged(session: SessionParts, place: Place, context: JobContext): Promise<boolean> {
  const now = new Map<string, string>();
  await packInputs([sourceOf(session, place, context, now)]);
  return now.get(place.name) !== fingerprints.get(session)?.get(place.name);
}

/**
 * Whether the data would be read differently, now that the `touched` sheets may have changed. A large export takes
 * too long to read again for each edit to a budget. `read` is absent if there is no reading to go by.
 */
export async function changesNetwork(
  session: SessionParts,
  pool: Pool,
  touched: readonly string[],
  read: ReadResult | undefined,
): Promise<boolean> {
  const context = { pool };
  const offered = [...(fingerprints.get(session)?.keys() ?? [])];
  const used = offered.filter(
    (name) => !read || read.summary.attributeTables.some((one) => one.name === name),
  );
  if (touched.length + used.length === 0) return false;
  const places = await otherPlaces(session);
  const isTouched = ({ sheet }: Place): boolean => touched.some((one) => sameSheetName(one, sheet));
  for (const name of used) {
    const place = places.find((one) => one.name === name);
    // Power Query may refill a Table with no event.
    if (!place || ((place.area || isTouched(place)) && (await hasChanged(session, place, context))))
      return true;
  }
  const candidates = await offer(session, places.filter(isTouched), context);
  const fresh = candidates.filter(({ name }) => !used.includes(name));
  if (fresh.length === 0) return false;
  const { groupBy } = session.choices.get(STUDY_SECTION);
  if (!read || groupBy || fresh.some(({ role }) => role === 'attributes')) return true;
  return pool.run('fitsElements', { inputs: await packInputs(fresh), elements: read.dataset.elements }, {});
}
