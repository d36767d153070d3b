// The kinds of value that a choice can have. Each is read from text and checked in one way for every host.
import * as z from 'zod/mini';
import { HeadroomError } from '../common/errors.ts';
import { findName } from '../common/names.ts';
import { toPercent } from '../common/percent.ts';
import { formatNumber } from '../common/text.ts';
import { numberText, parseNumber, parsePercent } from '../import/values/typed-number.ts';

export interface Kind<Value> {
  /** Of the value as it is stored, and as a program gives it. */
  schema: z.ZodMiniType<Value>;
  /** Follows "Give". */
  expected: string;
  /** From what was typed. It may throw advice of its own, or leave a wrong value to the schema. Default: the text. */
  parse?(text: string): unknown;
  /** As a field shows it. Default: `String`. */
  format?(value: Value): string;
  /** The only values, for a drop-down. */
  options?: readonly string[];
  /** Its flag may be repeated, and `parse` gives a list of one. */
  isList?: boolean;
  hasNumbers?: boolean;
}

/** Takes text or a value. Throws a usage error that says what to give. */
export function valueOf<Value>(kind: Kind<Value>, given: unknown): Value {
  const parsed = kind.schema.safeParse(typeof given === 'string' && kind.parse ? kind.parse(given) : given);
  if (parsed.success) return parsed.data;
  throw new HeadroomError('usage', `Give ${kind.expected}.`);
}

export function number(
  expected: string,
  accepts: (value: number) => boolean,
  parse: (text: string) => number | undefined = parseNumber,
): Kind<number> {
  return {
    schema: z.number().check(z.refine(accepts)),
    expected,
    parse,
    format: numberText,
    hasNumbers: true,
  };
}

export function whole(least: number, most = Infinity): Kind<number> {
  const range =
    most === Infinity ? `of ${least} or more` : `from ${least} to ${most > 9999 ? formatNumber(most) : most}`;
  return number(
    `a whole number ${range}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );
}

export const POSITIVE = number('a number above 0', (value) => value > 0);

/** 95%, 95 and 0.95 are the same. */
export function percentOf(text: string): number | undefined {
  const plain = parseNumber(text);
  return plain !== undefined && plain <= 1 ? toPercent(plain) : (plain ?? parsePercent(text));
}

export const SWITCH: Kind<boolean> = { schema: z.boolean(), expected: 'true or false' };

export const TEXT: Kind<string> = { schema: z.string(), expected: 'text' };

/** Text that stays as it was typed, once `check` has thrown nothing. */
export function checkedText(check: (text: string) => unknown): Kind<string> {
  return { ...TEXT, parse: (text) => (check(text), text) };
}

export function oneOf<const Option extends string>(options: readonly Option[]): Kind<Option> {
  return {
    schema: z.enum(options) as z.ZodMiniType<Option>,
    expected: `one of: ${options.join(', ')}`,
    parse: (text) => findName(options, text),
    options,
  };
}

export function listOf<Item>(item: Kind<Item>): Kind<readonly Item[]> {
  return {
    schema: z.array(item.schema),
    expected: item.expected,
    parse: (text) => [valueOf(item, text)],
    isList: true,
  };
}

export const NAMES = listOf(TEXT);

/** Splits `NAME=VALUE` at its last equals sign, since a name may hold one. */
export function assignment(text: string): [string, string] {
  const at = text.lastIndexOf('=');
  if (at < 1) throw new HeadroomError('usage', 'Write it as NAME=VALUE.');
  return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}
