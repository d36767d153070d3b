import { cellText, cleanText, percentOf, type MaybeCell } from './text.ts';
import { parseUnit, type Unit } from './units.ts';

/** How a number was written. In `1.234` and `1,234` the mark is doubtful: it may group thousands. */
export const Form = {
  plain: 0,
  decimalPoint: 1,
  decimalComma: 2,
  doubtfulPoint: 3,
  doubtfulComma: 4,
  percent: 5,
  missing: 6,
  text: 7,
} as const;
export type Form = (typeof Form)[keyof typeof Form];

export interface ReadNumber {
  /** A doubtful mark is read as the decimal mark. NaN for missing values and text. */
  value: number;
  form: Form;
  unit?: Unit;
}

const MISSING: ReadNumber = { value: NaN, form: Form.missing };
const TEXT: ReadNumber = { value: NaN, form: Form.text };
const MISSING_MARK =
  /^(|[-–—.?*]+|\\n|\/0?|nil|null|\(null\)|none|nan|n[/.]?a\.?|<na>|n\/d|no data|[-+]?(inf|infinity|∞)|#[\p{L}/_¡¿ \d]+[!?]?|#+)%?$/iu;
/** Some exports are full of these, so they are spared the patterns. */
const USUAL_MARKS = new Set(['NIL', '/0', 'N/A', 'NA', 'NaN', 'null', 'NULL', '-']);
/** A double holds this many digits exactly. */
const MOST_SIMPLE = 15;
const POWERS_OF_TEN = Float64Array.from({ length: MOST_SIMPLE + 1 }, (_, power) => Number(`1e${power}`));
const [COMMA, MINUS, POINT, ZERO, NINE] = [...',-.09'].map((character) => character.charCodeAt(0));

function formOf(isComma: boolean, whole: number, wholeDigits: number, decimals: number): Form {
  if (decimals === 3 && wholeDigits <= 3 && whole > 0)
    return isComma ? Form.doubtfulComma : Form.doubtfulPoint;
  return isComma ? Form.decimalComma : Form.decimalPoint;
}

/** The hot path: digits, and one mark at most. */
function readSimple(text: string): ReadNumber | undefined {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.length - start > MOST_SIMPLE || text.length === start) return undefined;
  let digits = 0;
  let whole = 0;
  let markAt = -1;
  for (let i = start; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= ZERO && code <= NINE) digits = digits * 10 + (code - ZERO);
    else if ((code === POINT || code === COMMA) && markAt < 0 && i < text.length - 1) {
      markAt = i;
      whole = digits;
    } else return undefined;
  }
  if (start === 1) digits = 0 - digits;
  if (markAt < 0) return { value: digits, form: Form.plain };
  const decimals = text.length - markAt - 1;
  const form = formOf(text.charCodeAt(markAt) === COMMA, whole, markAt - start, decimals);
  return { value: digits / POWERS_OF_TEN[decimals], form };
}

/** Reads the numbers that `readSimple` does, but from bytes and into arrays. */
export class NumberScanner {
  readonly values: Float64Array;
  /** `Form.text` where the bytes are no such number. */
  readonly forms: Uint8Array;

  constructor(length: number) {
    this.values = new Float64Array(length);
    this.forms = new Uint8Array(length);
  }

  /** Reads digits and one mark, which is not `stop`, and tells where they end. Some other byte must follow. */
  scan(bytes: DataView, start: number, stop: number, place: number): number {
    const first = bytes.getUint8(start) === MINUS ? start + 1 : start;
    let digits = 0;
    let end = first;
    let code = bytes.getUint8(end);
    for (; code >= ZERO && code <= NINE; code = bytes.getUint8(++end)) digits = digits * 10 + (code - ZERO);
    let form: Form = end > first ? Form.plain : first === start ? Form.missing : Form.text;
    let decimals = 0;
    if ((code === POINT || code === COMMA) && code !== stop) {
      const whole = digits;
      const isComma = code === COMMA;
      const markAt = end;
      for (code = bytes.getUint8(++end); code >= ZERO && code <= NINE; code = bytes.getUint8(++end))
        digits = digits * 10 + (code - ZERO);
      decimals = end - markAt - 1;
      form = decimals > 0 ? formOf(isComma, whole, markAt - first, decimals) : Form.text;
    }
    if (end - first > MOST_SIMPLE) form = Form.text;
    this.forms[place] = form;
    if (form >= Form.missing) this.values[place] = NaN;
    else this.values[place] = (first > start ? 0 - digits : digits) / POWERS_OF_TEN[decimals];
    return end;
  }
}

const UNGROUPED = /^([-+]?\d*)(?:([.,])(\d*))?(e[-+]?\d+)?$/i;
const GROUPED = /^([-+]?[1-9]\d{0,2}([., '’])(?:\d{2,3}\2)*\d{3})(?:(?!\2)([.,])(\d*))?$/;

function readUngrouped(text: string): ReadNumber | undefined {
  const [matched, whole, mark, decimals = '', exponent = ''] = UNGROUPED.exec(text) ?? [];
  if (matched === undefined) return undefined;
  const value = Number(`${whole}.${decimals}${exponent}`);
  if (!Number.isFinite(value)) return undefined;
  if (!mark) return { value, form: Form.plain };
  const digits = whole.replace(/^[-+]/, '');
  return { value, form: formOf(mark === ',', Number(digits), digits.length, exponent ? 0 : decimals.length) };
}

function readGrouped(text: string): ReadNumber | undefined {
  const [matched, whole, separator, mark, decimals = ''] = GROUPED.exec(text) ?? [];
  // Groups of two digits are Indian, and are written only with commas.
  if (matched === undefined || (separator !== ',' && /\d\D\d\d\D/.test(whole))) return undefined;
  const value = Number(`${whole.replaceAll(separator, '')}.${decimals}`);
  if (mark === ',' || separator === '.') return { value, form: Form.decimalComma };
  return { value, form: mark === '.' || separator === ',' ? Form.decimalPoint : Form.plain };
}

/** A letter straight after a digit makes a name, such as the sector `1B`. */
const WITH_UNIT = /^([-+]?[\d.,'’ ]*\d)(?: (\p{L})| ?(\p{L}[\p{L}/]{1,11}))$/u;

function readWithUnit(text: string): ReadNumber | undefined {
  const [matched, digits, letter, word] = WITH_UNIT.exec(text) ?? [];
  const unit = matched === undefined ? undefined : parseUnit(letter ?? word);
  const number = unit && (readUngrouped(digits) ?? readGrouped(digits));
  return number && { ...number, unit };
}

function readText(raw: string): ReadNumber {
  if (raw.length <= 4 && USUAL_MARKS.has(raw)) return MISSING;
  const simple = readUngrouped(raw);
  if (simple) return simple;
  const text = cleanText(raw.normalize('NFKC'))
    .replace(/^'|^"(.*)"$/, '$1')
    .replace(/^[−–](?=\d)/, '-');
  if (MISSING_MARK.test(text)) return MISSING;
  const bare = text.replace(/^% ?| ?%$/, '');
  const number = readUngrouped(bare) ?? readGrouped(bare);
  if (!number) return readWithUnit(text) ?? TEXT;
  return bare === text ? number : { value: number.value, form: Form.percent };
}

export function readNumber(cell: MaybeCell): ReadNumber {
  if (typeof cell === 'string') return cell === '' ? MISSING : (readSimple(cell) ?? readText(cell));
  if (typeof cell === 'number') return Number.isFinite(cell) ? { value: cell, form: Form.plain } : MISSING;
  if (cell === null || cell === undefined) return MISSING;
  if (typeof cell === 'boolean') return TEXT;
  if (cell.kind === 'percent') return { value: percentOf(cell.fraction), form: Form.percent };
  return cell.kind === 'error' ? MISSING : TEXT;
}

export function isNumber(cell: MaybeCell): boolean {
  return readNumber(cell).form < Form.missing;
}

export function isMissing(cell: MaybeCell): boolean {
  return readNumber(cell).form === Form.missing;
}

/**
 * A cell's text, with a number in plain digits however a spreadsheet rewrote it: `900.0`, `9.00E+02`, `1,741,564,800`.
 * One that may have lost digits to its exponent stays as it is.
 */
export function plainDigits(cell: MaybeCell): string {
  const text = cellText(cell);
  const { value, form, unit } = /^\d+$/.test(text) ? TEXT : readNumber(text);
  if (form > Form.decimalComma || unit) return text;
  const mantissa = /^([\d.,]+)e/i.exec(text)?.[1].replace(/\D/, '');
  return mantissa && mantissa.length < String(value).length ? text : String(value);
}
