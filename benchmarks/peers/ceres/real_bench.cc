// The real-bench fit in Ceres, with automatic derivatives through the whole march.
// Usage: real_bench LOG SECONDS times it; with LOG alone it checks its model. Prints JSON.

#include <ceres/ceres.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "bench_model.h"
#include "bench_problem.h"
#include "harness.h"
#include "noise.h"

namespace {

// The cheapest settings found that meet the accuracy in docs/performance.md.
constexpr Resolution kDraft = {7, 0.35, 0.6, 0.2, 200};
constexpr Resolution kCheap = {11, 0.55, 0.06, 0.105, 60};
constexpr double kDraftTolerance = 0.9;
constexpr double kTolerance = 1e-3;
constexpr double kFirstLagS = 0.25;
constexpr double kDraftNoiseShareOfSpan = 0.006;

constexpr Resolution kFine = {20, 0.5, 0.002, 0.03, 10};
constexpr double kTightTolerance = 1e-8;

// The weights have settled once they move by less than this share, as LambdaRig's have.
constexpr double kSettledShare = 0.2;
constexpr int kMostRounds = 6;

// At the coldest reading, and at the hottest.
struct Answer {
  Eigen::Array2d lambda, sigma;
};

template <int kUnknowns>
class Fit : ceres::IterationCallback {
 public:
  // A draft gets near, with weights so low that the priors hold the flaws. Then the readings count
  // by their roughness, and at last by the noise in the residuals.
  explicit Fit(const Log& log) : log_(log), bench_(log), x_(bench_.start) {
    problem_.AddResidualBlock(cost_, nullptr, x_.data());
    const auto& celsius = bench_.celsius;
    bench_.model.emplace(log, kDraft);
    const double span_k = celsius.maxCoeff() - celsius.minCoeff();
    bench_.weights_per_k.fill(1 / (kDraftNoiseShareOfSpan * span_k));
    x_[kLagS] = x_[kLagS + 1] = kFirstLagS;
    held_ = {kLagS, kLagS + 1};
    Solve(kDraftTolerance);

    const auto bends = celsius.topRows(kRows - 2) - 2 * celsius.middleRows(1, kRows - 2) +
                       celsius.bottomRows(kRows - 2);
    bench_.weights_per_k = std::sqrt(6 * (kRows - 2)) / bends.colwise().norm().array();
    Converge(kCheap, kTolerance);
    for (int round = 0; round < kMostRounds && Reweigh(kSettledShare); round++) {
      Converge(kCheap, kTolerance);
    }
  }

  // Ceres only projects a step onto its bounds, and crawls along one. So a lag that has come to
  // zero is held there.
  void Converge(Resolution resolution, double tolerance) {
    bench_.model.emplace(log_, resolution);
    for (int k = 0; k < kSensors; k++) problem_.SetParameterLowerBound(x_.data(), kLagS + k, 0);
    do {
      held_ = LagsAtZero();
      Solve(tolerance);
    } while (LagsAtZero().size() > held_.size());
  }

  // Takes the weights from the residuals, if that moves one by more than this share.
  bool Reweigh(double share) {
    Eigen::VectorXd residuals(kResiduals);
    bench_(x_.data(), residuals.data());
    const Eigen::Map<Eigen::Array2Xd> by_row(residuals.data(), kSensors, kRows);
    noise_ = NoiseOf((by_row.colwise() / bench_.weights_per_k).transpose());
    const bool moved = ((noise_.weighted_k * bench_.weights_per_k - 1).abs() > share).any();
    if (moved) bench_.weights_per_k = 1 / noise_.weighted_k;
    return moved;
  }

  // Each residual moves λ by its row of J·(JᵀJ)⁻¹, times its own true size.
  Answer WithSigma() const {
    using Jacobian = Eigen::Matrix<double, Eigen::Dynamic, kUnknowns, Eigen::RowMajor>;
    Jacobian jacobian(kResiduals, kUnknowns);
    Eigen::VectorXd residuals(kResiduals);
    const double* parameters[] = {x_.data()};
    double* jacobians[] = {jacobian.data()};
    cost_->Evaluate(parameters, residuals.data(), jacobians);
    Eigen::MatrixXd normal = Eigen::MatrixXd::Zero(kUnknowns, kUnknowns);
    normal.selfadjointView<Eigen::Lower>().rankUpdate(jacobian.transpose());
    const Eigen::MatrixXd columns = normal.llt().solve(Eigen::MatrixXd::Identity(kUnknowns, 2));
    const Eigen::Array2d sizes = noise_.felt_k * bench_.weights_per_k;
    Answer answer;
    for (int end : {kLogLambdaColdest, kLogLambdaHottest}) {
      Eigen::VectorXd moves = jacobian * columns.col(end);
      for (int i = 0; i < kReadings; i++) moves[i] *= sizes[i % kSensors];
      answer.lambda[end] = std::exp(x_[end]);
      answer.sigma[end] = answer.lambda[end] * moves.norm();
    }
    return answer;
  }

 private:
  static constexpr int kResiduals = kReadings + kUnknowns;

  std::vector<int> LagsAtZero() const {
    std::vector<int> found;
    for (int k = kLagS; k < kLagS + kSensors; k++) {
      if (x_[k] == 0) found.push_back(k);
    }
    return found;
  }

  // Ends a search as soon as a lag comes to zero.
  ceres::CallbackReturnType operator()(const ceres::IterationSummary&) override {
    return LagsAtZero().size() > held_.size() ? ceres::SOLVER_TERMINATE_SUCCESSFULLY
                                              : ceres::SOLVER_CONTINUE;
  }

  void Solve(double tolerance) {
    problem_.SetManifold(x_.data(),
                         held_.empty() ? nullptr : new ceres::SubsetManifold(kUnknowns, held_));
    ceres::Solver::Options options;
    options.linear_solver_type = ceres::DENSE_NORMAL_CHOLESKY;
    // Undamped steps follow the flaws' curved valley best, even if one of them goes uphill.
    options.initial_trust_region_radius = 1e12;
    options.use_nonmonotonic_steps = true;
    options.max_num_line_search_step_size_iterations = 0;
    options.update_state_every_iteration = true;
    options.callbacks = {this};
    options.function_tolerance = tolerance;
    options.parameter_tolerance = 0;
    options.logging_type = ceres::SILENT;
    ceres::Solver::Summary summary;
    ceres::Solve(options, &problem_, &summary);
  }

  const Log& log_;
  BenchProblem<kUnknowns> bench_;
  std::array<double, kUnknowns> x_;
  std::vector<int> held_;
  Noise noise_;
  // The problem owns it.
  ceres::CostFunction* cost_ =
      new ceres::AutoDiffCostFunction<BenchProblem<kUnknowns>, kResiduals, kUnknowns>(
          &bench_, ceres::DO_NOT_TAKE_OWNERSHIP);
  ceres::Problem problem_;
};

void Print(const char* key, const Answer& answer) {
  std::printf("\"%s\": {\"lambda\": [%.9g, %.9g], \"sigma\": [%.6g, %.6g]}", key, answer.lambda[0],
              answer.lambda[1], answer.sigma[0], answer.sigma[1]);
}

template <int kUnknowns>
void Time(const Log& log, double seconds) {
  Answer answer;
  const double ms = MeanMs(seconds, [&] { answer = Fit<kUnknowns>(log).WithSigma(); });
  std::printf("{\"ms\": %.4g, ", ms);
  Print("timed", answer);
  std::puts("}");
}

// The true optimum of a far finer model, and that of the cheap one with the same weights.
template <int kUnknowns>
void Check(const Log& log) {
  Fit<kUnknowns> fit(log);
  fit.Converge(kFine, kTightTolerance);
  fit.Reweigh(0);
  fit.Converge(kFine, kTightTolerance);
  std::printf("{");
  Print("fine", fit.WithSigma());
  fit.Converge(kCheap, kTightTolerance);
  std::printf(", ");
  Print("cheap", fit.WithSigma());
  std::puts("}");
}

template <int kUnknowns>
void Run(const Log& log, const char* seconds) {
  seconds ? Time<kUnknowns>(log, std::atof(seconds)) : Check<kUnknowns>(log);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2 && argc != 3) {
    std::fprintf(stderr, "Usage: real_bench LOG [SECONDS]\n");
    return 2;
  }
  const Log log = ReadLog(argv[1], kRows, kSensors);
  (ProfileTerms(log) == 2 ? Run<kProfileK + 2> : Run<kProfileK + 4>)(log, argv[2]);
}
