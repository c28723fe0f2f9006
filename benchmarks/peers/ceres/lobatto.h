// One spectral element across a slab of unit thickness, with its nodes drawn towards the front.
#pragma once

#include <Eigen/Core>
#include <cmath>
#include <vector>

// The Legendre polynomials of degree 0 to this one, at z.
inline std::vector<double> Legendre(int degree, double z) {
  std::vector<double> p(degree + 1, 1);
  p[1] = z;
  for (int n = 2; n <= degree; n++) p[n] = ((2 * n - 1) * z * p[n - 1] - (n - 1) * p[n - 2]) / n;
  return p;
}

// The depth is ξ = u·(a + (1 − a)·u), with Gauss–Lobatto nodes in u. A small a crowds the front.
struct Lobatto {
  int nodes;
  double a;
  Eigen::ArrayXd u, barycentric, depth, volume;
  Eigen::MatrixXd by_u, stiffness;

  Lobatto(int nodes, double a) : nodes(nodes), a(a), u(nodes), barycentric(nodes) {
    const int degree = nodes - 1;
    for (int i = 0; i < nodes; i++) {
      double z = -std::cos(M_PI * i / degree);
      for (int newton = 0; newton < 6; newton++) {
        const std::vector<double> p = Legendre(degree, z);
        z -= (z * p[degree] - p[degree - 1]) / (nodes * p[degree]);
        barycentric[i] = 1 / p[degree];
      }
      u[i] = (z + 1) / 2;
    }
    by_u.resize(nodes, nodes);
    for (int i = 0; i < nodes; i++) {
      for (int j = 0; j < nodes; j++) {
        by_u(i, j) = i == j ? 0 : barycentric[j] / (barycentric[i] * (u[i] - u[j]));
      }
      by_u(i, i) = -by_u.row(i).sum();
    }
    const Eigen::ArrayXd weight = barycentric.square() / (degree * nodes);
    const Eigen::ArrayXd stretch = a + 2 * (1 - a) * u;
    depth = u * (a + (1 - a) * u);
    volume = weight * stretch;
    stiffness = by_u.transpose() * (weight / stretch).matrix().asDiagonal() * by_u;
  }

  // Each node's weight in the field at a depth. Outside the slab the field goes on straight.
  template <typename T>
  std::vector<T> WeightsAt(const T& xi) const {
    using std::sqrt;
    std::vector<T> weights(nodes);
    if (xi <= 0.0 || xi >= 1.0) {
      const int face = xi <= 0.0 ? 0 : nodes - 1;
      const T beyond = (xi - depth[face]) / (a + 2 * (1 - a) * u[face]);
      for (int j = 0; j < nodes; j++) weights[j] = double(j == face) + beyond * by_u(face, j);
      return weights;
    }
    const T at = 2.0 * xi / (a + sqrt(a * a + 4 * (1 - a) * xi));
    T sum(0);
    for (int j = 0; j < nodes; j++) sum += weights[j] = barycentric[j] / (at - u[j]);
    for (T& weight : weights) weight /= sum;
    return weights;
  }
};
