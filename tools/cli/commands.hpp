// One function, and one file, for each command. Each gives the exit code, or throws a Failure.
#pragma once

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
Command repl_command;

/// Fills in `options`, and gives the command to run. Gives null after printing help or the version.
Command* parse_command_line(std::span<char* const> words, Options& options, Console& console);

}  // namespace lockstep::cli
