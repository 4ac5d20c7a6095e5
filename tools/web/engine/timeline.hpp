// The little that is kept of every step of a run: enough to find the step that a move leads to.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace lockstep::web {

enum class Stride : std::uint8_t { Instruction, Line, Call, Breakpoint };

struct Move {
  Stride by = Stride::Instruction;
  bool is_forwards = true;
};

/// How control came to an instruction.
enum class Arrival : std::uint8_t { Onwards, ByLoop, ByCall, ByReturn };

class Timeline {
 public:
  void add(std::uint32_t line, Arrival arrival);
  std::size_t size() const { return steps_.size(); }

  /// The first or the last step, if there is none of that kind on the way. `breakpoints` are lines, in order.
  std::size_t after(Move move, std::size_t from, std::span<const std::uint32_t> breakpoints) const;

 private:
  struct Step {
    std::uint32_t line : 30;
    std::uint32_t arrival : 2;
  };

  bool stops_at(std::size_t index, Stride stride, std::span<const std::uint32_t> breakpoints) const;

  std::vector<Step> steps_;
};

}  // namespace lockstep::web
