import { quantile } from 'simple-statistics';
import { HeadroomError } from '../common/errors.ts';
import type { Dataset } from './dataset.ts';

export const PERIODS = ['hour', 'day', 'week', 'month'] as const;
export type Period = (typeof PERIODS)[number];

export type Statistic = { kind: 'sum' | 'mean' | 'max' | 'min' } | { kind: 'percentile'; percent: number };

/** `busy-hour` takes every KPI at the hour in which `kpi` peaks, or with `isLowest` dips. */
export type AggregationRule = Statistic | { kind: 'busy-hour'; kpi: string; isLowest?: boolean };

export interface Aggregation {
  period: Period;
  /** Absent for each KPI's own. */
  rule?: AggregationRule;
}

export interface Grouping {
  /** The attribute that names each element's parent. */
  attribute: string;
  rule: Statistic;
}

export interface Aggregated {
  dataset: Dataset;
  /** What was left out or estimated. */
  notes: string[];
  /** What was chosen for the KPIs. */
  rules?: string[];
}

/** A result that rests on less than this share of its inputs is missing. */
export const LEAST_COVERAGE = 0.75;

function parseStatistic(text: string): Statistic | undefined {
  const kind = text.trim().toLowerCase();
  if (kind === 'sum' || kind === 'mean' || kind === 'max' || kind === 'min') return { kind };
  const percent = Number(/^p(\d+(?:\.\d+)?)$/.exec(kind)?.[1]);
  return percent <= 100 ? { kind: 'percentile', percent } : undefined;
}

/** Reads `day`, `day:max`, `week:p95` or `day:busy-hour=Traffic`. */
export function parseAggregation(text: string): Aggregation {
  const [, periodText = '', ruleText] = /^\s*(\w+)\s*(?::(.*))?$/s.exec(text) ?? [];
  const period = PERIODS.find((name) => name === periodText.toLowerCase());
  if (period && ruleText === undefined) return { period };
  const kpi = /^\s*busy-hour\s*[=:](.+)$/is.exec(ruleText ?? '')?.[1].trim();
  const rule: AggregationRule | undefined = kpi ? { kind: 'busy-hour', kpi } : parseStatistic(ruleText ?? '');
  if (period && rule) return { period, rule };
  throw new HeadroomError(
    'usage',
    `"${text}" is not an aggregation. Write a period (${PERIODS.join(', ')}), alone or with a colon and a rule ` +
      '(sum, mean, max, min, p95, busy-hour=KPI), as in day:max.',
  );
}

/** Reads `RNC name`, which sums, or `RNC name:max`. */
export function parseGrouping(text: string): Grouping {
  const colon = text.lastIndexOf(':');
  const rule = colon < 0 ? undefined : parseStatistic(text.slice(colon + 1));
  return { attribute: (rule ? text.slice(0, colon) : text).trim(), rule: rule ?? { kind: 'sum' } };
}

/** `values` has at least one number, and no NaN. */
export function applyStatistic(values: number[], rule: Statistic): number {
  switch (rule.kind) {
    case 'sum':
      return values.reduce((total, value) => total + value);
    case 'mean':
      return applyStatistic(values, { kind: 'sum' }) / values.length;
    case 'max':
      return values.reduce((most, value) => Math.max(most, value));
    case 'min':
      return values.reduce((least, value) => Math.min(least, value));
    case 'percentile':
      return quantile(values, rule.percent / 100);
  }
}

/** The quick way for a stretch with no gap. NaN if it has one, lies outside the values, or needs sorting. */
export function statisticOfWhole(
  values: Float64Array,
  from: number,
  to: number,
  { kind }: Statistic,
): number {
  if (from < 0 || to > values.length || from >= to || kind === 'percentile') return NaN;
  let result = values[from];
  if (kind === 'max') for (let i = from + 1; i < to; i++) result = Math.max(result, values[i]);
  else if (kind === 'min') for (let i = from + 1; i < to; i++) result = Math.min(result, values[i]);
  else for (let i = from + 1; i < to; i++) result += values[i];
  return kind === 'mean' ? result / (to - from) : result;
}

/** Tells apart the inputs of one result that are there from those that should be, each with its usual size. */
export class Coverage {
  readonly values: number[] = [];
  private expected = 0;
  private usualExpected = 0;
  private usualPresent = 0;

  add(value: number, usual: number): void {
    this.expected++;
    this.usualExpected += usual;
    if (Number.isNaN(value)) return;
    this.values.push(value);
    this.usualPresent += usual;
  }

  get share(): number {
    return this.values.length / Math.max(1, this.expected);
  }

  /** A sum is scaled up by the part that its missing inputs usually have in it, lest it look like a drop. */
  result(rule: Statistic): number {
    const result = applyStatistic(this.values, rule);
    if (rule.kind !== 'sum' || this.share === 1) return result;
    const usualShare = this.usualPresent / this.usualExpected;
    return result / (usualShare > 0 && usualShare <= 1 ? usualShare : this.share);
  }
}

/** The first and last index with a value; -1 for both if there is none. */
export function lifeSpan(values: Float64Array): [first: number, last: number] {
  const isPresent = (value: number): boolean => !Number.isNaN(value);
  return [values.findIndex(isPresent), values.findLastIndex(isPresent)];
}
