#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>

namespace lockstep {

/// One unit of fuel pays for filling, copying or comparing this much memory, and less than that is free.
constexpr std::uint64_t bytes_per_unit = 64;

/// Counts fuel. An engine counts down `until_safepoint` on each call and loop pass, and that is all that it tests. At
/// the safepoint it calls `refill`, which is where the fuel limit and an interrupt are noticed.
class Meter {
 public:
  /// `longest_pass` bounds the steps, each about a VM instruction, from one call or loop pass to the next. If that is
  /// many, safepoints come after fewer of them, so that an interrupt is still noticed soon.
  void start(std::uint64_t fuel, const std::atomic<bool>* interrupt, std::uint64_t longest_pass = 0) {
    interval_ = longest_pass <= most_steps / usual_interval ? usual_interval : 1 + most_steps / longest_pass;
    limit_ = fuel;
    interrupt_ = interrupt;
    until_safepoint = static_cast<std::int64_t>(std::min(fuel, interval_));
    reserve_ = fuel - static_cast<std::uint64_t>(until_safepoint);
  }

  void charge(std::uint64_t units = 1) {
    until_safepoint -= static_cast<std::int64_t>(units);
    if (until_safepoint < 0) refill();
  }

  void charge_bytes(std::uint64_t bytes) { charge(bytes / bytes_per_unit); }

  /// The safepoint: pays off what was overdrawn and hands out more, or fails with `fuel` or `interrupted`.
  void refill();
  void check_interrupt() const;

  /// For an engine so quick that safepoints would come too often. Puts off the next one by that many intervals, unless
  /// there is an interrupt to notice, and gives by how much.
  std::int64_t lend(std::uint64_t intervals) {
    const std::uint64_t loan = is_interrupted() ? 0 : std::min(reserve_, intervals * interval_);
    reserve_ -= loan;
    until_safepoint += static_cast<std::int64_t>(loan);
    return static_cast<std::int64_t>(loan);
  }

  /// Takes back as much of the loan as is still unspent.
  void recall(std::int64_t loan) {
    const std::int64_t unspent = std::clamp<std::int64_t>(until_safepoint, 0, loan);
    until_safepoint -= unspent;
    reserve_ += static_cast<std::uint64_t>(unspent);
  }

  std::uint64_t used() const { return limit_ - reserve_ - static_cast<std::uint64_t>(until_safepoint); }

  std::int64_t until_safepoint = 0;

 private:
  static constexpr std::uint64_t usual_interval = 4096;
  static constexpr std::uint64_t most_steps = std::uint64_t{1} << 25;

  bool is_interrupted() const { return interrupt_ != nullptr && interrupt_->load(std::memory_order_relaxed); }

  std::uint64_t interval_ = usual_interval;  ///< Between safepoints.
  std::uint64_t limit_ = 0;
  std::uint64_t reserve_ = 0;
  const std::atomic<bool>* interrupt_ = nullptr;
};

}  // namespace lockstep
