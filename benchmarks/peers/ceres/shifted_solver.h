// Solves (K + D)·u = r, for a constant symmetric K and a diagonal D.
//
// The factors need no derivatives: with u₀ and D₀ the plain values, (K + D₀)·u = r − (D − D₀)·u₀
// has the same solution to first order. That saves most of the arithmetic on Jets.
#pragma once

#include <ceres/jet.h>

#include <Eigen/Core>
#include <vector>

class ShiftedSolver {
 public:
  explicit ShiftedSolver(const Eigen::MatrixXd& k)
      : k_(k), size_(k.rows()), factors_(k), diagonal_(size_), right_(size_) {}

  // Overwrites r with u.
  void Solve(const std::vector<double>& diagonal, std::vector<double>& right) {
    factors_ = k_;
    for (int i = 0; i < size_; i++) {
      const double per_pivot = factors_(i, i) = 1 / (factors_(i, i) + diagonal[i]);
      for (int j = i + 1; j < size_; j++) {
        const double factor = factors_(i, j) = factors_(j, i) * per_pivot;
        for (int m = j; m < size_; m++) factors_(m, j) -= factor * factors_(m, i);
      }
    }
    Substitute(right);
  }

  template <int N>
  void Solve(const std::vector<ceres::Jet<double, N>>& diagonal,
             std::vector<ceres::Jet<double, N>>& right) {
    for (int i = 0; i < size_; i++) {
      diagonal_[i] = diagonal[i].a;
      right_[i] = right[i].a;
    }
    Solve(diagonal_, right_);
    for (int i = 0; i < size_; i++) right[i] -= (diagonal[i] - diagonal_[i]) * right_[i];
    Substitute(right);
  }

 private:
  template <typename T>
  void Substitute(std::vector<T>& right) const {
    for (int i = 0; i < size_; i++) {
      T sum = right[i];
      for (int j = 0; j < i; j++) sum -= factors_(j, i) * right[j];
      right[i] = sum;
    }
    for (int i = size_ - 1; i >= 0; i--) {
      T sum = right[i] * factors_(i, i);
      for (int j = i + 1; j < size_; j++) sum -= factors_(i, j) * right[j];
      right[i] = sum;
    }
  }

  const Eigen::MatrixXd& k_;
  const int size_;
  // Of L·P·Lᵀ: Lᵀ above the diagonal, and 1/P on it.
  Eigen::MatrixXd factors_;
  std::vector<double> diagonal_, right_;
};
