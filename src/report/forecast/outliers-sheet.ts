import { counted } from '../../common/text.ts';
import type { OutlierOptions } from '../../forecast/request.ts';
import type { CleaningChange, SeriesForecast } from '../../forecast/result.ts';
import { timeAt } from '../../series/time.ts';
import { timeFormatOf } from '../format.ts';
import type { Column, ColumnFormat, Tone } from '../column.ts';
import type { Chart, Sheet, Table } from '../report.ts';
import { bulkTable } from '../table.ts';
import { MOST_DETAILED_SERIES } from './method-sheet.ts';
import { seriesTitle } from './timeline.ts';

export const OUTLIERS_SHEET = 'Outliers';

const CHANGES: Record<CleaningChange['reason'], { words: string; tone: Tone }> = {
  outlier: { words: 'Outlier replaced', tone: 'warning' },
  gap: { words: 'Gap filled', tone: 'muted' },
  event: { words: 'Event set aside', tone: 'muted' },
  holiday: { words: 'Holiday taken out', tone: 'muted' },
  outage: { words: 'Outage set aside', tone: 'muted' },
};

const FILTERS: Record<OutlierOptions['filter'], string> = {
  robust: 'Robust filter',
  window: 'Window filter',
  off: 'No filter',
};

interface Point {
  result: SeriesForecast;
  index: number;
  reason?: CleaningChange['reason'];
}

function everyPoint(result: SeriesForecast): Point[] {
  const reasons = new Map(result.cleaning.changes.map(({ index, reason }) => [index, reason]));
  return Array.from(result.history, (_, index) => ({ result, index, reason: reasons.get(index) }));
}

function changedPoints(result: SeriesForecast): Point[] {
  return result.cleaning.changes.map((change) => ({ result, ...change }));
}

type PointColumn = 'element' | 'kpi' | 'time' | 'raw' | 'lower' | 'upper' | 'cleaned' | 'change' | 'outlier';

function pointColumns(points: Point[], timeFormat: ColumnFormat): Record<PointColumn, Column> {
  const tones = points.map(({ reason }) => reason && CHANGES[reason].tone);
  const text = (header: string, textOf: (point: Point) => string | null): Column => ({
    header,
    format: 'text',
    values: points.map(textOf),
  });
  const numbers = (
    header: string,
    valueOf: (point: Point) => number,
    format: ColumnFormat = 'number',
  ): Column => ({
    header,
    format,
    values: points.map(valueOf),
  });
  return {
    element: text('Element', ({ result }) => result.element),
    kpi: text('KPI', ({ result }) => result.kpi),
    time: numbers('Time', ({ result, index }) => timeAt(result.grid, index), timeFormat),
    raw: numbers('Raw value', ({ result, index }) => result.history[index]),
    lower: numbers('Lower limit', ({ result, index }) => result.cleaning.lower[index]),
    upper: numbers('Upper limit', ({ result, index }) => result.cleaning.upper[index]),
    cleaned: numbers('Cleaned value', ({ result, index }) => result.cleaning.values[index]),
    change: { ...text('Change', ({ reason }) => (reason ? CHANGES[reason].words : null)), tones },
    outlier: numbers('Outlier', ({ result, index, reason }) =>
      reason === 'outlier' ? result.history[index] : NaN,
    ),
  };
}

function detailedContent(
  results: readonly SeriesForecast[],
  changes: Table,
): Pick<Sheet, 'items' | 'workings'> {
  const columns = pointColumns(results.flatMap(everyPoint), timeFormatOf(results[0].grid));
  let to = 0;
  const charts = results.map((result): Chart => ({
    kind: 'chart',
    type: 'line',
    title: `${seriesTitle(result)}: cleaning`,
    yTitle: result.unit ?? result.kpi,
    x: columns.time,
    rows: { from: to, to: (to += result.history.length) },
    series: [
      { column: columns.lower, role: 'bound95' },
      { column: columns.upper, role: 'bound95' },
      { column: columns.cleaned, role: 'history' },
      { column: columns.outlier, role: 'points' },
    ],
  }));
  return {
    items: [...charts, changes],
    workings: [{ kind: 'table', title: 'Every point', columns: Object.values(columns) }],
  };
}

/** What cleaning did. For many series it lists the changes alone. */
export function outliersSheet(results: readonly SeriesForecast[], filter: OutlierOptions['filter']): Sheet {
  const changed = results.flatMap(changedPoints);
  const { element, kpi, time, raw, lower, upper, cleaned, change } = pointColumns(
    changed,
    timeFormatOf(results[0].grid),
  );
  const changes = bulkTable('Changes', {
    kind: 'table',
    title: 'Changes',
    columns: [element, kpi, time, raw, lower, upper, cleaned, change],
  });
  const count = (reason: CleaningChange['reason']): number =>
    changed.filter((point) => point.reason === reason).length;
  return {
    name: OUTLIERS_SHEET,
    title: 'Outliers',
    subtitle: `${FILTERS[filter]} · ${counted(count('outlier'), 'outlier')} replaced · ${counted(count('gap'), 'gap')} filled · your data is not altered`,
    ...(results.length <= MOST_DETAILED_SERIES ? detailedContent(results, changes) : { items: [changes] }),
  };
}
