// What the command line and the library share: a study and its data, from files that are named by their paths.
import { readFile } from 'node:fs/promises';
import { HeadroomError } from '../common/errors.ts';
import { memoised } from '../common/memoised.ts';
import { nameAdvice } from '../common/names.ts';
import { fileSources } from '../import/files/paths.ts';
import type { Source } from '../import/source.ts';
import type { ReadResult } from '../import/summary.ts';
import { readCounterTables } from '../jobs/counter-tables.ts';
import type { StudyInput } from '../jobs/study-jobs.ts';
import { findPack, NO_PACK, PACK_FILE, PACKS } from '../kpi/packs/index.ts';
import { parsePackFile } from '../kpi/packs/pack-file.ts';
import { readPart, sheetPart, type PartReading } from '../study/parts.ts';
import { readingOf, type Reading } from '../study/requests.ts';
import { studyToReview } from '../study/saved/plan-study.ts';
import { mergeStudy, SETTINGS, type ChoiceName, type Question, type StudyPart } from '../study/study.ts';
import type { RowReader } from '../study/tables/input-table.ts';
import { requireRows } from '../workbook/settings-sheet.ts';
import { readSettingsFile } from './settings-file.ts';

export interface Call {
  question: Question;
  paths: readonly string[];
  /** Settings by their names, and under `settings` the path of a workbook. */
  options: { settings?: string; pack?: string };
  /** The study of a saved plan, for a review. */
  saved?: StudyPart;
  blame?: PartReading['blame'];
  readData(sources: readonly Source[], reading: Reading): Promise<ReadResult>;
}

export interface OpenStudy extends StudyInput {
  typed: StudyPart;
  notes: string[];
  /** Reads every source as one table. */
  readAll(): Promise<ReadResult>;
}

async function packNamed({ pack: name, packFile }: StudyPart): Promise<StudyPart> {
  if (typeof name !== 'string' || findPack(name) || packFile) return {};
  const text = await readFile(name, 'utf8').catch(() => {
    const advice = nameAdvice(
      PACKS.map((pack) => pack.name),
      name,
    );
    throw new HeadroomError('usage', `"${name}": there is no such pack or file. ${advice}`);
  });
  parsePackFile(text, name);
  return { pack: PACK_FILE, packFile: { name, text } };
}

function takenNotes(path: string, choices: StudyPart, typed: StudyPart): string[] {
  const taken = Object.keys(choices).filter((name) => !(name in typed) && name !== 'sheets') as ChoiceName[];
  const flags = taken.flatMap((name) => SETTINGS[name].flag?.split(' ')[0] ?? []);
  return flags.length > 0 ? [`As chosen in the pane of ${path}: ${flags.join(', ')}.`] : [];
}

/** Throws a usage error for a wrong option before any data is read. */
export async function openStudy({
  question,
  paths,
  options,
  saved,
  blame,
  readData,
}: Call): Promise<OpenStudy> {
  const notes: string[] = [];
  const warn = (note: string): unknown => notes.includes(note) || notes.push(note);
  const { settings: path, ...given } = options;
  const typed = readPart({ ...given, ...(await packNamed(given)) }, { blame, warn });
  const file = path === undefined ? undefined : await readSettingsFile(path, question, paths);
  const rowsOf: RowReader = (table) => requireRows(file!.sheet, table, warn);
  const tables = (choices: StudyPart): StudyPart | undefined =>
    file && sheetPart(rowsOf, mergeStudy(choices, typed));
  // Only a workbook's ranking leaves the pack to the headers, as its pane does.
  const usual = file && (question === 'capacity' || question === 'plan') ? {} : { pack: NO_PACK.name };
  const choices = { ...usual, ...file?.choices };
  if (file && !saved) notes.push(...file.notes, ...takenNotes(path!, file.choices, typed));

  const study = saved
    ? studyToReview(saved, typed, tables(saved))
    : mergeStudy(choices, tables(choices) ?? {}, typed);
  // Standard input can be taken only once.
  const files = memoised((all: readonly string[]) => {
    const stated = typed.attributes ?? [];
    const tables = fileSources(stated).map((source) => ({ ...source, role: 'attributes' as const }));
    return [...fileSources(all.filter((path) => !stated.includes(path))), ...tables];
  });
  return {
    study,
    readAll: () => readData(files(paths), readingOf(study)),
    typed,
    notes,
    read: (reading, withUnits) => readCounterTables(files(paths), withUnits, reading, readData),
  };
}
