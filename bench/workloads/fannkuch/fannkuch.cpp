#include <numeric>
#include <utility>
#include <vector>

#include "../checked.hpp"

static Int flips(const std::vector<Int>& start, std::vector<Int>& p) {
  Int count = 0;
  for (p = start; p.at(0) > 0; count = add(count, 1)) {
    for (Int low = 0, high = p.at(0); low < high; ++low, --high) std::swap(p.at(low), p.at(high));
  }
  return count;
}

static Int run(Int n) {
  std::vector<Int> order(n);
  std::vector<Int> scratch(n);
  std::vector<Int> turns(n);
  std::iota(order.begin(), order.end(), 0);
  Int total = 0;
  for (Int i = 1; i < n;) {
    if (turns.at(i) < i) {
      std::swap(order.at(i % 2 == 0 ? 0 : turns.at(i)), order.at(i));
      total = add(total, flips(order, scratch));
      ++turns.at(i);
      i = 1;
    } else {
      turns.at(i++) = 0;
    }
  }
  return total;
}

int main() { return answer(run); }
