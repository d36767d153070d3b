export const KPI_KINDS = ['volume', 'users', 'load', 'quality', 'count', 'unknown'] as const;

export type KpiKind = (typeof KPI_KINDS)[number];

/** The side of a limit on which a KPI is in trouble: `below` for one such as user throughput. */
export type Direction = 'above' | 'below';

/** What a KPI is. Plain data. */
export interface KpiMeaning {
  kind: KpiKind;
  unit?: string;
  /** The planner has had their say on it, so the values do not overrule its unit. */
  isCorrected?: boolean;
  /** The values that it can take: -Infinity or Infinity where it has no bound. */
  min: number;
  max: number;
  /** Only the values suggest the bound, so it yields to the planner's adjustments. */
  isMaxGuessed?: boolean;
  /** Absent where neither side is trouble, or nothing tells which. */
  bad?: Direction;
  /** Where the kind misleads: a volume in Mbit/s is a level, and a maximum of users a peak. See `ruleOverTime`. */
  overTime?: 'sum' | 'mean' | 'max' | 'min';
  /** Where the kind misleads, as for a volume per user. See `ruleOverElements`. */
  overElements?: 'sum' | 'mean';
  /** Measured only above the cells, as a site's link is. It stays so once they are grouped. */
  isOfParent?: true;
}

/** Whether the KPI rises with what subscribers ask of the network. */
export function isDemand(meaning: KpiMeaning | undefined): boolean {
  return meaning?.kind === 'volume' || meaning?.kind === 'users' || meaning?.kind === 'load';
}

/** How the KPI of a parent follows from its elements': amounts add, while loads and rates are averaged. */
export function ruleOverElements(meaning: KpiMeaning | undefined): 'sum' | 'mean' {
  return meaning?.overElements ?? (meaning?.kind === 'load' || meaning?.kind === 'quality' ? 'mean' : 'sum');
}

/** How the parts of an hour make up the hour: amounts add, while levels do not. */
export function ruleOverTime(meaning: KpiMeaning | undefined): NonNullable<KpiMeaning['overTime']> {
  const isLevel = meaning?.kind === 'users' || meaning?.kind === 'load' || meaning?.kind === 'quality';
  return meaning?.overTime ?? (isLevel ? 'mean' : 'sum');
}

/** A sum passes any ceiling that its parts have. */
export function meaningOfSum(meaning: KpiMeaning | undefined): KpiMeaning | undefined {
  return meaning && meaning.max < Infinity ? { ...meaning, max: Infinity, isMaxGuessed: undefined } : meaning;
}

/** A throughput or a success rate is 0 when nobody used the element. An availability of 0 is what it says. */
export function isIdleAtZero(kpi: string, meaning: KpiMeaning | undefined): boolean {
  return (
    meaning?.kind === 'quality' && meaning.bad === 'below' && meaning.min === 0 && !/avail|uptime/i.test(kpi)
  );
}
