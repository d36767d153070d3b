// All that the planner chooses or knows is one value. Each host supplies a part of it, and one merge settles them.
import type { Kind } from './kinds.ts';
import type { AnyRow, Choice, Rows, Setting, Shorthand } from './setting.ts';
import { FITTING, FORECAST } from './settings/fitting.ts';
import { HOTSPOTS } from './settings/hotspots.ts';
import { CALENDAR, KNOWLEDGE, SCENARIOS } from './settings/knowledge.ts';
import { KPIS, WORKBOOK_KPIS } from './settings/kpis.ts';
import { PLANNING, RANKING } from './settings/planning.ts';
import { READING, SELECTION } from './settings/reading.ts';
import { SLEEP } from './settings/sleep.ts';

const read = { ...SELECTION, ...READING };
const forecasting = { ...KPIS, ...FITTING, ...KNOWLEDGE, ...SCENARIOS, ...read };
const capacity = { ...RANKING, ...forecasting };

/** The settings that bear on each question. A command has the flags of its question. */
export const QUESTIONS = {
  read,
  kpis: { ...KPIS, ...read },
  forecast: { ...FORECAST, ...forecasting },
  capacity,
  plan: { ...PLANNING, ...capacity },
  hotspots: { ...HOTSPOTS, ...CALENDAR, kpis: SELECTION.kpis, ...READING },
  sleep: { ...SLEEP, ...KNOWLEDGE, kpis: SELECTION.kpis, ...READING },
};

export type Question = keyof typeof QUESTIONS;

/** The names are stored in workbooks and plans, and are the library's options, so they never change. */
export const SETTINGS = { ...QUESTIONS.plan, ...FORECAST, ...HOTSPOTS, ...SLEEP, ...WORKBOOK_KPIS };

export type Settings = typeof SETTINGS;

type NamesOf<Form> = { [Name in keyof Settings]: Settings[Name] extends Form ? Name : never }[keyof Settings];

export type ChoiceName = NamesOf<{ label: string }>;
export type TableName = NamesOf<{ table: unknown }>;

type ValueOf<Declared> = Declared extends { kind: Kind<infer Value> }
  ? Value | (Declared extends { default: unknown } ? never : undefined)
  : Declared extends { keyOf?(row: infer Row): string }
    ? readonly Row[]
    : never;

export type Study = { readonly [Name in ChoiceName | TableName]: ValueOf<Settings[Name]> };
export type StudyPart = Partial<Study>;
export type Choices = Pick<Study, ChoiceName>;

type Group = Readonly<Record<string, object>>;

export function settingNamed(name: string): Setting {
  return (SETTINGS as Group)[name] as Setting;
}

export function settingsIn(group: Group): [string, Setting][] {
  return Object.entries(group) as [string, Setting][];
}

export function choicesIn(group: Group): [ChoiceName, Choice][] {
  return settingsIn(group).filter(([, setting]) => 'kind' in setting) as [ChoiceName, Choice][];
}

export function tablesIn(group: Group): [TableName, Rows<AnyRow>][] {
  return settingsIn(group).filter(([, setting]) => 'table' in setting) as [TableName, Rows<AnyRow>][];
}

export function isShorthand(setting: Setting): setting is Shorthand {
  return 'partOf' in setting;
}

/** An object whose fields are worked out at each use. */
export function lazily<Value>(names: readonly string[], valueOf: (name: never) => unknown): Value {
  const fields = names.map((name) => [name, { enumerable: true, get: () => valueOf(name as never) }]);
  return Object.defineProperties({}, Object.fromEntries(fields)) as Value;
}

function mergedRows({ keyOf }: Rows<AnyRow>, parts: (readonly AnyRow[])[]): readonly AnyRow[] {
  return parts.reduce((earlier, later) => {
    const replaced = new Set(keyOf ? later.map(keyOf) : []);
    return [...earlier.filter((row) => !replaced.has(keyOf?.(row) as string)), ...later];
  }, []);
}

const STUDY_NAMES = [...choicesIn(SETTINGS), ...tablesIn(SETTINGS)].map(([name]) => name);

/**
 * The last part that has a choice decides it, and later rows follow earlier ones. A part is asked for a setting only
 * when the study is: a wrong row stops no run that has no use for its table, and a host can note what a run has read.
 */
export function mergeStudy(...parts: readonly StudyPart[]): Study {
  return lazily(STUDY_NAMES, (name: keyof Study) => {
    const setting = settingNamed(name) as Choice | Rows<AnyRow>;
    const given = parts.map((part) => part[name]).filter((value) => value !== undefined);
    return 'table' in setting ? mergedRows(setting, given as AnyRow[][]) : (given.at(-1) ?? setting.default);
  });
}

/** Plain data: the named settings, or those of a group. */
export function pick<Name extends string, Part extends StudyPart>(
  study: Part,
  names: Readonly<Record<Name, unknown>> | readonly Name[],
): Pick<Part, Name & keyof Part> {
  const wanted: readonly string[] = Array.isArray(names) ? names : Object.keys(names);
  const fields = STUDY_NAMES.filter((name) => wanted.includes(name)).map((name) => [name, study[name]]);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}
