import { findName } from '../../common/names.ts';
import type { Dataset, Series } from '../../series/dataset.ts';
import { isDemand, type Direction, type KpiKind, type KpiMeaning } from '../../series/meaning.ts';
import { extended } from '../../series/packed-series.ts';
import type { KpiDefinition } from '../pack.ts';
import { Column, columnsIn } from './column.ts';
import { inferMeaning, isRadioTable } from './infer.ts';
import { meaningOfColumn } from './known.ts';

export const BAD_SIDES = ['above', 'below', 'neither'] as const;

/** The planner's word on a column. What is absent stays as inferred. */
export interface MeaningCorrection {
  kpi: string;
  kind?: KpiKind;
  unit?: string;
  bad?: Direction | 'neither';
  min?: number;
  max?: number;
}

/** What was inferred for another kind no longer holds, but for the unit and what follows from it. */
function asKind(inferred: KpiMeaning, kind: KpiKind): KpiMeaning {
  if (kind === inferred.kind) return inferred;
  const { unit, min, max, overTime } = inferred;
  const meaning = { kind, unit, min, max: unit === '%' ? max : Infinity, overTime };
  return {
    ...meaning,
    bad: isDemand(meaning) ? 'above' : kind === 'quality' ? (inferred.bad ?? 'below') : undefined,
  };
}

function corrected(
  inferred: KpiMeaning,
  { kind = inferred.kind, unit, bad, min, max }: MeaningCorrection,
): KpiMeaning {
  return {
    ...asKind(inferred, kind),
    ...(unit !== undefined && { unit }),
    ...(bad !== undefined && { bad: bad === 'neither' ? undefined : bad }),
    ...(min !== undefined && { min }),
    ...(max !== undefined && { max, isMaxGuessed: undefined }),
  };
}

/** Gives every series its KPI's meaning. That is judged on all elements together, so they share it. */
export function withMeanings(dataset: Dataset, corrections: readonly MeaningCorrection[] = []): Dataset {
  const columns = columnsIn(dataset.kpis, dataset.series);
  const isRadio = isRadioTable(columns);
  const meanings = new Map(
    columns.map((column) => {
      const own = corrections.filter(({ kpi }) => findName(dataset.kpis, kpi) === column.header);
      const unit = own.findLast((each) => each.unit)?.unit;
      const stated = unit ? new Column(column.header, column.series, unit) : column;
      const meaning = own.reduce(corrected, meaningOfColumn(stated, isRadio));
      return [column.header, own.length > 0 ? { ...meaning, isCorrected: true } : meaning];
    }),
  );
  return {
    ...dataset,
    series: dataset.series.map((series) => extended(series, { meaning: meanings.get(series.kpi) })),
  };
}

/** Of a series that may have come without one. */
export function meaningOf(series: Pick<Series, 'kpi' | 'unit' | 'values' | 'meaning'>): KpiMeaning {
  return series.meaning ?? meaningOfColumn(new Column(series.kpi, [series]));
}

/** Each KPI's meaning, in the dataset's order. */
export function meaningsByKpi({ kpis, series }: Pick<Dataset, 'kpis' | 'series'>): Map<string, KpiMeaning> {
  const first = new Map<string, Series>();
  for (const each of series) if (!first.has(each.kpi)) first.set(each.kpi, each);
  return new Map(kpis.filter((kpi) => first.has(kpi)).map((kpi) => [kpi, meaningOf(first.get(kpi)!)]));
}

/** Of a computed KPI: what its pack says, or else its name and unit. */
export function meaningOfFormula({
  id,
  name,
  unit,
  kind,
  direction,
  aggregation,
}: KpiDefinition): KpiMeaning {
  const inferred = inferMeaning(new Column(name ?? id, [], unit));
  const meaning = corrected(inferred, { kpi: id, kind, bad: direction });
  const isAmount = aggregation === 'sum' || aggregation === 'busy-hour-sum';
  return {
    ...meaning,
    unit,
    max: unit === '%' ? meaning.max : Infinity,
    overTime: isAmount ? 'sum' : aggregation === 'max' || aggregation === 'min' ? aggregation : 'mean',
    ...(aggregation === 'ratio' && { overElements: 'mean' }),
  };
}

/** A limit faces the column's bad side. Where its kind is unknown, the values must agree by mostly lying above it. */
export function limitDirection(column: Column, limit = -Infinity): Direction {
  const { kind, bad, isCorrected } = column.series[0]?.meaning ?? meaningOfColumn(column);
  return bad === 'below' && (kind !== 'unknown' || isCorrected || column.shareAbove(limit) > 0.5)
    ? 'below'
    : 'above';
}
