// Each command is a class in a file of its own. It owns its options, and calls a library to do the work.
#pragma once

#include <array>
#include <memory>
#include <string_view>

#include "cli/console.hpp"
#include "cli/flags.hpp"

namespace lockstep::cli {

class Command {
 public:
  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  /// Parsing the command line then fills in the options that these flags stand for.
  virtual void add_flags(Flags& flags) = 0;
  /// Gives the exit code, or throws a Failure.
  virtual int run(Console& console) const = 0;
};

template <typename Kind>
std::unique_ptr<Command> make_command() {
  return std::make_unique<Kind>();
}

struct CommandInfo {
  std::string_view name;
  std::unique_ptr<Command> (*make)();
  std::string_view summary;
  std::string_view examples;
};

extern const CommandInfo run_command, compile_command, asm_command, check_command, disasm_command, ast_command,
    steps_command, diff_command, fuzz_command, test_command, grade_command, x86_command, bench_command, repl_command;

/// In the order that `--help` lists them.
inline constexpr std::array commands{&run_command,   &compile_command, &asm_command,   &check_command, &disasm_command,
                                     &ast_command,   &steps_command,   &diff_command,  &fuzz_command,  &test_command,
                                     &grade_command, &x86_command,     &bench_command, &repl_command};

}  // namespace lockstep::cli
