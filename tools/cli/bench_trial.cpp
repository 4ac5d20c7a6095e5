#include "cli/bench_trial.hpp"

#include <filesystem>

#include "cli/bench_commands.hpp"
#include "course/test_file.hpp"
#include "difftest/directives.hpp"
#include "system/escapes.hpp"
#include "system/files.hpp"
#include "system/signals.hpp"

namespace lockstep::cli {
namespace {

namespace fs = std::filesystem;
using difftest::Engine;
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
    std::optional<BenchCommands> others;
    if (!options_.commands.empty()) others.emplace(task_for_commands(runner), console_);
    const bool commands_agree = !others || others->add_all(options_.commands, plan_);

    measure::BenchFigures& figures = all.emplace_back(measure::time_program(
        subject_, input, plan_, others ? others->agreeing() : std::span<const measure::TimedCommand>()));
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

  BenchCommands::Task task_for_commands(const difftest::Runner& runner) const {
    const std::optional<Language> language =
        runner.analysis() != nullptr ? std::optional(runner.analysis()->language) : std::nullopt;
    return {program_, subject_,        language, first_input_ + own_input_.value_or(standard_input_.read_so_far()),
            wanted_,  options_.timeout};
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
};

}  // namespace

int measure_case(const BenchCase& which, const BenchOptions& options, SharedInput& standard_input, Console& console,
                 std::vector<measure::BenchFigures>& all) {
  const Result<int> code = attempt([&] { return BenchTrial(which, options, standard_input, console).run(all); });
  if (!code) console.report(code.error());
  return code ? *code : exit_code(code.error(), false);
}

}  // namespace lockstep::cli
