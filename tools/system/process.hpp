// Running someone else's command on a file.
#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace lockstep {

struct ProcessResult {
  static constexpr std::size_t most_kept = std::size_t{32} << 20;

  enum class End : std::uint8_t { Exited, Signalled, TimedOut, Answered };

  End end = End::Exited;
  int code = 0;  ///< The exit code, or the signal.
  std::string output;
  std::string errors;
  bool is_output_cut = false;  ///< Of each stream only `most_kept` bytes are kept.
  double seconds = 0;          ///< From its start to its end.
};

/// A shell reports a child that died of signal n by exiting with 128 + n.
constexpr bool reports_a_signal(int code) { return code > 128 && code <= 128 + 64; }

/// Its exit code or its signal, in words.
std::string describe_end(const ProcessResult& result);

/// The command with that path, as one word, for each `placeholder`. Fails with `usage` if it might not stay one word.
std::string with_path(std::string_view command, std::string_view placeholder, const std::filesystem::path& path);

/// Runs `command` in the shell, with each `{}` standing for `file`; without one, the file goes at the end.
/// The name is passed as a parameter, never as shell text. All that it started ends with it, unless
/// that has made a session of its own. If there is an `output`, `{out}` stands for that.
ProcessResult run_command(std::string_view command, const std::filesystem::path& file, std::string_view input,
                          std::chrono::duration<double> time_limit,
                          const std::optional<std::filesystem::path>& output = std::nullopt);

}  // namespace lockstep
