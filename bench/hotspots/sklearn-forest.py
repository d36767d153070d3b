"""Trains scikit-learn on the features that bench/forest.ts wrote to a folder, and writes back its test scores."""

import json
import sys
import time
from pathlib import Path

import numpy as np
import sklearn
from sklearn.ensemble import RandomForestClassifier
from sklearn.tree import DecisionTreeClassifier

folder = Path(sys.argv[1])
options = json.loads(sys.argv[2])
labels = np.fromfile(folder / "labels", np.uint8)
train = np.fromfile(folder / "train", np.float32).reshape(len(labels), -1)
test = np.fromfile(folder / "test", np.float32).reshape(-1, train.shape[1])

shared = dict(
    max_features=options["featuresPerSplit"],
    min_weight_fraction_leaf=options["leastLeafShare"],
    class_weight="balanced",
    random_state=options["seed"],
)
if options["bootstrap"]:
    model = RandomForestClassifier(n_estimators=options["trees"], n_jobs=1, **shared)
else:
    model = DecisionTreeClassifier(**shared)

began = time.process_time()
model.fit(train, labels)
milliseconds = 1000 * (time.process_time() - began)
scores = model.predict_proba(test)[:, 1].tolist()
print(json.dumps({"version": sklearn.__version__, "milliseconds": milliseconds, "scores": scores}))
