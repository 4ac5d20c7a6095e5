#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "bytecode/code.hpp"

namespace lockstep::bc {

/// Collects one function's instructions, resolves its jumps, and drops code that nothing can reach,
/// which the verifier would refuse.
class Assembler {
 public:
  /// A place ahead. Until it is reached, the jumps to it form a list through their operands.
  class Label {
    friend Assembler;
    std::int64_t last_jump_ = -1;
  };

  std::size_t next_index() const { return code_.instructions.size(); }

  /// The earliest format that has every opcode so far.
  std::uint16_t version() const { return version_; }

  void add(Position position, Opcode opcode, std::int64_t operand = 0, std::uint32_t field = 0) {
    if (!reachable_) return;
    code_.instructions.push_back({opcode, field, operand});
    code_.positions.push_back(position);
    reachable_ = falls_through(opcode);
    version_ = std::max(version_, version_of(opcode));
  }

  void jump(Position position, Opcode opcode, Label& label) {
    if (!reachable_) return;
    const auto index = static_cast<std::int64_t>(next_index());
    add(position, opcode, label.last_jump_);
    label.last_jump_ = index;
  }

  void loop(Position position, std::size_t start) {
    add(position, Opcode::Loop, static_cast<std::int64_t>(next_index() - start));
  }

  void place(const Label& label) {
    for (std::int64_t jump = label.last_jump_; jump >= 0;) {
      const std::int64_t distance = static_cast<std::int64_t>(next_index()) - jump - 1;
      jump = std::exchange(code_.instructions[static_cast<std::size_t>(jump)].operand, distance);
      reachable_ = true;
    }
  }

  /// Hands over the code, and starts afresh.
  void finish(Function& function) {
    code_.pack_into(function);
    code_.instructions.clear();
    code_.positions.clear();
    reachable_ = true;
  }

 private:
  Code code_;
  bool reachable_ = true;
  std::uint16_t version_ = 1;
};

}  // namespace lockstep::bc
