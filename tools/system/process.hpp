// Running someone else's command on a file.
#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <string_view>

namespace lockstep {

struct ProcessResult {
  enum class End : std::uint8_t { Exited, Signalled, TimedOut };

  End end = End::Exited;
  int code = 0;        ///< The exit code, or the signal.
  std::string output;  ///< Each is cut off at a megabyte.
  std::string errors;
};

/// Runs `command` in the shell, with each `{}` standing for `file`; without one, the file goes at the end.
/// The name is passed as a parameter, never as shell text. All that the command started ends with it.
ProcessResult run_command(std::string_view command, const std::filesystem::path& file, std::string_view input,
                          std::chrono::duration<double> time_limit);

}  // namespace lockstep
