import { formatNumber } from '../../common/text.ts';
import type { Column } from '../meaning/column.ts';
import { unitIn, type Unit } from '../meaning/units.ts';
import type { CounterDefinition } from '../pack.ts';
import type { Doubt, Source } from './source.ts';

const SHARE_UNITS = ['%', 'fraction', '‰'];
const RATE_UNITS = ['bit/s', 'kbit/s', 'Mbit/s', 'Gbit/s'];
const DATA_UNITS = ['bit', 'kbit', 'Mbit', 'byte', 'kB', 'MB', 'GB', 'TB'];

/** Users seldom average over 600 Mbit/s, nor under 600 kbit/s; and likewise 1.5 Gbit/s against 1.5 Mbit/s. */
const LEAST_IN_KILOBITS = 600;
const LEAST_IN_BITS = 1.5e6;
const LEAST_FULL_FRACTION = 0.05;

export function unitDoubt(
  { header, unit }: Column,
  text: string,
  wanted: string | undefined,
  chosen = unit?.name,
): Doubt {
  const units = wanted === '%' ? SHARE_UNITS : wanted === 'Mbit/s' ? RATE_UNITS : DATA_UNITS;
  return { text, column: header, units, chosen };
}

/** What turns a column into a unit. 1 where it states none, or one of another sort. */
export function factorTo(wanted: string | undefined, stated: Unit | undefined): number {
  const unit = unitIn(wanted ?? '');
  return unit && stated?.measures === unit.measures ? Number((stated.size / unit.size).toPrecision(15)) : 1;
}

function usualLevel(column: Column, level: number): boolean {
  return column.shareAbove(level) > column.shareAbove(0) / 2;
}

/** The unit that the values suggest, and why, where the header cannot be relied on. */
function inferredUnit(
  column: Column,
  { unit: wanted, guess }: CounterDefinition,
): [unit: string, reason: string] | undefined {
  const { header, unit, series, highest } = column;
  if (unit && series[0]?.meaning?.isCorrected) return undefined;
  if (wanted === '%') {
    // Some reports head a load with "(%)" and store a fraction. Percent signs in the cells leave no doubt.
    const isHeaded = unitIn(header)?.name === '%';
    const isStated = isHeaded ? !guess || highest < LEAST_FULL_FRACTION : series.some((each) => each.unit);
    const isFraction = !isStated && (unit?.size ?? 1) === 1 && highest > 0 && highest <= 1;
    return isFraction ? ['fraction', 'never passes 1, so it is read as a fraction: 0.7 is 70%'] : undefined;
  }
  if (!guess || wanted !== 'Mbit/s' || unit?.measures === 'bit rate') return undefined;
  const name = usualLevel(column, LEAST_IN_BITS)
    ? 'bit/s'
    : usualLevel(column, LEAST_IN_KILOBITS)
      ? 'kbit/s'
      : 'Mbit/s';
  return [name, `states no unit. It reaches ${formatNumber(highest)}, so it is read as ${name}`];
}

/** A column as a counter, in that counter's unit. */
export function columnSource(column: Column, counter: CounterDefinition): Source {
  const { header } = column;
  const [inferred, reason] = inferredUnit(column, counter) ?? [];
  const factor = factorTo(counter.unit, inferred ? unitIn(inferred) : column.unit);
  const scaling =
    factor === 1 ? '' : factor < 1 ? ` / ${Number((1 / factor).toPrecision(12))}` : ` * ${factor}`;
  return {
    tree: { kind: 'leaf', leaf: { kind: 'column', column: header, factor } },
    formula: `[${header}]${scaling}`,
    unit: counter.unit ?? column.unitName,
    notes: factor !== 1 && !inferred ? [`"${header}" is converted to ${counter.unit}.`] : [],
    doubts: inferred ? [unitDoubt(column, `"${header}" ${reason}.`, counter.unit, inferred)] : [],
  };
}

/** "PRB DL" may as well count the blocks. */
export function bareShareDoubts(column: Column, { unit }: CounterDefinition): Doubt[] {
  const isStated =
    unitIn(column.header) !== undefined ||
    column.says('utilisation', 'share', 'load', 'used') ||
    column.series.some((each) => each.unit || each.meaning?.isCorrected);
  const text = `"${column.header}" states no unit, and is read as a percentage, not as a count.`;
  return unit !== '%' || isStated ? [] : [unitDoubt(column, text, unit)];
}
