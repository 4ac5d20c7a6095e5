// Judging someone else's compiler by the oracle.
#pragma once

#include <chrono>
#include <filesystem>
#include <map>
#include <mutex>
#include <optional>
#include <span>
#include <string>

#include "difftest/engines.hpp"
#include "system/process.hpp"

namespace lockstep::course {

/// The last lines of what it wrote, and how it ended.
std::string describe(const ProcessResult& result);

/// Several threads may use one at once.
class ForeignCompiler {
 public:
  /// With `exits_with_result`, a program's result is the command's exit code, rather than its output.
  ForeignCompiler(std::string command, bool exits_with_result, std::chrono::duration<double> time_limit)
      : command_(std::move(command)), uses_exit_value_(exits_with_result), time_limit_(time_limit) {}

  bool uses_exit_value() const { return uses_exit_value_; }

  /// Runs the command on the program in `file`. Gives what it did instead, if that is not what is wanted.
  std::optional<std::string> disagreement(const std::filesystem::path& file, const difftest::Subject& subject,
                                          std::string_view input, const difftest::Outcome& wanted);
  /// With the subject's ARGs after the command.
  ProcessResult run(const std::filesystem::path& file, const difftest::Subject& subject, std::string_view input) const;

 private:
  bool agrees(const ProcessResult& result, const difftest::Subject& subject, std::string_view input,
              const difftest::Outcome& wanted, bool only_prints) const;
  ProcessResult run_trivial(const std::filesystem::path& like, std::string_view program);

  std::string command_;
  bool uses_exit_value_;
  std::chrono::duration<double> time_limit_;
  std::mutex mutex_;
  std::map<std::string, ProcessResult> trivial_results_;  ///< By extension and text.
};

}  // namespace lockstep::course
