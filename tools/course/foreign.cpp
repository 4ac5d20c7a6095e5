#include "course/foreign.hpp"

#include "system/format.hpp"
#include "system/process.hpp"

namespace lockstep::course {

std::string without_trailing_space(std::string_view text) {
  std::string out;
  for (const std::string_view line : split_lines(text)) {
    out += concat(line.substr(0, line.find_last_not_of(" \t\r") + 1), '\n');
  }
  out.resize(out.find_last_not_of('\n') + 1);
  return out;
}

std::optional<std::string> ForeignCompiler::disagreement(const std::filesystem::path& file,
                                                         const difftest::Subject& subject, std::string_view input,
                                                         const difftest::Outcome& oracle) const {
  std::string line = command.find("{}") == std::string::npos ? command + " {}" : command;
  for (const std::int64_t argument : subject.arguments) line += concat(' ', argument);
  const ProcessResult result = run_command(line, file, input, time_limit);
  if (result.end == ProcessResult::End::TimedOut) return formatted("no answer in {:g} s\n", time_limit.count());

  constexpr int trapped = 255;
  bool agrees = result.end == ProcessResult::End::Exited;
  if (!oracle.value) {
    // The shell's 126 and 127 mean that the command could not be run at all.
    const bool failed = result.code != 0 && result.code != 126 && result.code != 127;
    agrees = agrees && (uses_exit_value && !oracle.was_refused ? result.code == trapped : failed);
  } else if (uses_exit_value) {
    agrees = agrees && result.code == (oracle.value->integer & 0xFF);
  } else {
    agrees =
        agrees && result.code == 0 && without_trailing_space(result.output) == without_trailing_space(oracle.output);
  }
  if (agrees) return std::nullopt;
  difftest::Outcome shown;
  shown.output = result.output + (result.output.empty() || result.output.ends_with('\n') ? "" : "\n") + result.errors;
  return concat(shown.output.empty() ? "" : shown.describe(),
                result.end == ProcessResult::End::Exited ? "exit code " : "killed by signal ", result.code, '\n');
}

}  // namespace lockstep::course
