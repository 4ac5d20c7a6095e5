#include <chrono>
#include <optional>

#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "difftest/cross_check.hpp"
#include "measure/bench_report.hpp"
#include "oracle/oracle.hpp"
#include "runtime/machine.hpp"
#include "system/signals.hpp"
#include "tier.hpp"

namespace lockstep::cli {
namespace {

template <typename Work>
double time_of(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// One set of options for each FILE. The integers after some files are the ARGs of each of them.
std::vector<Options> one_for_each_file(const Options& options) {
  if (options.text || options.words.empty()) return {options};
  std::vector<Options> all;
  std::size_t first_sharing = 0;
  for (const std::string& word : options.words) {
    if (all.empty() || !looks_like_integer(word)) {
      if (!all.empty() && all.back().words.size() > 1) first_sharing = all.size();
      all.emplace_back(options).words = {word};
    } else {
      for (Options& each : std::span(all).subspan(first_sharing)) each.words.push_back(word);
    }
  }
  return all;
}

/// A first run of each engine warms it up, and shows that the program works and that they agree. Gives an exit code.
int try_once(difftest::Runner& runner, const std::string& name, Console& console) {
  std::vector<difftest::Outcome> outcomes;
  for (const difftest::Engine engine : {difftest::Engine::Vm, difftest::Engine::Oracle}) {
    if (std::optional<Error>& error = outcomes.emplace_back(runner.run(engine)).error) {
      error->file = name;
      console.report(*error);
      if (engine == difftest::Engine::Oracle && error->kind != ErrorKind::Interrupted)
        console.note("that was on the oracle; the VM ran the program to its end");
      return exit_code(error->kind, true);
    }
  }
  using difftest::Engine;
  const auto twins_agree = [&](const difftest::Outcome& outcome, Engine twin, std::uint64_t fuel) {
    return compare_exactly(outcome, runner.run(twin, fuel)) != difftest::Verdict::Differ;
  };
  if (compare(outcomes[0], outcomes[1]) == difftest::Verdict::Agree &&
      twins_agree(outcomes[0], Engine::Native, Limits::unlimited) &&
      twins_agree(runner.run(Engine::Stress, difftest::fuel_when_slow), Engine::NativeStress,
                  difftest::fuel_when_slow)) {
    return 0;
  }
  console.err("the engines differ, so their times mean nothing; see `lockstep diff`\n");
  return 1;
}

/// Adds the program's figures, unless it fails. Gives an exit code.
int measure(const Options& options, Console& console, std::vector<BenchFigures>& all) {
  const Input input(options, console, Input::Arguments::Allowed);
  const difftest::Subject subject = input.subject("bench");
  const Analysis analysis = input.analyse("bench");
  difftest::Runner runner(subject, console.input(), &interrupt_requested());
  if (const int code = try_once(runner, input.name(), console); code != 0) return code;

  BenchFigures figures{input.name(), {}, {}};
  auto& [name, on_oracle, on_vm, on_native] = figures;
  const vm::LinkMode mode = vm::link_mode(options.optimises);
  for (double spent = 0; spent < 0.1 && on_vm.compiles.size() < 9;) {
    spent += on_oracle.compiles.emplace_back(time_of([&] { input.analyse("bench"); }));
    spent += on_vm.compiles.emplace_back(time_of([&] { input.link(mode); }));
  }

  const auto environment = [&] {
    Environment fresh = environment_for(subject, console.input());
    fresh.interrupt = &interrupt_requested();
    return fresh;
  };
  vm::Machine machine(input.link(mode));
  vm::Machine compiling(input.link(mode));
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
  all.push_back(std::move(figures));
  return 0;
}

}  // namespace

int bench_command(const Options& options, Console& console) {
  const std::vector<Options> programs = one_for_each_file(options);
  const bool shows_names = programs.size() > 1 && !options.prints_json;
  if (!why_no_native().empty()) console.note(concat("the native engine is left out, as ", why_no_native()));
  std::vector<BenchFigures> all;
  int first_failure = 0;
  for (const Options& program : programs) {
    const Result<int> measured = attempt([&] { return measure(program, console, all); });
    if (!measured) console.report(measured.error());
    const int code = measured ? *measured : exit_code(measured.error().kind, false);
    if (code == exit_code(ErrorKind::Interrupted, true)) return code;
    if (first_failure == 0) first_failure = code;
    if (code != 0) continue;
    const BenchFigures& figures = all.back();
    if (shows_names) console.out(printable(figures.program) + '\n');
    console.out(options.prints_json ? bench_json(figures) : bench_text(figures));
    if (!options.prints_json && console.output_is_terminal()) console.out(bench_bars(figures));
    if (shows_names) console.out("\n");
    console.flush();
  }
  if (shows_names && all.size() > 1) console.out(bench_summary(all));
  return first_failure;
}

}  // namespace lockstep::cli
