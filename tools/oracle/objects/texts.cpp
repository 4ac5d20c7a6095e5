#include "oracle/objects/texts.hpp"

#include <algorithm>

#include "engine/traps.hpp"

namespace lockstep::oracle {
namespace {

constexpr std::uint32_t bytes_per_character(bool is_wide) { return is_wide ? 4 : 1; }

Datum text_over(Store& store, const Datum& buffer, bool is_wide) {
  Datum text = store.make(Datum::Kind::Text, 2, buffer.object().index / bytes_per_character(is_wide));
  text.items()[0] = buffer;
  text.items()[1] = Datum::of_boolean(is_wide);
  return text;
}

Datum empty_text(Store& store, std::uint64_t room, bool is_wide) {
  return text_over(store, store.make(Datum::Kind::String, room * bytes_per_character(is_wide)), is_wide);
}

/// For a text that is still being made, and has the room.
void extend(const Datum& text, TextView more) {
  Object& buffer = text.items()[0].object();
  const bool is_wide = characters_of(text).is_wide();
  more.copy_to(buffer.bytes() + buffer.index, is_wide);
  text.object().index += static_cast<std::uint32_t>(more.size());
  buffer.index = text.object().index * bytes_per_character(is_wide);
}

bool can_share_buffer(const Datum& text, TextView more) {
  const TextView own = characters_of(text);
  const Object& buffer = text.items()[0].object();
  return own.bytes().size() == buffer.index && (own.is_wide() || !more.is_wide()) &&
         more.size() <= (buffer.size - buffer.index) / bytes_per_character(own.is_wide());
}

}  // namespace

Datum make_text(Store& store, TextView characters) {
  Datum text = empty_text(store, characters.size(), characters.needs_width());
  extend(text, characters);
  return text;
}

Datum Texts::reserve(Uint128 room, bool is_wide) {
  if (room > trap::max_length) trap::too_long();
  meter_.charge_bytes(static_cast<std::uint64_t>(room) * bytes_per_character(is_wide));
  return empty_text(store_, static_cast<std::uint64_t>(room), is_wide);
}

Datum Texts::copy(TextView characters) {
  if (characters.size() == 1) return character(characters[0]);
  meter_.charge_bytes(characters.bytes().size());
  return make_text(store_, characters);
}

Datum Texts::character(char32_t code) {
  constexpr char32_t narrow_count = 256;
  const TextView alone(&code, 1, true);
  if (code >= narrow_count) return make_text(store_, alone);
  narrow_characters_.resize(narrow_count);
  if (!narrow_characters_[code].is_object()) narrow_characters_[code] = make_text(store_, alone);
  return narrow_characters_[code];
}

Datum Texts::concatenate(const Datum& left, const Datum& right) {
  const TextView start = characters_of(left);
  const TextView end = characters_of(right);
  if (start.empty() || end.empty()) return start.empty() ? right : left;
  Datum result;
  if (can_share_buffer(left, end)) {
    meter_.charge_bytes(end.bytes().size());
    result = text_over(store_, left.items()[0], start.is_wide());
  } else {
    result = reserve(Uint128{start.size()} + end.size() + start.size() / 4, start.is_wide() || end.is_wide());
    extend(result, start);
  }
  extend(result, end);
  return result;
}

Datum Texts::repeat(TextView characters, std::uint64_t times) {
  const Uint128 length = Uint128{characters.size()} * times;
  Datum result = reserve(length, length > 0 && characters.is_wide());
  if (length > 0) extend(result, characters);
  for (TextView done = characters_of(result); done.size() < length; done = characters_of(result)) {
    extend(result, done.part(0, std::min(done.size(), static_cast<std::size_t>(length) - done.size())));
  }
  return result;
}

Datum Texts::join(TextView separator, std::span<const Datum> parts) {
  meter_.charge(parts.size());
  Uint128 length = parts.empty() ? 0 : Uint128{separator.size()} * (parts.size() - 1);
  bool is_wide = length > 0 && separator.is_wide();
  for (const Datum& part : parts) {
    if (!part.is(Datum::Kind::Text)) return {};
    length += characters_of(part).size();
    is_wide = is_wide || characters_of(part).is_wide();
  }
  if (parts.size() == 1) return parts[0];
  Datum result = reserve(length, is_wide);
  for (const Datum& part : parts) {
    if (&part != parts.data()) extend(result, separator);
    extend(result, characters_of(part));
  }
  return result;
}

}  // namespace lockstep::oracle
