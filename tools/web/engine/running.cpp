#include "web/engine/running.hpp"

#include <algorithm>
#include <chrono>

#include "oracle/oracle.hpp"
#include "support/text.hpp"
#include "x86/machine.hpp"

namespace lockstep::web {
namespace {

/// A browser's clock is coarse, so quick runs are timed many at once.
class Stopwatch {
 public:
  template <typename Work>
  void time_batch(const Work& work) {
    using Clock = std::chrono::steady_clock;
    constexpr double shortest_batch = 0.02;
    for (;; batch_size_ *= 2) {
      const Clock::time_point start = Clock::now();
      for (std::size_t i = 0; i < batch_size_; ++i) work();
      const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
      if (seconds < shortest_batch) continue;
      spent += seconds;
      runs += batch_size_;
      each_.push_back(seconds / static_cast<double>(batch_size_));
      return;
    }
  }

  double median() {
    std::sort(each_.begin(), each_.end());
    return each_[each_.size() / 2];
  }

  double spent = 0;
  std::size_t runs = 0;

 private:
  std::size_t batch_size_ = 1;
  std::vector<double> each_;
};

void add_times(Comparison& comparison, const Job& job, IntegerInput& input) {
  const difftest::Subject& subject = job.subject();
  const Analysis analysis = job.analyse();
  vm::Machine machine(job.link());
  Stopwatch on_oracle;
  Stopwatch on_vm;
  // They take turns, so that a busy machine slows both alike.
  for (int turn = 0; turn < 9 && on_oracle.spent + on_vm.spent < 2; ++turn) {
    on_oracle.time_batch(
        [&] { value_or_throw(oracle::run(*analysis.program, environment_for(subject, input), subject.arguments)); });
    on_vm.time_batch([&] {
      machine.environment = environment_for(subject, input);
      value_or_throw(machine.run(subject.arguments));
    });
  }
  comparison.oracle.seconds = on_oracle.median();
  comparison.vm.seconds = on_vm.median();
  comparison.runs = on_oracle.runs;
}

}  // namespace

Ending run_on_vm(const Job& job, vm::Machine& machine, const Write& write) {
  IntegerInput input(job.input());
  machine.environment = job.environment(input, write);
  machine.stress_collector = job.stresses();
  const Result<Value> result = machine.run(job.subject().arguments);
  if (!result) return {job.problem(result.error()), std::nullopt};
  write(result_line(*result, machine.program().module.notation));
  return {};
}

Ending run_on_x86(const Job& job, const x86::Program& program, const x86::Settings& settings) {
  const x86::Run run = x86::run(program, settings);
  if (run.fault) return {job.problem(run.fault->error, run.fault->notes), std::nullopt};
  return {std::nullopt, static_cast<int>(run.result & 0xFF)};
}

Ending run(const Job& job, const Write& write) {
  std::size_t room = std::size_t{1} << 20;
  const Write write_within_limit = [&](std::string_view text) {
    write(text.substr(0, room));
    if (text.size() > room) fail(ErrorKind::Memory, "the output has reached the page's limit of 1 MiB");
    room -= text.size();
  };
  if (job.is_assembly()) {
    IntegerInput input(job.input());
    return run_on_x86(job, job.assemble(), job.x86_settings(input, write_within_limit));
  }
  vm::Machine machine(job.link());
  return run_on_vm(job, machine, write_within_limit);
}

Comparison compare_engines(const Job& job) {
  job.analyse();  // A program that is refused has nothing to compare.
  IntegerInput input(job.input());
  difftest::Runner runner(job.subject(), input);
  const difftest::Outcome on_vm = runner.run(difftest::Engine::Vm);
  // The oracle would take many times as long to reach the same limit.
  if (on_vm.hit_limit()) return {difftest::Verdict::Inconclusive, {"(not run)\n", {}}, {on_vm.describe(), {}}};
  const difftest::Outcome on_oracle = runner.run(difftest::Engine::Oracle);
  Comparison comparison{compare(on_oracle, on_vm), {on_oracle.describe(), {}}, {on_vm.describe(), {}}};
  if (comparison.verdict == difftest::Verdict::Agree && !on_vm.error) add_times(comparison, job, input);
  return comparison;
}

}  // namespace lockstep::web
