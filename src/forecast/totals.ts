// Parents and the network, as running sums: no element's forecast is kept once it has been added.

import { compareText } from '../common/text.ts';
import type { Kpi } from '../kpi/kpi.ts';
import { levelsOf, parentsOf, qualifiedName, type Parent } from '../network/levels.ts';
import type { NetworkElement } from '../series/dataset.ts';
import { ruleOverElements } from '../series/meaning.ts';
import { indexAtOrAfter, shiftGrid, timeAt, type Grid } from '../series/time.ts';
import type { AdjustedForecast } from './adjusted.ts';
import type { Bands } from './result.ts';

export const NETWORK: Parent = { level: 'network', name: 'network' };
const BOUNDS = ['lo80', 'hi80', 'lo95', 'hi95'] as const;
/** Days over which an element's size is taken, to weigh its growth. */
const FIRST_STEPS = 28;

/** One KPI of a parent, or of the network. Plain data. */
export interface Total extends Parent {
  kpi: string;
  unit?: string;
  method: string;
  /** Amounts add up; loads and rates are averaged. */
  rule: 'sum' | 'mean';
  elements: number;
  /** Index 0 is the first point of `history`; the forecast starts at index `history.length`. */
  grid: Grid;
  /** With each element's gaps and outliers mended, so that one silent cell is no dip. */
  history: Float64Array;
  bands: Bands;
  /** 0.4 is 40%. */
  growthPerYear: number;
}

/** Sums by step, counted from the time of the first forecast that was added, and so negative in the history. */
class StepSums {
  private values = new Float64Array(0);
  private first = 0;

  add(from: number, length: number, valueAt: (i: number) => number): void {
    const first = Math.min(this.first, from);
    const end = Math.max(this.first + this.values.length, from + length);
    if (end - first > this.values.length) [this.values, this.first] = [this.slice(first, end), first];
    for (let i = 0; i < length; i++) this.values[from - first + i] += valueAt(i);
  }

  slice(from: number, to: number): Float64Array<ArrayBuffer> {
    return new Float64Array(to - from).map((_, i) => this.values[from + i - this.first] ?? 0);
  }
}

class RunningTotal {
  private readonly origin: Grid;
  private readonly past = { sum: new StepSums(), count: new StepSums() };
  private readonly ahead = { sum: new StepSums(), count: new StepSums() };
  /** For each bound, the squares of the errors that elements have alone, and the sum of those that they share. */
  private readonly errors = BOUNDS.map(() => ({ own: new StepSums(), shared: new StepSums() }));
  private readonly methods = new Set<string>();
  private span = { first: 0, start: 0, end: 0 };
  private size = { now: 0, nextYear: 0 };
  private elements = 0;

  constructor({ result }: AdjustedForecast) {
    this.origin = shiftGrid(result.grid, result.history.length);
  }

  add({ result, bands, growth }: AdjustedForecast): void {
    const { point } = bands;
    const { values } = result.cleaning;
    const start = indexAtOrAfter(this.origin, timeAt(result.grid, values.length));
    this.past.sum.add(start - values.length, values.length, (i) => values[i]);
    this.past.count.add(start - values.length, values.length, () => 1);
    this.ahead.sum.add(start, point.length, (i) => point[i]);
    this.ahead.count.add(start, point.length, () => 1);
    const sharedPart = Math.sqrt(result.sharedShare);
    BOUNDS.forEach((bound, b) => {
      const reach = (i: number): number => Math.abs(bands[bound][i] - point[i]);
      this.errors[b].own.add(start, point.length, (i) => (1 - result.sharedShare) * reach(i) ** 2);
      this.errors[b].shared.add(start, point.length, (i) => sharedPart * reach(i));
    });
    const size = point.subarray(0, FIRST_STEPS).reduce((a, b) => a + b);
    this.size = {
      now: this.size.now + size,
      nextYear: this.size.nextYear + size * (1 + (growth.perYear || 0)),
    };
    this.span = {
      first: Math.min(this.span.first, start - values.length),
      // An element that stopped reporting is forecast from an earlier date than the rest.
      start: Math.max(this.span.start, start),
      end: Math.max(this.span.end, start + point.length),
    };
    this.methods.add(result.method);
    this.elements++;
  }

  finish(parent: Parent, { id, unit, meaning }: Kpi): Total {
    const { first, start, end } = this.span;
    const rule = ruleOverElements(meaning);
    const combined = (sums: Float64Array, counts: Float64Array): Float64Array =>
      sums.map((sum, i) => (counts[i] === 0 ? NaN : rule === 'sum' ? sum : sum / counts[i]));
    const counts = this.ahead.count.slice(start, end);
    const point = combined(this.ahead.sum.slice(start, end), counts);
    const [lo80, hi80, lo95, hi95] = this.errors.map(({ own, shared }, b) => {
      const squares = own.slice(start, end);
      const reaches = shared.slice(start, end).map((sum, i) => Math.sqrt(squares[i] + sum * sum));
      return combined(reaches, counts).map(
        (reach, i) => point[i] + (BOUNDS[b].startsWith('lo') ? -reach : reach),
      );
    });
    return {
      ...parent,
      kpi: id,
      unit,
      method: [...this.methods].sort().join('+'),
      rule,
      elements: this.elements,
      grid: shiftGrid(this.origin, first),
      history: combined(this.past.sum.slice(first, start), this.past.count.slice(first, start)),
      bands: { point, lo80, hi80, lo95, hi95 },
      growthPerYear: this.size.nextYear / this.size.now - 1,
    };
  }
}

/** Adds up the forecasts of a network's elements for each of their parents, and for the whole. */
export class Totals {
  private readonly parents: Map<string, Parent[]>;
  private readonly levels: string[];
  private readonly running = new Map<string, Map<string, RunningTotal>>();

  constructor(elements: readonly NetworkElement[]) {
    const levels = levelsOf(elements);
    this.levels = [NETWORK.level, ...levels.parents];
    this.parents = new Map(
      elements.map((element) => [element.name, [NETWORK, ...parentsOf(element, levels)]]),
    );
  }

  add(forecast: AdjustedForecast): void {
    const { element, kpi } = forecast.result;
    for (const key of this.parents.get(element)!.map(qualifiedName)) {
      const byKpi = this.running.get(key) ?? this.running.set(key, new Map()).get(key)!;
      (byKpi.get(kpi) ?? byKpi.set(kpi, new RunningTotal(forecast)).get(kpi)!).add(forecast);
    }
  }

  /** Those above any of `elements`: the network first, then level by level. */
  above(elements: readonly NetworkElement[], kpis: readonly Kpi[]): Total[] {
    const all = elements.flatMap(({ name }) => this.parents.get(name)!);
    return [...new Map(all.map((parent) => [qualifiedName(parent), parent])).values()]
      .sort(
        (a, b) => this.levels.indexOf(a.level) - this.levels.indexOf(b.level) || compareText(a.name, b.name),
      )
      .flatMap((parent) =>
        kpis.flatMap(
          (kpi) => this.running.get(qualifiedName(parent))?.get(kpi.id)?.finish(parent, kpi) ?? [],
        ),
      );
  }
}
