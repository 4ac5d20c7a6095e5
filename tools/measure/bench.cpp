#include "measure/bench.hpp"

#include <chrono>

#include "difftest/cross_check.hpp"
#include "oracle/oracle.hpp"
#include "runtime/machine.hpp"
#include "system/signals.hpp"
#include "tier.hpp"

namespace lockstep::measure {
namespace {

template <typename Work>
double time_of(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

bool engines_agree(difftest::Runner& runner, const difftest::Outcome& on_vm, const difftest::Outcome& on_oracle) {
  using difftest::Engine;
  const auto twins_agree = [&](const difftest::Outcome& outcome, Engine twin, std::uint64_t fuel) {
    return compare_exactly(outcome, runner.run(twin, fuel)) != difftest::Verdict::Differ;
  };
  return compare(on_vm, on_oracle) == difftest::Verdict::Agree &&
         twins_agree(on_vm, Engine::Native, Limits::unlimited) &&
         twins_agree(runner.run(Engine::Stress, difftest::fuel_when_slow), Engine::NativeStress,
                     difftest::fuel_when_slow);
}

BenchFigures time_engines(const difftest::Subject& subject, IntegerInput& input) {
  const auto analysed = [&] { return analyse(subject.source, {subject.options, subject.level}); };
  const auto linked = [&] {
    Analysis fresh = analysed();
    return vm::link(generate(fresh, subject.options.optimise), vm::link_mode(subject.options.optimise));
  };
  const Analysis analysis = analysed();
  BenchFigures figures{subject.options.file_name, {}, {}};
  auto& [name, on_oracle, on_vm, on_native] = figures;
  for (double spent = 0; spent < 0.1 && on_vm.compiles.size() < 9;) {
    spent += on_oracle.compiles.emplace_back(time_of([&] { analysed(); }));
    spent += on_vm.compiles.emplace_back(time_of([&] { linked(); }));
  }

  const auto environment = [&] {
    Environment fresh = environment_for(subject, input);
    fresh.interrupt = &interrupt_requested();
    return fresh;
  };
  vm::Machine machine(linked());
  vm::Machine compiling(linked());
  if (vm::native::add_tier(compiling) != nullptr) on_native.emplace().compiles = on_vm.compiles;
  const auto time_on = [&](vm::Machine& each, EngineFigures& its) {
    each.environment = environment();
    its.runs.push_back(time_of([&] { value_or_throw(each.run(subject.arguments)); }));
    its.heap = each.heap_use();
    return its.runs.back();
  };
  oracle::Usage usage;
  // They take turns, so that a busy machine slows all alike.
  for (double spent = 0; (spent < 0.5 || (on_vm.runs.size() < 3 && spent < 5)) && on_vm.runs.size() < 1000;) {
    const Environment for_oracle = environment();
    spent += on_oracle.runs.emplace_back(
        time_of([&] { value_or_throw(oracle::run(*analysis.program, for_oracle, subject.arguments, &usage)); }));
    spent += time_on(machine, on_vm);
    if (on_native) spent += time_on(compiling, *on_native);
  }
  on_oracle.heap = usage.heap;
  return figures;
}

}  // namespace lockstep::measure
