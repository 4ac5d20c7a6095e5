#include "difftest/cross_check.hpp"

#include "system/format.hpp"

namespace lockstep::difftest {
namespace {

/// An engine, and those that must do just what it does, down to the fuel and the collections.
struct Family {
  Engine engine;
  std::vector<Engine> twins = {};
};

/// Holds the engine to the oracle, and its twins to the engine.
void add_family(CrossCheck& check, Runner& runner, const Outcome& oracle, const Family& family,
                std::uint64_t most_fuel) {
  const Outcome other = runner.run(family.engine, most_fuel);
  Verdict verdict = compare(oracle, other);
  if (verdict == Verdict::Differ) check.difference = describe_difference(runner.judge(), oracle, family.engine, other);
  for (const Engine twin : family.twins) {
    if (verdict == Verdict::Differ) break;
    if (const Outcome same = runner.run(twin, most_fuel); compare_exactly(other, same) == Verdict::Differ) {
      verdict = Verdict::Differ;
      check.difference = describe_difference(family.engine, other, twin, same);
    }
  }
  if (verdict == Verdict::Differ || most_fuel == Limits::unlimited) check.verdict = std::max(check.verdict, verdict);
}

CrossCheck check_engines(Runner& runner, std::initializer_list<Family> families) {
  CrossCheck check{runner.run(runner.judge()), Verdict::Agree, ""};
  for (const Family& each : families) {
    if (each.engine == runner.judge()) continue;
    add_family(check, runner, check.oracle, each, each.engine == Engine::Stress ? fuel_when_slow : Limits::unlimited);
    if (check.verdict == Verdict::Differ) break;
  }
  return check;
}

}  // namespace

std::string describe_difference(Engine judge, const Outcome& right, Engine engine, const Outcome& other) {
  const std::vector<std::string_view> expected = split_lines(right.output);
  const std::vector<std::string_view> actual = split_lines(other.output);
  const auto [first, second] = std::ranges::mismatch(expected, actual);
  std::string text = labelled(to_string(judge), right.describe()) + labelled(to_string(engine), other.describe());
  if (judge != Engine::Oracle) {
    text += formatted("  fuel {} against {}; peak heap {} against {}; collections {} against {}\n", right.fuel_used,
                      other.fuel_used, right.heap_use.peak_bytes, other.heap_use.peak_bytes, right.heap_use.collections,
                      other.heap_use.collections);
  }
  if (first != expected.end() && second != actual.end()) {
    text += concat("  first at line ", first - expected.begin() + 1, " of the output: ", quote(*first), " against ",
                   quote(*second), '\n');
  }
  return text;
}

std::string labelled(std::string_view label, std::string_view text) {
  std::string out;
  for (const std::string_view line : split_lines(text)) {
    out += formatted("  {:<16}{}\n", out.empty() ? concat(label, ':') : "", line);
  }
  return out;
}

CrossCheck cross_check(Runner& runner, bool also_traces) {
  CrossCheck check = check_engines(
      runner,
      {{Engine::Unoptimised}, {Engine::Vm, {Engine::Native, Engine::Saved}}, {Engine::Stress, {Engine::NativeStress}}});
  if (check.verdict == Verdict::Differ || !also_traces) return check;
  runner.traces_calls = true;
  add_family(check, runner, runner.run(runner.judge(), fuel_when_slow), {Engine::Vm}, fuel_when_slow);
  runner.traces_calls = false;
  return check;
}

CrossCheck check_plainly(Runner& runner) { return check_engines(runner, {{Engine::Vm, {Engine::Native}}}); }

CrossCheck check_native(Runner& runner) {
  return check_engines(runner, {{Engine::Vm, {Engine::Native}}, {Engine::Stress, {Engine::NativeStress}}});
}

}  // namespace lockstep::difftest
