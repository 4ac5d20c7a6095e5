// The operands of the instruction `routine`: functions on numbers and texts alone, which all engines share.
// A routine's number is its place here, and is part of the format.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace lockstep::bc {

// clang-format off
// X(Name, name, parameters, meaning). A parameter is i for an integer, d for a double and t for a text.

/// These reach the host.
#define LOCKSTEP_SYSTEM_ROUTINES(X) \
  X(Write,            write_text,         "it",   "stream, text: write to output (1) or errors (2); false if it has a surrogate") \
  X(ReadLine,         read_line,          "",     "the next line of input with its newline, or an empty text at the end") \
  X(Argument,         program_argument,   "i",    "the program's name (0) or one of its ARGs, or void") \
  X(Exit,             exit_program,       "i",    "end the run with that exit status") \
  X(Suggest,          suggest_name,       "tt",   "word, candidates with spaces between: a hint that names the nearest, or an empty text")

#define LOCKSTEP_TEXT_ROUTINES(X)

#define LOCKSTEP_NUMBER_ROUTINES(X)

#define LOCKSTEP_ROUTINES(X) LOCKSTEP_SYSTEM_ROUTINES(X) LOCKSTEP_TEXT_ROUTINES(X) LOCKSTEP_NUMBER_ROUTINES(X)

#define LOCKSTEP_ENUMERATOR(name, ...) name,
enum class Routine : std::uint8_t { LOCKSTEP_ROUTINES(LOCKSTEP_ENUMERATOR) };
#undef LOCKSTEP_ENUMERATOR
// clang-format on

struct RoutineInfo {
  std::string_view name;
  std::string_view parameters;
  std::string_view meaning;
};

#define LOCKSTEP_ROW(enumerator, name, parameters, meaning) RoutineInfo{#name, parameters, meaning},
inline constexpr std::array routine_table{LOCKSTEP_ROUTINES(LOCKSTEP_ROW)};
#undef LOCKSTEP_ROW

constexpr const RoutineInfo& info(Routine routine) { return routine_table[static_cast<std::size_t>(routine)]; }

constexpr std::size_t most_routine_parameters = 6;
static_assert(std::ranges::all_of(routine_table, [](const RoutineInfo& each) {
  return each.parameters.size() <= most_routine_parameters;
}));

}  // namespace lockstep::bc
