import { byFeature, featureRows, featureSources, type FeatureSet } from './features.ts';
import { CLASSIFIER_IDS, perClassifier, type ClassifierId } from './models.ts';
import type { Study } from './study.ts';
import { binMatrix } from './trees/bins.ts';
import { forestScores, growForest, type Forest, type ForestOptions } from './trees/forest.ts';
import type { Examples } from './windows.ts';

export type Classifiers = Record<ClassifierId, Forest>;
export type ClassifierScores = Record<ClassifierId, Float64Array>;
/** For each classifier: the share of each KPI, then of the scores, then of the calendar. */
export type Importance = Record<ClassifierId, number[]>;

export const FEATURE_SETS: Record<ClassifierId, FeatureSet> = {
  tree: 'raw',
  'rf-raw': 'raw',
  'rf-percentiles': 'percentiles',
  'rf-crafted': 'crafted',
};

export function optionsOf(model: ClassifierId, features: number): ForestOptions {
  return model === 'tree'
    ? { trees: 1, featuresPerSplit: Math.floor(0.8 * features), leastLeafShare: 0.02, bootstrap: false }
    : {
        trees: 100,
        featuresPerSplit: Math.floor(Math.sqrt(features)),
        leastLeafShare: 0.0002,
        bootstrap: true,
      };
}

/** Works out something for each classifier. Neighbours in the list that share features have them made once. */
function forEachClassifier<Features, Output>(
  make: (set: FeatureSet) => Features,
  use: (features: Features, model: ClassifierId, index: number) => Output,
): Record<ClassifierId, Output> {
  let made: { set: FeatureSet; features: Features } | undefined;
  return perClassifier((model, index) => {
    const set = FEATURE_SETS[model];
    if (made?.set !== set) made = { set, features: make(set) };
    return use(made.features, model, index);
  });
}

/** The bins come from the examples alone, so they know no more of the future than the examples do. */
export function trainClassifiers(
  { windows, labels }: Examples,
  study: Study,
  onProgress?: (share: number) => void,
): Classifiers {
  return forEachClassifier(
    (set) => binMatrix(byFeature(featureRows(set, windows, study), labels.length)),
    (matrix, model, index) => {
      onProgress?.(index / CLASSIFIER_IDS.length);
      return growForest(matrix, labels, optionsOf(model, matrix.features), index);
    },
  );
}

export function classify(classifiers: Classifiers, windows: Float32Array, study: Study): ClassifierScores {
  return forEachClassifier(
    (set) => featureRows(set, windows, study),
    (rows, model) => forestScores(classifiers[model], rows),
  );
}

export function importanceBySource(classifiers: Classifiers, study: Study): Importance {
  return perClassifier((model) => {
    const totals = new Array<number>(study.frame.kpis.length + 2).fill(0);
    featureSources(FEATURE_SETS[model], study).forEach((source, feature) => {
      totals[source] += classifiers[model].importance[feature];
    });
    return totals;
  });
}
