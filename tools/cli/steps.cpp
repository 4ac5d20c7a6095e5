#include "trees/steps.hpp"

#include "cli/commands.hpp"
#include "cli/input.hpp"

namespace lockstep::cli {
namespace {

class StepsCommand final : public Command {
 public:
  void add_flags(Flags& flags) override {
    program_.add_flags(flags, ProgramOptions::Takes::FileAndArguments);
    limits_.add_flags(flags);
  }

  int run(Console& console) const override {
    const Input input(program_, console);
    const CompileOptions options = input.widened_options();
    analyse(input.source("steps"), {.compile = options, .may_widen = false});
    // What fails from here on is a trap, not a refusal.
    try {
      trees::show_steps(input.source("steps"), options, input.arguments(), console.environment(limits_.for_steps()),
                        console.output_colour());
    } catch (const Failure& failure) {
      console.report(failure.error);
      return exit_code(failure.error, true);
    }
    return 0;
  }

 private:
  ProgramOptions program_;
  LimitOptions limits_;
};

}  // namespace

const CommandInfo steps_command{"steps", make_command<StepsCommand>,
                                "Show evaluation by substitution, one rewrite a line", R"(
  lockstep steps average.itx 3 8
  lockstep steps -e '(let ([x (+ 1 2)]) (* x x))')"};

}  // namespace lockstep::cli
