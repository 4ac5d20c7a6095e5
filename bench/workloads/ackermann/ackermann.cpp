#include "../checked.hpp"

static Int ack(Int m, Int n) {
  if (m == 0) return add(n, 1);
  return n == 0 ? ack(sub(m, 1), 1) : ack(sub(m, 1), ack(m, sub(n, 1)));
}

static Int run(Int rounds) {
  Int total = 0;
  for (Int i = 0; i < rounds; ++i) total = add(total, ack(3, 9));
  return total;
}

int main() { return answer(run); }
