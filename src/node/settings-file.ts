// The study that a workbook holds, for a run outside it.
import { realpathSync } from 'node:fs';
import { HeadroomError } from '../common/errors.ts';
import { warning } from '../common/text.ts';
import { sheetsOfFile } from '../import/file-sheets.ts';
import { fileSources } from '../import/files/paths.ts';
import type { FileSource } from '../import/source.ts';
import { RANKING } from '../study/settings/planning.ts';
import { READING } from '../study/settings/reading.ts';
import { choicesIn, pick, QUESTIONS, type Question, type StudyPart } from '../study/study.ts';
import { openDocument, readSection } from '../workbook/settings-document.ts';
import { findSettingsSheet, type SettingsSheet } from '../workbook/settings-sheet.ts';
import { DATA_SECTION, STUDY_SECTION } from '../workbook/stored-study.ts';
import { readCarried } from '../workbook/xlsx/carried.ts';

/** Scripts count on their own flags for the rows and columns of a forecast, a list of hot spots or sleep windows. */
const FOR_EVERY_QUESTION = ['seasons', 'outliers', 'outlierWindow', 'outlierSigmas', 'learn', 'period'];

export interface SettingsFile {
  sheet: SettingsSheet;
  /** Those made in the pane that bear on the question. */
  choices: StudyPart;
  notes: string[];
}

function isSameFile(a: string, b: string): boolean {
  try {
    return realpathSync(a) === realpathSync(b);
  } catch {
    return false;
  }
}

/** `inputs` are the paths of the data. How the pane reads holds only for the workbook's own. */
export async function readSettingsFile(
  path: string,
  question: Question,
  inputs: readonly string[],
): Promise<SettingsFile> {
  const [source] = fileSources([path]);
  const sheets = await sheetsOfFile(source);
  const stored =
    sheets[0].workbook === source.name ? (await readCarried(source as FileSource)).settings : undefined;
  const sheet = await findSettingsSheet(sheets.filter(({ isResult }) => !isResult));
  if (!sheet && !stored)
    throw new HeadroomError('usage', `--settings ${path}: it has no Settings sheet made by Headroom.`);

  const { document, warning: trouble } = openDocument(stored);
  const { value: chosen, damaged } = readSection(STUDY_SECTION, document.sections[STUDY_SECTION.key]);
  const data = readSection(DATA_SECTION, document.sections[DATA_SECTION.key]).value;
  const settings = QUESTIONS[question];
  const isRanking = Object.keys(RANKING).every((name) => name in settings);
  const isOwnData = isRanking && inputs.length === 1 && isSameFile(inputs[0], path);
  const bears = (name: string): boolean =>
    name in READING ? isOwnData : isRanking || FOR_EVERY_QUESTION.includes(name);
  const choices = pick(
    chosen,
    choicesIn(settings)
      .map(([name]) => name)
      .filter(bears),
  );
  const read = [...data.sheets, chosen.unitSheet ?? 'Unit Load'].filter((name) =>
    sheets.some((each) => each.name === name),
  );
  const notes = [
    trouble &&
      `The choices that the pane stored in ${path} are damaged, or a newer Headroom's, and are not used.`,
    damaged.length > 0 && `These choices in ${path} are damaged, and are not used: ${damaged.join(', ')}.`,
    isOwnData &&
      data.part &&
      `The pane reads a part of the sheet ${data.sheets[0]}, but here all of it is read.`,
  ];
  return {
    sheet: sheet ?? { name: 'Settings', rows: [] },
    choices: isOwnData && read.includes(data.sheets[0]) ? { ...choices, sheets: read } : choices,
    notes: notes.filter((note) => typeof note === 'string').map(warning),
  };
}
