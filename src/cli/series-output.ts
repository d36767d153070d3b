import type { Value } from '../report/column.ts';
import type { Series } from '../series/dataset.ts';
import { describeStep, formatTime, hasClockTime, timeAt, type Grid } from '../series/time.ts';
import { csvText, jsonText } from './text-formats.ts';

type SeriesStream = AsyncIterable<Series> | Iterable<Series>;

/** Each series with the text of its times, which is worked out once for all those on one grid. */
async function* withTimes(all: SeriesStream): AsyncGenerator<[Series, string[]]> {
  let grid: Grid | undefined;
  let times: string[] = [];
  for await (const series of all) {
    if (series.grid !== grid) [grid, times] = [series.grid, []];
    const withClock = hasClockTime(grid);
    while (times.length < series.values.length) times.push(formatTime(timeAt(grid, times.length), withClock));
    yield [series, times];
  }
}

async function* rowBatches(all: SeriesStream): AsyncGenerator<Value[][]> {
  for await (const [{ element, kpi, values }, times] of withTimes(all)) {
    yield [...values].flatMap((value, i) => (Number.isNaN(value) ? [] : [[element, kpi, times[i], value]]));
  }
}

async function* itemBatches(all: SeriesStream): AsyncGenerator<object[]> {
  for await (const [{ element, kpi, unit, grid, values }, times] of withTimes(all)) {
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
