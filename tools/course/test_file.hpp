// One test program: finding it, and judging it.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "course/compiler.hpp"
#include "course/foreign.hpp"

namespace lockstep::course {

struct TestSettings {
  difftest::Subject defaults;  ///< Language, arithmetic, level and limits, unless a test gives its own.
  std::chrono::duration<double> time_limit{10};
  bool stresses_collector = false;
  bool updates = false;
  ForeignCompiler* against = nullptr;
  Compiler* compiler = nullptr;
  std::optional<std::filesystem::path> assembly_folder;  ///< For what the compiler wrote for a test that fails.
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

/// The named files, and the programs anywhere under the named folders, in order. `on_note` is told of each link
/// or file that is passed over. Fails with `io`.
std::vector<TestFile> find_tests(std::span<const std::string> paths, const PrintHandler& on_note);

/// Throws only on Ctrl-C.
TestResult run_test(const TestFile& file, const TestSettings& settings);

std::string junit_xml(std::span<const TestResult> results);

}  // namespace lockstep::course
