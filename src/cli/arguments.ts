import { InvalidArgumentError } from 'commander';
import { messageOf } from '../common/errors.ts';
import { parseDecimal, parsePercent } from '../common/parse.ts';

/** Lets commander report a parser's error under the name of the flag. */
export function parsed<Value>(parse: (text: string) => Value): (text: string) => Value {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error));
    }
  };
}

/** For a flag that may be given several times. */
export function repeated<Value>(
  parse: (text: string) => Value,
): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, parsed(parse)(text)];
}

export function wholeNumber(min: number, max = Infinity): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text);
    if (value !== undefined && Number.isInteger(value) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(
      `Give a whole number ${max === Infinity ? `of ${min} or more` : `from ${min} to ${max}`}.`,
    );
  };
}

export function positiveNumber(text: string): number {
  const value = parseDecimal(text);
  if (value !== undefined && value > 0) return value;
  throw new InvalidArgumentError('Give a number above 0.');
}

/** Splits `NAME=VALUE` at its last equals sign, since a name may hold one. */
export function assignment(text: string): [string, string] {
  const at = text.lastIndexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

/** Reads `KPI=VALUE`. A percent sign after the value is allowed, since percentages are held as 0 to 100. */
export function kpiValue(text: string): [string, number] {
  const [kpi, amount] = assignment(text);
  const value = parsePercent(amount) ?? parseDecimal(amount);
  if (value === undefined) throw new InvalidArgumentError(`"${amount}" is not a number.`);
  return [kpi, value];
}
