// Parses the command line, with CLI11.
#include "cli/command_line.hpp"

#include <unistd.h>

#include <CLI/CLI.hpp>
#include <filesystem>

#include "bytecode/opcodes.hpp"
#include "cli/flags.hpp"
#include "driver/languages.hpp"
#include "lsa/form.hpp"
#include "support/suggest.hpp"

namespace lockstep::cli {
namespace {

constexpr std::string_view first_examples = R"(
  lockstep run -e '(+ 10 32)'
  lockstep compile fib.rkt && lockstep run fib.bc
  lockstep run --help)";

/// CLI11 gives some words a meaning of its own: it reads `[a,b]` as a list, for one. This goes before those, and can be
/// in no real word.
constexpr char plain_mark = '\0';

std::string unmarked(const std::string& word) { return word.substr(word.starts_with(plain_mark) ? 1 : 0); }

void add_flag(CLI::App& app, const Flag& flag) {
  const Flag::Store store = [given = flag.store](const std::string& value) { given(unmarked(value)); };
  const auto store_each = [store](const std::vector<std::string>& values) {
    for (const std::string& value : values) store(value);
  };
  CLI::Option* option = nullptr;
  switch (flag.takes) {
    case Flag::Takes::Nothing:
      app.add_flag_callback(
          flag.name, [store] { store(""); }, flag.help);
      return;
    case Flag::Takes::OneValue: option = app.add_option_function<std::string>(flag.name, store, flag.help); break;
    case Flag::Takes::LastValue:
    case Flag::Takes::LastName:
      option = app.add_option_function<std::string>(flag.name, store, flag.help)->take_last();
      break;
    case Flag::Takes::EveryValue:
    case Flag::Takes::Words:
      option = app.add_option_function<std::vector<std::string>>(flag.name, store_each, flag.help);
      option->allow_extra_args(flag.takes == Flag::Takes::Words);
      break;
  }
  option->type_name(flag.value_name);
}

void describe(CLI::App& app, const Flags& flags, std::string_view examples) {
  for (const Flag& flag : flags.all) add_flag(app, flag);
  app.footer(concat("Examples:", examples));
}

bool is_command(std::string_view name) {
  return std::ranges::any_of(commands, [&](const CommandInfo* each) { return each->name == name; });
}

/// CLI11 lists all that it did not expect. The first is the one to explain.
[[noreturn]] void refuse_extra(const CLI::App& app, const CLI::App* chosen) {
  const std::vector<std::string> extras = app.remaining(true);
  const std::string word = extras.empty() ? "" : unmarked(extras[0].substr(0, extras[0].find('=')));
  std::vector<std::string> known;
  for (const CLI::Option* option : (chosen != nullptr ? *chosen : app).get_options()) {
    known.push_back(option->get_name());
  }
  if (chosen == nullptr) {
    if (lsa::has_programs_extension(word)) {
      fail(ErrorKind::Usage, concat("a command is needed; did you mean `lockstep run ", printable(word), "`?"));
    }
    for (const CommandInfo* command : commands) known.emplace_back(command->name);
  }
  const std::string hint = did_you_mean(word, std::vector<std::string_view>(known.begin(), known.end()));
  const std::string where = chosen != nullptr ? "lockstep " + chosen->get_name() : "lockstep";
  const std::string_view role = word.starts_with('-') ? "a flag of"
                                : chosen != nullptr   ? "expected by"
                                                      : "a command of";
  fail(ErrorKind::Usage,
       concat(quote(word), " is not ", role, ' ', where, hint.empty() ? concat("; see `", where, " --help`") : hint));
}

void note_overridden(const CLI::App& command, const Flags& flags, Console& console) {
  for (const Flag& flag : flags.all) {
    if (flag.takes != Flag::Takes::LastName) continue;
    const std::string name = flag.name.substr(flag.name.find("--"));
    const std::vector<std::string>& values = command.get_option(name)->results();
    if (std::ranges::adjacent_find(values, std::not_equal_to()) == values.end()) continue;
    console.note(concat(name, " was given ", values.size(), " times; only the last, ", quote(unmarked(values.back())),
                        ", is used"));
  }
}

/// The file of `--csv` is optional, and CLI11 would take a program or an ARG for it.
bool could_be_output(const std::string& word) {
  std::error_code unknown;
  return word == "-" || !(word.starts_with('-') || looks_like_integer(word) || lsa::has_programs_extension(word) ||
                          std::filesystem::is_directory(word, unknown));
}

/// The command line, put in the shape that CLI11 handles.
struct Words {
  explicit Words(std::span<char* const> given) {
    for (std::size_t i = 1; i < given.size(); ++i) {
      const std::string_view word = given[i];
      const std::string_view before = given[i - 1];
      const bool is_text = before == "-e" || before == "--against" || before == "--compiler" || before == "--subst";
      if (word == "--" && !is_text) {
        after_flags.assign(given.begin() + static_cast<std::ptrdiff_t>(i) + 1, given.end());
        break;
      }
      if (command.empty() && !is_text && is_command(word)) {
        command = word;
      } else if (i == 1 && word == "help") {
        reversed.emplace_back("--help");
      } else {
        const bool is_special = (word.starts_with('[') && word.ends_with(']')) || word.empty() || word == "++" ||
                                word == "%%" || word == "{}" || is_command(word);
        reversed.push_back(is_special && !is_text ? concat(plain_mark, word) : std::string(word));
      }
      if (word == "--csv" && !is_text && (i + 1 == given.size() || !could_be_output(given[i + 1])))
        reversed.emplace_back("-");
    }
    std::ranges::reverse(reversed);
    if (!command.empty()) reversed.push_back(command);
  }

  std::string command;                ///< Flags may come before it.
  std::vector<std::string> reversed;  ///< Last first.
  std::vector<std::string> after_flags;
};

}  // namespace

std::unique_ptr<Command> parse_command_line(std::span<char* const> words, Console& console) {
  CLI::App app("Lockstep compiles, runs and explains the small languages that compilers are taught with.", "lockstep");
  app.set_version_flag("--version", concat("lockstep " LOCKSTEP_VERSION " (bytecode format ", bc::format_version, ')'));
  app.require_subcommand(0, 1);

  if (!words.empty()) console.own_name = words[0];
  Words given(words);
  std::unique_ptr<Command> command;
  Flags flags;
  console.add_flags(flags);
  if (given.command.empty()) describe(app, flags, first_examples);
  for (const CommandInfo* each : commands) {
    if (!given.command.empty() && each->name != given.command) continue;
    CLI::App* part = app.add_subcommand(std::string(each->name), std::string(each->summary));
    if (given.command.empty()) continue;  // It is only there to be listed.
    command = each->make();
    command->add_flags(flags);
    describe(*part, flags, each->examples);
  }

  const auto chosen = [&] { return app.get_subcommands().empty() ? nullptr : app.get_subcommands()[0]; };
  try {
    app.parse(given.reversed);
    for (const Flag& flag : flags.all) {
      if (flag.takes == Flag::Takes::Words) std::ranges::for_each(given.after_flags, flag.store);
    }
  } catch (const CLI::CallForVersion& version) {
    console.out(concat(version.what(), '\n'));
    return nullptr;
  } catch (const CLI::Success&) {
    console.out(app.help());
    return nullptr;
  } catch (const CLI::ExtrasError&) {
    refuse_extra(app, chosen());
  } catch (const CLI::ParseError& error) {
    fail(ErrorKind::Usage, error.what());
  }
  if (chosen() != nullptr) {
    note_overridden(*chosen(), flags, console);
    return command;
  }
  if (isatty(STDIN_FILENO) != 0) return repl_command.make();
  console.err(app.help());
  fail(ErrorKind::Usage, "no command was given");
}

}  // namespace lockstep::cli
