#include "engine/unicode_text.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace lockstep {
namespace {

/// As `first_character`, but it takes the three bytes of a surrogate too.
CodePoint first_code_point(std::string_view text) {
  const auto byte = [&](std::size_t at) { return char32_t{static_cast<unsigned char>(text[at])}; };
  if (text.size() >= 3 && byte(0) == 0xED && (byte(1) & 0xE0U) == 0xA0 && (byte(2) & 0xC0U) == 0x80) {
    return {0xD000U | (byte(1) & 0x3FU) << 6U | (byte(2) & 0x3FU), 3};
  }
  return first_character(text);
}

}  // namespace

bool TextView::has_wide_character() const {
  for (std::size_t i = 0; i < size_; ++i) {
    if ((*this)[i] > last_narrow) return true;
  }
  return false;
}

void TextView::convert_to(void* destination) const {
  auto* out = static_cast<char*>(destination);
  for (std::size_t i = 0; i < size_; ++i) {
    const char32_t character = (*this)[i];
    is_wide_ ? std::memcpy(out + i, &character, 1) : std::memcpy(out + 4 * i, &character, 4);  // The low byte is first.
  }
}

std::string TextView::utf8() const {
  if (!is_wide_ && is_ascii(bytes())) return std::string(bytes());
  std::string out;
  out.reserve(size_);
  for (std::size_t i = 0; i < size_; ++i) {
    const char32_t character = (*this)[i];
    character < 0x80 ? out.push_back(static_cast<char>(character)) : append_utf8(out, character);
  }
  return out;
}

bool operator==(TextView left, TextView right) { return left.size_ == right.size_ && std::is_eq(left <=> right); }

std::strong_ordering operator<=>(TextView left, TextView right) {
  if (!left.is_wide_ && !right.is_wide_) return left.bytes().compare(right.bytes()) <=> 0;
  for (std::size_t i = 0; i < std::min(left.size_, right.size_); ++i) {
    if (left[i] != right[i]) return left[i] <=> right[i];
  }
  return left.size_ <=> right.size_;
}

OwnedText OwnedText::from_utf8(std::string_view utf8) {
  constexpr char32_t replacement = 0xFFFD;
  if (is_ascii(utf8)) return OwnedText(std::string(utf8));
  OwnedText text;
  text.bytes_.reserve(utf8.size());
  while (!utf8.empty()) {
    const auto [character, bytes] = first_code_point(utf8);
    text.append(character == CodePoint::invalid ? replacement : character);
    utf8.remove_prefix(bytes);
  }
  return text;
}

void OwnedText::widen() {
  std::string wide(4 * bytes_.size(), '\0');
  view().copy_to(wide.data(), true);
  bytes_ = std::move(wide);
  is_wide_ = true;
}

void OwnedText::append_long(TextView text) {
  if (!is_wide_ && text.needs_width()) widen();
  if (is_wide_ == text.is_wide()) {
    bytes_.append(text.bytes());
    return;
  }
  const std::size_t end = bytes_.size();
  bytes_.resize(end + (is_wide_ ? 4 : 1) * text.size());
  text.copy_to(bytes_.data() + end, is_wide_);
}

}  // namespace lockstep
