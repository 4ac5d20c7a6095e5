// Proves what the linker and the dispatch loop take for granted, trusting nothing that the compiler
// claims. Types are not its business: the VM checks every tag as it runs. docs/bytecode.md lists the rules.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bytecode/code.hpp"

namespace lockstep::vm {

/// What holds whenever an instruction is about to run.
struct InstructionFacts {
  static constexpr std::uint32_t none = (1U << 31) - 1;

  std::uint32_t depth = none;
  std::uint32_t enclosing_try : 31 = none;  ///< The index of the innermost open `try`.
  std::uint32_t is_target : 1 = 0;
};

struct VerifiedCode : bc::Code {
  std::vector<InstructionFacts> facts;  ///< One for each instruction.
};

// These throw a Violation, which is a Failure with `bytecode`.

/// How many entries of each table are verified already.
struct VerifiedCounts {
  std::size_t constants = 0, structs = 0, casts = 0, globals = 0;
};

/// The rest of those tables, and the headers of these functions.
void verify_tables(const bc::Module& module, const VerifiedCounts& done, std::span<const std::uint32_t> functions);

/// Unpacks one function, and checks it in one pass. After a fault, `code` has all that was found before it.
void verify_function(const bc::Module& module, std::size_t index, VerifiedCode& code);

void verify(const bc::Module& module);

}  // namespace lockstep::vm
