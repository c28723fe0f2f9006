// The time steps of the real-bench march, and how each row of the log is read between them.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "bdf.h"
#include "harness.h"

// The march begins anew at each jump of the flux, with steps that grow with its age.
template <int kOrder>
struct BenchSteps {
  struct Step {
    BdfWeights<kOrder> bdf;
    double hours, flux_w_m2;
    int rows_reached;
  };

  std::vector<Step> steps;
  // By row: the weight of the step that reaches it, and of those before.
  std::vector<std::array<double, kOrder + 1>> row_weights;

  BenchSteps(const Log& log, double first_step_s, double growth, double longest_step_s) {
    const int last = log.seconds.size() - 1;
    for (int from = 0, to = 0; from < last; from = to) {
      while (to < last && log.flux_w_m2[to] == log.flux_w_m2[from]) to++;
      const double began = log.seconds[from], length = log.seconds[to] - began;
      std::vector<double> ages = {0}, times = {began};
      while (ages.back() < length) {
        ages.push_back(ages.back() + std::min(longest_step_s, first_step_s + growth * ages.back()));
      }
      for (size_t k = 1; k < ages.size(); k++) {
        times.push_back(began + length * (ages[k] / ages.back()));
        for (int row = row_weights.size(); row <= to && log.seconds[row] <= times[k]; row++) {
          row_weights.push_back(Interpolation(times, log.seconds[row]));
        }
        steps.push_back({BdfWeights<kOrder>(times), times[k] / 3600, log.flux_w_m2[from],
                         int(row_weights.size())});
      }
    }
  }

  static std::array<double, kOrder + 1> Interpolation(const std::vector<double>& times, double at) {
    const int order = std::min<int>(kOrder, times.size() - 1);
    const auto back = times.rbegin();
    std::array<double, kOrder + 1> weights = {};
    for (int j = 0; j <= order; j++) {
      double above = 1, below = 1;
      for (int m = 0; m <= order; m++) {
        above *= m == j ? 1 : at - back[m];
        below *= m == j ? 1 : back[j] - back[m];
      }
      weights[j] = above / below;
    }
    return weights;
  }
};
