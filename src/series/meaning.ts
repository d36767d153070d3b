export const KPI_KINDS = ['volume', 'users', 'load', 'quality', 'count', 'unknown'] as const;

export type KpiKind = (typeof KPI_KINDS)[number];

/** The side of a limit on which a KPI is in trouble: `below` for one such as user throughput. */
export type Direction = 'above' | 'below';

/** What a KPI is. Plain data. */
export interface KpiMeaning {
  kind: KpiKind;
  unit?: string;
  /** The values that it can take: -Infinity or Infinity where it has no bound. */
  min: number;
  max: number;
  /** Only the values suggest the bound, so it yields to the planner's adjustments. */
  isMaxGuessed?: boolean;
  /** Absent where neither side is trouble, or nothing tells which. */
  bad?: Direction;
}

/** Whether the KPI rises with what subscribers ask of the network. */
export function isDemand(meaning: KpiMeaning | undefined): boolean {
  return meaning?.kind === 'volume' || meaning?.kind === 'users' || meaning?.kind === 'load';
}
