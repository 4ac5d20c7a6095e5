// Tree walks read best as plain recursion, but nobody knows how much stack a host's thread has, and a grader's
// sandbox will not let us reserve a lot. So walks run on segments of our own, added as the recursion needs them.
// Every cycle of calls must pass through a line like this:
//
//   if (is_stack_low()) return on_more_stack([&] { return walk(node); });
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>

namespace lockstep {

/// The address below which this thread must not recurse. A stack that is not ours is always too low.
extern thread_local constinit std::uintptr_t stack_floor;

#ifdef __wasm__
/// A frame may take nothing of the segment here, and so the test itself takes some.
[[gnu::always_inline]] inline bool is_stack_low() {
  std::array<std::byte, 64> room;
  return reinterpret_cast<std::uintptr_t>(&room) < stack_floor;
}
#else
inline bool is_stack_low() { return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) < stack_floor; }
#endif

/// Calls `work(context)` on the next segment, and passes on what it throws. Throws `std::bad_alloc` if the
/// system has no room for one.
void call_on_next_segment(void (*work)(void*), void* context);

/// The size of the segments that this thread is using.
std::size_t stack_bytes_in_use();

/// It is kept out of line, so that it adds nothing to the frames of the recursion.
template <typename Work>
[[gnu::noinline, gnu::cold]] std::invoke_result_t<Work> on_more_stack(Work work) {
  if constexpr (std::is_void_v<std::invoke_result_t<Work>>) {
    call_on_next_segment([](void* context) { (*static_cast<Work*>(context))(); }, &work);
  } else {
    std::optional<std::invoke_result_t<Work>> result;
    on_more_stack([&] { result.emplace(work()); });
    return *std::move(result);
  }
}

}  // namespace lockstep
