#include <utility>
#include <vector>

#include "../checked.hpp"

static void sort(std::vector<Int>& v, Int low, Int high) {
  if (low >= high) return;
  const Int pivot = v.at(add(low, high) / 2);
  Int i = low;
  Int j = high;
  while (i <= j) {
    while (v.at(i) < pivot) i = add(i, 1);
    while (v.at(j) > pivot) j = sub(j, 1);
    if (i > j) break;
    std::swap(v.at(i), v.at(j));
    i = add(i, 1);
    j = sub(j, 1);
  }
  sort(v, low, j);
  sort(v, i, high);
}

static Int run(Int n) {
  std::vector<Int> v(n);
  Int seed = 1;
  for (Int& value : v) value = seed = mul(seed, 16807) % 2147483647;
  sort(v, 0, sub(n, 1));
  Int check = 0;
  for (const Int value : v) check = add(mul(check, 31), value) % 1000000007;
  return check;
}

int main() { return answer(run); }
