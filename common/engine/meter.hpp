#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <utility>

#include "lockstep/host.hpp"

namespace lockstep {

/// One unit of fuel pays for filling, copying or comparing this much memory, and less than that is free.
constexpr std::uint64_t bytes_per_unit = 64;

/// Counts fuel. An engine counts down `until_safepoint` on each call and loop pass, and that is all that it tests. At
/// the safepoint it calls `refill`, which is where the fuel limit, the deadline and an interrupt are noticed.
class Meter {
 public:
  /// `longest_pass` bounds the steps, each about a VM instruction, from one call or loop pass to the next. If that is
  /// many, safepoints come after fewer of them, so that an interrupt is still noticed soon.
  void start(std::uint64_t fuel, const std::atomic<bool>* interrupt, std::uint64_t longest_pass = 0) {
    if (longest_pass != longest_pass_) space_safepoints(longest_pass);
    limit_ = fuel;
    interrupt_ = interrupt;
    until_safepoint = static_cast<std::int64_t>(std::min(fuel, interval_));
    reserve_ = fuel - static_cast<std::uint64_t>(until_safepoint);
    output_ = watched_at_ = 0;
  }

  /// Follows `start`, for the limits that only a host sets. `on_safepoint` may be empty, and must outlive the run.
  void heed(const Limits& limits, const std::function<void()>& on_safepoint) {
    max_output_ = limits.max_output;
    on_safepoint_ = &on_safepoint;
    allowed_ = limits.deadline;
    if (has_deadline()) started_ = Clock::now();
    pause_at_ = Limits::unlimited;
    if (limits.pause_after != Limits::unlimited) pause_after(limits.pause_after);
  }

  void charge(std::uint64_t units = 1) {
    until_safepoint -= static_cast<std::int64_t>(units);
    if (until_safepoint < 0) refill();
  }

  void charge_bytes(std::uint64_t bytes) { charge(bytes / bytes_per_unit); }

  /// The safepoint: pays off what was overdrawn and hands out more, or fails with `fuel` or as `check_interrupt` does.
  void refill();

  bool has_deadline() const { return allowed_ != std::chrono::nanoseconds::max(); }
  /// Fails with `interrupted` or `deadline`.
  void check_interrupt() const {
    if (is_interrupted() || has_deadline()) [[unlikely]]
      stop_if_due();
  }

  /// The same at every few thousandth step of a loop that is paid for as a whole, and so comes to no safepoint.
  void check_at(std::size_t step) const {
    if ((step + 1) % usual_interval == 0) [[unlikely]]
      stop_if_due();
  }

  /// The same, after calling the host's handler for safepoints.
  void consult_host() const;

  /// Fails with `output` if so many more bytes would be too many.
  void count_output(std::uint64_t bytes);
  std::uint64_t output() const { return output_; }

  /// Once it is due, no more fuel is handed out in advance, so the engine soon comes to a safepoint where it can pause.
  void pause_after(std::uint64_t units);
  bool is_due_to_pause() const { return used() > pause_at_; }
  /// While a run cannot pause. Gives what to pass to `allow_pause` afterwards.
  std::uint64_t forbid_pause() { return std::exchange(pause_at_, Limits::unlimited); }
  void allow_pause(std::uint64_t at);
  /// The time between these two does not count towards the deadline.
  void stop_clock();
  void restart_clock();

  /// For an engine so quick that safepoints would come too often. Puts off the next one by that many intervals, unless
  /// there is an interrupt to notice, and gives by how much.
  std::int64_t lend(std::uint64_t intervals) {
    const std::uint64_t loan = is_interrupted() ? 0 : std::min({reserve_, intervals * interval_, spare_before_pause()});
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
  using Clock = std::chrono::steady_clock;

  static constexpr std::uint64_t usual_interval = 4096;
  static constexpr std::uint64_t most_steps = std::uint64_t{1} << 25;

  bool is_interrupted() const { return interrupt_ != nullptr && interrupt_->load(std::memory_order_relaxed); }

  /// How much more may be handed out.
  std::uint64_t spare_before_pause() const { return pause_at_ - std::min(pause_at_, limit_ - reserve_); }
  void space_safepoints(std::uint64_t longest_pass);
  void stop_if_due() const;

  std::uint64_t longest_pass_ = 0;
  std::uint64_t interval_ = usual_interval;  ///< Between safepoints.
  std::uint64_t limit_ = 0;
  std::uint64_t reserve_ = 0;
  const std::atomic<bool>* interrupt_ = nullptr;
  const std::function<void()>* on_safepoint_ = nullptr;
  std::uint64_t watched_at_ = 0;  ///< The fuel used when a safepoint last looked at the clock.
  std::uint64_t pause_at_ = Limits::unlimited;
  std::uint64_t output_ = 0;
  std::uint64_t max_output_ = Limits::unlimited;
  std::chrono::nanoseconds allowed_ = std::chrono::nanoseconds::max();
  Clock::time_point started_;
  Clock::time_point stopped_;
};

}  // namespace lockstep
