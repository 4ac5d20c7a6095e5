#include "engine/meter.hpp"

#include "support/failure.hpp"
#include "support/host_guard.hpp"
#include "support/text.hpp"

namespace lockstep {
namespace {

std::string in_words(std::chrono::nanoseconds time) {
  using namespace std::chrono;
  return time % 1ms == 0ms ? concat(time / 1ms, " ms") : concat(ceil<microseconds>(time).count(), " microseconds");
}

}  // namespace

void Meter::space_safepoints(std::uint64_t longest_pass) {
  longest_pass_ = longest_pass;
  interval_ = longest_pass <= most_steps / usual_interval ? usual_interval : 1 + most_steps / longest_pass;
}

void Meter::stop_if_due() const {
  if (is_interrupted()) fail(ErrorKind::Interrupted, "the program was interrupted");
  if (has_deadline() && Clock::now() - started_ >= allowed_)
    fail(ErrorKind::Deadline, concat("the program used up its time of ", in_words(allowed_)));
}

void Meter::consult_host() const {
  if (on_safepoint_ != nullptr && *on_safepoint_) guard_host("on_safepoint", *on_safepoint_);
  check_interrupt();
}

void Meter::refill() {
  // A run that is due to pause comes here at every charge, which is too often to look at the clock.
  if (used() - watched_at_ >= interval_ || is_interrupted()) {
    watched_at_ = used();
    consult_host();
  }
  const auto debt = static_cast<std::uint64_t>(-until_safepoint);
  if (debt > reserve_) fail(ErrorKind::Fuel, concat("the program used up its ", counted(limit_, "unit"), " of fuel"));
  reserve_ -= debt;
  const std::uint64_t next = std::min({reserve_, interval_, spare_before_pause()});
  reserve_ -= next;
  until_safepoint = static_cast<std::int64_t>(next);
}

void Meter::count_output(std::uint64_t bytes) {
  if (bytes > max_output_ - output_)
    fail(ErrorKind::Output, concat("the program's output is longer than its limit of ", counted(max_output_, "byte")));
  output_ += bytes;
}

void Meter::pause_after(std::uint64_t units) { allow_pause(used() + std::min(units, Limits::unlimited - used())); }

void Meter::allow_pause(std::uint64_t at) {
  pause_at_ = at;
  const std::uint64_t handed_out = limit_ - reserve_;
  if (handed_out > at) recall(static_cast<std::int64_t>(std::min(handed_out - at, interval_)));
}

void Meter::stop_clock() {
  if (has_deadline()) stopped_ = Clock::now();
}

void Meter::restart_clock() {
  if (has_deadline()) started_ += Clock::now() - stopped_;
}

}  // namespace lockstep
