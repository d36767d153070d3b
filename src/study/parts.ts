// A part of a study from what a host holds: flags, a program's options, a saved plan, or the Settings sheet.
import { HeadroomError, messageOf } from '../common/errors.ts';
import { nameAdvice } from '../common/names.ts';
import { warning } from '../common/text.ts';
import { numberText, settleNumbers } from '../import/values/typed-number.ts';
import { valueOf } from './kinds.ts';
import { equipmentOf } from './pack.ts';
import type { AnyRow, Rows, Setting } from './setting.ts';
import {
  isShorthand,
  lazily,
  settingNamed,
  SETTINGS,
  settingsIn,
  tablesIn,
  type StudyPart,
  type TableName,
} from './study.ts';
import { cellText, parseRow, rowCells } from './tables/input-rows.ts';
import type { InputTable, RowReader } from './tables/input-table.ts';

type Values = Record<string, unknown>;

export interface PartReading {
  /** Words a message about something that was given for a setting. */
  blame?(name: string, given: unknown, problem: string): string;
  warn?(note: string): void;
}

export function tableOf({ table }: Rows<AnyRow>, choices: StudyPart): InputTable<AnyRow> {
  return typeof table === 'function' ? table(equipmentOf(choices)) : table;
}

function refuse(message: string): never {
  throw new HeadroomError('usage', message);
}

function checkedRow(table: InputTable<AnyRow>, row: AnyRow): AnyRow {
  const problem = table.check?.(row);
  return problem ? refuse(problem) : row;
}

/** Reads a row by its fields' keys, as the sheet's are read by their headers. */
function rowFrom(table: InputTable<AnyRow>, given: unknown, warn: (text: string) => void): AnyRow {
  const keys = table.fields.map(({ key }) => key);
  if (typeof given !== 'object' || given === null)
    refuse(`Give a row, with fields from: ${keys.join(', ')}.`);
  const unknown = Object.keys(given).find((key) => !keys.includes(key));
  if (unknown !== undefined) refuse(`A row has no field "${unknown}". ${nameAdvice(keys, unknown)}`);
  const parsed = parseRow(
    table,
    keys.map((key) => (given as AnyRow)[key]),
  );
  if ('problem' in parsed) refuse(parsed.problem);
  parsed.warnings.forEach(warn);
  return parsed.row;
}

function readOne(
  name: string,
  setting: Setting,
  given: unknown,
  part: StudyPart,
  warn: (text: string) => void,
): Values {
  let value = isShorthand(setting) && typeof given === 'number' ? numberText(given) : given;
  if (typeof value === 'string' && ('kind' in setting ? setting.kind : setting).hasNumbers) {
    const settled = settleNumbers(value, {});
    settled.warnings.forEach(warn);
    value = settled.text;
  }
  if ('kind' in setting) {
    const { kind } = setting;
    return { [name]: valueOf(kind, kind.isList && typeof value !== 'string' ? [value] : value) };
  }
  if (isShorthand(setting)) {
    const own = setting.partOf(typeof value === 'string' ? value : refuse('Give text.'));
    for (const [table, rows] of tablesIn(SETTINGS))
      for (const row of (own[table] ?? []) as AnyRow[]) checkedRow(tableOf(rows, part), row);
    return own;
  }
  const table = tableOf(setting, part);
  // A number alone is a row's first field, such as a budget's amount.
  if (typeof value === 'number') value = { [table.fields[0].key]: value };
  const isText = typeof value === 'string' && setting.rowOf;
  return {
    [name]: [isText ? checkedRow(table, setting.rowOf!(value as string)) : rowFrom(table, value, warn)],
  };
}

export function isRepeatable(setting: Setting): boolean {
  return !('kind' in setting) || setting.kind.isList === true;
}

/**
 * Reads settings by their names. Each is text as on the command line, or a value; a row may also be an object. Throws
 * a usage error for a name that is no setting, or a wrong value.
 */
export function readPart(
  given: object,
  { blame = (name, _, problem) => `${name}: ${problem}`, warn }: PartReading = {},
): StudyPart {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(SETTINGS, name));
  if (unknown !== undefined)
    refuse(`There is no option "${unknown}". ${nameAdvice(Object.keys(SETTINGS), unknown)}`);
  const part: Values = {};
  for (const [name, setting] of settingsIn(SETTINGS)) {
    const value = (given as Values)[name];
    if (value === undefined || value === null) continue;
    if (isRepeatable(setting) && !isShorthand(setting)) part[name] ??= [];
    for (const item of isRepeatable(setting) ? [value].flat() : [value]) {
      try {
        const own = readOne(name, setting, item, part, (text) => warn?.(warning(blame(name, item, text))));
        for (const [key, each] of Object.entries(own)) {
          if (isRepeatable(settingNamed(key))) ((part[key] ??= []) as unknown[]).push(...(each as []));
          else part[key] = each;
        }
      } catch (error) {
        refuse(blame(name, item, messageOf(error)));
      }
    }
  }
  return part;
}

/** As JSON holds it, for `readPart` to read: times and percentages are text, and an empty table is left out. */
export function storedPart(part: StudyPart): Values {
  const stored: Values = { ...part };
  for (const [name, setting] of tablesIn(SETTINGS)) {
    const table = tableOf(setting, part);
    const rows = ((part[name] ?? []) as AnyRow[]).map((row) => {
      const cells = rowCells(table, row).map((cell) =>
        typeof cell === 'object' ? cell && cellText(cell) : cell,
      );
      return Object.fromEntries(
        table.fields.flatMap(({ key }, i) => (cells[i] === null ? [] : [[key, cells[i]]])),
      );
    });
    stored[name] = rows.length > 0 ? rows : undefined;
  }
  return stored;
}

/** The tables of a Settings sheet. `choices` tell which equipment some are named after. */
export function sheetPart(rowsOf: RowReader, choices: StudyPart): StudyPart {
  return lazily(
    tablesIn(SETTINGS).map(([name]) => name),
    (name: TableName) => rowsOf(tableOf(settingNamed(name) as Rows<AnyRow>, choices)),
  );
}
