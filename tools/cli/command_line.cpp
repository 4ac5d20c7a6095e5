// The commands, their flags and their help.
#include <unistd.h>

#include <CLI/CLI.hpp>

#include "bytecode/codec.hpp"
#include "cli/commands.hpp"
#include "driver/languages.hpp"
#include "suite/directives.hpp"
#include "support/suggest.hpp"

namespace lockstep::cli {
namespace {

/// Adds groups of flags to one command.
struct Flags {
  CLI::App& app;
  Options& options;

  void text(const std::string& name, const std::string& type, const std::string& help,
            const std::function<void(const std::string&)>& store) const {
    app.add_option_function<std::string>(name, store, help)
        ->type_name(type)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  }

  void text(const std::string& name, const std::string& type, const std::string& help,
            std::optional<std::string>& field) const {
    text(name, type, help, [&field](const std::string& value) { field = value; });
  }

  template <typename Field>
  void amount(const std::string& name, const std::string& type, const std::string& help, Field& field) const {
    text(name, type, help, [&field, name](const std::string& value) { field = suite::parse_amount(value, name); });
  }

  void duration(const std::string& name, const std::string& help, const std::function<void(double)>& store) const {
    text(name, "SECONDS", help, [store, name](const std::string& value) {
      double seconds = 0;
      if (!CLI::detail::lexical_cast(value, seconds) || !(seconds > 0 && seconds < 1e9)) {
        fail(ErrorKind::Usage, concat(name, " needs a positive number of seconds, found ", quote(value)));
      }
      store(seconds);
    });
  }

  void choice(const std::string& name, const std::vector<std::string_view>& allowed, const std::string& help,
              const std::function<void(const std::string&)>& store) const {
    std::string list;
    for (const std::string_view each : allowed) list += concat(list.empty() ? "" : "|", each);
    text(name, list, help, [=](const std::string& value) {
      if (std::ranges::count(allowed, value) == 0) {
        fail(ErrorKind::Usage, concat(name, " takes ", list, ", not ", quote(value), did_you_mean(value, allowed)));
      }
      store(value);
    });
  }

  void choice(const std::string& name, const std::vector<std::string_view>& allowed, const std::string& help,
              std::string& field) const {
    choice(name, allowed, help, [&field](const std::string& value) { field = value; });
  }

  void flag(const std::string& name, const std::string& help, bool& field) const { app.add_flag(name, field, help); }

  void words(const std::string& name, const std::string& help) const {
    app.add_option(name, options.words, help)->type_name("");
  }

  void reporting() const {
    choice("--error-format", {"text", "json"}, "With json, each error is one line of JSON", options.error_format);
    choice("--color", {"auto", "always", "never"}, "auto is on for a terminal, unless NO_COLOR is set", options.colour);
  }

  void meaning() const {
    std::vector<std::string_view> names;
    for (const LanguageInfo& each : languages()) names.push_back(each.name);
    choice("--lang", names, "The source language, if the file does not say",
           [&o = options](const std::string& name) { o.language = language_named(name); });
    text("--arith", "mod:N|wrap:BITS", "Reduce integers instead of trapping on overflow",
         [&o = options](const std::string& value) {
           Arithmetic::parse(value);
           o.arithmetic = value;
         });
  }

  void level() const {
    text("--level", "NAME", "Only one chapter's grammar: lint lvar lif lwhile ltup larray lfun llambda lany",
         [&o = options](const std::string& name) { o.level = suite::parse_level(name); });
  }

  void optimisation() const {
    choice("-O", {"0", "1", "2"}, "-O0 turns off the optimiser and fusion",
           [&o = options](const std::string& value) { o.optimises = value != "0"; });
  }

  void program(bool takes_arguments) const {
    words("FILE", concat("The program, or - for standard input", takes_arguments ? "; then its integer ARGs" : ""));
    app.add_option_function<std::string>(
        "-e", [&o = options](const std::string& value) { o.text = value; }, "The program itself, in place of FILE");
    meaning();
  }

  void limits() const {
    amount("--fuel", "N", "Stop after this many calls, loop passes and units of bulk work", options.fuel);
    amount("--max-heap", "SIZE", "The most live data, such as 64M (default 1G)", options.max_heap);
    amount("--max-depth", "N", "The most calls active at once (default 4000000)", options.max_depth);
  }

  void batch() const {
    meaning();
    level();
    limits();
    text("-j,--jobs", "N", "Threads to use (default: one for each core)", [&o = options](const std::string& value) {
      o.jobs = static_cast<unsigned>(std::min<std::uint64_t>(suite::parse_amount(value, "--jobs"), 256));
    });
    text("--against", "'COMMAND {}'", "Compare this command with the oracle; {} is the program's file",
         options.against);
    flag("--exit-value", "With --against, compare its exit code rather than its output", options.uses_exit_value);
    duration("--timeout", "For each program (default 10)", [&o = options](double seconds) { o.timeout = seconds; });
  }
};

struct CommandInfo {
  std::string_view name;
  Command* run;
  std::string_view summary;
  std::string_view examples;
  void (*add_flags)(const Flags& flags, Options& options);
};

constexpr std::array<CommandInfo, 11> commands{{
    {"run", run_command, "Run a program",
     "  lockstep run sum.rkt\n  lockstep run -e '(+ 10 32)'\n  lockstep run average.itx 3 -8\n  lockstep run --fuel "
     "1000000 --max-heap 64M rules.bc",
     [](const Flags& flags, Options& options) {
       flags.program(true);
       flags.choice("--engine", {"vm", "oracle"}, "The oracle is the definitional interpreter (default vm)",
                    options.engine);
       flags.optimisation();
       flags.level();
       flags.limits();
       flags.flag("--trace", "Show each call with its arguments and result", options.traces_calls);
       flags.flag("--trace-vm", "Show each instruction with the stack after it", options.traces_instructions);
       flags.flag("--profile", "Count calls and instructions by function and by line", options.profiles);
       flags.flag("--gc-stress", "Collect at every allocation", options.stresses_collector);
       flags.flag("--exit-value", "Also exit with the low byte of the result", options.uses_exit_value);
     }},
    {"compile", compile_command, "Write a program's bytecode",
     "  lockstep compile fib.rkt\n  lockstep compile --strip rules.tll -o rules.bc",
     [](const Flags& flags, Options& options) {
       flags.program(false);
       flags.text("-o,--output", "OUT.bc", "Where to write, or - (default: FILE with the extension .bc)",
                  options.output);
       flags.flag("--strip", "Leave out source positions", options.strips);
       flags.optimisation();
       flags.level();
     }},
    {"check", check_command, "Parse and type-check source, or verify bytecode",
     "  lockstep check fib.rkt\n  lockstep check --level lvar homework.rkt",
     [](const Flags& flags, Options& /*options*/) {
       flags.program(false);
       flags.optimisation();
       flags.level();
     }},
    {"disasm", disasm_command, "List bytecode beside its source lines",
     "  lockstep disasm fib.rkt\n  lockstep disasm --linked fib.bc",
     [](const Flags& flags, Options& options) {
       flags.program(false);
       flags.flag("--linked", "Show the fused form that runs", options.shows_linked);
       flags.optimisation();
     }},
    {"ast", ast_command, "Show a program's tree",
     "  lockstep ast --format tree average.itx\n  lockstep ast --format dot average.itx | dot -Tpng -o tree.png\n"
     "  lockstep ast --lang intex --subst 'a=(+ b 1)' -e '(* a a)'",
     [](const Flags& flags, Options& options) {
       flags.program(false);
       flags.choice("--format", {"sexp", "json", "dot", "tree"}, "How to show it (default sexp)", options.format);
       flags.flag("--desugar", "Rewrite subtraction, cond and let* in simpler forms", options.desugars);
       flags.flag("--size", "Print the number of nodes instead", options.counts_nodes);
       flags.app
           .add_option("--subst", options.substitutions,
                       "Replace a free variable; repeat it to replace several at once")
           ->type_name("NAME=EXPR")
           ->allow_extra_args(false);
     }},
    {"steps", steps_command, "Show evaluation by substitution, one rewrite a line",
     "  lockstep steps average.itx 3 8\n  lockstep steps -e '(let ([x (+ 1 2)]) (* x x))'",
     [](const Flags& flags, Options& /*options*/) {
       flags.program(true);
       flags.limits();
     }},
    {"diff", diff_command, "Check that the oracle and the VM agree on a program", "  echo 20 | lockstep diff fib.rkt",
     [](const Flags& flags, Options& /*options*/) {
       flags.program(true);
       flags.optimisation();
       flags.limits();
     }},
    {"fuzz", fuzz_command, "Compare the engines, or another compiler, on generated programs",
     "  lockstep fuzz --seconds 60\n  lockstep fuzz --level lif --count 50 --emit tests\n"
     "  lockstep fuzz --level lwhile --against './compile-and-run {}' --exit-value",
     [](const Flags& flags, Options& options) {
       flags.amount("--seed", "N", "The same seed gives the same programs (default: random)", options.seed);
       flags.amount("--count", "N", "How many programs (default 10000; 100 with --emit or --against)", options.count);
       flags.duration("--seconds", "Stop after this long", [&options](double seconds) { options.seconds = seconds; });
       flags.amount("--first", "N", "The number of the first program (default 0)", options.first);
       flags.text("--emit", "DIR", "Write the programs as a course test folder", options.emit);
       flags.text("-o,--output", "DIR", "Where to save a shrunk failure (default .)", options.output);
       flags.batch();
     }},
    {"test", test_command, "Run folders of course tests, or files with `; expect:` lines",
     "  lockstep test tests\n  lockstep test --junit report.xml tests\n  lockstep test --against './compile-and-run "
     "{}' --exit-value tests",
     [](const Flags& flags, Options& options) {
       flags.words("PATH", "Test programs, or folders to search");
       flags.flag("--update", "Write .res files from the oracle", options.updates);
       flags.text("--junit", "FILE", "Also write the results as JUnit XML", options.junit);
       flags.flag("--gc-stress", "Also run each test collecting at every allocation", options.stresses_collector);
       flags.optimisation();
       flags.batch();
     }},
    {"bench", bench_command, "Time the oracle and the VM on a program",
     "  echo 25 | lockstep bench fib.rkt\n  lockstep bench --json average.itx 3 8",
     [](const Flags& flags, Options& options) {
       flags.program(true);
       flags.flag("--json", "Print the figures as JSON", options.prints_json);
       flags.optimisation();
       flags.limits();
     }},
    {"repl", repl_command, "An interactive prompt; :help there lists its commands",
     "  lockstep repl\n  lockstep repl --lang tll",
     [](const Flags& flags, Options& /*options*/) {
       flags.meaning();
       flags.optimisation();
       flags.limits();
     }},
}};

/// CLI11 lists all that it did not expect. The first is the one to explain.
[[noreturn]] void refuse_extra(const CLI::App& app, const CLI::App* chosen) {
  const std::vector<std::string> extras = app.remaining(true);
  const std::string word = extras.empty() ? "" : extras[0].substr(0, extras[0].find('='));
  std::vector<std::string> known;
  for (const CLI::Option* option : (chosen != nullptr ? *chosen : app).get_options()) {
    known.push_back(option->get_name());
  }
  for (const CommandInfo& command : chosen == nullptr ? std::span(commands) : std::span<const CommandInfo>()) {
    known.emplace_back(command.name);
  }
  if (chosen == nullptr && language_of_file(word)) {
    fail(ErrorKind::Usage, concat("a command is needed; did you mean `lockstep run ", printable(word), "`?"));
  }
  const std::string hint = did_you_mean(word, std::vector<std::string_view>(known.begin(), known.end()));
  const std::string where = chosen != nullptr ? "lockstep " + chosen->get_name() : "lockstep";
  fail(ErrorKind::Usage, concat(quote(word), " is not ",
                                word.starts_with('-') ? "a flag of "
                                : chosen != nullptr   ? "expected by "
                                                      : "a command of ",
                                where, hint.empty() ? concat("; see `", where, " --help`") : hint));
}

/// The command line, put in the shape that CLI11 handles.
struct Words {
  explicit Words(std::span<char* const> given) {
    for (std::size_t i = 1; i < given.size(); ++i) {
      const std::string_view word = given[i];
      const std::string_view before = given[i - 1];
      const bool is_text = before == "-e" || before == "--against" || before == "--subst";
      if (word == "--" && !is_text) {
        after_flags.assign(given.begin() + static_cast<std::ptrdiff_t>(i) + 1, given.end());
        break;
      }
      if (command.empty() && !is_text && std::ranges::count(commands, word, &CommandInfo::name) > 0) {
        command = word;
      } else if (i == 1 && word == "help") {
        reversed.emplace_back("--help");
      } else {  // CLI11 would read a path such as `[a,b]` as a list.
        reversed.push_back(concat(!is_text && word.starts_with('[') && word.ends_with(']') ? "./" : "", word));
      }
    }
    std::ranges::reverse(reversed);
    if (!command.empty()) reversed.push_back(command);
  }

  std::string command;                ///< Flags may come before it.
  std::vector<std::string> reversed;  ///< Last first.
  std::vector<std::string> after_flags;
};

}  // namespace

Command* parse_command_line(std::span<char* const> words, Options& options, Console& console) {
  CLI::App app("Lockstep compiles, runs and explains the small languages that compilers are taught with.", "lockstep");
  app.set_version_flag("--version", concat("lockstep " LOCKSTEP_VERSION " (bytecode format ", bc::format_version, ')'));
  app.footer(
      "Examples:\n  lockstep run -e '(+ 10 32)'\n  lockstep compile fib.rkt && lockstep run fib.bc\n  lockstep run "
      "--help");
  app.require_subcommand(0, 1);

  // Describing every command would take longer than running a small program does.
  Words given(words);
  if (given.command.empty()) Flags{app, options}.reporting();
  for (const CommandInfo& command : commands) {
    if (!given.command.empty() && command.name != given.command) continue;
    CLI::App* part = app.add_subcommand(std::string(command.name), std::string(command.summary));
    part->footer(concat("Examples:\n", command.examples));
    Flags{*part, options}.reporting();
    command.add_flags({*part, options}, options);
  }

  const auto chosen = [&] { return app.get_subcommands().empty() ? nullptr : app.get_subcommands()[0]; };
  try {
    app.parse(given.reversed);
    options.words.insert(options.words.end(), given.after_flags.begin(), given.after_flags.end());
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
  if (chosen() != nullptr) return std::ranges::find(commands, chosen()->get_name(), &CommandInfo::name)->run;
  if (isatty(STDIN_FILENO) != 0) return repl_command;
  console.err(app.help());
  fail(ErrorKind::Usage, "no command was given");
}

}  // namespace lockstep::cli
