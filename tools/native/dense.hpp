// The forward pass of assembly/relaxation/dense, for plain jobs without idle time. It is scalar, one end at a time.
#pragma once
#include "workload.hpp"

inline Prepared densePass(const Workload& workload) {
  struct Label {
    float first = 0, second = 0;
    int job = -1;
  };
  const int count = workload.jobs.size(), horizon = workload.horizon;
  std::vector<float> costs, multipliers(workload.multipliers.begin(), workload.multipliers.end());
  std::vector<int> durations;
  for (const Job& job : workload.jobs) durations.push_back(job.duration);
  for (int end = 0; end <= horizon; end++) {
    for (const Job& job : workload.jobs) costs.push_back(job.cost(end));
  }
  return [=, labels = std::vector<Label>(horizon + 1)]() mutable {
    for (int end = 1; end <= horizon; end++) {
      Label best{INFINITY, INFINITY, -1};
      for (int job = 0; job < count; job++) {
        if (end < durations[job]) continue;
        const Label& start = labels[end - durations[job]];
        const float value = (start.job == job ? start.second : start.first) + (costs[end * count + job] - multipliers[job]);
        if (value >= best.second) continue;
        best = value < best.first ? Label{value, best.first, job} : Label{best.first, value, best.job};
      }
      labels[end] = best;
    }
    double bound = labels[horizon].first;
    for (float multiplier : multipliers) bound += multiplier;
    return bound;
  };
}
