// A sequence of code points, indexed in constant time: one byte each if all are below 256, and otherwise four.
// Each engine keeps texts in its own objects, and lends them to shared code as a TextView.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <utility>

namespace lockstep {

constexpr char32_t code_point_count = 0x110000;
constexpr char32_t last_narrow = 0xFF;

class TextView {
 public:
  constexpr TextView() = default;
  TextView(const void* data, std::size_t size, bool is_wide)
      : data_(static_cast<const char*>(data)), size_(size), is_wide_(is_wide) {}
  /// Each byte is a character.
  explicit TextView(std::string_view latin1) : data_(latin1.data()), size_(latin1.size()) {}

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  /// Whether characters take four bytes. A part of a wide text is wide too, whatever it holds.
  bool is_wide() const { return is_wide_; }
  std::string_view bytes() const { return {data_, is_wide_ ? 4 * size_ : size_}; }

  char32_t operator[](std::size_t index) const {
    if (!is_wide_) return static_cast<unsigned char>(data_[index]);
    char32_t character = 0;
    std::memcpy(&character, data_ + 4 * index, 4);
    return character;
  }

  /// It must lie within this one.
  TextView part(std::size_t start, std::size_t size) const {
    return {data_ + (is_wide_ ? 4 * start : start), size, is_wide_};
  }

  bool contains(char32_t character) const {
    constexpr std::size_t shortest_worth_a_call = 32;
    if (!is_wide_ && size_ >= shortest_worth_a_call)
      return character <= last_narrow && bytes().find(static_cast<char>(character)) != std::string_view::npos;
    for (std::size_t at = 0; at < size_; ++at) {
      if ((*this)[at] == character) return true;
    }
    return false;
  }

  /// Whether some character is above 255.
  bool needs_width() const { return is_wide_ && has_wide_character(); }
  /// Writes the characters at that width, which must be enough for them.
  void copy_to(void* destination, bool as_wide) const {
    if (as_wide != is_wide_) return convert_to(destination);
    if (size_ > 0) std::memcpy(destination, data_, bytes().size());
  }
  /// A surrogate is encoded like any other code point.
  std::string utf8() const;

  friend bool operator==(TextView left, TextView right);
  friend std::strong_ordering operator<=>(TextView left, TextView right);

 private:
  bool has_wide_character() const;
  /// To the other width.
  void convert_to(void* destination) const;

  const char* data_ = "";
  std::size_t size_ = 0;
  bool is_wide_ = false;
};

/// A text that owns its characters, and is wide only if it must be.
class OwnedText {
 public:
  OwnedText() = default;
  /// Each byte is a character.
  explicit OwnedText(std::string latin1) : bytes_(std::move(latin1)) {}
  /// Surrogates are allowed. A malformed byte becomes U+FFFD.
  static OwnedText from_utf8(std::string_view utf8);

  void append(char32_t character) {
    if (is_wide_ || character > last_narrow) return append_long(TextView(&character, 1, true));
    bytes_.push_back(static_cast<char>(character));
  }
  void append(TextView text) {
    constexpr std::size_t shortest_worth_a_call = 8;
    if (text.is_wide() || is_wide_ || text.size() >= shortest_worth_a_call) return append_long(text);
    for (const char each : text.bytes()) bytes_.push_back(each);
  }
  void reserve(std::size_t bytes) { bytes_.reserve(bytes); }

  TextView view() const { return {bytes_.data(), size(), is_wide_}; }
  std::size_t size() const { return is_wide_ ? bytes_.size() / 4 : bytes_.size(); }

 private:
  void widen();
  void append_long(TextView text);

  std::string bytes_;
  bool is_wide_ = false;
};

}  // namespace lockstep
