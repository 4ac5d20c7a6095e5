#pragma once

#include <filesystem>

namespace lockstep::cli {

/// Fails with `usage` if a file is there that looks like someone's program or test. A forgotten file name after
/// `-o` or `--junit` would otherwise destroy the next one on the command line.
void refuse_to_replace_source(const std::filesystem::path& output, std::string_view flag);

}  // namespace lockstep::cli
