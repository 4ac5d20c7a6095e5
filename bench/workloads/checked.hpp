// Overflow-checked arithmetic, input and output for the C++ versions of the workloads.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <iostream>

using Int = std::int64_t;

inline Int add(Int a, Int b) {
  if (__builtin_add_overflow(a, b, &a)) std::abort();
  return a;
}

inline Int sub(Int a, Int b) {
  if (__builtin_sub_overflow(a, b, &a)) std::abort();
  return a;
}

inline Int mul(Int a, Int b) {
  if (__builtin_mul_overflow(a, b, &a)) std::abort();
  return a;
}

/// Prints the workload's result for the size on standard input.
inline int answer(Int (*workload)(Int)) {
  Int size = 0;
  std::cin >> size;
  std::cout << workload(size) << '\n';
  return 0;
}
