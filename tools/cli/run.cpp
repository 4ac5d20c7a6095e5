#include <algorithm>

#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "measure/profile.hpp"
#include "oracle/oracle.hpp"
#include "runtime/observers.hpp"
#include "tier.hpp"

namespace lockstep::cli {
namespace {

/// Gives null, and says why, if there can be none.
const vm::native::Tier* add_native_tier(vm::Machine& machine, bool is_observed, Console& console) {
  const std::string_view obstacle = is_observed ? "machine code cannot be traced or profiled" : why_no_native();
  if (obstacle.empty()) return vm::native::add_tier(machine);
  console.note(concat("running on the switch VM, as ", obstacle));
  return nullptr;
}

/// Keeps what a run got from one of the host's handlers, so that a second run can go the same way.
template <class Answer, class... Question>
std::function<Answer(Question...)> recorded(std::function<Answer(Question...)>& handler) {
  const auto answers = std::make_shared<std::vector<Answer>>();
  const auto original = handler;
  handler = [=](Question... question) { return answers->emplace_back(original(question...)); };
  return [=, next = std::size_t{0}](Question... question) mutable {
    return next < answers->size() ? (*answers)[next++] : original(question...);
  };
}

enum class RunOn : std::uint8_t { Vm, Oracle, Native };

class RunCommand final : public Command {
 public:
  void add_flags(Flags& flags) override {
    program_.add_flags(flags, ProgramOptions::Takes::FileAndArguments);
    flags.choice("--engine", {"vm", "oracle", "native"},
                 "The oracle walks the tree; native adds machine code (default vm)", engine_);
    program_.add_optimisation_flag(flags);
    program_.add_level_flag(flags);
    limits_.add_flags(flags);
    flags.toggle("--trace", "Show each call with its arguments and result", traces_calls_);
    flags.toggle("--trace-vm", "Show each instruction with the stack after it", traces_instructions_);
    flags.toggle("--profile", "Count calls, instructions and, in a second run, exits from the fast loop", profiles_);
    flags.toggle("--library", "With those three, also show the code from python's library", shows_library_);
    flags.toggle("--gc-stress", "Collect at every allocation", stresses_collector_);
    flags.toggle("--exit-value", "Also exit with the low byte of the result", uses_exit_value_);
  }

  int run(Console& console) const override {
    const Input input(program_, console);
    Environment environment = console.environment(limits_.or_defaults());
    environment.words = difftest::program_words(input.name(), input.text_arguments());
    environment.shows_library = shows_library_;
    if (traces_calls_ || traces_instructions_) {
      environment.on_trace = [&](std::string_view line) { console.err(concat(line, '\n')); };
    }
    if (engine_ != RunOn::Oracle) {
      const bool is_observed = traces_calls_ || traces_instructions_ || profiles_;
      const vm::LinkMode mode = vm::link_mode(program_.optimises, is_observed);
      vm::Machine machine(input.link(engine_ == RunOn::Vm ? vm::lazily(mode) : mode));
      machine.environment = environment;
      const vm::native::Tier* tier =
          engine_ == RunOn::Native ? add_native_tier(machine, is_observed, console) : nullptr;
      const Result<Value> result = run_on_vm(machine, input, console);
      if (tier != nullptr && tier->was_refused_memory)
        console.note("the switch VM took over, as the system refused memory for machine code");
      return conclude(result, machine.program().module.notation, input, console);
    }
    if (traces_instructions_ || profiles_) {
      fail(ErrorKind::Usage, "--trace-vm and --profile watch the VM, not the oracle");
    }
    const Analysis analysis = input.analyse("the oracle");
    return conclude(oracle::run(*analysis.program, environment, input.arguments()),
                    analysis.program->declarations.notation, input, console);
  }

 private:
  Result<Value> run_on_vm(vm::Machine& machine, const Input& input, Console& console) const {
    machine.stress_collector = stresses_collector_;

    vm::InstructionTracer instructions;
    vm::CallTracer calls;
    vm::Profiler profiler;
    if (traces_instructions_) machine.observers.push_back(&instructions);
    if (traces_calls_) machine.observers.push_back(&calls);
    Environment replay;
    if (profiles_) {
      replay.on_clock = recorded(machine.environment.on_clock);
      replay.on_seed = recorded(machine.environment.on_seed);
      machine.observers.push_back(&profiler);
      machine.environment.on_read = console.input().replay();
      machine.environment.on_read_line = console.input().replay_lines();
    }
    Result<Value> result = machine.run(input.arguments());
    instructions.finish(machine);
    if (profiles_) {
      count_exits(profiler, machine, result, console.input(), replay, input);
      const bc::Module& module = machine.program().module;
      console.err(measure::profile_report(module, profiler, input.all_text(module)));
    }
    return result;
  }

  /// Watching a program makes every instruction leave the loop. So it runs again, as it normally would but silently,
  /// and goes no further than it did the first time.
  void count_exits(vm::Profiler& profile, const vm::Machine& watched, const Result<Value>& result,
                   const IntegerInput& same_input, const Environment& replay, const Input& input) const {
    vm::Machine machine(input.link(vm::link_mode(program_.optimises)));
    vm::ExitCounter counter(profile);
    machine.observers.push_back(&counter);
    machine.stress_collector = stresses_collector_;
    machine.environment = replay;
    machine.environment.limits = watched.environment.limits;
    machine.environment.on_read = same_input.replay_only();
    machine.environment.on_read_line = same_input.replay_only_lines();
    machine.environment.on_write = [](Stream, std::string_view) {};
    machine.environment.words = watched.environment.words;
    machine.environment.shows_library = shows_library_;
    if (result || is_catchable(result.error().kind)) {
      machine.environment.interrupt = watched.environment.interrupt;
    } else {
      machine.environment.limits.fuel = std::min(watched.fuel_used(), watched.environment.limits.fuel);
    }
    static_cast<void>(machine.run(input.arguments()));
  }

  int conclude(const Result<Value>& result, bc::Notation notation, const Input& input, Console& console) const {
    if (!result) {
      Error trap = result.error();
      input.add_hint_to_trap(trap);
      console.report(trap);
      return exit_code(trap, true);
    }
    console.out(result_line(*result, notation));
    return uses_exit_value_ || result->kind == Value::Kind::Exit ? static_cast<int>(result->integer & 0xFF) : 0;
  }

  ProgramOptions program_;
  LimitOptions limits_;
  RunOn engine_ = RunOn::Vm;
  bool traces_calls_ = false;
  bool traces_instructions_ = false;
  bool profiles_ = false;
  bool shows_library_ = false;
  bool stresses_collector_ = false;
  bool uses_exit_value_ = false;
};

}  // namespace

const CommandInfo run_command{"run", make_command<RunCommand>, "Run a program", R"(
  lockstep run sum.rkt
  lockstep run -e '(+ 10 32)'
  lockstep run --lang py -e 'print(40 + 2)'
  lockstep run average.itx 3 -8
  lockstep run report.py Sales -- -v
  lockstep run --fuel 1000000 --max-heap 64M rules.bc)"};

}  // namespace lockstep::cli
