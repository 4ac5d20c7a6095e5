#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>

namespace lockstep {

/// One unit of fuel pays for filling, copying or comparing this much memory, and less than that is free.
constexpr std::uint64_t bytes_per_unit = 64;

/// Counts fuel. It is handed out in small slices, so that the one test an engine makes on each call and
/// loop pass is also its chance to notice an interrupt.
class Meter {
 public:
  void start(std::uint64_t fuel, const std::atomic<bool>* interrupt) {
    limit_ = fuel;
    interrupt_ = interrupt;
    slice = static_cast<std::int64_t>(std::min(fuel, slice_size));
    reserve_ = fuel - static_cast<std::uint64_t>(slice);
  }

  void charge(std::uint64_t units = 1) {
    slice -= static_cast<std::int64_t>(units);
    if (slice < 0) refill();
  }

  void charge_bytes(std::uint64_t bytes) { charge(bytes / bytes_per_unit); }

  /// Pays off a negative slice, or fails with `fuel` or `interrupted`.
  void refill();
  void check_interrupt() const;

  /// For an engine so quick that slices would be too short. Adds up to `most` to the slice, unless there is an
  /// interrupt to notice, and gives how much.
  std::int64_t lend(std::uint64_t most) {
    const std::uint64_t loan = is_interrupted() ? 0 : std::min(reserve_, most);
    reserve_ -= loan;
    slice += static_cast<std::int64_t>(loan);
    return static_cast<std::int64_t>(loan);
  }

  /// Takes back as much of the loan as the slice still has.
  void recall(std::int64_t loan) {
    const std::int64_t unspent = std::clamp<std::int64_t>(slice, 0, loan);
    slice -= unspent;
    reserve_ += static_cast<std::uint64_t>(unspent);
  }

  std::uint64_t used() const { return limit_ - reserve_ - static_cast<std::uint64_t>(slice); }

  std::int64_t slice = 0;

 private:
  static constexpr std::uint64_t slice_size = 4096;

  bool is_interrupted() const { return interrupt_ != nullptr && interrupt_->load(std::memory_order_relaxed); }

  std::uint64_t limit_ = 0;
  std::uint64_t reserve_ = 0;
  const std::atomic<bool>* interrupt_ = nullptr;
};

}  // namespace lockstep
