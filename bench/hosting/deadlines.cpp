// How long runs really take under a deadline of 50 ms, with heaps up to the default limit.
// With any argument it runs only briefly, to show that it works.
#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <string>

#include "lockstep/compiler.hpp"
#include "lockstep/native.hpp"
#include "lockstep/vm.hpp"

namespace {

using namespace lockstep;
using namespace std::chrono_literals;

struct Workload {
  const char* group;
  const char* setup;  ///< Runs with no deadline.
  const char* step;   ///< Is repeated until the deadline.
};

constexpr const char* numbers = "xs = [i * 7919 % 1000003 for i in range(1_500_000)]";
constexpr const char* words = "xs = [str(i * 7919 % 1000003) for i in range(700_000)]";
constexpr const char* long_text = "s = 'lorem ipsum dolor ' * 1_000_000";
constexpr const char* wide_text = "s = 'lorem ipsum доло ' * 250_000";
constexpr const char* table = "d = {i * 31: i for i in range(400_000)}";

constexpr auto workloads = std::to_array<Workload>({
    {"loops", "", "pass"},
    {"loops", "def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)", "fib(60)"},
    {"loops", "def down(n): return down(n - 1) + 1 if n else 0", "down(900_000)"},
    {"loops", "def fall(n): return fall(n - 1) if n else 1 // 0", "attempt(fall, 400_000)"},
    {"loops", "", "sum(x * x for x in range(10 ** 12) if x % 2 < 0)"},
    {"loops", "import itertools", "max(itertools.repeat(1))"},
    {"sorting", numbers, "sorted(xs)"},
    {"sorting", words, "sorted(xs)"},
    {"sorting", words, "sorted(xs, key=len, reverse=True)"},
    {"sorting", "xs = [(i % 7, -i * 0.5) for i in range(600_000)]", "sorted(xs)"},
    {"sorting", "import heapq; xs = [-i for i in range(1_500_000)]", "heapq.heapify(xs[:])"},
    {"re", "import re", "re.match('(a*)*b', 'a' * 50)"},
    {"re", "import re; s = 'a' * 20_000_000", "re.search('[bc]', s)"},
    {"re", "import re; s = 'a' * 2_000_000", "re.match('(?:a|b)*c', s)"},
    {"re", "import re; s = 'ab ' * 300_000", "re.findall(r'\\w+', s)"},
    {"re", "import re; s = 'ab ' * 300_000", "re.sub(r'(a)(b)', r'\\2\\1', s)"},
    {"strings", long_text, "s.upper()"},
    {"strings", long_text, "s.title()"},
    {"strings", long_text, "s.replace('o', 'a')"},
    {"strings", long_text, "s.count('m d')"},
    {"strings", long_text, "'lorem ipsun' in s"},
    {"strings", long_text, "s.rfind('lorem ipsun')"},
    {"strings", long_text, "s[::-1]"},
    {"strings", long_text, "s + s[:100]"},
    {"strings", long_text, "repr(s)"},
    {"strings", long_text, "hash(s + 'x')"},
    {"strings", long_text, "s.isprintable()"},
    {"strings", long_text, "s.strip('lorem ipsud')"},
    {"strings", long_text, "print(s)"},
    {"strings", wide_text, "s.casefold()"},
    {"strings", wide_text, "s.split()"},
    {"strings", wide_text, "ascii(s)"},
    {"strings", words, "', '.join(xs)"},
    {"strings", "s = 'line\\n' * 1_000_000", "s.splitlines()"},
    {"strings", "s = '1' * 18_000_000", "float(s)"},
    {"strings", "", "'ab' * 12_000_000"},
    {"strings", "", "f'{1.5:.5000000f}'"},
    {"strings", "import json; s = json.dumps([{'k': i, 'v': 'text'} for i in range(50_000)])", "json.loads(s)"},
    {"strings", "import json; s = 'a\\n' * 4_000_000", "json.dumps(s)"},
    {"collections", numbers, "set(xs[:500_000])"},
    {"collections", numbers, "xs + xs"},
    {"collections", numbers, "xs == xs[:]"},
    {"collections", numbers, "-1 in xs"},
    {"collections", numbers, "xs.insert(0, xs.pop())"},
    {"collections", table, "d.copy()"},
    {"collections", table, "list(d.items())"},
    {"collections", "s = {i * 7919 % 1000003 for i in range(300_000)}", "next(iter(s.copy()))"},
    {"collections", "", "{i * 7919: i for i in range(600_000)}"},
    {"collections", "", "[0] * 3_000_000"},
    {"garbage", "xs = [[i] for i in range(800_000)]", "xs[0] = [[j] for j in range(50_000)]"},
    {"garbage", "xs = {str(i): (i, i) for i in range(400_000)}", "[0] * 500_000"},
    {"host calls", "", "quick(1)"},
    {"host calls", "", "slower()"},
    {"host calls", "", "back(lambda: 1)"},
    {"host calls", "xs = [{'k': i} for i in range(150_000)]", "quick(xs)"},
    {"host calls", "", "large()"},
});

/// The longest of several runs.
double longest_milliseconds(const Workload& workload, bool is_native, int runs) {
  const std::string source =
      std::string(workload.setup) +
      "\ndef attempt(f, x):\n  try: f(x)\n  except Exception: pass\ndef work():\n  while True: " + workload.step;
  Vm vm(*Program::load(*compile(source, {.language = Language::Python})), {.fuel = Limits::unlimited});
  if (is_native) use_native(vm);
  const Object large = std::vector(100'000, std::pair(1, "text"));
  vm.define("quick", [](const Object&) {});
  vm.define("slower", [] {
    for (const auto end = std::chrono::steady_clock::now() + 200us; std::chrono::steady_clock::now() < end;) continue;
  });
  vm.define("back", [&](const Object& function) { return vm.invoke(function); });
  vm.define("large", [&] { return Object(large); });
  vm.on_write([](OutputStream, std::string_view) {});
  Result<Object> result = vm.evaluate();
  double longest = 0;
  for (int run = 0; run < runs && (run == 0 ? static_cast<bool>(result) : result.error().kind == ErrorKind::Deadline);
       ++run) {
    vm.set_limits({.fuel = Limits::unlimited, .deadline = 50ms});
    const auto start = std::chrono::steady_clock::now();
    result = vm.invoke("work");
    longest =
        std::max(longest, std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  }
  if (result.error().kind != ErrorKind::Deadline) throw std::runtime_error(source + '\n' + to_string(result.error()));
  return longest;
}

}  // namespace

int main(int count, char** /*arguments*/) {
  const bool is_brief = count > 1;
  std::puts("| work | step | switch, ms | native, ms |\n| --- | --- | ---: | ---: |");
  std::string_view last_group;
  for (const Workload& each : workloads) {
    if (std::exchange(last_group, each.group) == each.group && is_brief) continue;
    const int runs = is_brief ? 1 : 8;
    const double on_switch = longest_milliseconds(each, false, runs);
    std::printf("| %s | `%s` | %.1f | %.1f |\n", each.group, each.step, on_switch,
                longest_milliseconds(each, true, runs));
    std::fflush(stdout);
  }
}
