"""Fits SciPy's RBFInterpolator with each kernel, and prints the error and the batch time of the best."""
import json
import sys
import time
import warnings

import numpy as np
from scipy.interpolate import RBFInterpolator

warnings.simplefilter("ignore")
with open(sys.argv[1]) as file:
    given = {name: np.array(value) for name, value in json.load(file).items()}

choices = [(kernel, 1) for kernel in ("linear", "thin_plate_spline", "cubic", "quintic")] + [
    (kernel, epsilon)
    for kernel in ("multiquadric", "inverse_multiquadric", "inverse_quadratic", "gaussian")
    for epsilon in (0.25, 0.5, 1, 2, 4, 8)
]
fits = []
for kernel, epsilon in choices:
    try:
        fit = RBFInterpolator(given["places"], given["values"], kernel=kernel, epsilon=epsilon)
    except np.linalg.LinAlgError:
        continue
    fits.append((np.abs(fit(given["tests"]) - given["truths"]).max(), kernel, fit))
miss, kernel, fit = min(fits, key=lambda one: one[0])

seconds = []
for _ in range(3):
    start = time.process_time()
    fit(given["batch"])
    seconds.append(time.process_time() - start)
print(json.dumps({"kernel": kernel, "error": miss / np.abs(given["truths"]).max(), "seconds": min(seconds)}))
