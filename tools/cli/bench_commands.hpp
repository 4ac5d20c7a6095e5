// The commands of `bench --against`. A command's time includes its start and its compiling, so `lockstep run` is timed
// beside them as a whole process too.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/input.hpp"
#include "measure/bench.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace lockstep::cli {

class BenchCommands {
 public:
  /// A program that has run to its end.
  struct Task {
    const Input& program;
    const difftest::Subject& subject;
    std::optional<Language> language;  ///< Bytecode has none.
    std::string input;
    const difftest::Outcome& wanted;
    double timeout;
  };

  BenchCommands(Task task, Console& console);

  /// Runs ours and each of these once. One that does not agree is reported and left out, and then this gives false.
  bool add_all(std::span<const std::string> others, const measure::BenchPlan& plan);
  /// They refer to this.
  std::span<const measure::TimedCommand> agreeing() const { return agreeing_; }

 private:
  std::string flags_for_run() const;
  bool add(std::string name, const std::string& shown, const std::string& command);
  /// Nothing, once it has been reported, if it does not agree.
  std::optional<double> time_one_run(const std::string& shown, const std::string& command) const;
  bool agrees(const ProcessResult& result) const;

  Task task_;
  Console& console_;
  std::optional<TemporaryFolder> folder_;  ///< For a program that is in no file.
  std::filesystem::path file_;
  std::vector<measure::TimedCommand> agreeing_;
};

}  // namespace lockstep::cli
