// One function, and one file, for each command. Each gives the exit code, or throws a Failure.
#pragma once

#include <span>
#include <string_view>

#include "cli/console.hpp"
#include "cli/options.hpp"

namespace lockstep::cli {

using Command = int(const Options& options, Console& console);

Command run_command;
Command compile_command;
Command check_command;
Command disasm_command;
Command ast_command;
Command steps_command;
Command diff_command;
Command fuzz_command;
Command test_command;
Command bench_command;
Command x86_command;
Command repl_command;

class Flags;

struct CommandInfo {
  std::string_view name;
  Command* run;
  void (*add_flags)(Flags& flags);
  std::string_view summary;
  std::string_view examples;
};

/// In the order that `--help` lists them.
std::span<const CommandInfo> commands();

}  // namespace lockstep::cli
