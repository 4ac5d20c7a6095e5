#pragma once

#include <string>
#include <vector>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "difftest/engines.hpp"
#include "link/linked_program.hpp"

namespace lockstep::cli {

/// The program that a command was given: FILE, `-` or `-e TEXT`, and the ARGs after it.
class Input {
 public:
  Input(const ProgramOptions& options, Console& console);

  const std::string& name() const { return name_; }
  bool is_file() const { return is_file_; }
  bool is_bytecode() const { return is_bytecode_; }
  const std::vector<std::int64_t>& arguments() const { return arguments_; }

  /// Fails with `usage` on a `.bc` file, saying that `who` needs source.
  const std::string& source(std::string_view who) const;
  /// The source decoded, or nothing for a `.bc` file.
  std::string text() const;

  Analysis analyse(std::string_view who) const;
  /// Compiled from source, or decoded and verified.
  bc::Module module() const;
  /// The same, ready to run.
  std::unique_ptr<vm::LinkedProgram> link(vm::LinkMode mode) const;
  difftest::Subject subject(std::string_view who, const Limits& limits) const;

 private:
  void refuse_idle_flags() const;
  bc::Module unverified_module() const;

  const ProgramOptions& options_;
  std::string name_;
  const std::string* source_;
  std::string bytecode_;
  bool is_file_ = false;
  bool is_bytecode_ = false;
  std::vector<std::int64_t> arguments_;
};

}  // namespace lockstep::cli
