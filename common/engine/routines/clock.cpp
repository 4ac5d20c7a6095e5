// Time and chance: the host's, or else pretended ones on which the engines can be compared.
#include <algorithm>
#include <chrono>
#include <ctime>
#include <random>
#include <thread>

#include "engine/routines/routines.hpp"
#include "support/failure.hpp"

namespace lockstep {
namespace {

using std::chrono::nanoseconds;
using Seconds = std::chrono::duration<double>;

/// The pretended calendar starts in September 2001, and each look at a pretended clock takes a millisecond.
constexpr std::int64_t pretended_start = 1'000'000'000'000'000'000;
constexpr std::int64_t pretended_tick = 1'000'000;
/// About 31 years. The pretended clocks stop there, so that they stay fixnums.
constexpr Seconds longest_wait{1e9};

constexpr double fuel_for_a_second = 1e6;
constexpr Seconds longest_nap{0.005};

std::int64_t in_nanoseconds(auto time) { return std::chrono::duration_cast<nanoseconds>(time).count(); }

std::int64_t later_by(std::int64_t time, std::int64_t wait) {
  return std::min(time + wait, in_nanoseconds(longest_wait));
}

}  // namespace

std::int64_t system_time(Clock clock) {
  if (clock == Clock::Calendar) return in_nanoseconds(std::chrono::system_clock::now().time_since_epoch());
  if (clock == Clock::Steady) return in_nanoseconds(std::chrono::steady_clock::now().time_since_epoch());
  return in_nanoseconds(Seconds(static_cast<double>(std::clock()) / CLOCKS_PER_SEC));
}

void Environment::use_system_clock_and_seeds() {
  on_clock = system_time;
  on_seed = [] { return std::random_device()(); };
}

RoutineResult Routines::read_clock(const RoutineCall& call) {
  const Clock clock = call.integer(0) == 0 ? Clock::Calendar : call.integer(0) == 1 ? Clock::Steady : Clock::Processor;
  if (environment_.on_clock) return environment_.on_clock(clock);
  pretended_nanoseconds_ = later_by(pretended_nanoseconds_, pretended_tick);
  return pretended_nanoseconds_ + (clock == Clock::Calendar ? pretended_start : 0);
}

RoutineResult Routines::sleep_for(const RoutineCall& call) {
  if (!(call.real(0) > 0)) return {};
  const Seconds wait = std::min(Seconds(call.real(0)), longest_wait);
  switch (environment_.sleeping) {
    case Sleeping::Refused: fail(ErrorKind::Unsupported, "the host does not allow `time.sleep`");
    case Sleeping::Pretended: pretended_nanoseconds_ = later_by(pretended_nanoseconds_, in_nanoseconds(wait)); break;
    case Sleeping::Real: {
      // Fuel must go on bounding a run's time.
      meter_.charge(static_cast<std::uint64_t>(wait.count() * fuel_for_a_second));
      if (environment_.on_write) environment_.on_write(Stream::Output, "");
      const auto start = std::chrono::steady_clock::now();
      for (Seconds left = wait; left.count() > 0; left = wait - (std::chrono::steady_clock::now() - start)) {
        std::this_thread::sleep_for(std::min(left, longest_nap));
        meter_.consult_host();
      }
    }
  }
  return {};
}

RoutineResult Routines::random_seed(const RoutineCall& /*call*/) {
  constexpr std::uint64_t fuel_for_a_seed = 1000;  // Asking the system is slow.
  meter_.charge(fuel_for_a_seed);
  return environment_.on_seed ? std::int64_t{environment_.on_seed()} : ++seeds_given_ & 0xFFFF'FFFF;
}

}  // namespace lockstep
