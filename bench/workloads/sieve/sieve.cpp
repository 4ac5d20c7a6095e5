#include <vector>

#include "../checked.hpp"

static Int count_primes(Int limit) {
  std::vector<char> prime(limit + 1, 1);
  Int count = 0;
  for (Int i = 2; i <= limit; ++i) {
    if (prime.at(i) == 0) continue;
    count = add(count, 1);
    for (Int j = mul(i, i); j <= limit; j = add(j, i)) prime.at(j) = 0;
  }
  return count;
}

static Int run(Int rounds) {
  Int total = 0;
  for (Int i = 0; i < rounds; ++i) total = add(total, count_primes(100000));
  return total;
}

int main() { return answer(run); }
