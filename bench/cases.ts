import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { evenSample } from '../src/common/even-sample.ts';
import { Column } from '../src/kpi/meaning/column.ts';
import { meaningOfColumn } from '../src/kpi/meaning/known.ts';
import type { Series } from '../src/series/dataset.ts';
import { indexAtOrAfter, parseIsoTime, shiftGrid, type Grid } from '../src/series/time.ts';

/** One entry of `cases.json`. */
export interface Case {
  name: string;
  file: string;
  kpis: string[];
  step: 'hour' | 'day' | 'month';
  horizon: number;
  cuts: number[];
  history?: number;
  /** R's MASE by method. */
  peers: Record<string, number>;
}

/** A series to train on, and the raw values that followed it. */
export interface Trial {
  train: NestedSeries;
  actual: Float64Array;
  /** The lag of MASE's seasonal naive. */
  season: number;
}

function linesOf(path: string): string[][] {
  return readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.replaceAll('"', '').split(','));
}

export function loadCases(folder: string): Case[] {
  return JSON.parse(readFileSync(join(folder, 'cases.json'), 'utf8'));
}

/** A series with the names of its parents, the widest first. */
export type NestedSeries = Series & { parents?: Record<string, string> };

/** Reads a `time,PARENT...,element,KPI...` file onto its regular grid, without the product's own reader. */
export function loadSeries(
  folder: string,
  { file, kpis, step }: Pick<Case, 'file' | 'kpis' | 'step'>,
): NestedSeries[] {
  const [header, ...rows] = linesOf(join(folder, file));
  const times = new Map([...new Set(rows.map((row) => row[0]))].map((text) => [text, parseIsoTime(text)!]));
  const grid: Grid = { start: Math.min(...times.values()), step: { unit: step, count: 1 } };
  const indices = new Map([...times].map(([text, time]) => [text, indexAtOrAfter(grid, time)]));
  const length = Math.max(...indices.values()) + 1;
  const name = header.indexOf('element');
  const parents = new Map(
    rows.map((row) => [
      row[name],
      Object.fromEntries(row.slice(1, name).map((cell, i) => [header[i + 1], cell])),
    ]),
  );
  const elements = [...parents.keys()].sort();

  return kpis.flatMap((kpi) => {
    const column = header.indexOf(kpi);
    const values = new Map(elements.map((element) => [element, new Float64Array(length).fill(NaN)]));
    for (const row of rows) {
      if (row[column] !== '') values.get(row[name])![indices.get(row[0])!] = Number(row[column]);
    }
    const all = elements.map((element) => ({
      element,
      kpi,
      grid,
      values: values.get(element)!,
      parents: parents.get(element),
    }));
    const meaning = meaningOfColumn(new Column(kpi, all));
    return all.map((series) => ({ ...series, meaning }));
  });
}

/** Drops the last `cut` steps, holds out `horizon`, and trains on at most `history` steps before them. */
export function cutSeries(
  series: NestedSeries,
  season: number,
  cut: number,
  horizon: number,
  history = Infinity,
): Trial {
  const origin = series.values.length - cut - horizon;
  const from = Math.max(0, origin - history);
  return {
    train: { ...series, grid: shiftGrid(series.grid, from), values: series.values.slice(from, origin) },
    actual: series.values.slice(origin, origin + horizon),
    season,
  };
}

/** Every series of a case at every cut; `sample` limits the series. */
export function trialsOf(folder: string, entry: Case, sample?: number): Trial[] {
  const season = entry.step === 'day' ? 7 : 24;
  return evenSample(loadSeries(folder, entry), sample).flatMap((series) =>
    entry.cuts.map((cut) => cutSeries(series, season, cut, entry.horizon, entry.history)),
  );
}

/** M4 Hourly has no dates, so every series starts at one arbitrary midnight. */
export function m4Trials(folder: string, sample?: number): Trial[] {
  const read = (file: string): string[][] => linesOf(join(folder, 'm4', file)).slice(1);
  const numbers = (row: string[]): Float64Array => Float64Array.from(row.slice(1).filter(Boolean), Number);
  const grid: Grid = { start: Date.UTC(2015, 0, 5), step: { unit: 'hour', count: 1 } };
  const future = read('Hourly-test.csv');
  const trials = read('Hourly-train.csv').map((row, i) => ({
    train: { element: row[0], kpi: 'value', grid, values: numbers(row) },
    actual: numbers(future[i]),
    season: 24,
  }));
  return evenSample(trials, sample);
}

/** Each of M3's monthly series without its last 18 points. */
export function m3Trials(folder: string, sample?: number): Trial[] {
  const all = loadSeries(folder, { file: 'series/m3-monthly.csv', kpis: ['value'], step: 'month' });
  return evenSample(all, sample).map((series) => {
    const first = series.values.findIndex(Number.isFinite);
    const end = series.values.findLastIndex(Number.isFinite) + 1;
    return cutSeries(series, 12, series.values.length - end, 18, end - first - 18);
  });
}

/** The mean of `term(i)` over the `count` indices where it is a number. */
export function meanOver(count: number, term: (index: number) => number): number {
  let sum = 0;
  let used = 0;
  for (let i = 0; i < count; i++) {
    const value = term(i);
    if (Number.isNaN(value)) continue;
    sum += value;
    used++;
  }
  return sum / used;
}

/** Scored apart from the engine's own accuracy code, on raw values. NaN where it is undefined. */
export function mase({ train: { values }, actual, season }: Trial, forecast: ArrayLike<number>): number {
  const scale = meanOver(values.length - season, (i) => Math.abs(values[i + season] - values[i]));
  return scale > 0 ? meanOver(actual.length, (i) => Math.abs(actual[i] - forecast[i])) / scale : NaN;
}
