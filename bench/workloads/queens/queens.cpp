#include <vector>

#include "../checked.hpp"

static bool safe(const std::vector<Int>& columns, Int row, Int column) {
  for (Int r = 0; r < row; ++r) {
    const Int gap = sub(columns.at(r), column);
    if (gap == 0 || gap == sub(row, r) || gap == sub(r, row)) return false;
  }
  return true;
}

static Int place(std::vector<Int>& columns, Int n, Int row) {
  if (row == n) return 1;
  Int count = 0;
  for (Int column = 0; column < n; ++column) {
    if (!safe(columns, row, column)) continue;
    columns.at(row) = column;
    count = add(count, place(columns, n, add(row, 1)));
  }
  return count;
}

static Int run(Int n) {
  std::vector<Int> columns(n);
  return place(columns, n, 0);
}

int main() { return answer(run); }
