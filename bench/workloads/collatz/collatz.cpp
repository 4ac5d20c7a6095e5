#include "../checked.hpp"

static Int steps(Int n) {
  Int count = 0;
  for (; n > 1; count = add(count, 1)) n = n % 2 == 0 ? n / 2 : add(mul(3, n), 1);
  return count;
}

static Int run(Int limit) {
  Int total = 0;
  for (Int i = 1; i <= limit; ++i) total = add(total, steps(i));
  return total;
}

int main() { return answer(run); }
