#include "trees/steps.hpp"

#include "cli/commands.hpp"
#include "cli/input.hpp"

namespace lockstep::cli {

int steps_command(const Options& options, Console& console) {
  const Input input(options, console, Input::Arguments::Allowed);
  input.analyse("steps");  // What fails from here on is a trap, not a refusal.
  try {
    trees::show_steps(input.source("steps"), options.compile_options(input.name()), input.arguments(),
                      console.environment(options.limits_for_steps()), console.output_colour());
  } catch (const Failure& failure) {
    console.report(failure.error);
    return exit_code(failure.error.kind, true);
  }
  return 0;
}

}  // namespace lockstep::cli
