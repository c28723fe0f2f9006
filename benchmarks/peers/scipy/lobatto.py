"""One spectral element across a slab of unit thickness, with its nodes drawn towards the front."""

import numpy as np
from numpy.polynomial import legendre


class Lobatto:
    """The depth is ξ = u·(a + (1 − a)·u), with Gauss–Lobatto nodes in u."""

    def __init__(self, nodes, a):
        self.a, self.degree = a, nodes - 1
        derive = legendre.legder(np.eye(nodes))
        z = np.concatenate([[-1], legendre.legroots(derive[:, -1]), [1]])
        values = legendre.legvander(z, self.degree)
        self.to_series = np.linalg.inv(values)
        by_u = 2 * values[:, :-1] @ derive @ self.to_series
        weight = 1 / (self.degree * nodes * values[:, -1] ** 2)
        u = (z + 1) / 2
        stretch = a + 2 * (1 - a) * u
        self.depth = u * (a + (1 - a) * u)
        self.volume = weight * stretch
        self.stiffness = by_u.T * (weight / stretch) @ by_u
        self.face_slopes = (by_u / stretch[:, None])[[0, -1]]

    def weights_at(self, xi):
        """Each node's weight in the field at these depths. Outside, the field goes on straight."""
        inside, a = np.clip(xi, 0, 1), self.a
        u = 2 * inside / (a + np.sqrt(a * a + 4 * (1 - a) * inside))
        beyond = (xi - inside)[..., None] * self.face_slopes[(xi > 1).astype(int)]
        return legendre.legvander(2 * u - 1, self.degree) @ self.to_series + beyond
