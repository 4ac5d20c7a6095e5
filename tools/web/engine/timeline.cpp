#include "web/engine/timeline.hpp"

#include <algorithm>

namespace lockstep::web {

void Timeline::add(std::uint32_t line, Arrival arrival) {
  steps_.push_back({line & 0x3FFF'FFFFU, static_cast<std::uint32_t>(arrival) & 3U});
}

bool Timeline::stops_at(std::size_t index, Stride stride, std::span<const std::uint32_t> breakpoints) const {
  const std::uint32_t line = steps_[index].line;
  const auto arrival = static_cast<Arrival>(steps_[index].arrival);
  const bool starts_line = arrival != Arrival::Onwards || line != steps_[index - 1].line;
  switch (stride) {
    case Stride::Instruction: return true;
    case Stride::Line: return starts_line;
    case Stride::Call: return arrival == Arrival::ByCall || arrival == Arrival::ByReturn;
    case Stride::Breakpoint:  // A return only goes on with a line that had begun.
      return starts_line && arrival != Arrival::ByReturn && std::ranges::binary_search(breakpoints, line);
  }
  return true;
}

std::size_t Timeline::after(Move move, std::size_t from, std::span<const std::uint32_t> breakpoints) const {
  const std::size_t end = move.is_forwards ? size() - 1 : 0;
  while (from != end) {
    from = move.is_forwards ? from + 1 : from - 1;
    if (from != end && stops_at(from, move.by, breakpoints)) break;
  }
  return from;
}

}  // namespace lockstep::web
