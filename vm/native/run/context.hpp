// What machine code and the C++ around it share. Code reads it at fixed offsets from Reg::Context.
#pragma once

#include <array>
#include <cstddef>

#include "machine/micro_ops.hpp"
#include "runtime/core.hpp"

namespace lockstep::vm::native {

/// Calls go through a table of these, so that compiling a function changes no code.
struct alignas(32) Callee {
  const void* code;
  std::uint32_t arity;  ///< Or one that no call has, if a call of its closure must be left to the runtime.
  std::uint32_t function;
  Word sample_result;
};

struct ExitTable;
struct InstructionProfile;

struct Context {
  Heap::Cursor heap;
  Word stack_allowance;  ///< The bytes of the host's stack that calls may take.
  Word stack_limit;      ///< So no call may be made with that stack as low as this.
  Word slots_limit;
  Word* globals;
  const Callee* callees;
  const void* exit_stub;
  const void* call_stub;
  const Word* classes;
  const Composite* const* casts_by_site;
  Word spare;
  const Instruction* linked_code;
  Word linked_bytes;
  const InstructionProfile* profiles;

  // These go in and come back out.
  std::int64_t fuel;
  Frame* top;
  Word* slots;  ///< In between, those of the outermost call that has no Frame.

  const void* entry;
  const Composite* first_cast;  ///< What the call of `entry` keeps on the stack.
  const Instruction* pc;        ///< Where the runtime is to go on.
  Word exit;                    ///< The number of the Exit that was taken.
  Word stack_base;
  Word stack_top;
  Word* open_groups;  ///< Just past a list of Reg::Stack, in each call that machine code has made to restore globals.
  std::array<Word, number(Reg::RealScratch)> registers;
  Core* core;
  const ExitTable* exits;
};

/// A member of the Context, as an operand.
#define LOCKSTEP_CONTEXT(member) memory(Reg::Context, offsetof(Context, member))

constexpr Operand slot_in_memory(std::uint32_t slot) { return memory(Reg::Slots, sizeof(Word) * slot); }

}  // namespace lockstep::vm::native
