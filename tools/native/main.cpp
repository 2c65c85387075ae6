// Native baselines for the kernels. Usage: baselines KERNEL RUNS < workload. Prints the fastest run's milliseconds and
// the kernel's answer.
#include <chrono>
#include <cstdio>
#include <iostream>
#include <map>
#include <string>

#include "dense.hpp"
#include "search.hpp"
#include "timing.hpp"

int main(int argumentCount, char** arguments) {
  const std::map<std::string, Prepared (*)(const Workload&)> kernels = {
      {"timing-linear", linearTiming},     {"timing-squared", squaredTiming}, {"timing-max", minimaxTiming},
      {"descent-scan", neighbourhoodScan}, {"annealing", annealing},          {"dense-pass", densePass},
  };
  if (argumentCount != 3 || !kernels.count(arguments[1])) return 2;

  std::ios::sync_with_stdio(false);
  Workload workload;
  int count;
  std::cin >> count >> workload.horizon >> workload.work >> workload.temperature;
  workload.jobs.resize(count), workload.order.resize(count), workload.multipliers.resize(count);
  for (int k = 0; k < count; k++) {
    Job& job = workload.jobs[k];
    std::cin >> job.duration >> job.due >> job.earlyWeight >> job.tardyWeight >> workload.order[k] >> workload.multipliers[k];
  }

  const Prepared run = kernels.at(arguments[1])(workload);
  double least = INFINITY, answer = 0;
  for (int runs = std::stoi(arguments[2]); runs > 0; runs--) {
    const auto start = std::chrono::steady_clock::now();
    answer = run();
    least = std::min(least, std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  }
  std::printf("%.4f %.17g", least, answer);
}
