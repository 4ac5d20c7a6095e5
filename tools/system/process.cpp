#include "system/process.hpp"

#include <optional>

#include "support/text.hpp"
#include "system/child.hpp"
#include "system/escapes.hpp"
#include "system/files.hpp"

namespace lockstep {
namespace {

namespace fs = std::filesystem;

struct Script {
  std::string text;
  /// A `{}` stands among other words inside quotes, as in `sh -c 'cc {}'`, where a second shell may read it.
  bool may_be_reread = false;
};

/// `${out}` is the shell's own.
std::string_view placeholder_at(std::string_view command, std::size_t at, bool has_output) {
  if (command.substr(at).starts_with("{}")) return "{}";
  return has_output && command.substr(at).starts_with("{out}") && (at == 0 || command[at - 1] != '$') ? "{out}" : "";
}

Script with_parameters(std::string_view command, bool has_output) {
  Script script;
  char open_quote = 0;
  for (std::size_t at = 0; at < command.size(); ++at) {
    const char c = command[at];
    if (const std::string_view placeholder = placeholder_at(command, at, has_output); !placeholder.empty()) {
      const std::string parameter = placeholder == "{}" ? "${1}" : "${2}";
      script.text += open_quote == '"'    ? parameter
                     : open_quote == '\'' ? "'\"" + parameter + "\"'"
                                          : '"' + parameter + '"';
      const bool is_alone = open_quote != 0 && command[at - 1] == open_quote &&
                            command.substr(at + placeholder.size()).starts_with(open_quote);
      script.may_be_reread = script.may_be_reread || (open_quote != 0 && !is_alone);
      at += placeholder.size() - 1;
      continue;
    }
    script.text += c;
    if (c == '\\' && open_quote != '\'' && at + 1 < command.size()) {
      script.text += command[++at];
    } else if (c == open_quote || (open_quote == 0 && (c == '"' || c == '\''))) {
      open_quote = open_quote == 0 ? c : '\0';
    }
  }
  if (command.find("{}") == std::string_view::npos) script.text += " \"$1\"";
  return script;
}

}  // namespace

std::string describe_end(const ProcessResult& result) {
  if (result.end == ProcessResult::End::Signalled) return concat("killed by signal ", result.code);
  if (!reports_a_signal(result.code)) return concat("exit code ", result.code);
  return concat("exit code ", result.code, ", which from a shell means killed by signal ", result.code - 128);
}

ProcessResult run_command(std::string_view command, const fs::path& file, std::string_view input,
                          std::chrono::duration<double> time_limit, const std::optional<fs::path>& output) {
  const Script script = with_parameters(command, output.has_value());
  fs::path path = file.native().starts_with('-') ? "." / file : file;
  std::optional<TemporaryFolder> folder;
  if (script.may_be_reread && shell_word(path.native()) != path.native()) {
    const std::string extension = path.extension().native();
    path = folder.emplace().path() / ("program" + (shell_word(extension) == extension ? extension : ""));
    fs::create_symlink(fs::absolute(file), path);
  }

  Child child(script.text, output ? std::vector{path.native(), output->native()} : std::vector{path.native()});
  child.send(input, true);
  return child.finish(time_limit);
}

}  // namespace lockstep
