// What both Ceres programs need around a fit: its log and its time.
#pragma once

#include <malloc.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

struct Log {
  std::vector<double> seconds, flux_w_m2;
  std::vector<double> celsius;  // Row by row, a reading of each sensor.
};

inline Log ReadLog(const char* path, int rows, int sensors) {
  std::ifstream file(path);
  std::string line;
  std::getline(file, line);
  Log log;
  for (int row = 0; row < rows; row++) {
    std::getline(file, line);
    std::replace(line.begin(), line.end(), ',', ' ');
    std::istringstream cells(line);
    cells >> log.seconds.emplace_back() >> log.flux_w_m2.emplace_back();
    for (int k = 0; k < sensors; k++) cells >> log.celsius.emplace_back();
    if (!file || !cells) {
      std::fprintf(stderr, "%s needs %d rows of %d sensors.\n", path, rows, sensors);
      std::exit(2);
    }
  }
  return log;
}

// The mean time of a fit by the clock, as JMH takes ours. It is repeated for so many seconds.
template <typename Fit>
double MeanMs(double seconds, Fit fit) {
  // Otherwise the Jacobians go back to the kernel after each use, at a page fault for each 4 kB.
  mallopt(M_MMAP_THRESHOLD, 1 << 24);
  mallopt(M_TRIM_THRESHOLD, 1 << 28);
  const auto began = std::chrono::steady_clock::now();
  std::chrono::duration<double> elapsed;
  int fits = 0;
  do {
    fit();
    fits++;
    elapsed = std::chrono::steady_clock::now() - began;
  } while (elapsed.count() < seconds);
  return 1e3 * elapsed.count() / fits;
}
