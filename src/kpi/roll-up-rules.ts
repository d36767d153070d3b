// Which roll-up suits a KPI, and what weighs its elements.
import type { Dataset } from '../series/dataset.ts';
import { ruleOverElements, type KpiMeaning } from '../series/meaning.ts';
import type { RollUpRule } from '../series/roll-up.ts';
import { rankKpis, typicality } from './meaning/choose.ts';
import { Column } from './meaning/column.ts';
import { underKnownName } from './meaning/known.ts';
import { wordsOf } from './meaning/words.ts';

const COMMON_WORDS = new Set([
  'pm',
  'l',
  'n',
  'of',
  'the',
  'avg',
  'average',
  'total',
  'cell',
  'lte',
  'nr',
  'setup',
  'e',
]);

/** A cell that is down has no traffic, so traffic must neither weigh this nor pick its hour. */
export function isAboutOutage(kpi: string): boolean {
  return /avail|outage|downtime|disponib|可用|退服/i.test(kpi);
}

function sharedWords(a: string, b: string): number {
  const words = new Set(wordsOf(a));
  return wordsOf(b).filter((word) => words.has(word) && !COMMON_WORDS.has(word)).length;
}

/** The ways to combine a KPI over elements, the best first; the last needs no weight. `others` offer the weights. */
export function rollUpRules(
  kpi: string,
  meaning: KpiMeaning,
  others: Pick<Dataset, 'kpis' | 'series'>,
): RollUpRule[] {
  if (ruleOverElements(meaning) === 'sum') return [{ kind: 'sum' }];
  const own = underKnownName(new Column(kpi, [], meaning.unit));
  const link = own.says('uplink') ? 'uplink' : 'downlink';
  const weightedBy = (kind: RollUpRule['kind'], score: Parameters<typeof rankKpis>[1]): RollUpRule[] =>
    rankKpis(others, (column, other) =>
      other.isOfParent === meaning.isOfParent ? score(column, other) : undefined,
    ).map((name) => ({ kind, by: { kpi: name } }));

  if (meaning.kind === 'load') {
    const resource = own.says('control') ? 'control' : 'prb';
    if (meaning.isOfParent || !own.says('prb', 'control', 'sharedChannel', 'bareLoad'))
      return [{ kind: 'mean' }];
    const available = weightedBy('mean', (column, { kind }) =>
      kind === 'count' && column.says('capacity', 'total') && column.says(resource)
        ? typicality(column, link)
        : undefined,
    );
    const byWidth: RollUpRule = { kind: 'mean', by: 'bandwidth' };
    return [
      ...(resource === 'prb' ? [byWidth, ...available] : [...available, byWidth]),
      { kind: 'mean', lacks: 'bandwidths or available PRBs' },
    ];
  }
  if (meaning.kind !== 'quality') return [{ kind: 'mean' }];
  const isThroughput =
    (own.says('throughput') || own.isIn('bit rate')) && !own.isIn('share') && meaning.bad !== 'above';
  if (isThroughput && own.says('ofCell') && !own.says('ofUser', 'perUser')) return [{ kind: 'sum' }];
  if (!meaning.bad || isAboutOutage(kpi)) return [{ kind: 'mean' }];

  const isAmount = (column: Column, { kind }: KpiMeaning): boolean =>
    kind === 'volume' && !column.says('stock', 'perUser');
  const traffic = weightedBy(isThroughput ? 'harmonic' : 'mean', (column, other) =>
    isAmount(column, other) && (column.says('traffic') || column.isIn('data', 'erlang'))
      ? typicality(column, link)
      : undefined,
  );
  // Users stand for the time that was spent, and a mean by time is the same ratio of totals.
  const users = weightedBy('mean', (column, { kind }) =>
    kind === 'users' ? typicality(column, link) : undefined,
  );
  if (isThroughput) return [...traffic, ...users, { kind: 'harmonic', lacks: 'volumes' }];
  const attempts = weightedBy('mean', (column, other) => {
    const isOwn = own.says('share', 'successRate') && column.says('attempts') && !column.says('success');
    return (isOwn && isAmount(column, other) && sharedWords(kpi, column.header)) || undefined;
  });
  return [...attempts, ...traffic, ...users, { kind: 'mean' }];
}
