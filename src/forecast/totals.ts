// Parents and the network, as running sums: no element's forecast is kept once it has been added.

import { compareText } from '../common/text.ts';
import type { Kpi } from '../kpi/kpi.ts';
import type { KpiModel } from '../kpi/prepare-network.ts';
import { levelsOf, parentsOf, qualifiedName, type Parent } from '../network/levels.ts';
import type { NetworkElement } from '../series/dataset.ts';
import { additive, describeRollUp, takesPart, type RollUpRule } from '../series/roll-up.ts';
import { indexAtOrAfter, shiftGrid, timeAt, type Grid } from '../series/time.ts';
import type { AdjustedForecast } from './adjusted.ts';
import { Coincidence } from './coincidence.ts';
import type { Bands } from './result.ts';
import { BOUNDS, LEAST_WEIGHT, RunningRollUp } from './running-roll-up.ts';

export const NETWORK: Parent = { level: 'network', name: 'network' };
/** Days over which an element's size is taken, to weigh its growth. */
const FIRST_STEPS = 28;
/** A throughput that is forecast to fall to nothing is not idle. It keeps this share of its best. */
const LEAST_RATE = 0.01;

/** One KPI of a parent, or of the network. Plain data. */
export interface Total extends Parent {
  kpi: string;
  unit?: string;
  method: string;
  /** Amounts add up; loads and rates are averaged. */
  rule: 'sum' | 'mean';
  /** In words: the weights, and whose busy hour it is. */
  combinedAs: string;
  elements: number;
  /** Index 0 is the first point of `history`; the forecast starts at index `history.length`. */
  grid: Grid;
  /** With each element's gaps and outliers mended, so that one silent cell is no dip. */
  history: Float64Array;
  bands: Bands;
  /** 0.4 is 40%. */
  growthPerYear: number;
}

class RunningTotal {
  private readonly origin: Grid;
  private readonly rule: RollUpRule;
  private readonly past: RunningRollUp;
  private readonly ahead: RunningRollUp;
  private readonly coincidence = new Coincidence();
  private readonly methods = new Set<string>();
  private span = { first: 0, start: 0, end: 0 };
  private size = { now: 0, nextYear: 0 };
  private elements = 0;
  private unweighed = 0;
  private isAtOwnHours = false;

  constructor({ result }: AdjustedForecast, rule: RollUpRule) {
    this.origin = shiftGrid(result.grid, result.history.length);
    this.rule = rule;
    [this.past, this.ahead] = [new RunningRollUp(rule.kind), new RunningRollUp(rule.kind)];
  }

  add(forecast: AdjustedForecast): void {
    const { result, bands, growth } = forecast;
    const { values } = result.cleaning;
    const { kind, by } = this.rule;
    const { weights = by ? undefined : 1, hours, isAtOwnHour } = result.share ?? {};
    const weightsFrom = (offset: number): ((i: number) => number) | undefined =>
      weights === undefined
        ? undefined
        : (i) => (typeof weights === 'number' ? weights : weights[offset + i]);
    const floor =
      kind === 'harmonic' ? LEAST_RATE * values.reduce((a, b) => Math.max(a, b || 0), 0) : -Infinity;
    const point = bands.point.map((value) => Math.max(floor, value));
    const start = indexAtOrAfter(this.origin, timeAt(result.grid, values.length));
    this.past.add(start - values.length, values, weightsFrom(0));
    this.ahead.add(start, point, weightsFrom(values.length), forecast);
    const weight = weightsFrom(values.length)?.(0);
    if (weight === undefined) this.unweighed++;
    // Among elements that have weights, one with none is too small to count here.
    if (hours) this.coincidence.add(hours, weight ?? LEAST_WEIGHT);
    this.isAtOwnHours ||= isAtOwnHour === true;

    // An element's growth counts by its part in the total, which for a ratio of totals is its part in the time.
    const first = point.subarray(0, FIRST_STEPS).filter((value) => takesPart(kind, value));
    const size = (weight ?? LEAST_WEIGHT) * first.reduce((sum, value) => sum + additive(kind, value), 0);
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

  private describe(): string {
    const { rule, elements, unweighed } = this;
    const hour = this.coincidence.factor
      ? "at the parent's own busy hour"
      : "of each element's own busy hour";
    return [
      describeRollUp(rule),
      ...(unweighed > 0
        ? [unweighed < elements ? `taking the mean weight where it is unknown` : 'but plain, as none has it']
        : []),
      ...(this.isAtOwnHours ? [hour] : []),
    ].join(', ');
  }

  finish(parent: Parent, { id, unit, meaning }: Kpi): Total {
    const { first, start, end } = this.span;
    const { kind } = this.rule;
    const { factor = 1 } = this.coincidence;
    const ahead = this.ahead.finish(start, end);
    const point = ahead.values.map((value) => factor * value);
    const [lo80, hi80, lo95, hi95] = BOUNDS.map((bound, b) =>
      ahead
        .reach(b)
        .map((reach, i) =>
          bound.startsWith('hi')
            ? point[i] + factor * reach
            : Math.max(Math.min(meaning.min, point[i]), point[i] - factor * reach),
        ),
    );
    return {
      ...parent,
      kpi: id,
      unit,
      method: [...this.methods].sort().join('+'),
      rule: kind === 'sum' ? kind : 'mean',
      combinedAs: this.describe(),
      elements: this.elements,
      grid: shiftGrid(this.origin, first),
      history: this.past.finish(first, start).values.map((value) => factor * value),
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

  private readonly rules: KpiModel['rollUps'];

  constructor(elements: readonly NetworkElement[], { rollUps }: Pick<KpiModel, 'rollUps'>) {
    this.rules = rollUps;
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
      (byKpi.get(kpi) ?? byKpi.set(kpi, new RunningTotal(forecast, this.rules[kpi])).get(kpi)!).add(forecast);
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
