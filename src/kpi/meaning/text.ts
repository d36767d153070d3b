import { HeadroomError } from '../../common/errors.ts';
import { formatNumber } from '../../common/text.ts';
import { parseNumber } from '../../import/values/typed-number.ts';
import { KPI_KINDS, type KpiMeaning } from '../../series/meaning.ts';
import { BAD_SIDES, type MeaningCorrection } from './meanings.ts';
import { unitIn } from './units.ts';

function describeBounds({ min, max }: KpiMeaning): string | undefined {
  if (max === Infinity) return min === -Infinity || min === 0 ? undefined : `at least ${formatNumber(min)}`;
  return min === -Infinity ? `at most ${formatNumber(max)}` : `${formatNumber(min)} to ${formatNumber(max)}`;
}

/** All but the kind, such as "%", "0 to 100" and "bad when high". */
export function describeMeaning(meaning: KpiMeaning): string[] {
  const side = meaning.bad && `bad when ${meaning.bad === 'above' ? 'high' : 'low'}`;
  return [meaning.unit, describeBounds(meaning), side].filter((part) => part !== undefined);
}

export function meaningProblem({ kind, unit, bad, min, max }: MeaningCorrection): string | undefined {
  if ((kind ?? unit ?? bad ?? min ?? max) === undefined) return 'Give a kind, a unit, a bad side or a bound.';
  return (min ?? -Infinity) < (max ?? Infinity) ? undefined : 'The lowest value must be under the highest.';
}

function parsePart(text: string): Omit<MeaningCorrection, 'kpi'> {
  const kind = KPI_KINDS.find((each) => each === text.toLowerCase());
  const bad = BAD_SIDES.find((each) => each === text.toLowerCase());
  if (kind || bad) return kind ? { kind } : { bad };
  const bounds = text.split('..');
  const [min, max] = bounds.map(parseNumber);
  if (bounds.length === 2 && bounds.every((bound) => bound === '' || parseNumber(bound) !== undefined))
    return { min, max };
  const unit = /^unit:(.+)$/i.exec(text)?.[1] ?? (unitIn(text) && text);
  if (unit) return { unit };
  throw new HeadroomError(
    'usage',
    `"${text}" is not a kind (${KPI_KINDS.join(', ')}), a bad side (${BAD_SIDES.join(', ')}), bounds such as 0..100, or a unit such as kbit/s or unit:seats.`,
  );
}

/** Reads `KPI=load,%,0..100,above`, with any of those parts in any order. */
export function parseMeaning(text: string): MeaningCorrection {
  const at = text.lastIndexOf('=');
  if (at < 1) throw new HeadroomError('usage', 'Write it as KPI=KIND, such as "Speed=quality,below,kbit/s".');
  const parts = text
    .slice(at + 1)
    .split(',')
    .map((part) => parsePart(part.trim()));
  const correction: MeaningCorrection = Object.assign({ kpi: text.slice(0, at).trim() }, ...parts);
  const problem = meaningProblem(correction);
  if (problem) throw new HeadroomError('usage', problem);
  return correction;
}
