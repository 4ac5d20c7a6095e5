// One call of a small formula, through our public interface and through Lua's.
#include <benchmark/benchmark.h>

#include <lua.hpp>
#include <memory>

#include "lockstep/compiler.hpp"
#include "lockstep/vm.hpp"

namespace {

using namespace lockstep;

constexpr std::int64_t formula(std::int64_t a, std::int64_t b) { return (a * 3 + b) / 2 - a % 7; }

template <typename Call>
void measure(benchmark::State& state, const Call& call) {
  std::int64_t a = 0;
  while (state.KeepRunning()) {
    if (call(a, 5) != formula(a, 5)) state.SkipWithError("wrong result");
    ++a;
  }
}

void formula_by_run(benchmark::State& state) {
  Vm vm(*Program::load(*compile("f(a, b) = (a * 3 + b) / 2 - a % 7", {Language::Infix})));
  measure(state, [&](std::int64_t a, std::int64_t b) { return vm.run({a, b})->integer; });
}

void formula_by_name(benchmark::State& state) {
  Vm vm(*Program::load(
      *compile("(define (f [a : Integer] [b : Integer]) : Integer (- (/ (+ (* a 3) b) 2) (remainder a 7)))")));
  measure(state, [&](std::int64_t a, std::int64_t b) { return vm.call("f", {a, b})->integer; });
}

void formula_in_lua(benchmark::State& state, bool by_name) {
  const std::unique_ptr<lua_State, void (*)(lua_State*)> owner(luaL_newstate(), lua_close);
  lua_State* lua = owner.get();
  if (luaL_dostring(lua, "function f(a, b) return (a * 3 + b) // 2 - a % 7 end return f")) {
    state.SkipWithError("Lua failed");
  }
  measure(state, [&](std::int64_t a, std::int64_t b) {
    by_name ? static_cast<void>(lua_getglobal(lua, "f")) : lua_pushvalue(lua, 1);
    lua_pushinteger(lua, a);
    lua_pushinteger(lua, b);
    const std::int64_t result = lua_pcall(lua, 2, 1, 0) == LUA_OK ? lua_tointeger(lua, -1) : -1;
    lua_pop(lua, 1);
    return result;
  });
}

}  // namespace

BENCHMARK(formula_by_run);
BENCHMARK_CAPTURE(formula_in_lua, held_on_stack, false);
BENCHMARK(formula_by_name);
BENCHMARK_CAPTURE(formula_in_lua, by_name, true);
