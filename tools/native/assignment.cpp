// The assignment kernel's algorithm in plain C++. It takes square matrices of whole numbers.
// Usage: assignment SIZE RUNS < row-major doubles. Prints the fastest run's CPU milliseconds and the optimum.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <functional>
#include <numeric>
#include <queue>
#include <vector>

struct Solver {
  const int size;
  const double* const costs;
  std::vector<double> price, distance;
  std::vector<int> columnOf, rowOf, via, columns;

  Solver(int size, const double* costs)
      : size(size), costs(costs), price(size), distance(size), columnOf(size, -1), rowOf(size, -1), via(size), columns(size) {}

  const double* rowAt(int row) const { return costs + std::size_t(row) * size; }

  // The same search on each row's cheapest columns alone. It is given up if too many rows find no path.
  void startFromShortlists() {
    constexpr int listed = 16, mostFailures = 16;
    using Entry = std::pair<double, int>;
    std::vector<Entry> lists(std::size_t(size) * listed, {INFINITY, 0});
    std::vector<double> matchedCost(size), viaCost(size);
    std::vector<int> touched;
    std::fill(distance.begin(), distance.end(), INFINITY);
    for (int source = 0, failures = 0; source < size; source++) {
      Entry* const list = &lists[source * listed];
      const double* const entries = rowAt(source);
      double bar = INFINITY;
      for (int column = 0; column < size; column++) {
        const double cost = entries[column];
        if (cost >= bar) continue;
        int place = listed - 1;
        for (; place > 0 && list[place - 1].first > cost; place--) list[place] = list[place - 1];
        list[place] = {cost, column};
        bar = list[listed - 1].first;
      }
      std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap;
      int target = -1;
      double nearest = INFINITY, offset = 0;
      for (int row = source;;) {
        for (int place = row * listed; place < (row + 1) * listed; place++) {
          const auto [cost, column] = lists[place];
          if (cost + offset >= nearest) break;
          const double offered = cost + offset - price[column];
          if (offered >= distance[column] || offered >= nearest) continue;
          if (distance[column] == INFINITY) touched.push_back(column);
          distance[column] = offered, via[column] = row, viaCost[column] = cost;
          if (rowOf[column] >= 0) heap.push({offered, column});
          else target = column, nearest = offered;
        }
        while (!heap.empty() && heap.top().first > distance[heap.top().second]) heap.pop();
        if (heap.empty() || heap.top().first >= nearest) break;
        const auto [level, entry] = heap.top();
        heap.pop();
        row = rowOf[entry], offset = level - (matchedCost[entry] - price[entry]);
      }
      for (const int column : touched) {
        if (target >= 0 && distance[column] < nearest) price[column] -= nearest - distance[column];
        distance[column] = INFINITY;
      }
      touched.clear();
      if (target < 0 && ++failures > mostFailures) {
        price.assign(size, 0), columnOf.assign(size, -1), rowOf.assign(size, -1);
        return;
      }
      while (target >= 0) {
        matchedCost[target] = viaCost[target];
        const int row = rowOf[target] = via[target];
        std::swap(target, columnOf[row]);
      }
    }
  }

  void unmatchLoosePairs() {
    for (int row = 0; row < size; row++) {
      const int own = columnOf[row];
      if (own < 0) continue;
      const double* const entries = rowAt(row);
      const double paid = entries[own] - price[own];
      int column = 0;
      while (column < size && entries[column] - price[column] >= paid) column++;
      if (column < size) columnOf[row] = rowOf[own] = -1;
    }
  }

  // Dijkstra's search. `columns` holds the scanned columns, then those at the current distance, then the open ones.
  void augment(int source) {
    std::iota(columns.begin(), columns.end(), 0);
    for (int column = 0; column < size; column++) {
      distance[column] = rowAt(source)[column] - price[column];
      via[column] = source;
    }
    int scanned = 0, closed = 0, target = -1;
    double level = 0;
    while (target < 0) {
      if (scanned == closed) {
        level = INFINITY;
        for (int place = closed; place < size; place++) {
          const double reach = distance[columns[place]];
          if (reach > level) continue;
          if (reach < level) closed = scanned, level = reach;
          std::swap(columns[place], columns[closed++]);
        }
        for (int place = scanned; place < closed; place++) {
          if (rowOf[columns[place]] < 0) target = columns[place];
        }
        if (target >= 0) break;
      }
      const int entry = columns[scanned++], row = rowOf[entry];
      const double* const entries = rowAt(row);
      const double offset = level - (entries[entry] - price[entry]);
      for (int place = closed; place < size; place++) {
        const int column = columns[place];
        const double offered = entries[column] + offset - price[column];
        if (offered >= distance[column]) continue;
        distance[column] = offered;
        via[column] = row;
        if (offered > level) continue;
        if (rowOf[column] < 0) {
          target = column;
          break;
        }
        std::swap(columns[place], columns[closed++]);
      }
    }
    for (int place = 0; place < scanned; place++) price[columns[place]] -= level - distance[columns[place]];
    while (target >= 0) {
      const int row = rowOf[target] = via[target];
      std::swap(target, columnOf[row]);
    }
  }

  double solve() {
    startFromShortlists();
    unmatchLoosePairs();
    for (int row = 0; row < size; row++) {
      if (columnOf[row] < 0) augment(row);
    }
    double total = 0;
    for (int row = 0; row < size; row++) total += rowAt(row)[columnOf[row]];
    return total;
  }
};

int main(int argumentCount, char** arguments) {
  if (argumentCount != 3) return 2;
  const int size = std::atoi(arguments[1]);
  std::vector<double> costs(std::size_t(size) * size);
  if (std::fread(costs.data(), sizeof(double), costs.size(), stdin) != costs.size()) return 2;
  double least = INFINITY, answer = 0;
  for (int runs = std::atoi(arguments[2]); runs > 0; runs--) {
    const std::clock_t start = std::clock();
    answer = Solver(size, costs.data()).solve();
    least = std::min(least, 1e3 * double(std::clock() - start) / CLOCKS_PER_SEC);
  }
  std::printf("%.4f %.17g", least, answer);
}
