import type { KpiMeaning } from '../series/meaning.ts';
import type { BoundColumn, CounterInput, UsedFormula } from './binding/source.ts';
import type { Formula } from './formula.ts';
import type { CounterDefinition, KpiDefinition } from './pack.ts';

export interface LimitInput {
  kind: 'limit' | 'threshold';
  of: KpiDefinition;
}

/** What a formula reads, once its names are found in the data. */
export type Input =
  CounterInput | ({ kind: 'units'; reduce: 'max' | 'mean'; types: string[] } & BoundColumn) | LimitInput;

export type PartInput = { kind: 'part'; id: string } | LimitInput;

/** The KPI that another name stands for. An amount under that name, times `factor`, is in the KPI's unit. */
export interface KpiReference {
  id: string;
  factor: number;
}

/** A KPI that this data can give. Plain data. */
export interface Kpi extends KpiDefinition {
  /** With the formulas of other KPIs written out. */
  tree: Formula<Input>;
  meaning: KpiMeaning;
  /** On a KPI that only combines other KPIs of the same busy hour. Its forecast is made from theirs. */
  fromParts?: Formula<PartInput>;
  /** Parts that are no KPI of the pack. */
  ownParts?: Kpi[];
  /** Its formula is a condition, and its value is how near that is to holding. */
  isTrigger?: boolean;
  /** The formulas that give it on this data: one for each vendor. */
  used?: UsedFormula[];
  /** The values that it can really take, if it is just one of the pack's counters. */
  range?: CounterDefinition['range'];
  /** On a column that is forecast as it stands, though a KPI of the pack is just that column. */
  sameAs?: KpiReference;
  /** The guesses that it rests on. */
  doubts?: string[];
}
