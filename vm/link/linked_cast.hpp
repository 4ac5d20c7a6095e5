// What a cast checks at once, in a form that takes a few masks and comparisons.
#pragma once

#include <cstdint>

#include "bytecode/module.hpp"
#include "heap/word.hpp"

namespace lockstep::vm {

/// The words that have `pattern` under `mask`. By default, all.
struct BitTest {
  static constexpr BitTest never() { return {0, 1}; }

  constexpr bool passes(Word word) const { return (word & mask) == pattern; }
  constexpr bool is_possible() const { return passes(pattern); }

  friend constexpr BitTest both(BitTest a, BitTest b) {
    const BitTest joined{a.mask | b.mask, a.pattern | b.pattern};
    return a.passes(joined.pattern) && b.passes(joined.pattern) ? joined : never();
  }
  friend bool operator==(BitTest, BitTest) = default;

  Word mask = 0;
  Word pattern = 0;
};

struct ShapeTest {
  static constexpr std::uint32_t any_arity = UINT32_MAX - 1;

  bool is_of_object() const { return header.mask != 0; }

  friend ShapeTest both(const ShapeTest& a, const ShapeTest& b);

  BitTest word = {};
  BitTest header = {};
  std::uint32_t arity = any_arity;
};

struct LinkedCast {
  LinkedCast(const bc::Declarations& declarations, const bc::Cast& cast);

  bool wraps;
  ShapeTest shape;
};

}  // namespace lockstep::vm
