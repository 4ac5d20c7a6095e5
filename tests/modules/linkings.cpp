#include "modules/linkings.hpp"

#include "bytecode/disassemble.hpp"
#include "difftest/engines.hpp"
#include "host/bridge.hpp"
#include "runtime/observers.hpp"
#include "verify/verifier.hpp"

namespace lockstep::test {
namespace {

using difftest::Outcome;
using difftest::Verdict;
using vm::LinkMode;

struct Way {
  LinkMode mode;
  bool is_stressed = false;
  bool is_native = false;
};

Outcome run(std::unique_ptr<vm::LinkedProgram> program, Way way) {
  const bc::Module& module = program->module;
  difftest::Subject subject;
  subject.limits = {.fuel = way.mode == LinkMode::Observed ? 5U : 300U, .max_heap = 1 << 18, .max_depth = 40};
  add_sample_host(subject);
  IntegerInput input("3 -1 4611686018427387903 0 7");
  const std::vector<std::int64_t> arguments(std::min(module.functions[0].parameter_count, 8U), 5);
  Outcome outcome;
  vm::CallTracer calls;
  vm::InstructionTracer instructions;
  vm::Machine machine(std::move(program));
  if (way.is_native) {
    difftest::force_native(machine, way.is_stressed ? std::nullopt : std::optional(environment_for(subject, input)),
                           arguments);
  }
  machine.observers = {&calls, &instructions};
  machine.stress_collector = way.is_stressed;
  machine.environment = environment_for(subject, input);
  machine.environment.on_print = [&](std::string_view line) { outcome.output += concat(line, '\n'); };
  machine.environment.on_trace = [](std::string_view /*line*/) {};

  const Result<Value> result = machine.run(arguments);
  if (result) outcome.output += result_line(outcome.value.emplace(*result), module.notation);
  if (!result) outcome.error = result.error();
  outcome.fuel_used = machine.fuel_used();
  outcome.heap_use = machine.heap_use();

  // A host may go on to call a function, whatever state the run has left.
  machine.environment.on_print = nullptr;
  const vm::Interface interface(machine.program().module);
  static_cast<void>(vm::Bridge(machine, interface).invoke(module.functions.back().name, SpanOf<Object>{2}, {}));
  return outcome;
}

LinkingCheck differing(const bc::Module& module, const Outcome& first, const Outcome& second) {
  return {Verdict::Differ, concat(disassemble(module, ""), first.describe(), "against\n", second.describe())};
}

}  // namespace

bool verifies(const bc::Module& module) {
  return static_cast<bool>(attempt([&] {
    vm::verify(module);
    return true;
  }));
}

LinkingCheck check_linkings(const bc::Module& module) {
  // A module can verify and still be too large to link. Then there is nothing to run.
  auto one_for_one = attempt([&] { return vm::link(module, LinkMode::OneForOne); });
  if (!one_for_one) {
    if (one_for_one.error().kind == ErrorKind::TooLarge) return {Verdict::Inconclusive, ""};
    return {Verdict::Differ, concat(disassemble(module, ""), "verifies, but: ", one_for_one.error().message)};
  }
  const Outcome plain = run(*std::move(one_for_one), {LinkMode::OneForOne});
  LinkingCheck check;
  for (const Way way : {Way{LinkMode::Observed}, Way{LinkMode::Fused}, Way{LinkMode::Fused, true}}) {
    const Outcome other = run(vm::link(module, way.mode), way);
    check.verdict = compare(plain, other);
    if (check.verdict == Verdict::Differ) return differing(module, plain, other);
    if (way.mode != LinkMode::Fused) continue;
    const Outcome compiled = run(vm::link(module, way.mode), {way.mode, way.is_stressed, true});
    if (compare_exactly(other, compiled) == Verdict::Differ) return differing(module, other, compiled);
  }
  return check;
}

}  // namespace lockstep::test
