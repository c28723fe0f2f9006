// The real-bench residuals: the readings row by row, and then the priors of docs/real-bench.md.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>

#include "bench_model.h"
#include "harness.h"

constexpr int kReadings = kRows * kSensors;

// A start that is more uneven than 2 K has four Legendre terms, and any other has two.
inline int ProfileTerms(const Log& log) {
  return std::abs(log.celsius[0] - log.celsius[1]) > 2 ? 4 : 2;
}

template <int kUnknowns>
struct BenchProblem {
  using Values = std::array<double, kUnknowns>;

  const Eigen::Map<const Eigen::Matrix<double, kRows, kSensors, Eigen::RowMajor>> celsius;
  Values centres = {}, sigmas = {}, start = {};
  std::optional<BenchModel> model;
  Eigen::Array2d weights_per_k;

  explicit BenchProblem(const Log& log) : celsius(log.celsius.data()) {
    const double mean_c = celsius.row(0).mean(), rise_k = celsius(0, 1) - celsius(0, 0);
    const double spread_k = std::abs(rise_k);
    centres[kStartC] = centres[kRoomC] = mean_c;
    sigmas.fill(std::numeric_limits<double>::infinity());
    sigmas[kLogThickness] = 2e-5 / kThicknessM;
    sigmas[kLogCapacity] = 0.03;
    sigmas[kCapacitySlopePerK] = std::min(0.005, 0.15 / (celsius.maxCoeff() - kReferenceC));
    sigmas[kLogFlux] = 0.02;
    for (int k : {kFaceOverCapacity, kLogConvection, kFreeShare, kRadiationShare}) sigmas[k] = 0.5;
    sigmas[kRoomC] = std::hypot(3, mean_c - kReferenceC, 3 * std::max(0.0, spread_k - 1));
    sigmas[kDriftKH] = 1;
    for (int k = 0; k < kSensors; k++) {
      sigmas[kDeeperM + k] = 1e-4;
      sigmas[kLagS + k] = 1;
      sigmas[kOffsetK + k] = 0.5;
      sigmas[kLogGain + k] = 0.004;
    }
    for (int k = kProfileK; k < kUnknowns; k++) {
      sigmas[k] = std::ldexp(0.3 + spread_k, kProfileK - k);
    }

    // Once the whole slab warms at one rate, its faces differ by q·L/2λ.
    const double flux = *std::max_element(log.flux_w_m2.begin(), log.flux_w_m2.end());
    const double steady = flux * kThicknessM / (2 * (celsius.col(0) - celsius.col(1)).maxCoeff());
    start = centres;
    start[kLogLambdaColdest] = start[kLogLambdaHottest] = std::log(steady);
    start[kFaceOverCapacity] = 1;
    start[kProfileK] = rise_k / 2;
  }

  template <typename T>
  bool operator()(const T* x, T* residuals) const {
    using std::log;
    if (x[kFaceOverCapacity] <= 0.0) return false;
    model->Read(x, kUnknowns, weights_per_k.data(), residuals);
    for (int i = 0; i < kReadings; i++) {
      residuals[i] -= celsius.data()[i] * weights_per_k[i % kSensors];
    }
    for (int k = 0; k < kUnknowns; k++) {
      // The heater's capacity has its prior on its logarithm.
      const T value = k == kFaceOverCapacity ? log(x[k]) + x[kLogCapacity] : x[k];
      residuals[kReadings + k] = (value - centres[k]) / sigmas[k];
    }
    return true;
  }
};
