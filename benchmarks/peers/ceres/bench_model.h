// The ordinary bench: what its two sensors should read, for any value of each unknown.
//
// At each node, (w·L·c(T) + C)·dT/dt = −K·U/L + q − loss, with Kirchhoff's U = ∫λ dT. The heater's
// capacity C and flux q act on the first node, and the loss on the last. A step is one Newton
// iteration for U from the extrapolated field, so it costs one LDLᵀ factorisation.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "bench_steps.h"
#include "lobatto.h"
#include "shifted_solver.h"

constexpr int kRows = 1201;
constexpr int kSensors = 2;
constexpr double kThicknessM = 0.008;
constexpr double kCapacityJM3K = 1.74e6;
constexpr double kFaceCapacityJM2K = 200;
constexpr double kConvectionWM2K = 8;
constexpr double kReferenceC = 22;
constexpr double kZeroCelsiusK = 273.15;

// A logarithm is of the ratio to the stated value, except λ's. The last five come by sensor, or by
// degree. The heater's capacity trades linearly with the front sensor's depth and in proportion to
// c, so it is searched for as a multiple of c, which keeps both of those valleys straight.
enum Unknown {
  kLogLambdaColdest,
  kLogLambdaHottest,
  kStartC,
  kLogThickness,
  kLogCapacity,
  kCapacitySlopePerK,
  kLogFlux,
  kFaceOverCapacity,
  kLogConvection,
  kFreeShare,
  kRadiationShare,
  kRoomC,
  kDriftKH,
  kDeeperM,
  kLagS = kDeeperM + kSensors,
  kOffsetK = kLagS + kSensors,
  kLogGain = kOffsetK + kSensors,
  kProfileK = kLogGain + kSensors,
};

struct Resolution {
  int nodes;
  double front_spacing, first_step_s, step_growth, longest_step_s;
};

class BenchModel {
 public:
  BenchModel(const Log& log, Resolution resolution)
      : coldest_c(*std::min_element(log.celsius.begin(), log.celsius.end())),
        hottest_c(*std::max_element(log.celsius.begin(), log.celsius.end())),
        grid_(resolution.nodes, resolution.front_spacing),
        plan_(log, resolution.first_step_s, resolution.step_growth, resolution.longest_step_s) {}

  // Overwrites the readings, row by row, each multiplied by its sensor's weight.
  template <typename T>
  [[gnu::flatten]] void Read(const T* x, int unknowns, const double* weights, T* readings) const {
    using std::exp;
    const int nodes = grid_.nodes, back = nodes - 1;
    const T thickness = kThicknessM * exp(x[kLogThickness]), scale = exp(x[kLogCapacity]);
    // λ/L = b1 + b2·T and L·c = c1 + c2·T.
    const T coldest = exp(x[kLogLambdaColdest]) / thickness;
    const T b2 = (exp(x[kLogLambdaHottest]) / thickness - coldest) / (hottest_c - coldest_c);
    const T b1 = coldest - b2 * coldest_c, half_b2 = b2 / 2.0;
    const T c2 = kCapacityJM3K * scale * thickness * x[kCapacitySlopePerK];
    const T c1 = kCapacityJM3K * scale * thickness - c2 * kReferenceC;
    const T face = kFaceCapacityJM2K * scale * x[kFaceOverCapacity], flux = exp(x[kLogFlux]);
    const T convection = kConvectionWM2K * exp(x[kLogConvection]);

    // A state holds the field, then each sensor's lagged temperature, then its weighted reading.
    const int lagged = nodes, read = nodes + kSensors, size = nodes + 2 * kSensors;
    std::vector<T> states((kOrder + 1) * size, T(0));
    std::array<T*, kOrder + 1> past;
    for (int j = 0; j <= kOrder; j++) past[j] = &states[j * size];
    for (int i = 0; i < nodes; i++) {
      const std::vector<double> p = Legendre(unknowns - kProfileK, 2 * grid_.depth[i] - 1);
      past[0][i] = x[kStartC];
      for (int k = kProfileK; k < unknowns; k++) past[0][i] += p[k - kProfileK + 1] * x[k];
    }
    std::array<std::vector<T>, kSensors> at_depth;
    std::array<T, kSensors> gain, shift;
    for (int k = 0; k < kSensors; k++) {
      at_depth[k] = grid_.WeightsAt(double(k) + x[kDeeperM + k] / thickness);
      gain[k] = weights[k] * exp(x[kLogGain + k]);
      shift[k] = weights[k] * (x[kOffsetK + k] + kReferenceC) - gain[k] * kReferenceC;
      past[0][lagged + k] = Dot(at_depth[k], past[0]);
      past[0][read + k] = gain[k] * past[0][lagged + k] + shift[k];
    }

    std::vector<T> kirchhoff(nodes), per_lambda(nodes), diagonal(nodes), right(nodes);
    ShiftedSolver solver(grid_.stiffness);
    int row = 0;
    for (const auto& step : plan_.steps) {
      std::rotate(past.begin(), past.end() - 1, past.end());
      T* now = past[0];
      const double rate = step.bdf.rate[0];
      for (int i = 0; i < nodes; i++) {
        const T t = now[i] = Blend<1>(step.bdf.guess, past, i);
        T stored = grid_.volume[i] * (c1 + c2 * t);
        if (i == 0) stored += face;
        kirchhoff[i] = t * (b1 + t * half_b2);
        per_lambda[i] = 1.0 / (b1 + t * b2);
        diagonal[i] = (i == back ? rate * stored + convection : rate * stored) * per_lambda[i];
        right[i] = diagonal[i] * kirchhoff[i] - stored * Blend<0>(step.bdf.rate, past, i);
      }
      right[0] += step.flux_w_m2 * flux;
      right[back] -= convection * ExcessK(x, now[back], x[kRoomC] + step.hours * x[kDriftKH]);
      solver.Solve(diagonal, right);
      for (int i = 0; i < nodes; i++) now[i] += (right[i] - kirchhoff[i]) * per_lambda[i];

      // lag·dY/dt = T − Y, which holds at zero lag too.
      for (int k = 0; k < kSensors; k++) {
        const T& lag = x[kLagS + k];
        const T known = Blend<1>(step.bdf.rate + 1, past, lagged + k);
        now[lagged + k] = (Dot(at_depth[k], now) - lag * known) / (1.0 + lag * rate);
        now[read + k] = gain[k] * now[lagged + k] + shift[k];
      }
      for (; row < step.rows_reached; row++) {
        for (int k = 0; k < kSensors; k++) {
          readings[row * kSensors + k] = Blend<0>(plan_.row_weights[row].data(), past, read + k);
        }
      }
    }
  }

  const double coldest_c, hottest_c;

 private:
  static constexpr int kOrder = 4;

  // A weighted sum of one entry over the states from kFirst steps back.
  template <int kFirst, typename T>
  static T Blend(const double* weights, const std::array<T*, kOrder + 1>& past, int entry) {
    T sum = weights[0] * past[kFirst][entry];
    for (int j = kFirst + 1; j <= kOrder; j++) sum += weights[j - kFirst] * past[j][entry];
    return sum;
  }

  template <typename T>
  static T Dot(const std::vector<T>& weights, const T* field) {
    T sum(0);
    for (size_t i = 0; i < weights.size(); i++) sum += weights[i] * field[i];
    return sum;
  }

  // The loss over its coefficient. One share of it grows as free convection, and one as radiation.
  template <typename T>
  static T ExcessK(const T* x, const T& face_c, const T& room_c) {
    using std::sqrt;
    const auto fourth = [](const T& celsius) {
      const T square = (celsius + kZeroCelsiusK) * (celsius + kZeroCelsiusK);
      return square * square;
    };
    constexpr double kUsualK = 20, kMeanK = kReferenceC + kZeroCelsiusK + kUsualK / 2;
    const T excess = face_c - room_c;
    const T growth = sqrt(sqrt(sqrt((excess * excess + 1.0) / (kUsualK * kUsualK + 1))));
    const T radiated = (fourth(face_c) - fourth(room_c)) / (4 * kMeanK * kMeanK * kMeanK);
    return excess * (1.0 + x[kFreeShare] * (growth - 1.0)) +
           x[kRadiationShare] * (radiated - excess);
  }

  Lobatto grid_;
  BenchSteps<kOrder> plan_;
};
