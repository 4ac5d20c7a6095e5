// A host's work with python, and the same with Lua's C API. They take turns, and each result is checked.
// With any argument it runs only briefly, to show that it works.
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <lua.hpp>
#include <memory>
#include <stdexcept>

#include "lockstep/compiler.hpp"
#include "lockstep/vm.hpp"

namespace {

using namespace lockstep;

constexpr std::string_view python_rules = R"(TAX = 0.2
RATES = {"book": 0.0, "food": 0.05}

def discount(item, count):
    if count >= 10:
        return 0.1
    if item == "book" and count >= 3:
        return 0.05
    return 0.0

def line_price(line):
    price = line["price"] * line["count"]
    price = price * (1 - discount(line["item"], line["count"]))
    return price * (1 + RATES.get(line["item"], TAX))

def total(order):
    amount = 0.0
    for line in order:
        amount += line_price(line)
    return round(amount, 2)
)";

constexpr const char* lua_rules = R"(TAX = 0.2
RATES = {book = 0.0, food = 0.05}

function discount(item, count)
  if count >= 10 then return 0.1 end
  if item == "book" and count >= 3 then return 0.05 end
  return 0.0
end

function line_price(line)
  local price = line.price * line.count
  price = price * (1 - discount(line.item, line.count))
  return price * (1 + (RATES[line.item] or TAX))
end

function total(order)
  local amount = 0.0
  for _, line in ipairs(order) do amount = amount + line_price(line) end
  return math.floor(amount * 100 + 0.5) / 100
end
)";

constexpr std::string_view python_calls = R"(
def formula(a, b): return (a * 3 + b) // 2 - a % 7
def count(order): return len(order)
def call_host(times):
    sum = 0
    for i in range(times): sum = add(sum, i)
    return sum
)";

constexpr const char* lua_calls = R"(
function formula(a, b) return (a * 3 + b) // 2 - a % 7 end
function count(order) return #order end
function call_host(times)
  local sum = 0
  for i = 0, times - 1 do sum = add(sum, i) end
  return sum
end
)";

struct Line {
  std::string item;
  double price;
  int count;
};

std::vector<Line> order_of(std::size_t lines) {
  std::vector<Line> order;
  order.reserve(lines);
  for (std::size_t i = 0; i < lines; ++i)
    order.push_back({i % 2 == 0 ? "book" : "lamp", 2.5, 1 + static_cast<int>(i % 2)});
  return order;
}

void require(bool holds) {
  if (!holds) throw std::runtime_error("wrong result");
}

Program load(std::string_view source) { return *Program::load(*compile(source, {.language = Language::Python})); }

Object as_object(const std::vector<Line>& order) {
  return Object::generate(Object::Kind::List, order.size(), [&](std::size_t i) {
    return Object::dictionary({{"item", order[i].item}, {"price", order[i].price}, {"count", order[i].count}});
  });
}

using Lua = std::unique_ptr<lua_State, void (*)(lua_State*)>;

/// Python's built-ins are always there, so Lua gets its standard library too.
Lua lua_with(const char* source) {
  Lua lua(luaL_newstate(), lua_close);
  luaL_openlibs(lua.get());
  require(luaL_dostring(lua.get(), source) == LUA_OK);
  return lua;
}

void push_order(lua_State* lua, const std::vector<Line>& order) {
  lua_createtable(lua, static_cast<int>(order.size()), 0);
  lua_Integer index = 0;
  for (const Line& line : order) {
    lua_createtable(lua, 0, 3);
    lua_pushlstring(lua, line.item.data(), line.item.size());
    lua_setfield(lua, -2, "item");
    lua_pushnumber(lua, line.price);
    lua_setfield(lua, -2, "price");
    lua_pushinteger(lua, line.count);
    lua_setfield(lua, -2, "count");
    lua_rawseti(lua, -2, ++index);
  }
}

/// The function and its arguments are on the stack.
lua_Integer integer_from_call(lua_State* lua, int arguments) {
  require(lua_pcall(lua, arguments, 1, 0) == LUA_OK);
  const lua_Integer result = lua_tointeger(lua, -1);
  lua_pop(lua, 1);
  return result;
}

constexpr double total_of_two = 8.5;

void price_in_lua(lua_State* lua, const std::vector<Line>& two_lines) {
  lua_getglobal(lua, "total");
  push_order(lua, two_lines);
  require(lua_pcall(lua, 1, 1, 0) == LUA_OK && lua_tonumber(lua, -1) == total_of_two);
  lua_pop(lua, 1);
}

void report(const char* what, const char* unit, double ours, double luas) {
  std::printf("| %s | %.1f %s | %.1f %s | %.2f |\n", what, ours, unit, luas, unit, ours / luas);
}

class Race {
 public:
  explicit Race(bool is_brief) : rounds_(is_brief ? 1 : 31) {}

  /// Each side does its work that many times in a round. Gives the medians, in nanoseconds for one piece of work.
  template <typename Ours, typename Luas>
  void run(const char* what, std::int64_t times, const Ours& ours, const Luas& luas) const {
    std::vector<double> our_times;
    std::vector<double> lua_times;
    for (std::size_t round = 0; round < rounds_; ++round) {
      our_times.push_back(nanoseconds(times, ours));
      lua_times.push_back(nanoseconds(times, luas));
    }
    const double scale = median(lua_times) > 1000 ? 1000 : 1;
    report(what, scale > 1 ? "µs" : "ns", median(our_times) / scale, median(lua_times) / scale);
  }

 private:
  template <typename Work>
  static double nanoseconds(std::int64_t times, const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work(times);
    return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count() /
           static_cast<double>(times);
  }

  static double median(std::vector<double> times) {
    std::ranges::sort(times);
    return times[times.size() / 2];
  }

  std::size_t rounds_;
};

template <typename Work>
auto repeating(Work work) {
  return [work](std::int64_t times) {
    for (std::int64_t i = 0; i < times; ++i) work(i);
  };
}

void race_calls(const Race& race) {
  Vm vm(load(python_calls));
  vm.define("add", [](std::int64_t a, std::int64_t b) { return a + b; });
  require(static_cast<bool>(vm.evaluate()));
  const Lua owner = lua_with(lua_calls);
  lua_State* lua = owner.get();
  lua_register(lua, "add", [](lua_State* state) {
    lua_pushinteger(state, luaL_checkinteger(state, 1) + luaL_checkinteger(state, 2));
    return 1;
  });

  const auto formula = [](std::int64_t a) { return (a * 3 + 5) / 2 - a % 7; };
  race.run("a call from the host", 500'000, repeating([&](std::int64_t a) {
             require(vm.invoke("formula", {a, 5})->integer() == formula(a));
           }),
           repeating([&](std::int64_t a) {
             lua_getglobal(lua, "formula");
             lua_pushinteger(lua, a);
             lua_pushinteger(lua, 5);
             require(integer_from_call(lua, 2) == formula(a));
           }));
  race.run(
      "a call of a host function", 500'000,
      [&](std::int64_t times) { require(vm.invoke("call_host", {times})->integer() == times * (times - 1) / 2); },
      [&](std::int64_t times) {
        lua_getglobal(lua, "call_host");
        lua_pushinteger(lua, times);
        require(integer_from_call(lua, 1) == times * (times - 1) / 2);
      });
  const std::vector<Line> order = order_of(100);
  race.run("passing 100 dictionaries", 1000,
           repeating([&](std::int64_t) { require(vm.invoke("count", {as_object(order)})->integer() == 100); }),
           repeating([&](std::int64_t) {
             lua_getglobal(lua, "count");
             push_order(lua, order);
             require(integer_from_call(lua, 1) == 100);
           }));
  race.run("compiling and loading 20 lines", 20, repeating([](std::int64_t) { load(python_rules); }),
           repeating([&](std::int64_t) {
             require(luaL_loadstring(lua, lua_rules) == LUA_OK);
             lua_pop(lua, 1);
           }));
}

/// What the last row leaves until a function is first called is counted here.
void race_from_source(const Race& race) {
  const std::vector<Line> order = order_of(2);
  race.run("from source to a first result, in a new VM", 20, repeating([&](std::int64_t) {
             Vm vm(load(python_rules));
             require(vm.evaluate() && vm.invoke("total", {as_object(order)})->real() == total_of_two);
           }),
           repeating([&](std::int64_t) { price_in_lua(lua_with(lua_rules).get(), order); }));
}

double resident_megabytes() {
  double pages = 0;
  std::ifstream("/proc/self/statm") >> pages >> pages;
  return pages * static_cast<double>(sysconf(_SC_PAGESIZE)) / 1e6;
}

/// How much a process of its own grows while it makes and keeps that many.
template <typename Make>
double megabytes_for(std::size_t count, const Make& make) {
  std::array<int, 2> ends{};
  require(pipe(ends.data()) == 0);
  double grown = 0;
  if (fork() == 0) {
    const double before = resident_megabytes();
    std::vector<decltype(make())> kept;
    while (kept.size() < count) kept.push_back(make());
    grown = resident_megabytes() - before;
    _exit(write(ends[1], &grown, sizeof grown) == sizeof grown ? 0 : 1);
  }
  close(ends[1]);
  require(read(ends[0], &grown, sizeof grown) == sizeof grown && wait(nullptr) > 0);
  close(ends[0]);
  return grown;
}

/// Each has priced 1,000 orders, and then given back its garbage.
void compare_idle_memory(std::size_t count) {
  constexpr int calls = 1000;
  const std::vector<Line> order = order_of(2);
  const Program program = load(python_rules);
  const double ours = megabytes_for(count, [&] {
    Vm vm(program);
    require(static_cast<bool>(vm.evaluate()));
    for (int i = 0; i < calls; ++i) require(vm.invoke("total", {as_object(order)})->real() == total_of_two);
    vm.trim();
    return vm;
  });
  const double luas = megabytes_for(count, [&] {
    Lua lua = lua_with(lua_rules);
    for (int i = 0; i < calls; ++i) price_in_lua(lua.get(), order);
    lua_gc(lua.get(), LUA_GCCOLLECT);
    return lua;
  });
  report((std::to_string(count) + " idle VMs").c_str(), "MB", ours, luas);
}

}  // namespace

int main(int count, char** /*arguments*/) {
  const bool is_brief = count > 1;
  std::puts("| | Lockstep | Lua 5.4 | ratio |\n| --- | ---: | ---: | ---: |");
  std::fflush(stdout);
  compare_idle_memory(is_brief ? 100 : 10'000);  // First, while the allocator has nothing spare.
  race_calls(Race(is_brief));
  race_from_source(Race(is_brief));
}
