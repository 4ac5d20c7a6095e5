#include "cli/bench_trial.hpp"

#include <algorithm>
#include <filesystem>

#include "cli/input.hpp"
#include "course/answers.hpp"
#include "course/edition.hpp"
#include "course/foreign.hpp"
#include "course/test_file.hpp"
#include "difftest/cross_check.hpp"
#include "difftest/directives.hpp"
#include "system/escapes.hpp"
#include "system/files.hpp"
#include "system/format.hpp"
#include "system/signals.hpp"

namespace lockstep::cli {
namespace {

namespace fs = std::filesystem;
using difftest::Engine;
using difftest::labelled;
using difftest::Outcome;

class BenchTrial {
 public:
  BenchTrial(const BenchCase& which, const BenchOptions& options, SharedInput& standard_input, Console& console)
      : case_(which),
        options_(options),
        standard_input_(standard_input),
        console_(console),
        program_(which.program, console),
        subject_(program_.subject(options.limits.or_defaults())),
        plan_(options.plan) {
    if (options.sweep.is_of_input && which.swept) first_input_ = *which.swept + '\n';
    if (which.is_from_folder) follow_test_files();
    if (!program_.is_bytecode() || !plan_.times_oracle) return;
    if (!plan_.times_vm && !plan_.times_native) program_.source("the oracle");
    if (!which.swept || which.swept == options.sweep.values.front())
      console.note(concat("the oracle is left out for ", printable(program_.name()), ", as that is bytecode"));
    plan_.times_oracle = false;
  }

  int run(std::vector<measure::BenchFigures>& all) {
    if (is_meant_to_fail_) {
      console_.note(concat(printable(program_.name()), " is left out, as it is a test of an error"));
      return 0;
    }
    IntegerInput input = own_input_ ? IntegerInput(first_input_ + *own_input_) : standard_input_.open(first_input_);
    difftest::Runner runner(subject_, input, &interrupt_requested());
    if (const int code = try_engines(runner); code != 0) return code;
    if (!first_input_.empty() && !input.was_asked())
      fail(ErrorKind::Usage, concat(printable(program_.name()), " reads no input, so --sweep-input changes nothing"));
    const bool commands_agree = try_commands(runner);

    measure::BenchFigures& figures = all.emplace_back(measure::time_program(subject_, input, plan_, commands_));
    for (const std::int64_t each : subject_.arguments) figures.arguments += concat(' ', each);
    for (const std::string& each : subject_.text_arguments) figures.arguments += ' ' + shell_word(each);
    figures.arguments.erase(0, 1);
    figures.swept = case_.swept;
    figures.sweeps_input = !first_input_.empty();
    figures.sweep_number = case_.sweep_number;
    return commands_agree ? 0 : 1;
  }

 private:
  void follow_test_files() {
    subject_.limits.fuel = course::TestSettings::usual_fuel;
    const difftest::Directives directives = program_.follow_directives(subject_, options_.limits);
    const auto beside = [&](const char* extension) { return fs::path(program_.name()).replace_extension(extension); };
    own_input_ = fs::exists(beside(".in")) ? read_file(beside(".in")) : directives.input;
    is_meant_to_fail_ = directives.expected_error || fs::exists(beside(".err")) || fs::exists(beside(".tyerr"));
  }

  /// Gives an exit code.
  int try_engines(difftest::Runner& runner) {
    const bool runs_vm = plan_.times_vm || plan_.times_native;
    std::vector<Outcome> outcomes;
    for (const Engine engine : {Engine::Vm, Engine::Oracle}) {
      if (!(engine == Engine::Vm ? runs_vm : plan_.times_oracle)) continue;
      if (std::optional<Error>& error = outcomes.emplace_back(runner.run(engine)).error) {
        if (error->file.empty()) error->file = program_.name();
        console_.report(*error);
        if (outcomes.size() > 1 && error->kind != ErrorKind::Interrupted)
          console_.note("that was on the oracle; the VM ran the program to its end");
        return exit_code(*error, !outcomes.back().was_refused);
      }
    }
    wanted_ = outcomes.front();
    if (compare(wanted_, outcomes.back()) == difftest::Verdict::Agree &&
        (!plan_.times_native || measure::native_agrees(runner, wanted_))) {
      return 0;
    }
    console_.err("the engines differ, so their times mean nothing; see `lockstep diff`\n");
    return 1;
  }

  /// A command's time includes its start and its compiling, so it is set beside ours as a whole process too.
  bool try_commands(const difftest::Runner& runner) {
    if (options_.commands.empty()) return true;
    const Language language = runner.analysis() != nullptr ? runner.analysis()->language : default_language;
    prints_as_book_ = course::edition_of(language).answers_by_printing && !info(language).deals_in_text;
    file_ = program_.name();
    if (!program_.is_file()) {
      const std::string_view extension = program_.is_bytecode() ? lsa::extension : info(language).extensions[0];
      file_ = folder_.emplace().path() / concat("program", extension);
      write_file_atomically(file_, program_.bytes());
    }
    input_text_ = first_input_ + own_input_.value_or(standard_input_.read_so_far());

    const std::string engine = plan_.times_vm ? "" : plan_.times_native ? " --engine native" : " --engine oracle";
    const std::string own = concat(shell_word(console_.own_name), " run", engine, flags_for_run(runner), " {} --");
    bool all_agree = add_command(std::string(measure::process_name), "lockstep run" + engine, own);
    for (std::size_t at = 0; at < options_.commands.size(); ++at) {
      const std::string& command = options_.commands[at];
      all_agree = add_command(concat("command", at > 0 ? std::to_string(at + 1) : ""), command, command) && all_agree;
    }
    return all_agree;
  }

  std::string flags_for_run(const difftest::Runner& runner) const {
    SourceOptions source;
    if (runner.analysis() != nullptr) {
      source.language = runner.analysis()->language;
      source.arithmetic = subject_.options.arithmetic;
      source.division = subject_.options.division;
      source.scoping = subject_.options.scoping;
    }
    return concat(source.language_flags(),
                  program_.form() == lsa::Form::Text ? concat(" --lang ", lsa::language_name) : "",
                  subject_.options.optimise ? "" : " -O0", " --max-heap ", subject_.limits.max_heap, " --max-depth ",
                  subject_.limits.max_depth);
  }

  bool agrees(const ProcessResult& result) const {
    return result.end == ProcessResult::End::Exited && result.code == (wanted_.exit_status() & 0xFF) &&
           !result.is_output_cut &&
           (prints_as_book_ ? course::is_printed_as(wanted_, result.output)
                            : course::is_written_as(wanted_, result.output));
  }

  std::string disagreement(const std::string& command, const ProcessResult& result) const {
    const bool is_late = result.end == ProcessResult::End::TimedOut;
    return concat(quote(command), " does not agree on ", printable(program_.name()), ", so it is not timed\n",
                  labelled("expected", wanted_.describe()),
                  labelled("actual", is_late ? formatted("no answer in {:g} s, the --timeout", options_.timeout)
                                             : course::describe(result)));
  }

  bool add_command(std::string name, const std::string& shown, const std::string& command) {
    const auto run_once = [this, command] {
      return course::ForeignCompiler(command, false, course::Seconds(options_.timeout))
          .run(file_, subject_, input_text_);
    };
    if (const ProcessResult first = run_once(); !agrees(first)) {
      console_.err(disagreement(shown, first));
      return false;
    }
    commands_.push_back({std::move(name), shown, [=, this] {
                           const ProcessResult result = run_once();
                           if (agrees(result)) return result.seconds;
                           console_.err(disagreement(shown, result));
                           fail(ErrorKind::Usage, concat(quote(shown), " does not do the same each time"));
                         }});
    return true;
  }

  const BenchCase& case_;
  const BenchOptions& options_;
  SharedInput& standard_input_;
  Console& console_;
  const Input program_;
  difftest::Subject subject_;
  measure::BenchPlan plan_;
  std::string first_input_;               ///< The value, if the input is swept.
  std::optional<std::string> own_input_;  ///< In place of standard input.
  bool is_meant_to_fail_ = false;
  Outcome wanted_;

  // For the commands.
  std::optional<TemporaryFolder> folder_;
  fs::path file_;
  std::string input_text_;
  bool prints_as_book_ = false;
  std::vector<measure::TimedCommand> commands_;
};

}  // namespace

int measure_case(const BenchCase& which, const BenchOptions& options, SharedInput& standard_input, Console& console,
                 std::vector<measure::BenchFigures>& all) {
  const Result<int> code = attempt([&] { return BenchTrial(which, options, standard_input, console).run(all); });
  if (!code) console.report(code.error());
  return code ? *code : exit_code(code.error(), false);
}

}  // namespace lockstep::cli
