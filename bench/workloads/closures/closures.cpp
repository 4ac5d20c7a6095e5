#include <functional>
#include <utility>

#include "../checked.hpp"

using Function = std::function<Int(Int)>;

static Function adder(Int k) {
  return [k](Int x) { return add(x, k); };
}

static Function compose(Function f, Function g) {
  return [outer = std::move(f), inner = std::move(g)](Int x) { return outer(inner(x)); };
}

static Int repeatedly(const Function& f, Int times, Int x) {
  return times == 0 ? x : repeatedly(f, sub(times, 1), f(x));
}

static Int run(Int n) {
  Int calls = 0;
  Int total = 0;
  const Function counted = [&calls](Int x) {
    calls = add(calls, 1);
    return x % 1000003;
  };
  for (Int i = 0; i < n; ++i) total = repeatedly(compose(counted, adder(i)), 4, total);
  return add(total, calls);
}

int main() { return answer(run); }
