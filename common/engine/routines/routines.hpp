// What the routines mean. An engine checks the arguments against the routine's row, lends them, and makes its own value
// from the result.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "bytecode/routines.hpp"
#include "engine/environment.hpp"
#include "engine/meter.hpp"
#include "engine/unicode_text.hpp"

namespace lockstep {

/// Only the member that the routine's row names is set.
struct RoutineArgument {
  std::int64_t integer = 0;
  double real = 0;
  TextView text = {};
};

/// A stretch of the routine's first argument, which is a text.
struct TextPiece {
  std::size_t start;
  std::size_t size;
};

/// An integer is always a fixnum. A piece becomes a text, and a vector becomes a list.
using RoutineResult = std::variant<std::monostate, bool, std::int64_t, double, OwnedText, TextPiece,
                                   std::vector<TextPiece>, std::vector<std::int64_t>>;

/// A routine trusts nothing about its arguments but their kinds. It charges for its work, and fails with `memory`
/// rather than build a result that the heap could not hold.
struct RoutineCall {
  std::int64_t integer(std::size_t index) const { return arguments[index].integer; }
  double real(std::size_t index) const { return arguments[index].real; }
  TextView text(std::size_t index) const { return arguments[index].text; }

  std::span<const RoutineArgument> arguments;
  Meter& meter;
  const Limits& limits;
};

namespace routines {

#define LOCKSTEP_DECLARE(enumerator, name, ...) RoutineResult name(const RoutineCall& call);
LOCKSTEP_TEXT_ROUTINES(LOCKSTEP_DECLARE)
LOCKSTEP_NUMBER_ROUTINES(LOCKSTEP_DECLARE)
LOCKSTEP_PATTERN_ROUTINES(LOCKSTEP_DECLARE)
LOCKSTEP_JSON_ROUTINES(LOCKSTEP_DECLARE)
LOCKSTEP_TWISTER_ROUTINES(LOCKSTEP_DECLARE)
#undef LOCKSTEP_DECLARE

}  // namespace routines

/// Thrown by `exit_program`. The engine catches it, and ends the run with a result.
struct ExitRequest {
  std::int64_t status;
};

/// Runs routines for one engine.
class Routines {
 public:
  Routines(const Environment& environment, Meter& meter) : environment_(environment), meter_(meter) {}

  RoutineResult call(bc::Routine routine, std::span<const RoutineArgument> arguments);

  /// At the end of a run: a host that takes only whole lines gets the unfinished one.
  void finish() {
    pretended_nanoseconds_ = seeds_given_ = 0;
    if (!unfinished_line_.empty()) print_unfinished_line();
  }

 private:
#define LOCKSTEP_DECLARE(enumerator, name, ...) RoutineResult name(const RoutineCall& call);
  LOCKSTEP_SYSTEM_ROUTINES(LOCKSTEP_DECLARE)
  LOCKSTEP_CLOCK_ROUTINES(LOCKSTEP_DECLARE)
#undef LOCKSTEP_DECLARE

  void write(Stream stream, std::string_view text);
  void print_unfinished_line();

  const Environment& environment_;
  Meter& meter_;
  std::string unfinished_line_;
  // For a host that gives no clock or no seeds.
  std::int64_t pretended_nanoseconds_ = 0;
  std::int64_t seeds_given_ = 0;
};

}  // namespace lockstep
