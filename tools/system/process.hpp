// Running someone else's command on a file.
#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <string_view>

namespace lockstep {

struct ProcessResult {
  static constexpr std::size_t most_kept = std::size_t{32} << 20;

  enum class End : std::uint8_t { Exited, Signalled, TimedOut };

  End end = End::Exited;
  int code = 0;  ///< The exit code, or the signal.
  std::string output;
  std::string errors;
  bool is_output_cut = false;  ///< Of each stream only `most_kept` bytes are kept.
};

/// Runs `command` in the shell, with each `{}` standing for `file`; without one, the file goes at the end.
/// The name is passed as a parameter, never as shell text. All that it started ends with it, unless
/// that has made a session of its own.
ProcessResult run_command(std::string_view command, const std::filesystem::path& file, std::string_view input,
                          std::chrono::duration<double> time_limit);

}  // namespace lockstep
