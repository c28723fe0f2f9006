// The steel-plate fit in Ceres, with automatic derivatives through the whole march.
// Usage: steel_plate LOG EXACT_LOG SECONDS. Prints one line of JSON.
//
// In space it uses the fourth-order compact scheme in Kirchhoff's variable, which keeps the matrix
// tridiagonal. In time it uses variable-step BDF3, linearised about the extrapolated field, so a
// step costs one tridiagonal solve.

#include <ceres/ceres.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "bdf.h"
#include "harness.h"

namespace {

// The cheapest settings found that meet the accuracy in docs/performance.md.
constexpr int kCells = 25;
constexpr double kStepShare = 0.14;
constexpr double kFirstStepS = 0.02;

constexpr double kThicknessM = 0.05;
constexpr double kCapacityJM3K = 4e6;
constexpr double kFluxWM2 = 9.2e5;
constexpr double kInitialC = 100;
constexpr double kNoiseK = 0.5;
constexpr int kNodes = kCells + 1;
constexpr int kRows = 101;
constexpr int kSensors = 3;
constexpr int kOrder = 3;
constexpr double kScales[] = {50, 0.05, 5e-5};

using Readings = std::array<double, kRows * kSensors>;

struct Step : BdfWeights<kOrder> {
  int row;  // The sample that it ends on, or −1.
};

// No step is longer than a share of the time since the flux began, or than a sample period.
std::vector<Step> MakeSteps() {
  std::vector<double> times = {0};
  std::vector<Step> steps;
  for (int row = 1; row < kRows;) {
    double left = row - times.back();
    double parts = std::ceil(left / std::max(kFirstStepS, kStepShare * times.back()) - 1e-9);
    times.push_back(parts <= 1 ? row : times.back() + left / parts);
    steps.push_back({BdfWeights<kOrder>(times), parts <= 1 ? row++ : -1});
  }
  return steps;
}

struct Plate {
  Readings readings;
  std::vector<Step> steps = MakeSteps();

  template <typename T>
  bool operator()(const T* x, T* residuals) const {
    constexpr double h = kThicknessM / kCells;
    constexpr double kMass = kCapacityJM3K * h * h / 12;
    const T b1 = x[0] * kScales[0], b2 = x[1] * kScales[1], b3 = x[2] * kScales[2];
    const T half = b2 / 2.0, third = b3 / 3.0;
    std::array<std::array<T, kNodes>, kOrder> history;
    for (auto& field : history) field.fill(T(kInitialC));
    // The flux's part in the first node's stored heat, h·q/λ(T₀), at the latest steps.
    std::array<T, kOrder> slopes;
    slopes.fill(T(0));
    T *last = history[0].data(), *before = history[1].data(), *oldest = history[2].data();
    std::array<T, kNodes> lambda, kirchhoff, rate, upper, change;
    for (int k = 0; k < kSensors; k++) residuals[k] = T((kInitialC - readings[k]) / kNoiseK);
    for (const Step& step : steps) {
      for (int i = 0; i < kNodes; i++) {
        const T t = step.guess[0] * last[i] + step.guess[1] * before[i] + step.guess[2] * oldest[i];
        rate[i] = kMass * (step.rate[0] * t + step.rate[1] * last[i] + step.rate[2] * before[i] +
                           step.rate[3] * oldest[i]);
        lambda[i] = b1 + t * (b2 + t * b3);
        kirchhoff[i] = t * (b1 + t * (half + t * third));
        oldest[i] = t;
      }
      const double mass = kMass * step.rate[0];
      const T slope = h * kFluxWM2 / lambda[0];
      const T slope_per_kelvin = -slope * (b2 + 2.0 * oldest[0] * b3) / lambda[0];
      const T slope_rate = kMass * (step.rate[0] * slope + step.rate[1] * slopes[0] +
                                    step.rate[2] * slopes[1] + step.rate[3] * slopes[2]);
      T pivot = 1.0 / (5 * mass + lambda[0] - mass * slope_per_kelvin);
      upper[0] = (mass - lambda[1]) * pivot;
      change[0] = pivot * (kirchhoff[1] - kirchhoff[0] + h * kFluxWM2 - 5.0 * rate[0] - rate[1] +
                           slope_rate);
      for (int i = 1; i < kCells; i++) {
        const T lower = mass - lambda[i - 1];
        pivot = 1.0 / (10 * mass + 2.0 * lambda[i] - lower * upper[i - 1]);
        upper[i] = (mass - lambda[i + 1]) * pivot;
        change[i] = pivot * (kirchhoff[i - 1] - 2.0 * kirchhoff[i] + kirchhoff[i + 1] - rate[i - 1] -
                             10.0 * rate[i] - rate[i + 1] - lower * change[i - 1]);
      }
      const T lower = mass - lambda[kCells - 1];
      T next = (kirchhoff[kCells - 1] - kirchhoff[kCells] - rate[kCells - 1] - 5.0 * rate[kCells] -
                lower * change[kCells - 1]) /
               (5 * mass + lambda[kCells] - lower * upper[kCells - 1]);
      oldest[kCells] += next;
      for (int i = kCells - 1; i >= 0; i--) {
        next = change[i] - upper[i] * next;
        oldest[i] += next;
      }
      slopes = {slope + slope_per_kelvin * next, slopes[0], slopes[1]};
      std::swap(oldest, before);
      std::swap(before, last);
      for (int k = 0; step.row >= 0 && k < kSensors; k++) {
        const int at = step.row * kSensors + k;
        residuals[at] = (last[k * kCells / 5] - readings[at]) / kNoiseK;
      }
    }
    return true;
  }
};

Readings Read(const char* path) {
  Readings readings;
  std::copy_n(ReadLog(path, kRows, kSensors).celsius.begin(), readings.size(), readings.begin());
  return readings;
}

// Gives b1, b2, b3 and the sigma of b1.
std::array<double, 4> Fit(const Readings& readings) {
  double x[] = {51 / kScales[0], -0.017 / kScales[1], -1.8e-5 / kScales[2]};
  auto* cost = new ceres::AutoDiffCostFunction<Plate, kRows * kSensors, 3>(new Plate{readings});
  ceres::Problem problem;
  problem.AddResidualBlock(cost, nullptr, x);
  ceres::Solver::Options options;
  options.linear_solver_type = ceres::DENSE_NORMAL_CHOLESKY;
  options.initial_trust_region_radius = 1e12;
  options.function_tolerance = 1e-4;
  options.parameter_tolerance = 1e-5;
  options.logging_type = ceres::SILENT;
  ceres::Solver::Summary summary;
  ceres::Solve(options, &problem, &summary);

  Readings residuals;
  Eigen::Matrix<double, kRows * kSensors, 3, Eigen::RowMajor> jacobian;
  const double* parameters[] = {x};
  double* jacobians[] = {jacobian.data()};
  cost->Evaluate(parameters, residuals.data(), jacobians);
  const double variance = (jacobian.transpose() * jacobian).inverse()(0, 0);
  return {x[0] * kScales[0], x[1] * kScales[1], x[2] * kScales[2], std::sqrt(variance) * kScales[0]};
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) {
    std::fprintf(stderr, "Usage: steel_plate LOG EXACT_LOG SECONDS\n");
    return 2;
  }
  const Readings noisy = Read(argv[1]), exact = Read(argv[2]);
  std::array<double, 4> b, from_exact = Fit(exact);
  const double ms = MeanMs(std::atof(argv[3]), [&] { b = Fit(noisy); });

  const double truth[] = {52 / kScales[0], -0.02 / kScales[1], -1e-5 / kScales[2]};
  Readings misses;
  Plate{exact}(truth, misses.data());
  double forward_k = 0;
  for (double miss : misses) forward_k = std::max(forward_k, kNoiseK * std::abs(miss));
  std::printf(
      "{\"b\": [%.9g, %.9g, %.9g], \"b1_sigma\": %.6g, \"b_exact\": [%.9g, %.9g, %.9g], "
      "\"forward_k\": %.4g, \"ms\": %.4g}\n",
      b[0], b[1], b[2], b[3], from_exact[0], from_exact[1], from_exact[2], forward_k, ms);
}
