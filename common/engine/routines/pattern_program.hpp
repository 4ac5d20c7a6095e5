// A compiled regular expression: a text whose code points are its words. Nothing verifies it, as that would cost more
// than a short match does. Instead a word past the end reads as 0, and every operand is checked where it is used.
#pragma once

#include <cstdint>

#include "engine/unicode_text.hpp"

namespace lockstep::patterns {

/// A place in the program or in the text, a count, or the value of a register.
using Number = std::uint32_t;

/// In a register, no value. As a count, no limit.
constexpr Number unset = ~Number{0};

/// The words that a program starts with. Group n has the registers 2n and 2n + 1, and group 0 is the whole match.
struct Header {
  static constexpr Number group_count = 0;
  static constexpr Number register_count = 1;
  static constexpr Number opening = 2;
  static constexpr Number opening_operand = 3;
  static constexpr Number size = 4;
};

/// Where a search need try.
enum class Opening : std::uint8_t { Anywhere, AtTextStart, AtCharacter, InSet };

/// A count takes two words, of 16 bits each. A set and a target are addresses in the program.
enum class Instruction : std::uint8_t {
  Fail,
  Succeed,
  Literal,        ///< length, characters...
  OneOf,          ///< set
  GreedyRun,      ///< set, least, most: as many characters of the set as it can, and on failure one fewer
  LazyRun,        ///< set, least, most: as few as it can, and on failure one more
  PossessiveRun,  ///< set, least, most: as many as it can
  Check,          ///< place
  Jump,           ///< target
  Choose,         ///< target, set or 0: goes on, and on failure to the target. To go on needs a character of the set
  OpenGroup,      ///< group
  CloseGroup,     ///< group
  SameAsGroup,    ///< group, folding
  IfGroup,        ///< target, group: jumps unless the group has matched
  StartLoop,      ///< registers: clears the count of passes, and where the last one began
  GreedyLoop,     ///< target, registers, least, most: goes on for another pass, or leaves for the target
  LazyLoop,       ///< target, registers, least, most: likewise, but prefers to leave
  Remember,       ///< registers: notes the height of the stack, and the position
  Commit,         ///< registers: drops the choices made since `Remember`
  Rewind,         ///< registers: goes back to the position of `Remember`
  StepBack,       ///< count
};

enum class Place : std::uint8_t {
  TextStart,
  LineStart,
  TextEnd,
  LineEnd,
  LastLineEnd,
  WordEdge,
  NoWordEdge,
  AsciiWordEdge,
  NoAsciiWordEdge,
};

bool is_at(Place place, TextView text, Number position);

enum class Folding : std::uint8_t { None, Ascii, Unicode };

char32_t folded(char32_t character, Folding folding);

class Program {
 public:
  explicit Program(TextView words) : words_(words) {}

  Number operator[](Number address) const { return address < words_.size() ? words_[address] : 0; }
  Number count_at(Number address) const { return (*this)[address] << 16U | (*this)[address + 1]; }

  template <typename Enumeration>
  Enumeration choice_at(Number address) const {
    return static_cast<Enumeration>(static_cast<std::uint8_t>((*this)[address]));
  }

  /// A set starts with a bit for each of the first 256 characters, 16 to a word.
  bool set_has(Number set, char32_t character) const {
    if (character >= 256) return wide_set_has(set + 16, character);
    return ((*this)[set + character / 16] >> character % 16 & 1U) != 0;
  }

 private:
  bool wide_set_has(Number address, char32_t character) const;

  TextView words_;
};

}  // namespace lockstep::patterns
