#include "cli/commands.hpp"
#include "cli/input.hpp"

namespace lockstep::cli {
namespace {

class CheckCommand final : public Command {
 public:
  void add_flags(Flags& flags) override {
    program_.add_flags(flags, ProgramOptions::Takes::File);
    program_.add_optimisation_flag(flags);
    program_.add_level_flag(flags);
  }

  int run(Console& console) const override {
    const std::vector<Error> gaps = Input(program_, console).check();
    for (const Error& gap : gaps) console.report(gap);
    return gaps.empty() ? 0 : exit_code(gaps.front(), false);
  }

 private:
  ProgramOptions program_;
};

}  // namespace

const CommandInfo check_command{"check", make_command<CheckCommand>, "Parse and type-check source, or verify bytecode",
                                R"(
  lockstep check fib.rkt
  lockstep check script.py
  lockstep check --level lvar homework.rkt)"};

}  // namespace lockstep::cli
