import { HeadroomError } from '../../common/errors.ts';
import { toPercent } from '../../common/percent.ts';
import { parseGrowth, parseLevelOffset } from '../../forecast/adjustment-text.ts';
import type { Adjustments } from '../../forecast/adjustments.ts';
import { METHODS } from '../../forecast/methods.ts';
import { parseNumber } from '../../import/values/typed-number.ts';
import type { Argument } from './call.ts';

/** As a share, 1,000%. A larger number is surely meant as an amount. */
const LARGEST_OFFSET = 10;

/** An empty cell may arrive as 0, which for every optional argument is nonsense or the default. */
export function isOmitted(value: Argument | undefined): value is null | undefined | '' | 0 {
  return !value && value !== false;
}

export function numberArgument(value: Argument, name: string): number {
  const number = typeof value === 'number' ? value : parseNumber(String(value));
  if (number !== undefined) return number;
  throw new HeadroomError(
    'usage',
    `The ${name} must be a number${isOmitted(value) ? '' : `, not "${value}"`}.`,
  );
}

/** Undefined if it is omitted. */
export function confidenceArgument(value: Argument): number | undefined {
  if (isOmitted(value)) return undefined;
  const confidence = numberArgument(value, 'confidence');
  if (confidence >= 0.5 && confidence <= 0.99) return confidence;
  throw new HeadroomError('usage', 'The confidence is a percentage from 50% to 99%, such as 90%.');
}

/** Takes a method's id or its name, in any case. */
export function methodArgument(value: Argument): string {
  if (isOmitted(value)) return METHODS[0].id;
  const text = String(value).trim().toLowerCase();
  return METHODS.find(({ name }) => name.toLowerCase() === text)?.id ?? text;
}

/** Excel passes a typed 30% as 0.3, so a number is a share. Text is read as on the command line. */
export function adjustmentArguments(growth: Argument, offset: Argument): Adjustments {
  if (typeof offset === 'number' && Math.abs(offset) > LARGEST_OFFSET) {
    throw new HeadroomError(
      'usage',
      `A number as the offset is a share, such as -50%. To add the amount ${offset}, give it as text: "${offset}".`,
    );
  }
  const textOf = (value: Argument): string =>
    typeof value === 'number' ? `${toPercent(value)}%` : String(value);
  return {
    growth: isOmitted(growth) ? undefined : parseGrowth(textOf(growth)),
    offsets: isOmitted(offset) ? [] : [parseLevelOffset(textOf(offset))],
  };
}
