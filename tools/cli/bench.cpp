#include "measure/bench.hpp"

#include <filesystem>
#include <optional>

#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "lockstep/native.hpp"
#include "system/signals.hpp"

namespace lockstep::cli {
namespace {

/// After a file that may deal in text, any word is an ARG unless it names a file or has a program's extension.
bool is_argument(const std::string& word, const std::string& file, const ProgramOptions& options) {
  if (looks_like_integer(word)) return true;
  const LanguageInfo& language = info(options.language.value_or(language_of_file(file).value_or(default_language)));
  const bool may_be_text = language.deals_in_text || (language.wider && !options.language);
  std::error_code unknown;
  return may_be_text && word != "-" && !language_of_file(word) && !std::filesystem::exists(word, unknown);
}

/// One set of options for each FILE. The ARGs after some files go to each of them.
std::vector<ProgramOptions> one_for_each_file(const ProgramOptions& options) {
  if (options.text || options.words.empty()) return {options};
  std::vector<ProgramOptions> all;
  std::size_t first_sharing = 0;
  for (const std::string& word : options.words) {
    if (all.empty() || !is_argument(word, all.back().words[0], options)) {
      if (!all.empty() && all.back().words.size() > 1) first_sharing = all.size();
      all.emplace_back(options).words = {word};
    } else {
      for (ProgramOptions& each : std::span(all).subspan(first_sharing)) each.words.push_back(word);
    }
  }
  return all;
}

/// A first run of each engine warms it up, and shows that the program works and that they agree. Gives an exit code.
int try_once(difftest::Runner& runner, const std::string& name, Console& console) {
  std::vector<difftest::Outcome> outcomes;
  for (const difftest::Engine engine : {difftest::Engine::Vm, difftest::Engine::Oracle}) {
    if (std::optional<Error>& error = outcomes.emplace_back(runner.run(engine)).error) {
      if (error->file.empty()) error->file = name;
      console.report(*error);
      if (engine == difftest::Engine::Oracle && error->kind != ErrorKind::Interrupted)
        console.note("that was on the oracle; the VM ran the program to its end");
      return exit_code(*error, true);
    }
  }

  if (measure::engines_agree(runner, outcomes[0], outcomes[1])) return 0;
  console.err("the engines differ, so their times mean nothing; see `lockstep diff`\n");
  return 1;
}

/// Adds the program's figures, unless it fails. Gives an exit code.
int add_figures(const ProgramOptions& options, const Limits& limits, Console& console,
                std::vector<measure::BenchFigures>& all) {
  const Input input(options, console);
  const difftest::Subject subject = input.subject(limits);

  difftest::Runner runner(subject, console.input(), &interrupt_requested());
  if (const int code = try_once(runner, input.name(), console); code != 0) return code;

  all.push_back(measure::time_engines(subject, console.input()));
  return 0;
}

class BenchCommand final : public Command {
 public:
  void add_flags(Flags& flags) override {
    program_.add_flags(flags, ProgramOptions::Takes::FilesAndArguments);
    flags.toggle("--json", "Print the figures as JSON, on a line for each program", prints_json_);
    program_.add_optimisation_flag(flags);
    limits_.add_flags(flags);
  }

  int run(Console& console) const override {
    const std::vector<ProgramOptions> programs = one_for_each_file(program_);
    const bool shows_names = programs.size() > 1 && !prints_json_;
    if (!why_no_native().empty()) console.note(concat("the native engine is left out, as ", why_no_native()));
    std::vector<measure::BenchFigures> all;
    int first_failure = 0;
    for (const ProgramOptions& program : programs) {
      const Result<int> measured = attempt([&] { return add_figures(program, limits_.or_defaults(), console, all); });
      if (!measured) console.report(measured.error());
      const int code = measured ? *measured : exit_code(measured.error(), false);
      if (code == exit_code(Error(ErrorKind::Interrupted, ""), true)) return code;
      if (first_failure == 0) first_failure = code;
      if (code != 0) continue;
      const measure::BenchFigures& figures = all.back();
      if (shows_names) console.out(printable(figures.program) + '\n');
      console.out(prints_json_ ? bench_json(figures) : bench_text(figures));
      if (!prints_json_ && console.output_is_terminal()) console.out(bench_bars(figures));
      if (shows_names) console.out("\n");
      console.flush();
    }
    if (shows_names && all.size() > 1) console.out(measure::bench_summary(all));
    return first_failure;
  }

 private:
  ProgramOptions program_;
  LimitOptions limits_;
  bool prints_json_ = false;
};

}  // namespace

const CommandInfo bench_command{"bench", make_command<BenchCommand>,
                                "Time the oracle, the VM and machine code on one program or several", R"(
  echo 25 | lockstep bench fib.rkt
  lockstep bench sort.rkt sort.py
  lockstep bench --json average.itx 3 8)"};

}  // namespace lockstep::cli
