// Differential fuzzing: runs generated programs until two engines differ, and then shrinks that program.
#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>

#include "course/foreign.hpp"
#include "course/samples.hpp"
#include "difftest/coverage.hpp"
#include "difftest/cross_check.hpp"

namespace lockstep::fuzz {

/// A program on which the engines differ, or which the generator should not have made.
struct Counterexample {
  std::uint64_t index = 0;
  generator::Sample sample;
  std::string difference = "";
};

class Campaign {
 public:
  struct Plan {
    course::SampleSource samples;
    std::uint64_t first = 0;
    std::uint64_t count = 0;
    std::optional<double> seconds;
    unsigned jobs = 0;
    bool only_native = false;
    course::ForeignCompiler* against = nullptr;         ///< It is compared with the oracle, in place of our engines.
    std::optional<std::string> emit;                    ///< A folder for the programs, as course tests.
    std::function<void(const std::string&)> on_status;  ///< Called by one thread at a time.
  };

  explicit Campaign(const Plan& plan) : plan_(plan) {}

  /// If it is interrupted, the counts so far are kept.
  void search();
  /// The first that the search found, shrunk.
  std::optional<Counterexample> counterexample();

  std::uint64_t programs() const { return values_ + traps_ + limits_ + refusals_; }
  /// What was run, and what it never reached.
  std::string totals() const;

 private:
  /// Null if each program runs alone.
  const generator::Gathering* gathering() const;
  double elapsed() const;
  difftest::CrossCheck judge(const generator::Sample& sample, bool thoroughly);
  std::string crash_text(std::uint64_t first, std::uint64_t count) const;
  // These three say whether to go on.
  bool try_program(std::uint64_t index);
  bool try_batch(std::uint64_t first, std::uint64_t count);
  bool record(Counterexample program, const difftest::CrossCheck& check);
  /// Only alone does a program show that it lacks a piece of the library.
  void check_alone(const generator::Sample& sample, bool thoroughly, difftest::CrossCheck& in_company);

  const Plan& plan_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  difftest::Coverage coverage_;

  std::mutex mutex_;  ///< Guards all below.
  std::uint64_t values_ = 0;
  std::uint64_t traps_ = 0;
  std::uint64_t limits_ = 0;
  std::uint64_t refusals_ = 0;  ///< The generator's own faults.
  std::map<ErrorKind, std::uint64_t> traps_by_kind_;
  double next_progress_ = 0;
  std::optional<Counterexample> failure_;
};

}  // namespace lockstep::fuzz
