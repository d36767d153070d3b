import type { Value } from '../report/column.ts';
import type { Series } from '../series/dataset.ts';
import { describeStep, timeTexts } from '../series/time.ts';
import { csvText, jsonText } from './text-formats.ts';

type SeriesStream = AsyncIterable<Series> | Iterable<Series>;

async function* rowBatches(all: SeriesStream): AsyncGenerator<Value[][]> {
  for await (const { element, kpi, grid, values } of all) {
    const times = timeTexts(grid, 0, values.length);
    yield [...values].flatMap((value, i) => (Number.isNaN(value) ? [] : [[element, kpi, times[i], value]]));
  }
}

async function* itemBatches(all: SeriesStream): AsyncGenerator<object[]> {
  for await (const { element, kpi, unit, grid, values } of all) {
    const times = timeTexts(grid, 0, values.length);
    const points = [...values].flatMap((value, i) =>
      Number.isNaN(value) ? [] : [{ time: times[i], value }],
    );
    yield [{ element, kpi, unit, step: describeStep(grid.step), values: points }];
  }
}

/** A row for each value that is not missing. */
export function seriesCsv(series: SeriesStream): AsyncIterable<string> {
  return csvText(['element', 'kpi', 'time', 'value'], rowBatches(series));
}

export function seriesJson(series: SeriesStream, rest?: () => object): AsyncIterable<string> {
  return jsonText('series', itemBatches(series), rest);
}
