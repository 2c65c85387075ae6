// The timing kernels of assembly/timing, for plain jobs.
#pragma once
#include "workload.hpp"

// The work up to and including each position.
inline std::vector<double> offsetsOf(const Workload& workload) {
  std::vector<double> offsets;
  offsets.reserve(workload.order.size());
  double sum = 0;
  for (int job : workload.order) offsets.push_back(sum += workload.jobs[job].duration);
  return offsets;
}

inline Prepared linearTiming(const Workload& workload) {
  struct Kink {
    double position, rise;
    bool operator<(const Kink& other) const { return position < other.position; }
  };
  return [&workload, kinks = std::vector<Kink>()]() mutable {
    const int count = workload.order.size();
    const auto offsets = offsetsOf(workload);
    std::vector<double> ends(count);
    kinks.clear();
    for (int k = 0; k < count; k++) {
      const Job& job = workload.jobs[workload.order[k]];
      if (job.due > offsets[k]) {
        kinks.push_back({job.due - offsets[k], job.earlyWeight + job.tardyWeight});
        std::push_heap(kinks.begin(), kinks.end());
      }
      double slope = job.tardyWeight;
      while (!kinks.empty() && kinks[0].rise <= slope) {
        slope -= kinks[0].rise;
        std::pop_heap(kinks.begin(), kinks.end());
        kinks.pop_back();
      }
      if (kinks.empty()) continue;
      kinks[0].rise -= slope;
      ends[k] = kinks[0].position;
    }
    double cost = 0, cap = INFINITY;
    for (int k = count - 1; k >= 0; k--) {
      cap = std::min(cap, ends[k]);
      ends[k] = cap + offsets[k];
      cost += workload.jobs[workload.order[k]].cost(ends[k]);
    }
    return cost;
  };
}

struct SquaredTiming {
  const Workload& workload;
  std::vector<double> offsets = offsetsOf(workload), ends = offsets;

  double costAt(int position, double shiftedEnd) const {
    const Job& job = workload.jobs[workload.order[position]];
    const double end = shiftedEnd + offsets[position];
    return job.cost(end) * std::abs(end - job.due);
  }

  double settle(int from, int to, double low, double high) {
    double cost = 0;
    if (from == to || low == high) {
      for (int k = from; k < to; k++) cost += costAt(k, low), ends[k] = low + offsets[k];
      return cost;
    }
    const double threshold = std::floor((low + high) / 2);
    double best = 0;
    int split = to;
    for (int k = to - 1; k >= from; k--) {
      cost += costAt(k, threshold + 1) - costAt(k, threshold);
      if (cost >= best) continue;
      best = cost;
      split = k;
    }
    return settle(from, split, low, threshold) + settle(split, to, threshold + 1, high);
  }
};

inline Prepared squaredTiming(const Workload& workload) {
  return [&workload] {
    SquaredTiming timing{workload};
    return timing.settle(0, workload.order.size(), 0, workload.horizon - timing.offsets.back());
  };
}

inline double worstWithin(const Workload& workload, double level, std::vector<double>& ends) {
  double worst = 0, time = 0;
  for (size_t k = 0; k < ends.size(); k++) {
    const Job& job = workload.jobs[workload.order[k]];
    ends[k] = time = std::max(time + job.duration, job.due - std::floor(level / job.earlyWeight));
    worst = std::max(worst, job.cost(time));
    if (worst > level) return INFINITY;
  }
  return worst;
}

inline Prepared minimaxTiming(const Workload& workload) {
  return [&workload] {
    std::vector<double> ends(workload.order.size()), trial = ends;
    double reached = worstWithin(workload, INFINITY, ends);
    for (double low = 0; low < reached;) {
      const double level = std::floor((low + reached) / 2);
      const double worst = worstWithin(workload, level, trial);
      if (std::isinf(worst)) low = level + 1;
      else reached = worst, ends.swap(trial);
    }
    double worst = 0, nextStart = INFINITY;
    for (int k = ends.size() - 1; k >= 0; k--) {
      const Job& job = workload.jobs[workload.order[k]];
      ends[k] = std::max(ends[k], std::min(job.due, nextStart));
      nextStart = ends[k] - job.duration;
      worst = std::max(worst, job.cost(ends[k]));
    }
    return worst;
  };
}
