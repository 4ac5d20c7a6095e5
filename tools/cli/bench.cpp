#include <algorithm>
#include <chrono>

#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "oracle/oracle.hpp"
#include "runtime/machine.hpp"
#include "system/escapes.hpp"
#include "system/format.hpp"
#include "system/signals.hpp"

namespace lockstep::cli {
namespace {

using Seconds = std::chrono::duration<double>;

template <typename Work>
double time_of(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return Seconds(std::chrono::steady_clock::now() - start).count();
}

double median(std::vector<double> samples) {
  std::ranges::sort(samples);
  return samples[samples.size() / 2];
}

std::string readable(double seconds) {
  if (seconds < 1e-3) return formatted("{:8.2f} us", seconds * 1e6);
  return seconds < 1 ? formatted("{:8.2f} ms", seconds * 1e3) : formatted("{:8.2f} s", seconds);
}

}  // namespace

int bench_command(const Options& options, Console& console) {
  const Input input(options, console, Input::Arguments::Allowed);
  const difftest::Subject subject = input.subject("bench");
  const Analysis analysis = input.analyse("bench");

  // A first run of each warms it up, and shows that the program works and that they agree.
  difftest::Runner runner(subject, console.input(), &interrupt_requested());
  std::vector<difftest::Outcome> outcomes;
  for (const difftest::Engine engine : {difftest::Engine::Vm, difftest::Engine::Oracle}) {
    if (const std::optional<Error>& error = outcomes.emplace_back(runner.run(engine)).error) {
      console.report(*error);
      return exit_code(error->kind, true);
    }
  }
  if (compare(outcomes[0], outcomes[1]) != difftest::Verdict::Agree) {
    console.err("the engines differ, so their times mean nothing; see `lockstep diff`\n");
    return 1;
  }

  const auto environment = [&] {
    Environment fresh = environment_for(subject, console.input());
    fresh.interrupt = &interrupt_requested();
    return fresh;
  };
  vm::Machine machine(vm::link(runner.module(), vm::link_mode(options.optimises)));
  std::vector<double> oracle_times;
  std::vector<double> vm_times;
  // They take turns, so that a busy machine slows both alike.
  for (double spent = 0; (spent < 0.5 || (vm_times.size() < 3 && spent < 5)) && vm_times.size() < 1000;) {
    const Environment for_oracle = environment();
    oracle_times.push_back(
        time_of([&] { value_or_throw(oracle::run(*analysis.program, for_oracle, subject.arguments)); }));
    machine.environment = environment();
    vm_times.push_back(time_of([&] { value_or_throw(machine.run(subject.arguments)); }));
    spent += oracle_times.back() + vm_times.back();
  }

  const double oracle_time = median(oracle_times);
  const double vm_time = std::max(median(vm_times), 1e-9);
  if (options.prints_json) {
    console.out(formatted(R"({{"program":{},"runs":{},"oracle_seconds":{:.9f},"vm_seconds":{:.9f},"ratio":{:.3f}}})"
                          "\n",
                          json_string(input.name()), vm_times.size(), oracle_time, vm_time, oracle_time / vm_time));
  } else {
    console.out(
        formatted("oracle {}\nvm     {}\nratio  {:8.1f}x  (oracle over vm; medians of {} each, compiling left out)\n",
                  readable(oracle_time), readable(vm_time), oracle_time / vm_time, counted(vm_times.size(), "run")));
  }
  return 0;
}

}  // namespace lockstep::cli
