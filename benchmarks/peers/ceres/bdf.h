// Variable-step backward differences, linearised about the extrapolated field.
#pragma once

#include <algorithm>
#include <vector>

// dS/dt ≈ Σ rate[j]·S(j steps back); guess[j] extrapolates the field from j + 1 steps back.
template <int kOrder>
struct BdfWeights {
  double rate[kOrder + 1] = {};
  double guess[kOrder] = {};

  // For the step that ends on the last of these times. The first steps have a lower order.
  explicit BdfWeights(const std::vector<double>& times) {
    const int order = std::min<int>(kOrder, times.size() - 1);
    const auto back = [&](int j) { return times[times.size() - 1 - j]; };
    for (int j = 1; j <= order; j++) {
      double lagrange = 1;
      for (int m = 1; m <= order; m++) {
        lagrange *= m == j ? 1 : (back(0) - back(m)) / (back(j) - back(m));
      }
      guess[j - 1] = lagrange;
      rate[j] = lagrange / (back(j) - back(0));
      rate[0] -= rate[j];
    }
  }
};
