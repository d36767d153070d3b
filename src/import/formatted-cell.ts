import { getFormatInfo, isValidFormat } from 'numfmt';
import { fromExcelSerial, type DateSystem } from '../series/excel-serial.ts';
import type { Cell } from './cells.ts';

export type FormatKind = 'number' | 'percent' | 'date' | 'clock';

/** What an Excel number format says of the number under it. Parsing is slow, so keep the answer. */
export function formatKind(numberFormat: string): FormatKind {
  if (!isValidFormat(numberFormat)) return 'number';
  const { type } = getFormatInfo(numberFormat);
  if (type === 'date' || type === 'datetime') return 'date';
  if (type === 'time') return 'clock';
  return type === 'percent' ? 'percent' : 'number';
}

/** No duration that a table of KPIs holds is this many days long, so such a cell is a date shown as a time. */
const LEAST_DATE_SERIAL = 20_000;

export function formattedCell(value: number, kind: FormatKind, system: DateSystem): Cell {
  if (kind === 'number') return value;
  if (kind === 'percent') return { kind: 'percent', fraction: value };
  const isDate = value >= (kind === 'date' ? 1 : LEAST_DATE_SERIAL);
  return isDate ? { kind: 'time', time: fromExcelSerial(value, system) } : { kind: 'clock', days: value };
}
