// The noise that a real bench's readings are weighted by, judged from a fit's residuals.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

// How many of these residuals carry as much as one independent reading. Neighbours are averaged in
// pairs, and a clear correlation at any stage is closed as a first-order autoregression.
inline double ReadingsPerIndependent(Eigen::VectorXd means) {
  const double count = means.size(), mean_square = means.squaredNorm() / count;
  double answer = 1;
  for (int size = count, block = 1; size >= 12; size /= 2, block *= 2) {
    const double variance = means.head(size).squaredNorm() / size;
    const double rho = means.head(size - 1).dot(means.segment(1, size - 1)) / size / variance;
    if (rho * std::sqrt(size) > (answer > 1 ? 1.5 : 2.8)) {
      const double unbiased = std::min(0.999, rho + (1 + 3 * rho) / size);
      answer = std::max(answer, block * variance / mean_square * (1 + unbiased) / (1 - unbiased));
    }
    for (int i = 0; i < size / 2; i++) means[i] = (means[2 * i] + means[2 * i + 1]) / 2;
  }
  return std::min(answer, count / 4);
}

// By sensor.
struct Noise {
  // What a mean over many readings feels. The error bars rest on this.
  Eigen::Array2d felt_k;
  // What the residuals are divided by. A fit absorbs some slow noise, so that counts double.
  Eigen::Array2d weighted_k;
};

// From a column of residuals for each sensor.
inline Noise NoiseOf(const Eigen::MatrixX2d& residuals_k) {
  const int rows = residuals_k.rows();
  Eigen::Array2d white, felt;
  for (int k = 0; k < 2; k++) {
    const auto own = residuals_k.col(k);
    const double mean_square = own.squaredNorm() / rows, together = ReadingsPerIndependent(own);
    const double rough = (own.tail(rows - 1) - own.head(rows - 1)).squaredNorm() / (2 * (rows - 1));
    white[k] = together > 1 ? std::min(rough, mean_square) : mean_square;
    felt[k] = mean_square * together;
  }
  return {felt.sqrt(), (white + 4 * (felt - white).mean()).sqrt()};
}
