#include <future>
#include <thread>

#include "hosting/scripts.hpp"

namespace lockstep::hosting {

TEST_CASE("a host function pauses the run, and the host resumes it with a value or an error", "[embedding]") {
  Vm vm(python(R"(
def pages():
    for n in range(3):
        try:
            yield fetch(n)
        except TimeoutError as error:
            yield str(error)
def double(n): return 2 * n
sorted(pages(), key=len)
)"));
  on_each_engine(vm);
  std::vector<int> asked;
  vm.define("fetch", [&](int n) { return asked.push_back(n), Error::pause(); });
  CHECK(kind_of(vm.resume(1)) == "usage");
  CHECK(kind_of(vm.evaluate()) == "paused");
  CHECK(vm.is_paused());
  CHECK(kind_of(vm.evaluate()) == "usage");
  CHECK(said(vm.invoke("double", {4})) == "8");
  CHECK(kind_of(vm.resume(Object::list({1, 2, 3, 4, 5}))) == "paused");
  CHECK(kind_of(std::async(std::launch::async, [&] {
                  return vm.resume(Error::raise("TimeoutError", "late"));
                }).get()) == "paused");
  CHECK(said(vm.resume("ok")) == "['ok', 'late', [1, 2, 3, 4, 5]]");
  CHECK(asked == std::vector{0, 1, 2});
  CHECK_FALSE(vm.is_paused());

  CHECK(kind_of(vm.evaluate()) == "paused");
  CHECK(said(vm.resume(Error(ErrorKind::Host, "offline"))) == "host: offline");
  CHECK(kind_of(vm.evaluate()) == "paused");
  vm.interrupt();
  CHECK(kind_of(vm.resume(1)) == "interrupted");
  CHECK(kind_of(vm.evaluate()) == "paused");
  vm.cancel();
  CHECK(kind_of(vm.resume(1)) == "usage");
  CHECK(said(vm.invoke("double", {5})) == "10");
}

TEST_CASE("a thread may resume a run that has not quite paused", "[embedding]") {
  Vm vm(python("later() + 1"));
  std::future<Result<Object>> resumed;
  vm.define("later", [&] {
    resumed = std::async(std::launch::async, [&] { return vm.resume(41); });
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
    CHECK(kind_of(vm.resume(0)) == "usage");
    return Error::pause();
  });
  CHECK(kind_of(vm.evaluate()) == "paused");
  CHECK(said(resumed.get()) == "42");
}

TEST_CASE("a call back cannot pause", "[embedding]") {
  Vm vm(python("outer(lambda: inner())"));
  vm.define("inner", [] { return Error::pause(); });
  vm.define("outer", [&](const Object& function) { return vm.invoke(function); });
  CHECK(said(vm.evaluate()) == "usage: a run cannot pause while a host function is waiting for a call back");
  CHECK_FALSE(vm.is_paused());
}

TEST_CASE("an older language pauses too", "[embedding]") {
  const HostSignature ask{"ask", {}, HostType::Boolean};
  Vm vm(program_of("(if (ask) 1 2)", {.host_functions = {ask}}));
  vm.define(ask, [](std::span<const std::int64_t>) { return Error::pause(); });
  CHECK(kind_of(vm.run()) == "paused");
  CHECK(said(vm.resume(false)) == "2");
  CHECK(kind_of(vm.run()) == "paused");
  CHECK(kind_of(vm.resume(0)) == "type");
}

TEST_CASE("a run pauses for fuel, and uses as much in all as it would have", "[embedding]") {
  const auto [source, language] = GENERATE(table<const char*, Language>(
      {{"import re\nt = 0\nfor i in range(3000):\n  t += len('x' * 5000) + len(re.findall('a+', 'baab')) + "
        "back(lambda: sum(range(40)))\nt",
        Language::Python},
       {"(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 25)", Language::Eoc}}));
  const Program program = program_of(source, {.language = language});
  const auto prepare = [](Vm& vm) { vm.define("back", [&vm](const Object& function) { return vm.invoke(function); }); };
  Vm straight(program);
  prepare(straight);
  const Object expected = *straight.evaluate();

  const std::uint64_t share = GENERATE(7U, 10'000U);
  Vm vm(program, {.pause_after = share});
  on_each_engine(vm);
  prepare(vm);
  Result<Object> result = vm.evaluate();
  CHECK(kind_of(vm.resume(1)) == "usage");
  CHECK(kind_of(vm.invoke("t")) == "usage");
  std::uint64_t pauses = 0;
  for (; vm.is_paused(); ++pauses) result = vm.resume();
  CHECK(*result == expected);
  CHECK(vm.usage().fuel == straight.usage().fuel);
  CHECK(pauses <= vm.usage().fuel / share);
  CHECK(pauses >= vm.usage().fuel / (share + 200));

  vm.set_limits({.fuel = 25'000, .pause_after = share});
  for (result = vm.evaluate(); vm.is_paused();) result = vm.resume();
  CHECK(kind_of(result) == "fuel");
}

}  // namespace lockstep::hosting
