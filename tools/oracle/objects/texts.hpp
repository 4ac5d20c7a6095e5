// A text's index is its length. Its items are a string that starts with its characters, and whether they are wide,
// which they are only if they must be. That string's index is how many of its bytes some text uses. So a text that ends
// there can be extended into the rest, and that makes `s += x` linear.
#pragma once

#include <span>
#include <vector>

#include "engine/meter.hpp"
#include "engine/unicode_text.hpp"
#include "oracle/store.hpp"

namespace lockstep::oracle {

inline TextView characters_of(const Datum& text) {
  return {text.items()[0].object().bytes(), text.object().index, !text.items()[1].is_false()};
}

/// It costs no fuel.
Datum make_text(Store& store, TextView characters);

/// Makes texts, and charges for them.
class Texts {
 public:
  Texts(Store& store, Meter& meter) : store_(store), meter_(meter) {}

  Datum copy(TextView characters);
  Datum from_utf8(std::string_view utf8) { return copy(OwnedText::from_utf8(utf8).view()); }
  Datum character(char32_t code);
  Datum concatenate(const Datum& left, const Datum& right);
  Datum repeat(TextView characters, std::uint64_t times);
  /// Void if a part is no text.
  Datum join(TextView separator, std::span<const Datum> parts);

 private:
  /// An empty text, with room for so many characters.
  Datum reserve(Uint128 room, bool is_wide);

  Store& store_;
  Meter& meter_;
  std::vector<Datum> narrow_characters_;  ///< Each is made once.
};

}  // namespace lockstep::oracle
