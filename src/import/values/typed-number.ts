// Numbers as people type them into flags, fields and tables: 40,000, 1 200 000, 0,5, 12k or €12,000.
import { HeadroomError } from '../../common/errors.ts';
import { Form, readNumber } from './numbers.ts';

export type DecimalMark = 'point' | 'comma';

/** What a host knows about its user's numbers. */
export interface NumberHabit {
  /** Of the user's region. */
  decimal?: DecimalMark;
  /** Whether a doubt is put to the user. A script cannot answer, so it gets a warning. */
  asks?: boolean;
}

const CURRENCY = /^([-+−]?)\s*(?:\p{Sc}|[A-Z]{3}(?![A-Z]))\s*|\s*(?:\p{Sc}|\b(?:EUR|USD|GBP|CHF))$/gu;
const EXPONENTS: Record<string, number> = { k: 3, K: 3, M: 6, bn: 9 };
/** Where a number stands in `30.000`, `volume=30.000@North` or `carrier:volume=+1.500:12,000`. */
const DOUBTFUL =
  /(?<=(?:^|(?<!:after)=|[<>:])\s*[-+−]?\s*(?:\p{Sc}|[A-Z]{3})?\s*)([1-9]\d{0,2})([.,])(\d{3})(?![.,]?\d)(?=\s*(?:[kKM]|bn)?\s*(?:\p{Sc}|[A-Z]{3})?\s*(?:$|[:/,;]))/gu;

export function decimalMarkOf(character: string | undefined): DecimalMark | undefined {
  return character === '.' ? 'point' : character === ',' ? 'comma' : undefined;
}

/** A lone mark before three digits is a decimal point, or a comma that groups; `settleNumbers` decides otherwise. */
export function parseNumber(text: string): number | undefined {
  const bare = text.trim().replace(CURRENCY, (_, sign = '') => sign);
  const [, digits, suffix] = /^(.*\d)\s*(k|K|M|bn)$/.exec(bare) ?? [];
  const { value, form, unit } = readNumber(digits ?? bare);
  if (form >= Form.percent || unit) return undefined;
  const exponent = (EXPONENTS[suffix] ?? 0) + (form === Form.doubtfulComma ? 3 : 0);
  return exponent === 0 ? value : Number((value * 10 ** exponent).toPrecision(15));
}

/** "45%" gives 45. Text with no percent sign gives undefined. */
export function parsePercent(text: string): number | undefined {
  const { value, form } = readNumber(text.trim());
  return form === Form.percent ? value : undefined;
}

/** As it is read back in every region: 1.234 gains a zero. */
export function numberText(value: number): string {
  return String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&0');
}

/**
 * Rewrites each number that could be a thousand times off in a form that cannot. What follows an @ is a name or a
 * date, and stays.
 */
export function settleNumbers(
  text: string,
  { decimal, asks }: NumberHabit,
): { text: string; warnings: string[] } {
  const warnings: string[] = [];
  const end = text.includes('@') ? text.indexOf('@') : text.length;
  const settled = text.slice(0, end).replace(DOUBTFUL, (typed, whole: string, mark: string, rest: string) => {
    const [small, large] = [numberText(Number(`${whole}.${rest}`)), whole + rest];
    const isDecimal = mark === (decimal === 'comma' ? ',' : '.');
    // Few would write a fraction with a zero at its end.
    const isRound = rest.endsWith('0');
    const isSure = decimal ? !(isDecimal && isRound) : !isDecimal && isRound;
    if (!isSure && !decimal && asks)
      throw new HeadroomError('usage', `Is ${typed} meant as ${large}, or as ${small}? Type that instead.`);
    const [taken, other] = isDecimal ? [small, large] : [large, small];
    if (!isSure) warnings.push(`${typed} is read as ${taken}. If ${other} is meant, write that.`);
    return taken;
  });
  return { text: settled + text.slice(end), warnings };
}
