#include "engine/routines/pattern_program.hpp"

#include "engine/routines/unicode.hpp"

namespace lockstep::patterns {
namespace {

/// From the lowest, the bits stand for `\d`, `\D`, `\s`, `\S`, `\w` and `\W`.
bool is_in_categories(char32_t character, Number categories) {
  const auto is_chosen = [&](unsigned bit, bool has) { return (categories >> (has ? bit : bit + 1) & 1U) != 0; };
  return is_chosen(0, unicode::has(character, unicode::decimal)) ||
         is_chosen(2, unicode::has(character, unicode::space)) || is_chosen(4, is_word_character(character));
}

}  // namespace

bool is_word_character(char32_t character) {
  return character == U'_' || unicode::has(character, unicode::letter | unicode::numeric);
}

/// The rest of a set is: whether it is negated, its categories, a number of ranges, and each one's first and last.
bool Program::wide_set_has(Number address, char32_t character) const {
  const bool is_negated = (*this)[address] != 0;
  const Number categories = (*this)[address + 1];
  const Number ranges = address + 3;
  for (Number low = 0, high = (*this)[address + 2]; low < high;) {
    const Number middle = (low + high) / 2;
    if (character < (*this)[ranges + 2 * middle]) {
      high = middle;
    } else if (character > (*this)[ranges + 2 * middle + 1]) {
      low = middle + 1;
    } else {
      return !is_negated;
    }
  }
  return (categories != 0 && is_in_categories(character, categories)) != is_negated;
}

}  // namespace lockstep::patterns
