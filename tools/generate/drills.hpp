// Random programs miss much by chance, and a small set of them misses most. Drills leave less to chance: between them
// they put each form of a chapter in each position of every other, beside operands whose order of effects shows.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "generate/generator.hpp"

namespace lockstep::generator {

enum class Sort : std::uint8_t { Integer, Boolean, Effect, None };

/// A piece of a program, with a hole for another unless that is `None`. In its text:
///
///   @         is the hole, which is always run
///   $1, $2    are new names
///   $k        is a literal, and $o a comparison; with $O, there is a context for each comparison
///   $i, $b... is one of the Filler texts with that letter
///   {...}     is left out where there are no types
///   |         ends a definition that must go at the top of the program
///
/// A line that is put in is indented as the line that it joins.
struct Context {
  Level level;
  std::string_view form;  ///< Those with one form are alike, as far as what is around them can tell.
  Sort sort;
  Sort hole;
  std::string_view text;
};

struct Filler {
  Level level;
  char letter;  ///< `i`, `b` and `e` are any integer, Boolean and effect; `t` is true, and `f` is false.
  std::string_view text;
};

/// One chain of contexts, which a program must run and make part of its answer.
struct Probe {
  Sort sort;
  std::string text;
};

struct Drill {
  std::vector<std::string> definitions;
  std::vector<Probe> probes;
};

/// An edition's tables.
struct DrillBook {
  std::span<const Context> contexts;
  std::span<const Filler> fillers;
  std::span<const std::string_view> comparisons;
};

/// The drills of a set share out the work, so `random` must start the same for each. The one numbered `drills_in_a_set`
/// is an extra, whose literals do not fit in 32 bits.
constexpr std::size_t drills_in_a_set = 10;
Drill compose_drill(const DrillBook& book, Random& random, const GeneratorSettings& settings, std::size_t number);

/// Resolves the braces of a context's text.
std::string with_types_if(bool has_types, std::string_view text);

}  // namespace lockstep::generator
