#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "difftest/cross_check.hpp"
#include "difftest/directives.hpp"
#include "system/signals.hpp"

namespace lockstep::cli {
namespace {

class DiffCommand final : public Command {
 public:
  void add_flags(Flags& flags) override {
    program_.add_flags(flags, ProgramOptions::Takes::FileAndArguments);
    program_.add_optimisation_flag(flags);
    limits_.add_flags(flags);
  }

  int run(Console& console) const override {
    const Input input(program_, console);
    // A file that `fuzz` saved says how to run it.
    difftest::Subject subject = input.subject(limits_.or_defaults());
    const difftest::Directives directives = input.follow_directives(subject, limits_);
    IntegerInput recorded(directives.input.value_or(""));

    difftest::Runner runner(subject, directives.input ? recorded : console.input(), &interrupt_requested());
    const difftest::CrossCheck check = cross_check(runner, true);
    stop_if_interrupted();
    const std::optional<Error>& error = check.oracle.error;
    if (error && (check.oracle.was_refused || error->kind == ErrorKind::Usage || error->kind == ErrorKind::Io)) {
      throw Failure(*error);
    }
    if (check.verdict == difftest::Verdict::Differ) {
      console.out("the engines differ\n" + check.difference);
      return 1;
    }
    if (check.verdict == difftest::Verdict::Agree) {
      console.out("the engines agree\n" + difftest::labelled("both", check.oracle.describe()));
      return 0;
    }
    console.out("inconclusive: a limit stopped a run, and until then the engines agreed\n");
    for (const difftest::Engine engine : {difftest::Engine::Vm, difftest::Engine::Unoptimised}) {
      if (const difftest::Outcome stopped = check.oracle.hit_limit() ? check.oracle : runner.run(engine);
          stopped.hit_limit()) {
        throw Failure(*stopped.error);
      }
    }
    return 3;
  }

 private:
  ProgramOptions program_;
  LimitOptions limits_;
};

}  // namespace

const CommandInfo diff_command{"diff", make_command<DiffCommand>,
                               "Check that the oracle, the VM and machine code agree on a program", R"(
  echo 20 | lockstep diff fib.rkt)"};

}  // namespace lockstep::cli
