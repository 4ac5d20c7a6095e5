#include "runtime/call_stack.hpp"

#include <algorithm>
#include <cstring>

#include "engine/traps.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::vm {
namespace {

/// Far beyond any memory, and small enough to calculate with.
constexpr std::uint64_t effectively_unlimited = std::uint64_t{1} << 48;

}  // namespace

void CallStack::renew(const Limits& limits, std::size_t global_count) {
  Pages values(initial_bytes + 16 * global_count);  // With room for the prompt to add as many globals again.
  frames_ = Pages(initial_bytes);
  top = reinterpret_cast<Frame*>(frames_.begin());
  limits_ = limits;
  std::ranges::copy(all_globals(), reinterpret_cast<Word*>(values.begin()));
  values_ = std::move(values);
  update_limits();
}

void CallStack::trim() {
  Pages values(8 * global_count_);
  std::ranges::copy(all_globals(), reinterpret_cast<Word*>(values.begin()));
  values_ = std::move(values);
  frames_ = Pages();
  slots = globals() + global_count_;
  drop_frames();
  update_limits();
}

void CallStack::update_limits() {
  slots_limit_ = reinterpret_cast<Word>(values_.end());
  const std::uint64_t allowed = std::min(limits_.max_depth, effectively_unlimited) + 1;
  frame_limit =
      reinterpret_cast<Frame*>(frames_.begin()) + std::min<std::uint64_t>(frames_.size() / sizeof(Frame), allowed);
}

/// The depth limit alone would not bound memory, as one frame can be enormous.
std::size_t CallStack::most_bytes() const {
  constexpr std::uint64_t bytes_per_call = 64;
  return std::min(limits_.max_heap, effectively_unlimited) + 8 * global_count_ +
         bytes_per_call * std::min(limits_.max_depth, effectively_unlimited);
}

void CallStack::check_size(std::size_t bytes) const {
  if (bytes > most_bytes())
    fail(ErrorKind::Depth, concat("the call stack needs more than its limit of ", most_bytes(), " bytes"));
}

void CallStack::grow_values(std::size_t count) {
  auto* const old_first = reinterpret_cast<Word*>(values_.begin());
  const std::size_t needed = 8 * (static_cast<std::size_t>(slots - old_first) + count);
  check_size(needed);

  Pages larger(std::min(std::max(needed, 2 * values_.size()), most_bytes()));
  std::memcpy(larger.begin(), values_.begin(), values_.size());
  auto* const new_first = reinterpret_cast<Word*>(larger.begin());
  for (Frame& frame : frames()) frame.slots = new_first + (frame.slots - old_first);
  slots = new_first + (slots - old_first);
  values_ = std::move(larger);
  update_limits();
}

void CallStack::grow_frames() {
  const std::size_t count = frames().size();
  if (count > limits_.max_depth) trap::too_deep(limits_.max_depth);
  Pages larger(2 * frames_.size());
  std::memcpy(larger.begin(), frames_.begin(), count * sizeof(Frame));
  frames_ = std::move(larger);
  top = reinterpret_cast<Frame*>(frames_.begin()) + count;
  update_limits();
}

bool CallStack::try_reserve(std::size_t slot_count, std::size_t frame_count) noexcept {
  const std::size_t before = values_.size() + frames_.size();
  try {
    if (8 * (static_cast<std::size_t>(slots - globals()) + slot_count) <= most_bytes()) reserve(slot_count);
    while (spare_frames() < frame_count && frames_.size() / sizeof(Frame) <= limits_.max_depth) grow_frames();
  } catch (const std::bad_alloc&) {
    return false;  // If the room is ever needed, that is when this is an error.
  }
  return values_.size() + frames_.size() != before;
}

}  // namespace lockstep::vm
