#include "system/process.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <span>

#include "support/failure.hpp"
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

/// Where a placeholder stands in a command.
struct Site {
  std::string_view placeholder;
  char open_quote;          ///< Or 0.
  std::string_view quoted;  ///< All that is between those quotes.
};

/// Replaces each placeholder by what `fill` gives for its Site. `${out}` is the shell's own.
template <typename Fill>
std::string filled(std::string_view command, std::span<const std::string_view> placeholders, const Fill& fill) {
  std::string text;
  char open_quote = 0;
  std::size_t quote_start = 0;
  for (std::size_t at = 0; at < command.size(); ++at) {
    const char c = command[at];
    const auto found = std::ranges::find_if(placeholders, [&](std::string_view each) {
      return command.substr(at).starts_with(each) && (each == "{}" || at == 0 || command[at - 1] != '$');
    });
    if (found != placeholders.end()) {
      const std::size_t length = open_quote == 0 ? 0 : command.find(open_quote, at) - quote_start;
      text += fill(Site{*found, open_quote, command.substr(quote_start, length)});
      at += found->size() - 1;
      continue;
    }
    text += c;
    if (c == '\\' && open_quote != '\'' && at + 1 < command.size()) {
      text += command[++at];
    } else if (c == open_quote || (open_quote == 0 && (c == '"' || c == '\''))) {
      open_quote = open_quote == 0 ? c : '\0';
      quote_start = at + 1;
    }
  }
  return text;
}

Script with_parameters(std::string_view command, bool has_output) {
  constexpr std::array<std::string_view, 2> placeholders{"{}", "{out}"};
  Script script;
  script.text = filled(command, std::span(placeholders).first(has_output ? 2 : 1), [&](const Site& site) {
    script.may_be_reread = script.may_be_reread || site.quoted.size() > site.placeholder.size();
    const std::string parameter = site.placeholder == "{}" ? "${1}" : "${2}";
    return site.open_quote == '"'    ? parameter
           : site.open_quote == '\'' ? "'\"" + parameter + "\"'"
                                     : '"' + parameter + '"';
  });
  if (command.find("{}") == std::string_view::npos) script.text += " \"$1\"";
  return script;
}

}  // namespace

std::string with_path(std::string_view command, std::string_view placeholder, const fs::path& path) {
  const std::string name = path.native().starts_with('-') ? "." / path : path;
  std::string word;
  for (const char c : shell_word(name)) word += c == '{' ? "{''" : std::string(1, c);  // So that it has no placeholder.
  return filled(command, {&placeholder, 1}, [&](const Site& site) {
    if (word == name || site.open_quote == 0) return word;
    if (site.quoted.find(' ') == std::string_view::npos) return concat(site.open_quote, word, site.open_quote);
    fail(ErrorKind::Usage, concat("the name ", quote(name),
                                  " would be misread if a second shell were given it; rename it, or "
                                  "keep ",
                                  placeholder, " out of quotes that hold several words"));
  });
}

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
