// The routines that cut a text into pieces, or cut its ends off.
#include <algorithm>

#include "engine/routines/costs.hpp"
#include "engine/routines/search.hpp"
#include "engine/routines/unicode.hpp"

namespace lockstep::routines {
namespace {

using Pieces = std::vector<TextPiece>;

constexpr std::size_t usual_pieces = 16;

void add_piece(const RoutineCall& call, Pieces& pieces, TextPiece piece) {
  call.meter.charge();
  check_room(call, pieces.size() + 1, sizeof(std::uint64_t));
  if (pieces.empty()) pieces.reserve(usual_pieces);
  pieces.push_back(piece);
}

/// Here and in `cut_words`, places count from the end where the cutting starts.
Pieces cut_at_separators(const RoutineCall& call, bool is_backwards) {
  const TextView text = call.text(0);
  const TextView separator = call.text(1);
  Pieces pieces;
  std::size_t start = 0;
  const auto cut = [&](std::size_t at) {
    add_piece(call, pieces, {start, at - start});
    start = at + separator.size();
  };
  if (!is_backwards) for_each_match(text, separator, call.integer(2), call.meter, cut);
  for (std::int64_t cuts = 0; is_backwards && cuts != call.integer(2); ++cuts) {
    const auto found = find_last_text(text.part(0, text.size() - start), separator, call.meter);
    if (!found) break;
    cut(text.size() - *found - separator.size());
  }
  add_piece(call, pieces, {start, text.size() - start});
  return pieces;
}

Pieces cut_words(const RoutineCall& call, bool is_backwards) {
  const TextView text = call.text(0);
  const auto skip = [&](std::size_t at, bool spaces) {
    const std::size_t last = text.size() - 1;
    while (at < text.size() && unicode::has(text[is_backwards ? last - at : at], unicode::space) == spaces)
      call.meter.check_at(at++);
    return at;
  };
  charge_characters(call, text.size());
  Pieces pieces;
  for (std::size_t start = skip(0, true); start < text.size();) {
    const bool is_last = static_cast<std::int64_t>(pieces.size()) == call.integer(2);
    const std::size_t stop = is_last ? text.size() : skip(start, false);
    add_piece(call, pieces, {start, stop - start});
    start = skip(stop, true);
  }
  return pieces;
}

Pieces cut_text(const RoutineCall& call, bool is_backwards) {
  return call.text(1).empty() ? cut_words(call, is_backwards) : cut_at_separators(call, is_backwards);
}

bool ends_a_line(char32_t c) {
  return (c >= '\n' && c <= '\r') || (c >= 0x1C && c <= 0x1E) || c == 0x85 || c == 0x2028 || c == 0x2029;
}

TextPiece without_ends(const RoutineCall& call, const auto& is_unwanted) {
  const TextView text = call.text(0);
  charge_characters(call, text.size());
  std::size_t start = 0;
  std::size_t stop = text.size();
  while ((call.integer(1) & 1) != 0 && start < stop && is_unwanted(text[start])) call.meter.check_at(start++);
  while ((call.integer(1) & 2) != 0 && start < stop && is_unwanted(text[stop - 1])) call.meter.check_at(--stop);
  return {start, stop - start};
}

}  // namespace

RoutineResult text_split(const RoutineCall& call) { return cut_text(call, false); }

RoutineResult text_split_last(const RoutineCall& call) {
  Pieces pieces = cut_text(call, true);
  for (TextPiece& piece : pieces) piece.start = call.text(0).size() - piece.start - piece.size;
  std::ranges::reverse(pieces);
  return pieces;
}

RoutineResult text_lines(const RoutineCall& call) {
  const TextView text = call.text(0);
  charge_characters(call, text.size());
  Pieces pieces;
  for (std::size_t start = 0; start < text.size();) {
    std::size_t stop = start;
    while (stop < text.size() && !ends_a_line(text[stop])) call.meter.check_at(stop++);
    const bool is_pair = stop + 1 < text.size() && text[stop] == '\r' && text[stop + 1] == '\n';
    const std::size_t next = std::min(stop + (is_pair ? 2 : 1), text.size());
    add_piece(call, pieces, {start, (call.integer(1) != 0 ? next : stop) - start});
    start = next;
  }
  return pieces;
}

RoutineResult text_trim(const RoutineCall& call) {
  return without_ends(call, [](char32_t character) { return unicode::has(character, unicode::space); });
}

RoutineResult text_strip(const RoutineCall& call) {
  return without_ends(call, [&](char32_t character) {
    call.meter.charge_bytes(call.text(2).size());
    return call.text(2).contains(character);
  });
}

}  // namespace lockstep::routines
