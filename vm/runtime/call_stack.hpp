// Two stacks that grow on demand: values, and the frames that say where each call returns to. A callee's
// slots start at its arguments, so a call copies nothing. The globals lie at the bottom of the values.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "link/operations.hpp"
#include "lockstep/host.hpp"
#include "support/pages.hpp"

namespace lockstep::vm {

/// A suspended caller. Its result goes to slot `call->a`, and it resumes after `call`.
struct Frame {
  const Instruction* call;
  Word* slots;
};

class CallStack {
 public:
  /// Empties both stacks, but for the globals; any new ones are unbound. The first frame pushed is the host's, and
  /// does not count as a call.
  [[gnu::always_inline]] void start(const Limits& limits, std::size_t global_count) {
    // Stacks of a modest size are kept, so that a host's repeated calls allocate nothing.
    const bool is_modest = frames_.size() + values_.size() <= most_bytes_kept + 16 * global_count;
    const bool has_new_limits = limits.max_depth != limits_.max_depth || limits.max_heap != limits_.max_heap;
    if (has_new_limits || !is_modest || values_.size() < initial_bytes + 8 * global_count) renew(limits, global_count);
    for (; global_count_ < global_count; ++global_count_) globals()[global_count_] = unbound_word;
    slots = globals() + global_count;
    drop_frames();
  }

  /// Between runs: keeps only the globals.
  void trim();
  void drop_frames() { top = reinterpret_cast<Frame*>(frames_.begin()); }
  std::size_t held_bytes() const { return values_.size() + frames_.size(); }

  Word* globals() const { return reinterpret_cast<Word*>(values_.begin()); }
  std::span<Word> all_globals() const { return {globals(), global_count_}; }
  std::span<Frame> frames() const { return {reinterpret_cast<Frame*>(frames_.begin()), top}; }

  bool fits(const Word* first, std::size_t count) const { return tagged(first, 0) + 8 * count <= slots_limit_; }

  /// Makes room for `count` slots in the running call. This may move them. Fails with `depth`.
  void reserve(std::size_t count) {
    if (!fits(slots, count)) grow_values(count);
  }

  /// Fails with `depth` if that is more than a stack may take.
  void check_size(std::size_t bytes) const;

  /// Makes room for one more frame. Fails with `depth`.
  void reserve_frame() {
    if (top == frame_limit) grow_frames();
  }

  std::size_t spare_frames() const { return static_cast<std::size_t>(frame_limit - top); }
  Word slots_limit() const { return slots_limit_; }
  /// Makes room ahead of need, as far as the limits and the system allow. No program can tell. This may move the slots.
  /// True if either stack grew.
  bool try_reserve(std::size_t slot_count, std::size_t frame_count) noexcept;

  Word* slots = nullptr;  ///< The running call's.
  Frame* top = nullptr;   ///< The next free frame.
  Frame* frame_limit = nullptr;

 private:
  static constexpr std::size_t initial_bytes = 4096;
  static constexpr std::size_t most_bytes_kept = std::size_t{256} << 10;

  std::size_t most_bytes() const;
  void renew(const Limits& limits, std::size_t global_count);
  void grow_values(std::size_t count);
  void grow_frames();
  void update_limits();

  Word slots_limit_ = 0;
  std::size_t global_count_ = 0;
  Limits limits_;
  Pages values_;
  Pages frames_;
};

}  // namespace lockstep::vm
