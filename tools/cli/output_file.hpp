#pragma once

#include <filesystem>
#include <string_view>

#include "cli/console.hpp"

namespace lockstep::cli {

/// Fails with `usage` if `output` is `source`, whatever that is called, or looks like someone's program or test.
/// A forgotten file name after `-o` or `--junit` would otherwise destroy the next one on the command line.
void refuse_to_replace_source(const std::filesystem::path& output, std::string_view flag,
                              const std::filesystem::path& source = {});

/// To that file, or for `-` to standard output.
void write_output(const std::filesystem::path& output, std::string_view bytes, Console& console);

}  // namespace lockstep::cli
