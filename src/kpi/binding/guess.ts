import { compareText } from '../../common/text.ts';
import { ruleOverTime, type KpiMeaning } from '../../series/meaning.ts';
import { typicality } from '../meaning/choose.ts';
import type { Column } from '../meaning/column.ts';
import type { Term } from '../meaning/terms.ts';
import type { Guess } from '../pack.ts';

export interface Candidate {
  column: Column;
  score: number;
  /** What it is instead of what was asked for, if it only stands in. */
  standsIn?: string;
}

/** Each term in a guess's `prefers` or `avoids` counts this much: more than the mean does over no statistic. */
const PREFERENCE = 2;

function saysEach(column: Column, groups: readonly (readonly Term[])[] = []): boolean {
  return groups.every((terms) => column.says(...terms));
}

function isOfLink(column: Column, link: Guess['link']): boolean {
  if (link === 'uplink') return column.says('uplink') && !column.says('downlink');
  return column.says('downlink') || !column.says('uplink');
}

/** A bin, an attempt, a reject or a time has another kind, so it never fits a level. */
function fits(column: Column, meaning: KpiMeaning, guess: Guess): boolean {
  const isThroughput = column.says('throughput') || column.isIn('bit rate');
  const kind = meaning.kind === 'unknown' && isThroughput ? 'quality' : meaning.kind;
  if (
    kind !== guess.kind ||
    !isOfLink(column, guess.link) ||
    column.says('criterion', ...(guess.never ?? []))
  )
    return false;
  if (kind === 'quality') return isThroughput && meaning.bad !== 'above' && !column.isIn('share');
  if (kind === 'volume') return column.says('traffic') || column.isIn('data');
  return saysEach(column, guess.needs) || column.says(...(guess.otherwise ?? []));
}

function standIn(column: Column, meaning: KpiMeaning, guess: Guess): string | undefined {
  if (!saysEach(column, guess.needs)) return 'a load, but does not say of what';
  if (column.says('percentile')) return 'a percentile, not a mean';
  if (column.says('peak')) return 'a maximum, not a mean';
  if (column.says('least')) return 'a minimum, not a mean';
  if (column.says('subset')) return 'of a part of the traffic only';
  if (guess.kind === 'quality' && column.says('ofCell') && !column.says('ofUser', 'perUser'))
    return "a cell's, not a user's";
  return guess.kind === 'volume' && ruleOverTime(meaning) !== 'sum'
    ? 'a level, not an amount of data'
    : undefined;
}

/** Of equals, the plainest header is the likeliest to be about the whole. */
function best(candidates: Candidate[]): Candidate[] {
  return candidates.sort(
    (a, b) =>
      b.score - a.score ||
      a.column.header.length - b.column.header.length ||
      compareText(a.column.header, b.column.header),
  );
}

/** Every column that could be what a guess asks for, the best first. */
export function candidatesFor(guess: Guess, columns: ReadonlyMap<Column, KpiMeaning>): Candidate[] {
  const count = (column: Column, terms: readonly Term[] = []): number =>
    terms.filter((term) => column.says(term)).length;
  return best(
    [...columns]
      .filter(([column, meaning]) => fits(column, meaning, guess))
      .map(([column, meaning]) => {
        const standsIn = standIn(column, meaning, guess);
        const liking =
          count(column, guess.prefers) -
          count(column, guess.avoids) -
          (standsIn ? 1 : 0) -
          (column.says('olderRadio') && !column.says('newerRadio') ? 5 : 0) -
          (saysEach(column, guess.needs) ? 0 : 5);
        const isIdle = column.count > 0 && column.highest <= 0;
        return {
          column,
          standsIn,
          score: typicality(column, guess.link) + PREFERENCE * liking - (isIdle ? 20 : 0),
        };
      }),
  );
}

/** The counts of a resource in use and at hand, whose ratio is its load. */
export function usedAndAvailable(
  guess: Guess,
  columns: ReadonlyMap<Column, KpiMeaning>,
): [Column, Column] | undefined {
  const pick = (kind: KpiMeaning['kind'], ...terms: Term[]): Column | undefined =>
    best(
      [...columns]
        .filter(
          ([column, meaning]) =>
            meaning.kind === kind && column.says(...terms) && saysEach(column, guess.needs),
        )
        .filter(
          ([column]) =>
            (isOfLink(column, guess.link) || (kind === 'count' && !column.says('downlink', 'uplink'))) &&
            !column.says('peak', 'subset', 'bin', 'criterion', ...(guess.never ?? [])),
        )
        .map(([column]) => ({ column, score: typicality(column, guess.link) })),
    )[0]?.column;
  const [used, available] =
    guess.kind === 'load' ? [pick('volume', 'used'), pick('count', 'capacity', 'total')] : [];
  return used && available ? [used, available] : undefined;
}
