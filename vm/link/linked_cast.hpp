// What the VM works out in advance about a cast, so that most uses of its wrapper need not consult it.
#pragma once

#include <cstdint>

#include "bytecode/module.hpp"
#include "heap/word.hpp"

namespace lockstep::vm {

/// A set of values, with a bit for each sort that a glance at the word can tell apart.
using Sorts = std::uint8_t;

constexpr Sorts integer_sort = 1;
constexpr Sorts boolean_sort = 2;
constexpr Sorts other_sort = 4;
constexpr Sorts all_sorts = integer_sort | boolean_sort | other_sort;

constexpr Sorts sort_of(Word value) {
  return is_integer(value) ? integer_sort : is_boolean(value) ? boolean_sort : other_sort;
}

struct LinkedCast {
  LinkedCast(const bc::Declarations& declarations, const bc::Cast& cast);

  bool wraps;
  // The values that are sure to pass its wrapper unchanged.
  Sorts inward = all_sorts;   ///< As an argument, or written to any element.
  Sorts outward = all_sorts;  ///< As the result, or read from any element.
};

}  // namespace lockstep::vm
