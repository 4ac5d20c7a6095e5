#include "measure/bench.hpp"

#include <chrono>
#include <memory>

#include "difftest/cross_check.hpp"
#include "oracle/oracle.hpp"
#include "runtime/machine.hpp"
#include "system/signals.hpp"
#include "tier.hpp"

namespace lockstep::measure {
namespace {

using difftest::Subject;

template <typename Work>
double time_of(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

template <typename Work>
Samples time_compiling(const Work& compile) {
  Samples samples;
  for (double spent = 0; spent < 0.05 && samples.all.size() < 9;) spent += samples.all.emplace_back(time_of(compile));
  return samples;
}

class InstructionCounter final : public vm::Observer {
 public:
  void step(const vm::Machine& /*machine*/, const vm::Site& /*site*/, std::span<const vm::Word> /*slots*/) override {
    ++count;
  }

  std::uint64_t count = 0;
};

/// A Timing, and how to add a run to it.
struct Contender {
  Timing timing;
  std::function<double(Timing&)> time_one_run;
};

class Bench {
 public:
  Bench(const Subject& subject, IntegerInput& input) : subject_(subject), input_(input) {}

  Contender oracle() const {
    const auto analysed = [&] { return analyse(subject_.source, {subject_.options, subject_.level}); };
    const auto analysis = std::make_shared<Analysis>(analysed());
    return {{.name = std::string(oracle_name), .compiles = time_compiling(analysed)}, [=, this](Timing& timing) {
              const Environment fresh = environment();
              oracle::Usage usage;
              const double seconds =
                  time_of([&] { value_or_throw(oracle::run(*analysis->program, fresh, subject_.arguments, &usage)); });
              timing.heap = usage.heap;
              return seconds;
            }};
  }

  Contender vm() const {
    const auto machine = std::make_shared<vm::Machine>(linked());
    return {{.name = std::string(vm_name), .compiles = time_compiling([&] { linked(); })},
            [=, this](Timing& timing) { return time_on(*machine, timing); }};
  }

  /// Machine code is made in the middle of a run, and is kept for the next. That time counts as compiling.
  Contender native() const {
    const auto machine = std::make_shared<vm::Machine>(linked());
    const vm::native::Tier* tier = vm::native::add_tier(*machine);
    return {{.name = std::string(native_name), .compiles = time_compiling([&] { linked(); }), .code_generation = 0},
            [=, this](Timing& timing) {
              const double seconds = time_on(*machine, timing);
              const double so_far = std::chrono::duration<double>(tier->totals.time_compiling).count();
              const double generating = so_far - std::exchange(*timing.code_generation, so_far);
              for (double& each : timing.compiles.all) each += generating;
              return seconds - generating;
            }};
  }

  std::uint64_t count_instructions() const {
    vm::Machine machine(linked(true));
    InstructionCounter counter;
    machine.observers.push_back(&counter);
    machine.environment = environment();
    machine.environment.limits.fuel = Limits::unlimited;  // It is known to end, but costs more when it is watched.
    value_or_throw(machine.run(subject_.arguments));
    return counter.count;
  }

 private:
  std::unique_ptr<vm::LinkedProgram> linked(bool is_observed = false) const {
    return vm::link(module_of(subject_), vm::link_mode(subject_.options.optimise, is_observed));
  }

  Environment environment() const {
    Environment fresh = environment_for(subject_, input_);
    fresh.interrupt = &interrupt_requested();
    return fresh;
  }

  double time_on(vm::Machine& machine, Timing& timing) const {
    machine.environment = environment();
    const double seconds = time_of([&] { value_or_throw(machine.run(subject_.arguments)); });
    timing.heap = machine.heap_use();
    return seconds;
  }

  const Subject& subject_;
  IntegerInput& input_;
};

bool wants_another_run(const BenchPlan& plan, std::uint64_t runs, double spent) {
  constexpr std::uint64_t most_runs_in_a_time = 1'000'000;
  if (!plan.runs && !plan.seconds) return (spent < 0.5 || (runs < 3 && spent < 5)) && runs < 1000;
  return runs < plan.runs.value_or(most_runs_in_a_time) && (!plan.seconds || spent < *plan.seconds);
}

/// So a busy machine slows all alike.
void take_turns(std::vector<Contender> contenders, const BenchPlan& plan, BenchFigures& figures) {
  const auto time_each = [&] {
    stop_if_interrupted();
    double seconds = 0;
    for (auto& [timing, time_one_run] : contenders) seconds += timing.runs.all.emplace_back(time_one_run(timing));
    return seconds;
  };
  double spent = time_each();
  // A first run also sets up its engine's memory, which matters only if the run is short.
  if (constexpr double short_time = 0.05; spent < short_time) {
    for (Contender& each : contenders) each.timing.runs.all.clear();
    spent = time_each();
  }
  for (std::uint64_t runs = 1; wants_another_run(plan, runs, spent); ++runs) spent += time_each();
  for (Contender& each : contenders) figures.timings.push_back(std::move(each.timing));
}

}  // namespace

bool native_agrees(difftest::Runner& runner, const difftest::Outcome& on_vm) {
  using difftest::Engine;
  const auto twins_agree = [&](const difftest::Outcome& outcome, Engine twin, std::uint64_t fuel) {
    return compare_exactly(outcome, runner.run(twin, fuel)) != difftest::Verdict::Differ;
  };
  return twins_agree(on_vm, Engine::Native, Limits::unlimited) &&
         twins_agree(runner.run(Engine::Stress, difftest::fuel_when_slow), Engine::NativeStress,
                     difftest::fuel_when_slow);
}

BenchFigures time_program(const Subject& subject, IntegerInput& input, const BenchPlan& plan,
                          std::span<const TimedCommand> commands) {
  const Bench bench(subject, input);
  std::vector<Contender> contenders;
  if (plan.times_oracle) contenders.push_back(bench.oracle());
  if (plan.times_vm) contenders.push_back(bench.vm());
  if (plan.times_native) contenders.push_back(bench.native());
  BenchFigures figures{subject.options.file_name};
  take_turns(std::move(contenders), plan, figures);

  // These go apart, as a process would leave the caches cold for whichever engine came next.
  std::vector<Contender> processes;
  processes.reserve(commands.size());
  for (const TimedCommand& each : commands)
    processes.push_back({{each.name, each.command}, [&each](Timing& /*timing*/) { return each.time_one_run(); }});
  if (!processes.empty()) take_turns(std::move(processes), plan, figures);
  if (plan.counts_instructions) figures.instructions = bench.count_instructions();
  return figures;
}

}  // namespace lockstep::measure
