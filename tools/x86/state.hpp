// Registers, flags and memory, as instructions and the runtime both see them.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "engine/meter.hpp"
#include "x86/arithmetic.hpp"
#include "x86/memory.hpp"
#include "x86/settings.hpp"

namespace lockstep::x86 {

class State {
 public:
  struct Slot {
    Word value;
    Place writer = nowhere;
  };

  struct Store {
    std::uint64_t address;
    Word value;
  };

  State(const Program& code, const Settings& given);

  Slot& operator[](Register which) { return registers_[static_cast<std::size_t>(which)]; }
  const Slot& operator[](Register which) const { return registers_[static_cast<std::size_t>(which)]; }

  Word get(Register which) const;
  void set(Register which, Word value);

  /// The bits of a value that decides something. Stops with `undefined` if any in `mask` is garbage.
  std::uint64_t decided(const Word& value, std::string_view what, std::uint64_t mask = ~std::uint64_t{0}) const {
    if ((value.garbage & mask) != 0 && !settings.is_lenient) refuse_garbage(value, what);
    return value.bits & mask;
  }

  Word load(const Word& address, Width width = Width::Quad);
  void store(const Word& address, Word value, Width width = Width::Quad);

  /// The instruction that brought `%rsp` to that value, as against one that has brought it back since.
  Place maker_of_stack_top(std::uint64_t top) const;

  /// What a call into C may destroy, whether or not this one would.
  void lose_what_a_call_may();

  Note note(std::string message, Place place) const { return {std::move(message), program.position_of(place)}; }

  const Program& program;
  const Settings& settings;
  Memory memory;
  Flags flags;
  Meter meter;
  Place current = nowhere;
  std::vector<Store> stores;  ///< Kept only for a trace.

 private:
  [[noreturn]] void refuse_garbage(const Word& value, std::string_view what) const;

  struct StackTop {
    std::uint64_t address;
    Place maker;
  };

  std::array<Slot, register_count> registers_;
  std::vector<StackTop> stack_tops_;  ///< Descending, to the present one.
};

inline Word offset_by(Word address, std::uint64_t bytes) {
  address.bits += bytes;
  return address;
}

}  // namespace lockstep::x86
