import { compareText, counted, formatNumber } from '../../common/text.ts';
import { CompactArray } from '../../series/compact-array.ts';
import type { Dataset, NetworkElement, Series } from '../../series/dataset.ts';
import { packedSeries } from '../../series/packed-series.ts';
import { formatTime, timeAt, type Grid } from '../../series/time.ts';
import { OTHER_BINS, binOf } from '../layout/vocabulary.ts';
import { LIMITS, limitError } from '../limits.ts';
import type { Unit } from '../values/units.ts';

/** 32 MB of doubles. */
const MOST_UNPACKED_POINTS = 2 ** 22;

/** The series of one KPI, while they are being filled. */
export interface KpiValues {
  name: string;
  unit?: Unit;
  isPercent: boolean;
  byElement: Map<NetworkElement, CompactArray>;
}

/** Makes each series when its first value arrives, and refuses a grid out of all proportion to the data. */
export class SeriesGrid {
  readonly kpis = new Map<string, KpiValues>();
  readonly grid: Grid;
  private readonly length: number;
  private readonly mostPoints: number;
  private readonly units: ReadonlyMap<string, Unit>;
  private points = 0;

  constructor(grid: Grid, length: number, valueCount: number, units: ReadonlyMap<string, Unit>) {
    this.units = units;
    this.grid = grid;
    this.length = length;
    const inProportion = Math.max(LIMITS.sparseFreePoints, valueCount * LIMITS.sparseness);
    this.mostPoints = Math.min(LIMITS.datasetPoints, inProportion);
  }

  kpi(name: string, isPercent: boolean): KpiValues {
    const kpi = this.kpis.get(name) ?? {
      name,
      unit: this.units.get(name),
      isPercent: /%(?!\w)|\bpercent\b|[ _]pct$/i.test(name),
      byElement: new Map(),
    };
    kpi.isPercent ||= isPercent;
    this.kpis.set(name, kpi);
    return kpi;
  }

  valuesOf(kpi: KpiValues, element: NetworkElement): CompactArray {
    return kpi.byElement.get(element) ?? this.allocate(kpi, element);
  }

  private allocate(kpi: KpiValues, element: NetworkElement): CompactArray {
    this.points += this.length;
    if (this.points > this.mostPoints) {
      const span = `${formatTime(this.grid.start)} to ${formatTime(timeAt(this.grid, this.length - 1))}`;
      throw limitError(
        `The series would have over ${formatNumber(this.mostPoints)} points, with ${counted(this.length, 'step')} ` +
          `from ${span}. Look for a mistyped year, or read fewer elements at a time.`,
      );
    }
    const values = new CompactArray(this.length);
    kpi.byElement.set(element, values);
    return values;
  }

  /** A compressed distribution leaves out the bins that are 0, and is a bare 0 when all are. */
  private fillEmptyBins(): void {
    const reports = new Map<string, KpiValues[]>();
    for (const [name, kpi] of this.kpis) {
      const [counter, bin] = binOf(name);
      if (bin !== OTHER_BINS) continue;
      const bare = this.kpis.get(counter);
      const isEmpty =
        bare &&
        [...bare.byElement.values()].every((values) => !values.toFloat64Array().some((value) => value));
      reports.set(counter, isEmpty ? [kpi, bare] : [kpi]);
    }
    for (const { name } of [...reports.values()].flat()) this.kpis.delete(name);
    for (const [name, { byElement }] of this.kpis) {
      const [counter, bin] = binOf(name);
      for (const report of (bin && reports.get(counter)) || []) {
        for (const [element, values] of byElement) {
          const zeros = report.byElement.get(element)?.toFloat64Array();
          zeros?.forEach((zero, i) => zero === 0 && !values.has(i) && values.set(i, 0));
        }
      }
    }
  }

  toDataset(): Dataset {
    this.fillEmptyBins();
    const { grid, length } = this;
    const kpis = [...this.kpis].filter(([, { byElement }]) => byElement.size > 0);
    const isLarge = this.points > MOST_UNPACKED_POINTS;
    const byElement = new Map<NetworkElement, Series[]>();
    for (const [kpi, { isPercent, unit: written, byElement: all }] of kpis) {
      const unit = isPercent ? '%' : written?.name;
      for (const [element, values] of all) {
        if (!byElement.has(element)) byElement.set(element, []);
        const fields = { element: element.name, kpi, grid, ...(unit && { unit }) };
        byElement
          .get(element)!
          .push(isLarge ? packedSeries(fields, values) : { ...fields, values: values.toFloat64Array() });
      }
    }
    const elements = [...byElement.keys()].sort((a, b) => compareText(a.name, b.name));
    const series = elements.flatMap((element) => byElement.get(element)!);
    return { grid, length, elements, kpis: kpis.map(([name]) => name), series };
  }
}
