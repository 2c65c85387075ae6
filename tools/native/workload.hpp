// Plain earliness and tardiness jobs, as tools/src/kernels/workload.ts writes them.
#pragma once
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <vector>

struct Job {
  double duration, due, earlyWeight, tardyWeight;

  double cost(double end) const { return std::max(earlyWeight * (due - end), tardyWeight * (end - due)); }
};

struct Workload {
  std::vector<Job> jobs;
  std::vector<int> order;
  std::vector<double> multipliers;
  double horizon, work, temperature;
};

// A kernel, ready to run. It returns a number by which the versions can be compared.
using Prepared = std::function<double()>;
