// Ways to run a program in a test.
#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>

#include "difftest/engines.hpp"
#include "support/text.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace lockstep::test {

inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

std::string repeated(std::string_view piece, std::size_t times);

difftest::Subject subject_of(std::string source, Language language = Language::Eoc);

/// What every engine does with the program: its output, then "KIND at LINE:COLUMN: message" if it fails. Throws if
/// the engines differ, or if a limit stops only some of them.
std::string outcome_of(const difftest::Subject& subject, const std::string& input = "");
std::string outcome_of(const std::string& source, Language language = Language::Eoc, const std::string& input = "");

/// The same for one engine, without the position or message.
std::string brief_outcome(const difftest::Subject& subject, difftest::Engine engine);

/// A folder in which shell commands run, with `lockstep` on the path and the checkout in $ROOT.
class Sandbox {
 public:
  void write(const std::string& name, std::string_view text) const;
  std::string read(const std::string& name) const { return read_file(folder_.path() / name); }
  bool has(const std::string& name) const { return std::filesystem::exists(folder_.path() / name); }

  /// The shell lines that set that up.
  std::string preamble() const;

  /// A pipeline fails if any part of it does. Throws unless the shell exits, in time and with all its output kept.
  ProcessResult run(std::string_view script, std::string_view input = "") const;
  /// Its output and errors as they were interleaved, then "exit N" unless that is 0.
  std::string transcript(std::string_view script, std::string_view input = "") const;
  /// Its output and errors as they were interleaved. Throws unless it exits with that code.
  std::string exiting(int code, std::string_view script, std::string_view input = "") const {
    const ProcessResult result = run(concat("exec 2>&1\n", script), input);
    if (result.code == code) return result.output;
    throw std::runtime_error(concat(script, "\nexited with ", result.code, ", not ", code, ":\n", result.output));
  }

 private:
  TemporaryFolder folder_;
};

std::filesystem::path checkout();

}  // namespace lockstep::test
