// Finds the first pass after which a program is wrong. The course's interpreters have faults of their own, so a pass is
// blamed only on good evidence, and a right answer after a later pass clears it.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "course/compiler.hpp"
#include "difftest/outcome.hpp"
#include "x86/rules.hpp"

namespace lockstep::course {

struct Diagnosis {
  /// Why a pass is not known to be right.
  struct Doubt {
    std::size_t step;
    std::string reason;
  };

  /// Whether the first wrong step is the one to blame. Otherwise it may be an earlier one.
  bool is_certain() const;

  std::vector<PassStep> steps;  ///< The source is step 0.
  std::size_t last_right = 0;
  std::optional<std::size_t> first_wrong = {};
  std::string evidence = {};       ///< Against that one.
  std::vector<Doubt> doubts = {};  ///< For the steps before the wrong one, or else for all after the last right one.
};

/// Where the analyses start that come just before step `user`, or `user` if there are none. It may be one past the
/// last.
std::size_t first_analysis_for(std::span<const PassStep> steps, std::size_t user);

/// What became of the program after its last pass.
enum class Sequel : std::uint8_t {
  Unfinished,
  BreaksRule,  ///< The assembly was refused, or broke a calling convention. No wrong value explains that.
  Other,
};

/// `steps` are not empty.
Diagnosis diagnose(std::vector<PassStep> steps, const Edition& edition, const difftest::Outcome& wanted, Sequel sequel);

/// Labelled lines for a report. If the assembly broke a rule, that is the `breach`.
std::string describe(const Diagnosis& diagnosis, const x86::Breach* breach);

/// How far an unfinished compiler has been checked, over many programs.
class PassTally {
 public:
  void add(const Pipeline& pipeline, const Diagnosis& diagnosis);

  bool has_checked_a_pass() const {
    return std::ranges::any_of(rows_, [](const Row& each) { return each.right > 0; });
  }
  /// Lines for a report, or nothing if the compiler is finished.
  std::string text() const;

 private:
  struct Row {
    std::string pass;
    std::size_t right = 0;
    std::size_t wrong = 0;
    std::size_t unchecked = 0;
    std::string reason = {};  ///< For one of those.
  };

  std::vector<Row> rows_;
  std::string next_pass_;
};

}  // namespace lockstep::course
