// A libFuzzer target for a part of Python's library. A program that checks that part is compiled once, and gets each
// input as its argument. It must raise nothing, and do the same on the VM as on the oracle.
#include <array>
#include <cstdlib>
#include <iostream>
#include <utility>

#include "difftest/engines.hpp"
#include "runtime/machine.hpp"
#include "system/files.hpp"

namespace {

using namespace lockstep;

// libFuzzer sees which C++ runs, and that is much the same for any input. These tell it which Python does.
#ifdef __linux__
[[gnu::section("__libfuzzer_extra_counters"), gnu::used]]
#endif
std::array<std::uint8_t, 1U << 16U>
    jump_counts;

class JumpCounter final : public vm::Observer {
 public:
  void step(const vm::Machine& /*machine*/, const vm::Site& site, std::span<const vm::Word> /*slots*/) override {
    const std::uint32_t place = site.function * 40503U + site.at;
    const std::uint32_t previous = std::exchange(previous_, place);
    if (place == previous + 1) return;
    std::uint8_t& count = jump_counts[(previous * 31U + place) % jump_counts.size()];
    if (count < UINT8_MAX) ++count;
  }

 private:
  std::uint32_t previous_ = 0;
};

difftest::Subject checking_program() {
  difftest::Subject subject;
  subject.source = read_file(LOCKSTEP_FUZZ_PROGRAM);
  subject.options.language = Language::Python;
  subject.limits = {.fuel = 100'000, .max_heap = 1 << 22, .max_depth = 1000};
  return subject;
}

bool is_sound(const difftest::Outcome& outcome) {
  if (outcome.was_refused) return false;
  if (!outcome.error || outcome.hit_limit()) return true;
  return outcome.error->kind == ErrorKind::Unsupported || outcome.error->kind == ErrorKind::Overflow;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static difftest::Subject subject = checking_program();
  static IntegerInput input("");
  static difftest::Runner runner(subject, input);
  subject.text_arguments = {std::string(reinterpret_cast<const char*>(data), size)};

  const difftest::Outcome outcome = runner.run(difftest::Engine::Vm);
  const difftest::Outcome expected = runner.run(difftest::Engine::Oracle);
  if (!is_sound(outcome) || compare(expected, outcome) == difftest::Verdict::Differ) {
    std::cerr << outcome.describe() << "against the oracle's\n" << expected.describe();
    std::abort();
  }

  static const std::shared_ptr<const vm::LinkedProgram> observed = vm::link(runner.module(), vm::LinkMode::Observed);
  JumpCounter counter;
  vm::Machine machine(observed);
  machine.observers = {&counter};
  machine.environment = environment_for(subject, input);
  static_cast<void>(machine.run({}));
  return 0;
}
