// What the tier has seen of each linked instruction. It only guides the choice of code: that code tests all that it
// assumes, so a wrong profile costs time and nothing else.
#pragma once

#include <array>
#include <cstdlib>
#include <memory>
#include <optional>
#include <unordered_map>

#include "link/linked_program.hpp"
#include "plan/kinds.hpp"

namespace lockstep::vm::native {

struct InstructionProfile {
  static constexpr std::uint32_t many_callees = UINT32_MAX;
  /// After this many, an instruction has shown that its cases cannot be foreseen.
  static constexpr std::uint8_t most_deoptimisations = 3;

  /// Of the slot that OpInfo::inputs calls `input`. Of a result, it is 'a'.
  Kinds& seen(char input) { return kinds[static_cast<std::size_t>(input - 'a')]; }
  Kinds seen(char input) const { return kinds[static_cast<std::size_t>(input - 'a')]; }
  /// Whether it has mostly needed the slow path.
  bool is_slow() const { return slow_runs > 1 + runs / 2; }
  static std::uint8_t bit_for(std::uint32_t slot) { return static_cast<std::uint8_t>(1U << slot % 8); }

  const void* entry;     ///< Machine code that goes on from here, with every slot in memory; or null.
  std::uint32_t callee;  ///< 1 plus the function of the one closure that it has called; or 0 for none.
  std::uint16_t runs;
  std::uint16_t slow_runs;
  std::array<Kinds, 3> kinds;
  bool has_negative_index : 1;
  bool has_spoilt_hoisting : 1;      ///< It has exited often, because steps were hoisted out of its loop.
  std::uint8_t deoptimisations : 2;  ///< How many times its machine code has had to be replaced.
  std::uint8_t unstable_slots;       ///< At the top of a loop, those that failed a hoisted check.
};

// So the distance of an instruction from the first, in bytes, also finds its InstructionProfile.
static_assert(sizeof(InstructionProfile) == sizeof(Instruction));
static_assert(InstructionProfile::most_deoptimisations < 4, "`deoptimisations` has two bits");

/// What more has been seen of an instruction on objects.
struct ShapeProfile {
  Word header;                ///< Of the latest object in slot b.
  Word made_header;           ///< Of the latest instance that it made.
  std::uint16_t helped_runs;  ///< Those that needed its Helper.
  bool is_varied;             ///< Its objects have had several headers, or one that does not tell their class.
  bool has_called;
};

class Profile {
 public:
  /// Fresh pages are zero already, so the profiles of code that never runs cost nothing.
  explicit Profile(const LinkedProgram& program);

  InstructionProfile& operator[](const Instruction* pc) const { return profiles_.get()[pc - code_]; }
  ShapeProfile& shape(const Instruction* pc) const { return shapes_.get()[has_shapes_ ? pc - code_ : 0]; }

  void note_shape(const Instruction* pc, Op op, Word object);
  /// Where instances with that header keep the attribute that the operation names, if that is in the instance itself.
  /// Machine code does not test this, so it must all be thrown away with `forget_slots` when `Core::slot_changes`
  /// moves.
  std::optional<std::size_t> slot_of(Word header, Op op, Word name) const;
  void forget_slots() { slots_.clear(); }

 private:
  struct Free {
    void operator()(void* block) const { std::free(block); }
  };

  const Instruction* code_;
  std::unique_ptr<InstructionProfile, Free> profiles_;
  std::unique_ptr<ShapeProfile, Free> shapes_;
  bool has_shapes_;
  std::unordered_map<std::uint64_t, std::size_t> slots_;
};

}  // namespace lockstep::vm::native
