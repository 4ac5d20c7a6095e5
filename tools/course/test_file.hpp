// One test program: finding it, and judging it.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "course/foreign.hpp"
#include "course/trial.hpp"

namespace lockstep::course {

struct TestSettings {
  static constexpr std::uint64_t usual_fuel = 1'000'000'000;

  difftest::Subject defaults;  ///< Language, arithmetic, level and limits, unless a test gives its own.
  std::chrono::duration<double> time_limit{10};
  bool stresses_collector = false;
  bool updates = false;
  ForeignCompiler* against = nullptr;
  bool is_for_compiler = false;
};

/// A program, and those of the course's files that stand beside it.
struct TestFile {
  std::filesystem::path path;
  std::optional<std::filesystem::path> input;    ///< `.in`
  std::optional<std::filesystem::path> result;   ///< `.res`, or in Python `.golden`
  std::optional<std::filesystem::path> trap;     ///< `.err`
  std::optional<std::filesystem::path> refusal;  ///< `.tyerr`
};

struct TestResult {
  std::filesystem::path path;
  std::string failure;  ///< Expected against actual. Empty if it passed.
  std::string remark;
  double seconds = 0;
  bool is_unchecked = false;  ///< The remark says why, unless it is just beyond the level.
};

/// A test that is ready to be given to any number of compilers.
struct CompilerTest {
  static constexpr std::string_view contradiction =
      "its expected file differs from the oracle's answer, which is the one used";
  static constexpr std::string_view beyond_the_book = "it is in none of the book's languages";

  std::filesystem::path path;
  /// If there is one, no compiler can be held to the test. It is empty if the test is just beyond the level.
  std::optional<std::string> why_not_checked = {};
  const Edition* edition = nullptr;
  std::filesystem::path name = {};  ///< For the compiler's copy.
  difftest::Subject subject = {};   ///< Its source is decoded.
  bool needs_bytecode = false;      ///< It is in none of the book's languages, and assembly cannot show what it prints.
  std::string input = {};
  difftest::Outcome wanted = {};
  Authority authority = Authority::Oracle;
  bool contradicts_oracle = false;
};

/// The named files, and the programs anywhere under the named folders, in order. `on_note` is told of each link
/// or file that is passed over. Fails with `io`.
std::vector<TestFile> find_tests(std::span<const std::string> paths, const TestSettings& settings,
                                 const PrintHandler& on_note);

// These throw only on Ctrl-C.
TestResult run_test(const TestFile& file, const TestSettings& settings);
std::vector<CompilerTest> prepare_for_compilers(std::span<const TestFile> files, const TestSettings& settings,
                                                unsigned jobs);

/// The results before anything has been run.
std::vector<TestResult> not_yet_run(std::span<const TestFile> tests);

/// `summary` is what the report says of the whole run. `error` is what stopped it, if anything did.
std::string junit_xml(std::span<const TestResult> results, std::string_view summary, std::string_view error);

}  // namespace lockstep::course
