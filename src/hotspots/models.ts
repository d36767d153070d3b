export const AUTO = 'auto';
export const BASELINE_IDS = ['random', 'persist', 'average', 'trend'] as const;
export const FOREST_IDS = ['rf-raw', 'rf-percentiles', 'rf-crafted'] as const;
export const CLASSIFIER_IDS = ['tree', ...FOREST_IDS] as const;
/** The models that need no training. */
export const FORMULA_IDS = [...BASELINE_IDS, 'margin'] as const;
export const MODEL_IDS = [AUTO, ...FORMULA_IDS, ...CLASSIFIER_IDS] as const;

export type FormulaId = (typeof FORMULA_IDS)[number];
export type ClassifierId = (typeof CLASSIFIER_IDS)[number];
export type SingleModelId = FormulaId | ClassifierId;
export type ModelId = (typeof MODEL_IDS)[number];

export const MODEL_DESCRIPTIONS: Record<ModelId, string> = {
  auto: 'Picks or blends by backtest',
  random: 'Baseline: chance',
  persist: 'Baseline: hot today',
  average: 'Baseline: mean recent score',
  trend: 'Baseline: that mean and its slope',
  margin: 'Nearness to the thresholds, with no training',
  tree: 'One decision tree',
  'rf-raw': 'Forest on raw values',
  'rf-percentiles': 'Forest on daily percentiles',
  'rf-crafted': 'Forest on summaries and profiles',
};

export function isClassifier(model: ModelId): model is ClassifierId {
  return CLASSIFIER_IDS.some((id) => id === model);
}

export function isBaseline(model: string): boolean {
  return BASELINE_IDS.some((id) => id === model);
}

export function perClassifier<Value>(
  make: (model: ClassifierId, index: number) => Value,
): Record<ClassifierId, Value> {
  const entries = CLASSIFIER_IDS.map((model, index) => [model, make(model, index)]);
  return Object.fromEntries(entries);
}
