import { compareText, counted, formatNumber } from '../../common/text.ts';
import type { Dataset, NetworkElement, Series } from '../../series/dataset.ts';
import { formatTime, timeAt, type Grid } from '../../series/time.ts';
import { LIMITS, limitError } from '../limits.ts';

/** The series of one KPI, while they are being filled. */
export interface KpiValues {
  isPercent: boolean;
  byElement: Map<NetworkElement, Float64Array>;
}

/** Makes each series when its first value arrives, and refuses a grid out of all proportion to the data. */
export class SeriesGrid {
  readonly kpis = new Map<string, KpiValues>();
  readonly grid: Grid;
  private readonly length: number;
  private readonly mostPoints: number;
  private points = 0;

  constructor(grid: Grid, length: number, valueCount: number) {
    this.grid = grid;
    this.length = length;
    const inProportion = Math.max(LIMITS.sparseFreePoints, valueCount * LIMITS.sparseness);
    this.mostPoints = Math.min(LIMITS.datasetPoints, inProportion);
  }

  kpi(name: string): KpiValues {
    if (!this.kpis.has(name))
      this.kpis.set(name, { isPercent: /%(?!\w)|\bpercent\b|[ _]pct$/i.test(name), byElement: new Map() });
    return this.kpis.get(name)!;
  }

  valuesOf(kpi: KpiValues, element: NetworkElement): Float64Array {
    return kpi.byElement.get(element) ?? this.allocate(kpi, element);
  }

  private allocate(kpi: KpiValues, element: NetworkElement): Float64Array {
    this.points += this.length;
    if (this.points > this.mostPoints) {
      const span = `${formatTime(this.grid.start)} to ${formatTime(timeAt(this.grid, this.length - 1))}`;
      throw limitError(
        `The series would have over ${formatNumber(this.mostPoints)} points, with ${counted(this.length, 'step')} ` +
          `from ${span}. Look for a mistyped year, or read fewer elements at a time.`,
      );
    }
    const values = new Float64Array(this.length).fill(NaN);
    kpi.byElement.set(element, values);
    return values;
  }

  toDataset(): Dataset {
    const { grid, length } = this;
    const kpis = [...this.kpis].filter(([, { byElement }]) => byElement.size > 0);
    const byElement = new Map<NetworkElement, Series[]>();
    for (const [kpi, { isPercent, byElement: all }] of kpis) {
      for (const [element, values] of all) {
        if (!byElement.has(element)) byElement.set(element, []);
        byElement
          .get(element)!
          .push({ element: element.name, kpi, grid, values, ...(isPercent && { unit: '%' }) });
      }
    }
    const elements = [...byElement.keys()].sort((a, b) => compareText(a.name, b.name));
    const series = elements.flatMap((element) => byElement.get(element)!);
    return { grid, length, elements, kpis: kpis.map(([name]) => name), series };
  }
}
