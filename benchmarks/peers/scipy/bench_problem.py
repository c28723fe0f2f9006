"""The real-bench least-squares problem, with the priors of docs/real-bench.md."""

import bench_model as model
import numpy as np
from bench_model import REFERENCE_C

# A smaller step lets the integrator's rounding move λ.
DIFFERENCE_SIGMAS = 1e-4
# The offsets and gains follow the model's unknowns, and need no march.
MARCHED, OFFSET_K, LOG_GAIN = slice(0, -4), slice(-4, -2), slice(-2, None)


class BenchProblem:
    """The weighted residuals of the readings, sensor by sensor, and then those of the priors."""

    def __init__(self, log):
        self.celsius = log[:, 2:].T
        front, back = self.celsius
        mean_c, spread_k = (front[0] + back[0]) / 2, abs(front[0] - back[0])
        slope = min(0.005, 0.15 / (self.celsius.max() - REFERENCE_C))
        room = np.linalg.norm([3, mean_c - REFERENCE_C, 3 * max(0, spread_k - 1)])
        profile = (0.3 + spread_k) / 2 ** np.arange(4 if spread_k > 2 else 2)
        self.sigmas = np.concatenate(
            [
                [np.inf] * 3,  # λ and the start.
                [2e-5 / model.THICKNESS_M, 0.03, slope, 0.02],  # The specimen and the flux.
                [0.5] * 4,  # The heater's capacity, the loss and its shares.
                [room, 1, 1e-4, 1e-4, 1, 1],  # The room, its drift, the depths and the lags.
                profile,
                [0.5, 0.5, 0.004, 0.004],
            ]
        )
        self.scales = np.where(np.isinf(self.sigmas), 1, self.sigmas)
        self.centres = np.zeros(len(self.sigmas))
        self.centres[[model.START_C, model.ROOM_C]] = mean_c
        self.start = self.centres.copy()
        # Once the whole slab warms at one rate, its faces differ by q·L/2λ.
        steady = log[:, 1].max() * model.THICKNESS_M / (2 * np.max(front - back))
        self.start[model.LOG_LAMBDA] = np.log(steady)
        self.start[model.FACE_OVER_CAPACITY] = 1
        self.start[model.PROFILE_K.start] = (back[0] - front[0]) / 2

    def linearise(self, bench, x, free, noise_k):
        """The residuals, and their Jacobian by the free unknowns from forward differences."""
        marched = free[free < len(x[MARCHED])]
        # The trials share one Newton matrix, so even a lag near zero may change by a share only.
        scales = self.scales.copy()
        scales[model.LAG_S] = x[model.LAG_S]
        steps = DIFFERENCE_SIGMAS * scales[marched]
        trials = np.tile(x[MARCHED], (1 + len(marched), 1))
        trials[1 + np.arange(len(marched)), marched] += steps
        felt = bench.felt_c(trials)
        gain = (np.exp(x[LOG_GAIN]) / noise_k)[:, None]
        rise = gain * (felt[0] - REFERENCE_C)
        misses = rise + (REFERENCE_C + x[OFFSET_K, None] - self.celsius) / noise_k[:, None]
        columns = np.zeros((len(x), *misses.shape))
        columns[marched] = (felt[1:] - felt[0]) * (gain / steps[:, None, None])
        columns[OFFSET_K][[0, 1], [0, 1]] = 1 / noise_k[:, None]
        columns[LOG_GAIN][[0, 1], [0, 1]] = rise
        # The heater's capacity has its prior on its logarithm.
        face, departures, by_x = model.FACE_OVER_CAPACITY, x - self.centres, np.eye(len(x))
        departures[face] = np.log(x[face]) + x[model.LOG_CAPACITY]
        by_x[[face, model.LOG_CAPACITY], face] = 1 / x[face], 1
        jacobian = np.hstack([columns.reshape(len(x), -1), by_x / self.sigmas])[free].T
        return np.append(misses, departures / self.sigmas), jacobian
