// What a back end provides. A build has just one, for its own processor.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "machine/assembly.hpp"

namespace lockstep::vm::native {

struct Processor {
  std::uint32_t word_registers;  ///< How many the lowering may use, from 0.
  std::uint32_t bytes_per_call;  ///< Of the host's stack.
  std::uint32_t
      bytes_for_link;  ///< That PushReturnAddress and CallHost push, if a call leaves its address in a register.
};

extern const Processor processor;

/// It can run at any address.
struct MachineCode {
  std::size_t offset_of(Label label) const { return label_offsets[static_cast<std::size_t>(label)]; }

  std::vector<std::uint8_t> bytes;
  std::vector<std::size_t> label_offsets;
  /// If it was asked for: a line for each instruction and label, and `#STEP` for each Remark.
  std::string listing;
};

/// Gives nothing if the code is too large for the processor's branches to span.
std::optional<MachineCode> assemble(Assembly& assembly, bool lists = false);

}  // namespace lockstep::vm::native
