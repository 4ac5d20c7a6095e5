#include "../checked.hpp"

static Int run(Int n) {
  Int sum = 0;
  for (Int i = 0; i < n; ++i) sum = sub(add(mul(3, i), 7), sum);
  return sum;
}

int main() { return answer(run); }
