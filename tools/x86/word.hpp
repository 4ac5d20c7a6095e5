// What a register or eight bytes of memory hold: the bits, which of them are garbage, and where they came from.
#pragma once

#include <cstdint>
#include <vector>

#include "support/report.hpp"
#include "x86/program.hpp"
#include "x86/rules.hpp"

namespace lockstep::x86 {

/// Why bits are garbage.
enum class Loss : std::uint8_t { UnwrittenMemory, UnwrittenRegister, Register, Flags, Stack, UndefinedFlag };

struct Origin {
  /// Where garbage was made or first read; where a pointer was allocated; or else where the value was stored.
  Place place = nowhere;
  Loss loss = Loss::UnwrittenMemory;
  Register which = Register::None;
  /// It derives from `free_ptr`. So a number that merely looks like an address is never taken for one.
  bool is_pointer = false;
};

struct Word {
  static Word lost(Origin origin) { return {0, ~std::uint64_t{0}, origin}; }

  Word narrowed(Width width) const {
    if (width == Width::Quad) return *this;
    return {bits & mask_of(width), garbage & mask_of(width), {origin.place, origin.loss, origin.which}};
  }

  Word sign_extended(Width from) const {
    const auto extend = [shift = 64 - bits_in(from)](std::uint64_t value) {
      return static_cast<std::uint64_t>(static_cast<std::int64_t>(value << shift) >> shift);
    };
    return {extend(bits), extend(garbage), origin};
  }

  /// With `part` written over the bytes from `offset` on.
  Word with_part(const Word& part, unsigned offset, Width width) const {
    const std::uint64_t mask = mask_of(width) << (8 * offset);
    const auto merge = [&](std::uint64_t old, std::uint64_t now) {
      return (old & ~mask) | ((now << (8 * offset)) & mask);
    };
    const bool keeps_origin = (part.garbage & mask_of(width)) == 0 && ((garbage & ~mask) != 0 || origin.is_pointer);
    return {merge(bits, part.bits), merge(garbage, part.garbage), keeps_origin ? origin : part.origin};
  }

  std::uint64_t bits = 0;
  std::uint64_t garbage = 0;
  Origin origin = {};
};

/// The origin of what is computed from the two.
inline const Origin& joint_origin(const Word& a, const Word& b) {
  return a.garbage != 0 || (b.garbage == 0 && a.origin.is_pointer) ? a.origin : b.origin;
}

Note explain_garbage(const Origin& origin, const Program& program);
/// What matters about garbage is how it was made, not where it came to light.
Breach breach_by_garbage(const Origin& origin);

/// In decimal if it is small, as a program's own numbers mostly are, and otherwise in hexadecimal.
std::string number_text(std::uint64_t bits);

}  // namespace lockstep::x86
