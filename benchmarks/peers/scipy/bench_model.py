"""The ordinary bench: what its two sensors feel, for many values of the unknowns at once.

At each node, (w·L·c(T) + C)·dT/dt = −K·U/L + q − loss, with Kirchhoff's U = ∫λ dT. The heater's
capacity C and flux q act on the first node, and the loss on the last. All the trials are one system
for LSODA. So they share the cost of each NumPy call, and their differences are free of the jitter
that steps of their own would bring.
"""

from typing import NamedTuple

import numpy as np
from lobatto import Lobatto
from numpy.polynomial.legendre import legvander
from scipy.integrate import odeint

THICKNESS_M = 0.008
CAPACITY_J_M3K = 1.74e6
FACE_CAPACITY_J_M2K = 200
CONVECTION_W_M2K = 8
REFERENCE_C = 22
USUAL_EXCESS_K = 20
ZERO_CELSIUS_K = 273.15

# The columns of a trial, which mean what they do in ../ceres/bench_model.h.
LOG_LAMBDA, DEEPER_M, LAG_S, PROFILE_K = slice(0, 2), slice(13, 15), slice(15, 17), slice(17, None)
START_C, LOG_THICKNESS, LOG_CAPACITY, CAPACITY_SLOPE_PER_K, LOG_FLUX = range(2, 7)
FACE_OVER_CAPACITY, LOG_CONVECTION, FREE_SHARE, RADIATION_SHARE, ROOM_C, DRIFT_K_H = range(7, 13)


class Resolution(NamedTuple):
    nodes: int
    front_spacing: float
    tolerance_k: float


class BenchModel:
    def __init__(self, log, resolution):
        self.seconds, self.flux_w_m2 = log[:, 0], log[:, 1]
        self.coldest_c, self.hottest_c = log[:, 2:].min(), log[:, 2:].max()
        self.jumps = [0, *np.flatnonzero(np.diff(self.flux_w_m2[:-1])) + 1, len(log) - 1]
        self.grid = Lobatto(resolution.nodes, resolution.front_spacing)
        self.tolerance_k = resolution.tolerance_k

    def felt_c(self, trials):
        """By trial, sensor and row. A trial's state is its field, then its two lagged sensors."""
        x, grid, count = trials.T, self.grid, len(trials)
        nodes = len(grid.depth)
        size = nodes + 2
        thickness, scale = THICKNESS_M * np.exp(x[LOG_THICKNESS]), np.exp(x[LOG_CAPACITY])
        # U/L = T·(b1 + b2·T), and a state's rate is its flow over c1 + c2·T. A sensor's flow is
        # the field at its depth less its own temperature, and its capacity is its lag.
        coldest, hottest = np.exp(x[LOG_LAMBDA]) / thickness
        slope = (hottest - coldest) / (self.hottest_c - self.coldest_c)
        b1, b2, c1, c2 = np.zeros((4, count, size))
        b1[:, :nodes] = (coldest - slope * self.coldest_c)[:, None]
        b2[:, :nodes] = slope[:, None] / 2
        stored = np.outer(CAPACITY_J_M3K * scale * thickness, grid.volume)
        c2[:, :nodes] = stored * x[CAPACITY_SLOPE_PER_K, :, None]
        c1[:, :nodes] = stored - c2[:, :nodes] * REFERENCE_C
        c1[:, 0] += FACE_CAPACITY_J_M2K * scale * x[FACE_OVER_CAPACITY]
        c1[:, nodes:] = trials[:, LAG_S]
        conduction = -np.pad(grid.stiffness, (0, 2))
        at_depth = grid.weights_at([0, 1] + trials[:, DEEPER_M] / thickness[:, None])
        sensing = np.concatenate([at_depth, np.tile(-np.eye(2), (count, 1, 1))], axis=2)

        convection = CONVECTION_W_M2K * np.exp(x[LOG_CONVECTION])
        linear = convection * (1 - x[FREE_SHARE] - x[RADIATION_SHARE])
        free = convection * x[FREE_SHARE] / (USUAL_EXCESS_K**2 + 1) ** 0.125
        mean_k = REFERENCE_C + ZERO_CELSIUS_K + USUAL_EXCESS_K / 2
        radiative = convection * x[RADIATION_SHARE] / (4 * mean_k**3)
        first_room_k, drift_k_s = x[ROOM_C] + ZERO_CELSIUS_K, x[DRIFT_K_H] / 3600

        def rate(state, seconds, flux):
            celsius = state.reshape(count, size)
            flow = (celsius * (b1 + b2 * celsius)).dot(conduction)
            face_k = celsius[:, nodes - 1] + ZERO_CELSIUS_K
            room_k = first_room_k + drift_k_s * seconds
            excess = face_k - room_k
            coefficient = linear + free * (excess * excess + 1.0) ** 0.125
            coefficient += radiative * (face_k + room_k) * (face_k * face_k + room_k * room_k)
            flow[:, 0] += flux
            flow[:, nodes - 1] -= coefficient * excess
            flow[:, nodes:] = (sensing @ celsius[:, :, None])[:, :, 0]
            flow /= c1 + c2 * celsius
            return flow.ravel()

        row, column = np.indices((size, size))

        def jacobian(state, _seconds, _flux):
            """The trials are close, so the first one's block serves Newton's method for all."""
            celsius = state[:size]
            block = conduction * (b1[0] + 2 * b2[0] * celsius)
            block[nodes - 1, nodes - 1] -= convection[0]
            block[nodes:] = sensing[0]
            bands = np.zeros((2 * size - 1, size))
            bands[row - column + size - 1, column] = block / (c1[0] + c2[0] * celsius)[:, None]
            return np.tile(bands[2:], count)

        profile = np.column_stack([x[START_C], trials[:, PROFILE_K]])
        field = profile @ legvander(2 * grid.depth - 1, profile.shape[1] - 1).T
        state = np.hstack([field, np.einsum("tsn,tn->ts", at_depth, field)]).ravel()
        # Above order 4, the integrator magnifies the rounding in the trials' differences.
        options = dict(rtol=1e-13, atol=self.tolerance_k, mxords=4, ml=size - 1, mu=nodes - 1)
        felt = np.empty((count, 2, len(self.seconds)))
        for first, last in zip(self.jumps, self.jumps[1:]):
            rows, flux = slice(first, last + 1), self.flux_w_m2[first] * np.exp(x[LOG_FLUX])
            states = odeint(rate, state, self.seconds[rows], (flux,), jacobian, **options)
            felt[:, :, rows] = states.T.reshape(count, size, -1)[:, nodes:]
            state = states[-1]
        return felt
