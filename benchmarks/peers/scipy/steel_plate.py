"""The steel-plate fit in SciPy: least_squares over LSODA with a banded Jacobian.

Usage: steel_plate.py LOG [EXACT_LOG SECONDS]. Prints one line of JSON; with LOG alone it only fits.
"""

import json
import sys

import numpy as np
from harness import mean_ms, read_log
from scipy.integrate import odeint
from scipy.optimize import least_squares

THICKNESS_M = 0.05
CAPACITY_J_M3K = 4e6
FLUX_W_M2 = 9.2e5
INITIAL_C = 100.0
NOISE_K = 0.5
START = np.array([51, -0.017, -1.8e-5])
TRUTH = np.array([52, -0.02, -1e-5])
SCALES = np.array([50, 0.05, 5e-5])

# The cheapest settings found that meet the accuracy in docs/performance.md.
CELLS = (65, 40, 50)
STRETCH = (1.0, 1.5, 2.0)
TOLERANCE_K = 2e-2


class Plate:
    """Finite volumes in Kirchhoff's variable, with a node at each sensor."""

    def __init__(self, cells=CELLS, stretch=STRETCH, tolerance_k=TOLERANCE_K):
        ends = (0, 0.01, 0.02, THICKNESS_M)
        widths = []
        for part, count in enumerate(cells):
            shape = np.geomspace(1, stretch[part], count)
            widths.extend(shape / shape.sum() * (ends[part + 1] - ends[part]))
        widths = np.array(widths)
        self.sensors = [0, cells[0], cells[0] + cells[1]]
        self.tolerance_k = tolerance_k
        heat = CAPACITY_J_M3K * (np.append(widths, 0) + np.append(0, widths)) / 2
        # dT/dt = operator · U + source. At this size one dense product beats slicing.
        operator = np.diag(1 / widths, 1) + np.diag(1 / widths, -1)
        self.operator = (operator - np.diag(operator.sum(axis=1))) / heat[:, None]
        self.bands = np.array(
            [
                np.append(0, np.diag(self.operator, 1)),
                np.diag(self.operator),
                np.append(np.diag(self.operator, -1), 0),
            ]
        )
        self.source = FLUX_W_M2 / heat[0]

    def readings(self, b, seconds):
        b1, b2, b3 = map(float, b)
        half, third = b2 / 2, b3 / 3
        operator, source = self.operator, self.source

        def rate(celsius, _):
            change = operator.dot(celsius * (b1 + celsius * (half + celsius * third)))
            change[0] += source
            return change

        def jacobian(celsius, _):
            return self.bands * (b1 + celsius * (b2 + celsius * b3))

        start = np.full(len(operator), INITIAL_C)
        field = odeint(
            rate, start, seconds, Dfun=jacobian, ml=1, mu=1, rtol=1e-12, atol=self.tolerance_k
        )
        return field[:, self.sensors]


def fit(plate, log):
    def residuals(x):
        return (plate.readings(x * SCALES, log[:, 0]) - log[:, 2:]).ravel() / NOISE_K

    found = least_squares(
        residuals, START / SCALES, method="trf", diff_step=1e-4, xtol=1e-4, ftol=1e-3
    )
    sigmas = SCALES * np.sqrt(np.diag(np.linalg.inv(found.jac.T @ found.jac)))
    return found.x * SCALES, sigmas


def main(log_path, exact_path=None, seconds=0):
    plate, log = Plate(), read_log(log_path)
    b, sigmas = fit(plate, log)
    result = {"b": list(b), "b1_sigma": sigmas[0]}
    if exact_path:
        exact = read_log(exact_path)
        result["b_exact"] = list(fit(plate, exact)[0])
        result["forward_k"] = np.abs(plate.readings(TRUTH, exact[:, 0]) - exact[:, 2:]).max()
        result["ms"] = mean_ms(float(seconds), lambda: fit(plate, log))
    print(json.dumps(result))


if __name__ == "__main__":
    main(*sys.argv[1:])
