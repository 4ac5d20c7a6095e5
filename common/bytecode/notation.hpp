// How values are written in output, traces and messages. A notation only prints: it never changes what a program does.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace lockstep::bc {

/// The numbers are part of the format.
enum class Notation : std::uint8_t { Racket, Tll, Python };

struct Spelling {
  std::uint16_t first_version;  ///< Of the format.

  // Values.
  std::string_view no, yes, nothing, function, open, separator, close, cycle;

  // The sorts of value, in a message.
  std::string_view an_integer, a_boolean, a_void, a_vector;

  // Vectors, in a picture of the heap.
  std::string_view vector_name, tuple_name;

  std::string_view quotient;       ///< The operator for integer division, if it has only one spelling.
  std::string_view result_prefix;  ///< A notation that has one shows a void result too.
};

// clang-format off
inline constexpr std::array spellings{
    Spelling{1, "#f", "#t", "#<void>", "#<procedure>", "#(", " ", ")", "#<cycle>",
             "an integer", "a Boolean", "void", "a vector", "vector", "vector", "", ""},
    Spelling{1, "False", "True", "None", "<function>", "[", ", ", "]", "[...]",
             "an integer", "a Boolean", "void", "an array", "array", "array", "", "=> "},
    Spelling{2, "False", "True", "None", "<function>", "[", ", ", "]", "[...]",
             "int", "bool", "None", "a tuple or list", "list", "tuple", "//", ""},
};
// clang-format on

constexpr const Spelling& spelling(Notation notation) { return spellings[static_cast<std::size_t>(notation)]; }

/// The last one that a file of that version may have.
constexpr Notation last_notation(std::uint16_t version) {
  std::size_t last = spellings.size() - 1;
  while (spellings[last].first_version > version) --last;
  return static_cast<Notation>(last);
}

}  // namespace lockstep::bc
