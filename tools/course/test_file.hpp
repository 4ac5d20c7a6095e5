// One test program: finding it, and judging it.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "course/foreign.hpp"

namespace lockstep::course {

struct TestSettings {
  difftest::Subject defaults;  ///< Language, arithmetic, level and limits, unless a test gives its own.
  std::chrono::duration<double> time_limit{10};
  bool stresses_collector = false;
  bool updates = false;
  std::optional<ForeignCompiler> against;
};

struct TestResult {
  std::filesystem::path path;
  std::string failure;  ///< Expected against actual. Empty if it passed.
  std::string remark;
  double seconds = 0;
};

/// The named files, and the programs anywhere under the named folders, in order. Fails with `io`.
std::vector<std::filesystem::path> find_tests(std::span<const std::string> paths);

/// Throws only on Ctrl-C.
TestResult run_test(const std::filesystem::path& path, const TestSettings& settings);

std::string junit_xml(std::span<const TestResult> results);

}  // namespace lockstep::course
