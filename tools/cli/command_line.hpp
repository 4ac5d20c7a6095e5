#pragma once

#include <span>

#include "cli/commands.hpp"

namespace lockstep::cli {

/// Fills in `options`, and gives the command to run. Gives null after printing help or the version.
Command* parse_command_line(std::span<char* const> words, Options& options, Console& console);

}  // namespace lockstep::cli
