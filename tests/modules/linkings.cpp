#include "modules/linkings.hpp"

#include "bytecode/disassemble.hpp"
#include "difftest/engines.hpp"
#include "runtime/observers.hpp"
#include "verify/verifier.hpp"

namespace lockstep::test {
namespace {

using difftest::Outcome;
using difftest::Verdict;
using vm::LinkMode;

Outcome run(std::unique_ptr<vm::LinkedProgram> program, LinkMode mode) {
  const bc::Module& module = program->module;
  difftest::Subject subject;
  subject.limits = {.fuel = mode == LinkMode::Observed ? 5U : 300U, .max_heap = 1 << 18, .max_depth = 40};
  add_sample_host(subject);
  IntegerInput input("3 -1 4611686018427387903 0 7");
  Outcome outcome;
  vm::CallTracer calls;
  vm::InstructionTracer instructions;
  vm::Machine machine(std::move(program));
  machine.observers = {&calls, &instructions};
  machine.stress_collector = mode == LinkMode::Fused;
  machine.environment = environment_for(subject, input);
  machine.environment.on_print = [&](std::string_view line) { outcome.output += concat(line, '\n'); };
  machine.environment.on_trace = [](std::string_view /*line*/) {};

  const std::vector<std::int64_t> arguments(std::min(module.functions[0].parameter_count, 8U), 5);
  const Result<Value> result = machine.run(arguments);
  if (result) outcome.output += result_line(outcome.value.emplace(*result), module.notation);
  if (!result) outcome.error = result.error();

  // A host may go on to call a function, whatever state the run has left.
  machine.environment.on_print = nullptr;
  static_cast<void>(machine.call(module.functions.back().name, std::array<std::int64_t, 1>{2}));
  return outcome;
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
  if (!one_for_one) return {Verdict::Inconclusive, ""};
  const Outcome plain = run(*std::move(one_for_one), LinkMode::OneForOne);
  LinkingCheck check;
  for (const LinkMode mode : {LinkMode::Fused, LinkMode::Observed}) {
    const Outcome other = run(vm::link(module, mode), mode);
    const Verdict verdict = compare(plain, other);
    if (verdict == Verdict::Differ) {
      return {verdict, concat(disassemble(module, ""), plain.describe(), "against\n", other.describe())};
    }
    if (mode == LinkMode::Fused) check.verdict = verdict;
  }
  return check;
}

}  // namespace lockstep::test
