"""The real-bench fit in SciPy: least_squares over LSODA with a banded Jacobian.

Usage: real_bench.py LOG SECONDS times it; with LOG alone it checks its model. Prints JSON.
"""

import json
import sys

import numpy as np
from bench_model import LAG_S, LOG_LAMBDA, BenchModel, Resolution
from bench_problem import BenchProblem
from harness import mean_ms, read_log
from noise import noise_k
from scipy.optimize import least_squares, lsq_linear

# The cheapest settings found that meet the accuracy in docs/performance.md.
DRAFT = Resolution(nodes=7, front_spacing=0.35, tolerance_k=1e-2)
CHEAP = Resolution(nodes=12, front_spacing=0.3, tolerance_k=3e-4)
DRAFT_TOLERANCE = 0.7
TOLERANCE = 1e-2
FIRST_LAG_S = 0.1
DRAFT_NOISE_SHARE_OF_SPAN = 0.012

FINE = Resolution(nodes=18, front_spacing=0.5, tolerance_k=1e-7)

# The weights have settled once they move by less than this share, as LambdaRig's have.
SETTLED_SHARE = 0.2
MOST_ROUNDS = 6
# A lag is the capacity of one of the integrator's states, so it cannot be zero.
LEAST_LAG_S = 1e-3


class Fit:
    """A draft gets near, with weights so low that the priors hold the flaws. Then the readings
    count by their roughness, and at last by the noise in the residuals."""

    def __init__(self, log):
        self.log, self.problem = log, BenchProblem(log)
        celsius, self.x = self.problem.celsius, self.problem.start.copy()
        self.all, self.lower = np.arange(len(self.x)), np.full(len(self.x), -np.inf)
        self.x[LAG_S], self.lower[LAG_S] = FIRST_LAG_S, LEAST_LAG_S
        self.noise_k = np.full(2, DRAFT_NOISE_SHARE_OF_SPAN * np.ptp(celsius))
        self.solve(DRAFT, DRAFT_TOLERANCE, np.delete(self.all, LAG_S))

        self.noise_k = np.std(np.diff(celsius, 2), axis=1) / np.sqrt(6)
        for _ in range(MOST_ROUNDS):
            self.solve(CHEAP, TOLERANCE, self.all)
            if not self.reweigh(SETTLED_SHARE):
                break

    def solve(self, resolution, tolerance, free):
        bench = BenchModel(self.log, resolution)

        def residuals(values):
            self.x[free] = values
            misses, self.jacobian = self.problem.linearise(bench, self.x, free, self.noise_k)
            return misses

        found = least_squares(
            residuals,
            self.x[free],
            jac=lambda _: self.jacobian,
            bounds=(self.lower[free], np.inf),
            method="dogbox",
            x_scale=self.problem.scales[free],
            ftol=tolerance,
        )
        self.x[free], self.residuals, self.jacobian = found.x, found.fun, found.jac

    def reweigh(self, share):
        """Takes the weights from the residuals, if that moves one by more than this share."""
        misses = self.residuals[: self.problem.celsius.size].reshape(2, -1)
        wanted_k, self.felt_k = noise_k(misses * self.noise_k[:, None])
        moved = np.abs(wanted_k / self.noise_k - 1).max() > share
        self.noise_k = wanted_k if moved else self.noise_k
        return moved

    def answer(self):
        """λ and its sigma, at the coldest reading and the hottest.

        Each residual moves λ by its row of J·(JᵀJ)⁻¹, times its own true size.
        """
        of_readings = np.repeat(self.felt_k / self.noise_k, len(self.log))
        sizes = np.append(of_readings, np.ones(len(self.x)))
        moves = self.jacobian @ np.linalg.inv(self.jacobian.T @ self.jacobian)[:, LOG_LAMBDA]
        conductivity = np.exp(self.x[LOG_LAMBDA])
        sigmas = conductivity * np.linalg.norm(moves * sizes[:, None], axis=0)
        return {"lambda": list(conductivity), "sigma": list(sigmas)}

    def step(self, resolution):
        """One Gauss–Newton step, for the check alone. So near an optimum, a trust region would
        refuse it for the integrator's jitter, and so hide the model's error."""
        bench, x, scales = BenchModel(self.log, resolution), self.x, self.problem.scales
        self.residuals, self.jacobian = self.problem.linearise(bench, x, self.all, self.noise_k)
        bounds = (self.lower - x) / scales, np.inf
        x += scales * lsq_linear(self.jacobian * scales, -self.residuals, bounds, method="bvls").x


def check(log):
    """The true optimum of a far finer model, and that of the cheap one with the same weights."""
    fit = Fit(log)
    for _ in range(4):
        fit.step(FINE)
        fit.reweigh(0)
    fine = fit.answer()
    fit.step(CHEAP)
    return {"fine": fine, "cheap": fit.answer()}


def main(log_path, seconds=None):
    log = read_log(log_path)
    if seconds is None:
        return check(log)
    return {"timed": Fit(log).answer(), "ms": mean_ms(float(seconds), lambda: Fit(log).answer())}


if __name__ == "__main__":
    print(json.dumps(main(*sys.argv[1:])))
