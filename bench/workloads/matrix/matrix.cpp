#include <vector>

#include "../checked.hpp"

static std::vector<std::vector<Int>> matrix(Int n, Int step) {
  std::vector<std::vector<Int>> rows(n, std::vector<Int>(n));
  for (Int i = 0; i < n; ++i) {
    for (Int j = 0; j < n; ++j) rows.at(i).at(j) = add(mul(i, step), j) % 10;
  }
  return rows;
}

static Int run(Int n) {
  const auto a = matrix(n, 3);
  const auto b = matrix(n, 7);
  auto c = matrix(n, 0);
  Int check = 0;
  for (Int i = 0; i < n; ++i) {
    for (Int j = 0; j < n; ++j) {
      Int sum = 0;
      for (Int k = 0; k < n; ++k) sum = add(sum, mul(a.at(i).at(k), b.at(k).at(j)));
      c.at(i).at(j) = sum;
    }
    check = add(check, c.at(i).at(i));
  }
  return check;
}

int main() { return answer(run); }
