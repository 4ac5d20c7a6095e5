// Python's clock, sleep and seeds, and stopping a long match: what a host and each command get.
#include <thread>

#include "lockstep/compiler.hpp"
#include "lockstep/vm.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {
namespace {

Vm python_vm(std::string_view source, const Limits& limits = {}) {
  return Vm(*Program::load(*compile(source, {.language = Language::Python})), limits);
}

/// The program prints a line just before it gets stuck.
ErrorKind interrupt_when_stuck(Vm& vm) {
  std::thread stopper;
  vm.on_print([&](std::string_view) { stopper = std::thread([&] { vm.interrupt(); }); });
  const Result<Value> result = vm.run();
  stopper.join();
  return result.error().kind;
}

constexpr std::string_view long_sleep =
    "import time\ntry:\n    print(1)\n    time.sleep(9999)\nexcept BaseException:\n    pass";

TEST_CASE("a host must allow sleep, which costs fuel and can be interrupted", "[clock]") {
  Vm vm = python_vm(long_sleep);
  CHECK(vm.run().error().kind == ErrorKind::Unsupported);
  vm.allow_sleep();
  CHECK(vm.run().error().kind == ErrorKind::Fuel);
  vm.set_limits({.fuel = Limits::unlimited});
  CHECK(interrupt_when_stuck(vm) == ErrorKind::Interrupted);
}

TEST_CASE("a match that would take for ever can be interrupted", "[clock]") {
  Vm vm = python_vm("import re\np = re.compile('(a+)+$')\nprint(1)\np.match('a' * 99 + 'b')", {Limits::unlimited});
  CHECK(interrupt_when_stuck(vm) == ErrorKind::Interrupted);
}

TEST_CASE("a run has the real clock and fresh seeds", "[clock]") {
  const Sandbox box;
  box.write("now.py",
            "import time\nt = time.monotonic()\ntime.sleep(0.01)\n"
            "print(time.monotonic() - t >= 0.01, time.time() > 1.7e9)\n");
  CHECK(box.transcript("lockstep run now.py") == "True True\n");
  box.write("dice.py", "import random\nprint(random.random())\n");
  CHECK(box.transcript("lockstep run dice.py") != box.transcript("lockstep run dice.py"));
}

TEST_CASE("engines are compared on a pretended clock and the same seeds", "[clock]") {
  const Sandbox box;
  box.write("a.py",
            "import random, time\nt = time.time()\ntime.sleep(9999)\n"
            "print(round(time.time() - t), time.perf_counter_ns(), random.random())\n");
  const std::string compared = box.transcript("lockstep diff a.py");
  CHECK(compared.starts_with("the engines agree\n  both:           9999 "));
  CHECK(box.transcript("lockstep diff a.py") == compared);
  CHECK(contains(box.transcript("lockstep bench a.py"), "oracle"));
}

}  // namespace
}  // namespace lockstep::test
