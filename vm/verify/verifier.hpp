// Proves what the linker and the dispatch loop take for granted, trusting nothing that the compiler
// claims. Types are not its business: the VM checks every tag as it runs. docs/bytecode.md lists the rules.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bytecode/module.hpp"

namespace lockstep::vm {

/// What holds whenever an instruction is about to run.
struct InstructionFacts {
  static constexpr std::uint32_t none = (1U << 31) - 1;

  std::uint32_t depth = none;
  std::uint32_t enclosing_try : 31 = none;  ///< The index of the innermost open `try`.
  std::uint32_t is_target : 1 = 0;
};

class ModuleFacts {
 public:
  std::span<const InstructionFacts> of(std::size_t function) const {
    return std::span(instructions_).subspan(starts_[function], starts_[function + 1] - starts_[function]);
  }

 private:
  friend ModuleFacts verify(const bc::Module& module);

  std::vector<InstructionFacts> instructions_;
  std::vector<std::size_t> starts_{0};
};

/// One pass over the code. Fails with `bytecode`.
ModuleFacts verify(const bc::Module& module);

}  // namespace lockstep::vm
