// The book's layouts: the word that starts each tuple or array, and the tags of `Any`.
#pragma once

#include <cstdint>

namespace lockstep::x86 {

enum class AnyTag : std::uint8_t { Pointer, Integer, Tuple, Function, Boolean, Void, Array, Unused };

constexpr std::uint64_t any_tag_mask = 7;

constexpr AnyTag tag_of(std::uint64_t value) { return static_cast<AnyTag>(value & any_tag_mask); }

/// All that the real runtime has to go by.
constexpr bool is_tagged_as_pointer(std::uint64_t value) {
  return value != 0 &&
         (tag_of(value) == AnyTag::Pointer || tag_of(value) == AnyTag::Tuple || tag_of(value) == AnyTag::Array);
}

/// Bit 0 is set, unless the collector has left a forwarding pointer here. A tuple then has 6 bits of length, and
/// a bit for each field that may be a pointer. An array has one bit for all its elements, and 60 of length.
class Header {
 public:
  static constexpr std::uint64_t array_bit = std::uint64_t{1} << 62;

  explicit Header(std::uint64_t bits) : bits_(bits) {}

  bool is_forwarding() const { return !bit(0); }
  bool is_array() const { return (bits_ & array_bit) != 0; }
  /// Before the book had arrays, bit 57 marked a proxy.
  bool is_proxy() const { return bit(63) || (!is_array() && bit(57)); }

  std::uint64_t length() const { return is_array() ? (bits_ & (array_bit - 1)) >> 2U : (bits_ >> 1U) & 63U; }
  std::uint64_t bytes() const { return 8 * (length() + 1); }
  bool marks_pointer(std::uint64_t field) const { return is_array() ? bit(1) : field < 50 && bit(7 + field); }

 private:
  bool bit(std::uint64_t index) const { return ((bits_ >> index) & 1U) != 0; }

  std::uint64_t bits_;
};

}  // namespace lockstep::x86
