// The scans and the annealing of assembly/search, for plain jobs without idle time.
#pragma once
#include <array>
#include <numeric>

#include "workload.hpp"

// Positions count from 1, as in the kernel's span.
struct Line {
  int count;
  std::vector<const Job*> jobs, scratch;
  std::vector<double> ends, prices, slopesFrom;

  explicit Line(const Workload& workload)
      : count(workload.order.size()), jobs(1), ends(count + 2), prices(count + 2), slopesFrom(count + 2) {
    for (int job : workload.order) jobs.push_back(&workload.jobs[job]);
    settle(1, count + 1);
  }

  double total() const { return std::accumulate(prices.begin(), prices.end(), 0.0); }

  // The work of the positions from..to.
  double length(int from, int to) const { return ends[to - 1] - ends[from - 1]; }

  double shiftCost(int from, int to, double shift) const {
    double change = 0;
    for (int k = from; k < to; k++) change += jobs[k]->cost(ends[k] + shift) - prices[k];
    return change;
  }

  double shiftEstimate(int from, int to, double shift) const {
    return to - from > 3 ? shift * (slopesFrom[from] - slopesFrom[to]) : shiftCost(from, to, shift);
  }

  // Rebuilds the columns after the jobs of from..to have changed places.
  void settle(int from, int to) {
    for (int k = from; k < to; k++) {
      ends[k] = ends[k - 1] + jobs[k]->duration;
      prices[k] = jobs[k]->cost(ends[k]);
    }
    const double before = slopesFrom[from];
    for (int k = to - 1; k >= from; k--) {
      const Job& job = *jobs[k];
      slopesFrom[k] = slopesFrom[k + 1] + job.tardyWeight * (ends[k] > job.due) - job.earlyWeight * (ends[k] < job.due);
    }
    const double rise = slopesFrom[from] - before;
    for (int k = 1; rise != 0 && k < from; k++) slopesFrom[k] += rise;
  }

  double swapChange(int left, int right, double best) const {
    const double shift = jobs[right]->duration - jobs[left]->duration;
    double change = jobs[right]->cost(ends[left] + shift) + jobs[left]->cost(ends[right]) - prices[left] - prices[right];
    for (int k = left + 1; k < right; k++) {
      if (change + shift * (slopesFrom[k] - slopesFrom[right]) >= best) return best;
      change += jobs[k]->cost(ends[k] + shift) - prices[k];
    }
    return std::min(best, change);
  }

  double estimate(int first, int middle, int back, int stop) const {
    const double front = length(first, middle), between = length(middle, back), rear = length(back, stop);
    return shiftEstimate(first, middle, between + rear) + shiftEstimate(middle, back, rear - front) +
           shiftEstimate(back, stop, -front - between);
  }

  // Returns the kernel's charge for the move, negated if it lowered the cost.
  double tryExchange(int first, int middle, int back, int stop, double threshold) {
    const double front = length(first, middle), between = length(middle, back), rear = length(back, stop);
    const double change = shiftCost(first, middle, between + rear) + shiftCost(middle, back, rear - front) +
                          shiftCost(back, stop, -front - between);
    if (change >= threshold) return 10 + 1.2 * (stop - first);
    scratch.assign(jobs.begin() + back, jobs.begin() + stop);
    scratch.insert(scratch.end(), jobs.begin() + middle, jobs.begin() + back);
    scratch.insert(scratch.end(), jobs.begin() + first, jobs.begin() + middle);
    std::copy(scratch.begin(), scratch.end(), jobs.begin() + first);
    settle(first, stop);
    return (change < 0 ? -1 : 1) * (50 + 8.2 * (stop - first) + 0.25 * first);
  }
};

// Tries every insertion and swap of each job. Returns the cost after the best of them.
inline Prepared neighbourhoodScan(const Workload& workload) {
  return [&workload] {
    const Line line(workload);
    double best = 0;
    for (int position = 1; position <= line.count; position++) {
      const Job& job = *line.jobs[position];
      double passed = -line.prices[position];
      for (int k = position + 1; k <= line.count; k++) {
        passed += line.shiftCost(k, k + 1, -job.duration);
        best = std::min(best, passed + job.cost(line.ends[k]));
        best = line.swapChange(position, k, best);
      }
      passed = -line.prices[position];
      for (int k = position - 1; k >= 1; k--) {
        passed += line.shiftCost(k, k + 1, job.duration);
        best = std::min(best, passed + job.cost(line.ends[k - 1] + job.duration));
        best = line.swapChange(k, position, best);
      }
    }
    return line.total() + best;
  };
}

// The adaptive mix of assembly/search/mix.ts.
struct Mix {
  static constexpr int OCTAVES = 10, CLASSES = 4 * OCTAVES;
  std::array<uint8_t, 1024> tickets{};
  std::array<double, CLASSES> rewards{}, efforts{}, batches{};

  void deal() {
    std::array<double, CLASSES> weights;
    for (int k = 0; k < CLASSES; k++) weights[k] = rewards[k] * std::sqrt(1 << k % OCTAVES) / (efforts[k] + 1);
    const double best = *std::max_element(weights.begin(), weights.end());
    for (int k = 0; k < CLASSES; k++) {
      rewards[k] *= 0.9, efforts[k] *= 0.9, batches[k] *= 0.9;
      const double share = best > 0 ? std::pow(weights[k] / best, 0.4) : 1.0 / (1 + k % OCTAVES);
      weights[k] = (share + 0.03) * (batches[k] + 0.01) / (efforts[k] + 5);
    }
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    double covered = weights[0];
    for (int ticket = 0, k = 0; ticket < 1024; ticket++) {
      while (covered < (ticket + 0.5) / 1024 * sum) covered += weights[++k];
      tickets[ticket] = k;
    }
  }
};

// Anneals for the same counted work as the kernel. Returns the cost at the end.
inline Prepared annealing(const Workload& workload) {
  std::array<double, 1024> exponentials;
  for (int k = 0; k < 1024; k++) exponentials[k] = -std::log((k + 0.5) / 1024);
  return [&workload, exponentials] {
    Line line(workload);
    Mix mix;
    uint64_t state = 1;
    const auto bits = [&state] {
      state ^= state >> 12, state ^= state << 25, state ^= state >> 27;
      return state * 0x2545f4914f6cdd1dULL;
    };
    const auto below = [&](int count) { return int((bits() >> 32) * count >> 32); };
    const auto blockLength = [&] { return 2 + below(1 + below(1 + below(16))); };
    double spent = 0;
    for (int batch = 0; spent < workload.work * 1e6; batch++) {
      if (batch % 512 == 0) mix.deal();
      const int moveClass = mix.tickets[below(1024)], kind = moveClass / Mix::OCTAVES;
      const int octave = 1 << moveClass % Mix::OCTAVES, distance = octave + below(octave);
      const int between = kind % 2 == 1 ? distance : 0, one = kind >= 2 ? blockLength() : 1;
      const int other = kind == 3 ? blockLength() - 1 : kind == 1 ? 1 : distance;
      const int front = below(2) == 0 ? one : other, width = one + between + other;
      double effort = 16 * 18;
      std::pair<int, double> hopefuls[16];
      int count = 0;
      for (int attempt = 0; attempt < 16 && width <= line.count; attempt++) {
        const uint64_t drawn = bits();
        const int first = 1 + int((drawn >> 32) * (line.count - width + 1) >> 32);
        const double threshold = workload.temperature * exponentials[drawn >> 16 & 1023];
        hopefuls[count] = {first, threshold};
        count += line.estimate(first, first + front, first + front + between, first + width) < threshold;
      }
      for (int k = 0; k < count; k++) {
        const auto [first, threshold] = hopefuls[k];
        const double charge = line.tryExchange(first, first + front, first + front + between, first + width, threshold);
        effort += std::abs(charge);
        mix.rewards[moveClass] += charge < 0;
      }
      mix.efforts[moveClass] += effort;
      mix.batches[moveClass]++;
      spent += effort;
    }
    return line.total();
  };
}
