#include <algorithm>

#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "measure/profile.hpp"
#include "oracle/oracle.hpp"
#include "runtime/observers.hpp"
#include "tier.hpp"

namespace lockstep::cli {
namespace {

/// Watching a program makes every instruction leave the loop. So it runs again, as it normally would but silently,
/// and goes no further than it did the first time.
void count_exits(vm::Profiler& profile, const vm::Machine& watched, const Result<Value>& result, ReadHandler same_input,
                 const Input& input, const Options& options) {
  vm::Machine machine(input.link(vm::link_mode(options.optimises)));
  vm::ExitCounter counter(profile);
  machine.observers.push_back(&counter);
  machine.stress_collector = options.stresses_collector;
  machine.environment.limits = watched.environment.limits;
  machine.environment.on_read = std::move(same_input);
  if (result || is_catchable(result.error().kind)) {
    machine.environment.interrupt = watched.environment.interrupt;
  } else {
    machine.environment.limits.fuel = std::min(watched.fuel_used(), watched.environment.limits.fuel);
  }
  static_cast<void>(machine.run(input.arguments()));
}

Result<Value> run_on_vm(vm::Machine& machine, const Input& input, const Options& options, Console& console) {
  machine.stress_collector = options.stresses_collector;

  vm::InstructionTracer instructions;
  vm::CallTracer calls;
  vm::Profiler profiler;
  if (options.traces_instructions) machine.observers.push_back(&instructions);
  if (options.traces_calls) machine.observers.push_back(&calls);
  if (options.profiles) {
    machine.observers.push_back(&profiler);
    machine.environment.on_read = console.input().replay();
  }
  Result<Value> result = machine.run(input.arguments());
  instructions.finish(machine);
  if (options.profiles) {
    count_exits(profiler, machine, result, console.input().replay_only(), input, options);
    console.err(profile_report(machine.program().module, profiler, input.text()));
  }
  return result;
}

/// Gives null, and says why, if there can be none.
const vm::native::Tier* add_native_tier(vm::Machine& machine, bool is_observed, Console& console) {
  const std::string_view obstacle = is_observed ? "machine code cannot be traced or profiled" : why_no_native();
  if (obstacle.empty()) return vm::native::add_tier(machine);
  console.note(concat("running on the switch VM, as ", obstacle));
  return nullptr;
}

int conclude(const Result<Value>& result, bc::Notation notation, const Options& options, Console& console) {
  if (!result) {
    console.report(result.error());
    return exit_code(result.error().kind, true);
  }
  console.out(result_line(*result, notation));
  return options.uses_exit_value ? static_cast<int>(result->integer & 0xFF) : 0;
}

}  // namespace

int run_command(const Options& options, Console& console) {
  const Input input(options, console, Input::Arguments::Allowed);
  Environment environment = console.environment(options.limits());
  if (options.traces_calls || options.traces_instructions) {
    environment.on_trace = [&](std::string_view line) { console.err(concat(line, '\n')); };
  }
  if (options.engine != RunOn::Oracle) {
    const bool is_observed = options.traces_calls || options.traces_instructions || options.profiles;
    vm::Machine machine(input.link(vm::link_mode(options.optimises, is_observed)));
    machine.environment = environment;
    const vm::native::Tier* tier =
        options.engine == RunOn::Native ? add_native_tier(machine, is_observed, console) : nullptr;
    const Result<Value> result = run_on_vm(machine, input, options, console);
    if (tier != nullptr && tier->was_refused_memory)
      console.note("the switch VM took over, as the system refused memory for machine code");
    return conclude(result, machine.program().module.notation, options, console);
  }
  if (options.traces_instructions || options.profiles) {
    fail(ErrorKind::Usage, "--trace-vm and --profile watch the VM, not the oracle");
  }
  const Analysis analysis = input.analyse("the oracle");
  return conclude(oracle::run(*analysis.program, environment, input.arguments()),
                  analysis.program->declarations.notation, options, console);
}

}  // namespace lockstep::cli
