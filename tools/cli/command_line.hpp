#pragma once

#include <memory>
#include <span>

#include "cli/commands.hpp"

namespace lockstep::cli {

/// Gives the command to run, with its options filled in. Gives null after printing help or the version.
std::unique_ptr<Command> parse_command_line(std::span<char* const> words, Console& console);

}  // namespace lockstep::cli
