// A plain tabu search for the makespan of a job shop, with the moves, estimates and memory of the shop engine's.
// Usage: tabu ITERATIONS < shop, where the shop is "jobs machines" and then each operation's machine and duration.
// Prints the milliseconds and the least makespan.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <iostream>
#include <string>
#include <vector>

struct Node {
  double end = 0, tail = 0, duration = 0;
  Node *before = nullptr, *after = nullptr, *previous = nullptr, *next = nullptr;
  int position = -1, index = -1;
  bool isMarked = false;

  double start() const { return end - duration; }
  bool isOperation() const { return index >= 0; }
};

class Search {
 public:
  explicit Search(std::istream& input) {
    int jobs, machines;
    input >> jobs >> machines;
    const int count = jobs * machines;
    nodes.resize(count + 2 * machines + 2);
    Node *source = &nodes[count], *sink = source + 1, *heads = source + 2, *tails = heads + machines;
    sink->position = count;
    for (int machine = 0; machine < machines; machine++) {
      tails[machine].position = count;
      join(&heads[machine], &tails[machine]);
    }
    std::vector<int> machineOf(count);
    for (int index = 0; index < count; index++) {
      Node& node = nodes[index];
      input >> machineOf[index] >> node.duration;
      node.index = index;
      node.before = index % machines > 0 ? &node - 1 : source;
      node.after = index % machines < machines - 1 ? &node + 1 : sink;
      if (node.after == sink) lasts.push_back(&node);
    }
    // The first plan takes the jobs' first steps, then their second ones, and so on.
    for (int step = 0; step < machines; step++) {
      for (int index = step; index < count; index += machines) {
        Node* tail = &tails[machineOf[index]];
        join(tail->previous, &nodes[index]);
        join(&nodes[index], tail);
        nodes[index].position = order.size();
        order.push_back(&nodes[index]);
      }
    }
    update(0, count - 1);
  }

  double run(int iterations) {
    while (iteration < iterations) {
      Node* critical = criticalEnd();
      if (critical->end < shortest) shortest = critical->end, bestOrder = order;
      chosen = nullptr, score = INFINITY, ties = 0;
      offerMoves(critical);
      if (!chosen) break;
      makeMove();
    }
    return shortest;
  }

 private:
  static constexpr int BITS = 13, MOST_PASSED = 24;
  std::vector<Node> nodes;
  std::vector<Node*> order, bestOrder, lasts, carried;
  std::vector<int> expiries = std::vector<int>(1 << BITS);
  Node *chosen = nullptr, *chosenPrevious = nullptr;
  double shortest = INFINITY, score = INFINITY;
  int iteration = 0, ties = 0;
  uint64_t state = 0x9e3779b97f4a7c15;

  uint64_t bits() {
    state ^= state >> 12, state ^= state << 25, state ^= state >> 27;
    return state * 0x2545f4914f6cdd1d;
  }

  int below(int count) { return (bits() >> 32) * count >> 32; }

  int& expiry(const Node* first, const Node* second) {
    return expiries[(uint32_t(first->index) * 0x9e3779b1 + uint32_t(second->index) * 0x85ebca77) >> (32 - BITS)];
  }

  static void join(Node* previous, Node* next) { previous->next = next, next->previous = previous; }

  static bool cannotReach(const Node* from, const Node* to) {
    return from != to &&
           (from->position > to->position || from->end > to->start() || from->tail - from->duration < to->tail);
  }

  void update(int from, int to) {
    for (size_t position = from; position < order.size(); position++) {
      Node* node = order[position];
      node->end = std::max(node->before->end, node->previous->end) + node->duration;
    }
    for (int position = to; position >= 0; position--) {
      Node* node = order[position];
      node->tail = std::max(node->after->tail, node->next->tail) + node->duration;
    }
  }

  Node* criticalEnd() {
    Node* critical = lasts[0];
    int equal = 0;
    for (Node* node : lasts) {
      if (node->end < critical->end) continue;
      equal = node->end > critical->end ? 1 : equal + 1;
      if (equal == 1 || below(equal) == 0) critical = node;
    }
    return critical;
  }

  void offer(Node* node, Node* previous, double estimate, bool isTabu) {
    const double own = isTabu && estimate >= shortest ? INFINITY : estimate;
    if (own > score) return;
    ties = own < score ? 1 : ties + 1;
    if (ties == 1 || below(ties) == 0) chosen = node, chosenPrevious = previous, score = own;
  }

  void offerMoves(Node* critical) {
    uint64_t coins = bits();
    for (Node *last = critical, *node = last; node->isOperation(); coins = coins >> 1 | coins << 63) {
      const bool byRoute = node->before->end == node->start();
      if (node->previous->isOperation() && node->previous->end == node->start() && !(byRoute && (coins & 1))) {
        node = node->previous;
        continue;
      }
      if (node != last) offerBlock(node, last, node->start() > 0, last != critical);
      if (!byRoute) break;
      node = last = node->before;
    }
  }

  void offerBlock(Node* first, Node* last, bool atFront, bool atBack) {
    for (Node* node = first; node != last->next; node = node->next) {
      const bool goesAnywhere = (node == first && atFront) || (node == last && atBack);
      if (node != last && (atBack || goesAnywhere)) offerLater(node, last, goesAnywhere);
      if (node != first && (atFront || goesAnywhere)) offerEarlier(node, first, goesAnywhere);
    }
  }

  void offerLater(Node* node, Node* last, bool goesAnywhere) {
    double end = node->previous->end, longest = 0;
    bool isTabu = false;
    int steps = 0;
    for (Node* other = node->next; other != last->next && (goesAnywhere || steps++ < MOST_PASSED); other = other->next) {
      if (!cannotReach(node->after, other)) break;
      end = std::max(other->before->end, end) + other->duration;
      longest = std::max(longest, end + other->after->tail);
      isTabu = isTabu || expiry(other, node) > iteration;
      if (!goesAnywhere && other != last) continue;
      const double through =
          std::max(node->before->end, end) + node->duration + std::max(node->after->tail, other->next->tail);
      offer(node, other, std::max(longest, through), isTabu);
    }
  }

  void offerEarlier(Node* node, Node* first, bool goesAnywhere) {
    double tail = node->next->tail, longest = 0;
    bool isTabu = false;
    int steps = 0;
    for (Node* other = node->previous; other != first->previous && (goesAnywhere || steps++ < MOST_PASSED);
         other = other->previous) {
      if (!cannotReach(other, node->before)) break;
      tail = std::max(other->after->tail, tail) + other->duration;
      longest = std::max(longest, other->before->end + tail);
      isTabu = isTabu || expiry(node, other) > iteration;
      if (!goesAnywhere && other != first) continue;
      const double through =
          std::max(node->before->end, other->previous->end) + node->duration + std::max(node->after->tail, tail);
      offer(node, other->previous, std::max(longest, through), isTabu);
    }
  }

  void makeMove() {
    Node *node = chosen, *previous = chosenPrevious, *next = previous->next;
    const int until = ++iteration + 2 + below(10), position = node->position;
    const bool goesLater = previous->position > position;
    if (goesLater) {
      for (Node* passed = previous; passed != node; passed = passed->previous) expiry(node, passed) = until;
    } else {
      for (Node* passed = next; passed != node; passed = passed->next) expiry(passed, node) = until;
    }
    join(node->previous, node->next), join(previous, node), join(node, next);
    const int target = goesLater ? previous->position : next->position;
    carry(node, target, goesLater ? 1 : -1);
    update(std::min(position, target), std::max(position, target));
  }

  // Moves the node, and all on the way to `target` that depends on it in that direction, beyond the rest.
  void carry(Node* node, int target, int direction) {
    int free = node->position;
    const auto put = [&](Node* other) { order[other->position = free] = other, free += direction; };
    for (int position = free; position != target + direction; position += direction) {
      Node* other = order[position];
      other->isMarked = other == node || (direction > 0 ? other->before->isMarked || other->previous->isMarked
                                                        : other->after->isMarked || other->next->isMarked);
      if (other->isMarked) carried.push_back(other);
      else put(other);
    }
    for (Node* other : carried) other->isMarked = false, put(other);
    carried.clear();
  }
};

int main(int argumentCount, char** arguments) {
  if (argumentCount != 2) return 2;
  Search search(std::cin);
  const auto start = std::chrono::steady_clock::now();
  const double makespan = search.run(std::stoi(arguments[1]));
  const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;
  std::printf("%.4f %.17g", elapsed.count(), makespan);
}
