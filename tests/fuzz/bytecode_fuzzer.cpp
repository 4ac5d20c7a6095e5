// A libFuzzer target for loading, verifying, linking and running. The checksum is repaired so that mutations
// get past it. A module that verifies must behave the same fused and one for one, and under collector stress.
#include <cstdlib>
#include <iostream>

#include "bytecode/codec.hpp"
#include "bytecode/disassemble.hpp"
#include "difftest/engines.hpp"
#include "run/observers.hpp"
#include "verify/verifier.hpp"

namespace {

using namespace lockstep;

difftest::Outcome run(const bc::Module& module, vm::LinkMode mode, bool is_stressed) {
  difftest::Subject subject;
  subject.limits = {.fuel = 300, .max_heap = 1 << 18, .max_depth = 40};
  add_sample_host(subject);
  IntegerInput input("3 -1 4611686018427387903 0 7");
  difftest::Outcome outcome;
  vm::CallTracer calls;
  vm::InstructionTracer instructions;
  vm::Machine machine(vm::link(module, mode));
  machine.observers = {&calls, &instructions};
  machine.stress_collector = is_stressed;
  machine.environment = environment_for(subject, input);
  machine.environment.on_print = [&](std::string_view line) { outcome.output += concat(line, '\n'); };
  machine.environment.on_trace = [](std::string_view /*line*/) {};
  if (mode == vm::LinkMode::Observed) machine.environment.limits.fuel = 5;
  if (is_stressed) disassemble(machine.program(), "");

  const Result<Value> result =
      machine.run(std::vector<std::int64_t>(std::min(module.functions[0].parameter_count, 8U), 5));
  if (result) outcome.output += result_line(outcome.value.emplace(*result), module.notation);
  if (!result) outcome.error = result.error();
  machine.environment.on_print = nullptr;
  static_cast<void>(machine.call(module.functions.back().name, std::array<std::int64_t, 1>{2}));
  return outcome;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::string bytes(reinterpret_cast<const char*>(data), size);
  if (size >= bc::header_size) bc::seal(bytes);
  const Result<bc::Module> module = attempt([&] {
    bc::Module decoded = bc::decode(bytes);
    vm::verify(decoded);
    return decoded;
  });
  if (!module) return 0;
  disassemble(*module, "");
  const difftest::Outcome plain = run(*module, vm::LinkMode::OneForOne, false);
  for (const difftest::Outcome& other :
       {run(*module, vm::LinkMode::Fused, true), run(*module, vm::LinkMode::Observed, false)}) {
    if (compare(plain, other) != difftest::Verdict::Differ) continue;
    std::cerr << plain.describe() << "against\n" << other.describe();
    std::abort();
  }
  return 0;
}
