#include "engine/routines/pattern_program.hpp"

#include "engine/routines/unicode.hpp"

namespace lockstep::patterns {
namespace {

bool is_word_character(char32_t character) {
  return character == U'_' || unicode::has(character, unicode::letter | unicode::numeric);
}

bool is_at_word_edge(TextView text, Number position, bool is_ascii) {
  const auto is_in_word = [&](Number at) { return (!is_ascii || text[at] < 0x80) && is_word_character(text[at]); };
  return (position > 0 && is_in_word(position - 1)) != (position < text.size() && is_in_word(position));
}

/// From the lowest, the bits stand for `\d`, `\D`, `\s`, `\S`, `\w` and `\W`.
bool is_in_categories(char32_t character, Number categories) {
  const auto is_chosen = [&](unsigned bit, bool has) { return (categories >> (has ? bit : bit + 1) & 1U) != 0; };
  return is_chosen(0, unicode::has(character, unicode::decimal)) ||
         is_chosen(2, unicode::has(character, unicode::space)) || is_chosen(4, is_word_character(character));
}

}  // namespace

bool is_at(Place place, TextView text, Number position) {
  switch (place) {
    case Place::TextStart: return position == 0;
    case Place::LineStart: return position == 0 || text[position - 1] == U'\n';
    case Place::TextEnd: return position == text.size();
    case Place::LineEnd: return position == text.size() || text[position] == U'\n';
    case Place::LastLineEnd: return position == text.size() || (position + 1 == text.size() && text[position] == U'\n');
    case Place::WordEdge: return is_at_word_edge(text, position, false);
    case Place::AsciiWordEdge: return is_at_word_edge(text, position, true);
    // As in CPython, an empty text has neither kind of place.
    case Place::NoWordEdge: return !text.empty() && !is_at_word_edge(text, position, false);
    case Place::NoAsciiWordEdge: return !text.empty() && !is_at_word_edge(text, position, true);
  }
  return false;
}

char32_t folded(char32_t character, Folding folding) {
  if (folding == Folding::None || (folding == Folding::Ascii && character >= 0x80)) return character;
  OwnedText lower;
  unicode::append_in_case(lower, character, unicode::Case::Lower);
  return lower.view()[0];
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
