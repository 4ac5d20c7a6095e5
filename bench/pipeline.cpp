// The oracle against the VM, and the speed of each stage before them.
#include "driver/pipeline.hpp"

#include <benchmark/benchmark.h>

#include "bytecode/codec.hpp"
#include "oracle/oracle.hpp"
#include "runtime/machine.hpp"
#include "system/files.hpp"
#include "verify/verifier.hpp"

namespace {

using namespace lockstep;

std::string workload(std::string_view name) {
  return read_file(concat(LOCKSTEP_WORKLOADS, '/', name, '/', name, ".rkt"));
}

Environment with_input(std::int64_t size) {
  Environment environment;
  environment.on_read = [size] { return size; };
  return environment;
}

void on_oracle(benchmark::State& state, std::string_view name, std::int64_t size) {
  const Analysis analysis = analyse(workload(name), {});
  while (state.KeepRunning()) value_or_throw(oracle::run(*analysis.program, with_input(size), {}));
}

void on_vm(benchmark::State& state, std::string_view name, std::int64_t size) {
  Analysis analysis = analyse(workload(name), {});
  vm::Machine machine(vm::link(generate(analysis, true), vm::LinkMode::Fused));
  machine.environment = with_input(size);
  while (state.KeepRunning()) value_or_throw(machine.run({}));
}

/// The quicksort workload's function, two thousand times over under different names.
std::string large_source() {
  const std::string whole = workload("quicksort");
  const std::string function = whole.substr(0, whole.find("\n\n") + 1);
  std::string source;
  for (int copy = 0; copy < 2000; ++copy) {
    for (const char c : function) {
      source += c == '!' && source.ends_with("sort") ? std::to_string(copy) : std::string(1, c);
    }
  }
  return source;
}

void compiling(benchmark::State& state) {
  const std::string source = large_source();
  while (state.KeepRunning()) value_or_throw(compile(source));
}

void loading(benchmark::State& state, bool links) {
  const Bytecode bytecode = value_or_throw(compile(large_source()));
  const std::string bytes(bytecode.begin(), bytecode.end());
  while (state.KeepRunning()) {
    links ? static_cast<void>(vm::link(bc::decode(bytes), vm::LinkMode::Fused)) : vm::verify(bc::decode(bytes));
  }
}

}  // namespace

#define LOCKSTEP_BOTH_ENGINES(name, size)                                                        \
  BENCHMARK_CAPTURE(on_oracle, name, #name, size)->UseRealTime()->Unit(benchmark::kMillisecond); \
  BENCHMARK_CAPTURE(on_vm, name, #name, size)->UseRealTime()->Unit(benchmark::kMillisecond)

LOCKSTEP_BOTH_ENGINES(fib, 27);
LOCKSTEP_BOTH_ENGINES(loop, 1'000'000);
LOCKSTEP_BOTH_ENGINES(quicksort, 30'000);
LOCKSTEP_BOTH_ENGINES(trees, 11);
BENCHMARK(compiling)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(loading, and_verifying, false)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(loading, and_linking, true)->UseRealTime()->Unit(benchmark::kMillisecond);
