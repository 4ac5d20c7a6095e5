// Gives a set of tests to someone's compiler, and reports the failures in groups.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "course/tally.hpp"
#include "course/test_file.hpp"

namespace lockstep::course {

/// What came of one test.
struct Mark {
  enum class Kind : std::uint8_t {
    NotRun,  ///< The examination was stopped first.
    CutOff,  ///< The compiler had hung on too many smaller tests.
    Unchecked,
    Failed,
    RightSoFar,  ///< The compiler is unfinished.
    Passed,
  };

  Kind kind = Kind::NotRun;
  std::string remark = {};
  Judgement judgement = {};
  std::size_t passes_right = 0;
  double seconds = 0;
};

constexpr bool is_checked(Mark::Kind kind) { return kind >= Mark::Kind::Failed; }

class Examination {
 public:
  struct Plan {
    Seconds time_limit{10};
    unsigned jobs = 0;
    std::uint64_t most_hangs = 3;                               ///< After so many, larger tests are not checked.
    std::optional<std::filesystem::path> assembly_folder = {};  ///< For what the compiler wrote for a test that fails.
    /// Called after each test by one thread at a time, with whether it failed.
    std::function<void(bool)> on_progress = [](bool) {};
  };

  Examination(std::span<const CompilerTest> tests, Plan plan)
      : tests_(tests), plan_(std::move(plan)), marks_(tests.size()), failures_(tests.size()) {}

  /// The marks do not depend on the number of jobs. On Ctrl-C or a BrokenSetUp, those made by then are kept.
  void run(Compiler& compiler);

  /// In the order of the tests.
  std::span<const Mark> marks() const { return marks_; }
  Tally tally() const;
  Summary summary() const;
  std::vector<TestResult> results() const;
  /// The remarks, and the smallest failure of each kind in full.
  std::string report() const;

 private:
  std::size_t count(Mark::Kind kind) const;
  Mark examine(Compiler& compiler, const CompilerTest& test) const;
  std::string describe_failure(const CompilerTest& test, const Finding& finding) const;
  std::vector<std::size_t> smallest_first() const;
  void cut_off(std::span<const std::size_t> order);

  std::span<const CompilerTest> tests_;
  Plan plan_;
  std::vector<Mark> marks_;
  std::vector<std::string> failures_;  ///< Expected against actual, for each test that failed.
};

}  // namespace lockstep::course
