# python3 run-statsforecast.py MODEL JOBS.json RESULTS.jsonl
# Appends a line for each series as it is done: its CPU time and its forecast.
import json
import sys
import time

import numpy as np
from statsforecast import models

model, jobs_path, results_path = sys.argv[1:]
with open(jobs_path) as file:
    jobs = json.load(file)


def forecast(job):
    fitted = getattr(models, model)(season_length=job["seasons"][0])
    return fitted.forecast(np.array(job["values"], dtype=float), job["horizon"], level=[80, 95])["mean"]


# The first call compiles code, which is not part of a fit.
forecast(jobs[0])
for job in jobs:
    began = time.process_time()
    point = forecast(job)
    result = {"milliseconds": 1000 * (time.process_time() - began), "forecast": point.tolist()}
    with open(results_path, "a") as file:
        file.write(json.dumps(result) + "\n")
