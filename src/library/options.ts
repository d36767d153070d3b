// The library's options are the study's settings, under their own names.
import { warning } from '../common/text.ts';
import { describeTables } from '../import/summary.ts';
import { readData } from '../jobs/read-data.ts';
import { openStudy, type OpenStudy } from '../node/open-study.ts';
import type { Kind } from '../study/kinds.ts';
import type { Question, QUESTIONS, StudyPart } from '../study/study.ts';

export type Paths = string | readonly string[];

type Some<Item> = Item | readonly Item[];

/** A row has the fields of its table, with times as text. */
type Option<Declared> = Declared extends { kind: Kind<infer Value> }
  ? Value extends string | number | boolean
    ? Value
    : Value | (Value extends readonly (infer Item)[] ? Some<Item | string> : string)
  : Declared extends { keyOf?(row: infer Row): string; table: unknown }
    ? Some<string | number | { [Key in keyof Row]?: string | number }>
    : Some<string | number>;

export type OptionsOf<Asked extends Question> = {
  -readonly [Name in keyof (typeof QUESTIONS)[Asked]]?: Option<(typeof QUESTIONS)[Asked][Name]>;
};

/** Each is a value, or text as its flag takes it. */
export interface Study extends OptionsOf<'plan'> {
  /** The path of a workbook, as `--settings` takes it. */
  settings?: string;
}

/** These are one function's own. Programs pass one object to several, so the others let them by. */
const NO_SETTINGS = ['save', 'against', 'level'];

export function settingsOf(options: object): object {
  return Object.fromEntries(
    Object.entries(options).filter(([name, value]) => value !== undefined && !NO_SETTINGS.includes(name)),
  );
}

export async function open(
  question: Question,
  paths: Paths,
  options: object,
  saved?: StudyPart,
): Promise<OpenStudy> {
  const opened: OpenStudy = await openStudy({
    ...{ question, saved, paths: [paths].flat(), options: settingsOf(options) },
    async readData(sources, reading) {
      const read = await readData(sources, reading);
      const isReading = question === 'read';
      for (const { level, text } of read.summary.notes)
        opened.notes.push(level === 'warning' && !isReading ? warning(text) : text);
      opened.notes.push(...describeTables(read.summary).map((line) => line.join(': ')));
      return read;
    },
  });
  return opened;
}
