import { compareText } from '../../common/text.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isDemand, type KpiKind, type KpiMeaning } from '../../series/meaning.ts';
import { Column } from './column.ts';
import { underKnownName } from './known.ts';
import { meaningsByKpi } from './meanings.ts';

/** Undefined for a column that will not do. */
type Score = (column: Column, meaning: KpiMeaning) => number | undefined;

/** How well a header stands for the whole of an element's traffic: downlink before both ways, the mean before the peak. */
export function typicality(column: Column, link: 'downlink' | 'uplink' = 'downlink'): number {
  const [isOwn, isOther] = [column.says(link), column.says(link === 'downlink' ? 'uplink' : 'downlink')];
  const ofLink = isOwn === isOther ? 0 : isOwn ? 3 : -6;
  const ofStatistic = column.says('peak', 'least', 'percentile') ? -4 : column.says('mean') ? 0.5 : 0;
  return ofLink + ofStatistic - (column.says('dataBearer') ? 1.5 : column.says('subset') ? 5 : 0);
}

/** The KPIs that will do, the best first. The order of the columns plays no part. */
export function rankKpis(dataset: Pick<Dataset, 'kpis' | 'series'>, score: Score): string[] {
  return [...meaningsByKpi(dataset)]
    .map(([kpi, meaning]) => ({
      kpi,
      score: score(underKnownName(new Column(kpi, [], meaning.unit)), meaning) ?? NaN,
    }))
    .filter((each) => !Number.isNaN(each.score))
    .sort((a, b) => b.score - a.score || compareText(a.kpi, b.kpi))
    .map(({ kpi }) => kpi);
}

/** The measures of demand, first those whose peak best marks the busy hour. */
export function demandKpis(dataset: Dataset): string[] {
  return rankKpis(dataset, (column, meaning) => {
    if (!isDemand(meaning) || column.says('stock')) return undefined;
    const isTraffic = column.says('traffic') || column.isIn('data', 'bit rate', 'erlang');
    const weight =
      meaning.kind === 'load'
        ? column.says('prb')
          ? 8
          : 0
        : isTraffic
          ? 4
          : meaning.kind === 'users'
            ? 2
            : -4;
    return weight + typicality(column);
  });
}

/** The measures of users, first those that count the active ones. */
export function userKpis(dataset: Dataset): string[] {
  return rankKpis(dataset, (column, { kind }) =>
    kind === 'users' ? typicality(column) + (column.says('active') ? 5 : 0) : undefined,
  );
}

/** So that a wide export's many rates do not outvote its loads. */
const MOST_TELLING: [KpiKind, number][] = [
  ['load', 4],
  ['quality', 6],
  ['users', 2],
  ['volume', 2],
  ['count', 2],
  ['unknown', 2],
];

/** The KPIs that best tell of trouble, in the dataset's order. Those with no known bad side stand in only for want of others. */
export function troubleKpis(dataset: Dataset): string[] {
  const telling = MOST_TELLING.flatMap(([kind, most]) =>
    rankKpis(dataset, (column, meaning) => {
      if (meaning.kind !== kind || !meaning.bad) return undefined;
      const isOfCapacity = column.says('prb', 'control', 'throughput', 'traffic');
      const isOfService = column.says('failure', 'failureRate', 'success', 'successRate', 'delay');
      return typicality(column) + (isOfCapacity ? 3 : isOfService ? 4 : -1);
    }).slice(0, most),
  );
  const chosen =
    telling.length > 0 ? telling : rankKpis(dataset, (_, { kind }) => (kind === 'unknown' ? 0 : undefined));
  return dataset.kpis.filter((kpi) => chosen.includes(kpi));
}
