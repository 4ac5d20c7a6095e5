#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "difftest/cross_check.hpp"
#include "difftest/directives.hpp"
#include "system/signals.hpp"

namespace lockstep::cli {

int diff_command(const Options& options, Console& console) {
  const Input input(options, console, Input::Arguments::Allowed);
  // A file that `fuzz` saved says how to run it. The command line has the last word.
  difftest::Subject subject = input.subject("diff");
  const difftest::Directives directives = apply_directives(subject);
  if (!input.arguments().empty()) subject.arguments = input.arguments();
  subject.options.arithmetic = options.arithmetic.value_or(subject.options.arithmetic);
  if (options.division) subject.options.division = options.division;
  subject.options.scoping = options.scoping.value_or(subject.options.scoping);
  subject.limits = {options.fuel.value_or(subject.limits.fuel), options.max_heap.value_or(subject.limits.max_heap),
                    options.max_depth.value_or(subject.limits.max_depth)};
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

}  // namespace lockstep::cli
