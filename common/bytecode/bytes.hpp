// The numbers and strings of the `.bc` format.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>

namespace lockstep::bc {

class ByteWriter {
 public:
  explicit ByteWriter(std::string& out) : out_(out) {}

  void byte(auto value) { out_ += static_cast<char>(value); }

  void fixed(std::uint64_t value, int bytes) {
    for (int i = 0; i < bytes; ++i) byte(value >> (8 * i));
  }

  void number(std::uint64_t value) {
    for (; value >= 0x80; value >>= 7U) byte(value | 0x80U);
    byte(value);
  }

  void signed_number(std::int64_t value) {
    number(static_cast<std::uint64_t>(value) << 1U ^ static_cast<std::uint64_t>(value >> 63));
  }

  void text(std::string_view value) {
    number(value.size());
    out_ += value;
  }

 private:
  std::string& out_;
};

/// Fails with `bytecode` rather than read past its end.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  [[noreturn]] static void refuse(std::string_view why);
  [[noreturn]] static void refuse_unknown(std::string_view what, unsigned value);

  bool at_end() const { return rest_.empty(); }

  std::uint8_t byte() {
    if (rest_.empty()) refuse("the data is cut short");
    const auto value = static_cast<std::uint8_t>(rest_[0]);
    rest_.remove_prefix(1);
    return value;
  }

  /// One byte, which must be no more than `last`.
  template <typename T>
  T choice(T last, std::string_view what) {
    const std::uint8_t value = byte();
    if (value > static_cast<std::uint8_t>(last)) refuse_unknown(what, value);
    return static_cast<T>(value);
  }

  std::uint64_t fixed(int bytes) {
    std::uint64_t value = 0;
    for (int i = 0; i < bytes; ++i) value |= std::uint64_t{byte()} << (8 * i);
    return value;
  }

  std::uint64_t number() {
    std::uint64_t next = byte();
    std::uint64_t value = next & 0x7FU;
    for (unsigned shift = 7; next >= 0x80; shift += 7) {
      next = byte();
      if (shift == 63 && next > 1) refuse("a number has more than 64 bits");
      value |= (next & 0x7FU) << shift;
    }
    return value;
  }

  std::int64_t signed_number() {
    const std::uint64_t folded = number();
    return static_cast<std::int64_t>(folded >> 1U ^ -(folded & 1U));
  }

  std::uint32_t small_number() {
    const std::uint64_t value = number();
    if (value > std::numeric_limits<std::uint32_t>::max()) refuse("a number has more than 32 bits");
    return static_cast<std::uint32_t>(value);
  }

  /// Checked against what is left, so that a small file cannot ask for a large allocation.
  std::size_t length(std::size_t least_bytes_each) {
    const std::size_t count = small_number();
    if (count * least_bytes_each > rest_.size()) refuse("a length runs past the end of the file");
    return count;
  }

  std::string_view text() {
    const std::size_t size = length(1);
    const std::string_view value = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return value;
  }

 private:
  std::string_view rest_;
};

}  // namespace lockstep::bc
