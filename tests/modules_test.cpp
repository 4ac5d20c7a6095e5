// Modules with code that no compiler would write. Those that verify must behave the same however they are linked.
#include "generate/generator.hpp"
#include "modules/linkings.hpp"
#include "modules/mutator.hpp"
#include "modules/object_module.hpp"
#include "modules/random_module.hpp"
#include "runtime/machine.hpp"
#include "support/catch.hpp"

namespace lockstep::test {
namespace {

/// Fails the test if the linkings differ. False if a limit kept them from showing that they agree.
bool linkings_agree(const bc::Module& module) {
  const LinkingCheck check = check_linkings(module);
  if (check.verdict == difftest::Verdict::Differ) FAIL(check.difference);
  return check.verdict == difftest::Verdict::Agree;
}

/// How many of its mutants verify and are shown to agree. Each is made from the last that verified.
std::size_t agreeing_mutants(bc::Module module, generator::Random& random) {
  std::size_t agreed = 0;
  for (int i = 0; i < 12; ++i) {
    bc::Module mutant = module;
    mutate(mutant, random);
    if (!verifies(mutant)) continue;
    if (linkings_agree(mutant)) ++agreed;
    module = std::move(mutant);
  }
  return agreed;
}

}  // namespace

TEST_CASE("a check that fails in the library points at the user's call, even if it was absorbed", "[modules]") {
  Analysis analysis = analyse("(define (next n) (if (vector? n) (next (next n)) (+ n 1)))\n(next #t)", {});
  bc::Module module = generate(analysis, true);
  module.version = 3;
  module.functions[1].is_library = true;
  CHECK(linkings_agree(module));
}

TEST_CASE("a trap in a function without positions points at its call, inlined or not", "[modules]") {
  Analysis analysis = analyse("(define (invert [n : Integer]) : Integer (/ 1 n))\n(invert 0)", {});
  bc::Module module = generate(analysis, true);
  module.functions[1].positions.clear();
  for (const vm::LinkMode mode : {vm::LinkMode::Fused, vm::LinkMode::OneForOne}) {
    CHECK(vm::Machine(vm::link(module, mode)).run({}).error().position == Position{2, 1, 0});
  }
}

TEST_CASE("a random module that verifies runs the same fused and one for one", "[modules]") {
  generator::Random random(1);
  std::size_t agreed = 0;
  for (int i = 0; i < 20'000; ++i) {
    const bc::Module module = random_module(random);
    if (verifies(module) && linkings_agree(module)) ++agreed;
  }
  CHECK(agreed > 5000);
}

TEST_CASE("so does one that gives any values to the instructions on objects", "[modules]") {
  generator::Random random(3);
  std::size_t agreed = 0;
  for (int i = 0; i < 2000; ++i) {
    const bc::Module module = object_module(random);
    REQUIRE(verifies(module));
    if (linkings_agree(module)) ++agreed;
  }
  CHECK(agreed > 1500);
}

TEST_CASE("so does a compiled program as it is mutated again and again", "[modules]") {
  generator::Random random(2);
  std::size_t agreed = 0;
  for (std::uint64_t index = 0; index < 500; ++index) {
    const difftest::Subject subject = generator::generate_sample(6, index, {}).subject;
    Analysis analysis = analyse(subject.source, {subject.options});
    agreed += agreeing_mutants(generate(analysis, true), random);
  }
  CHECK(agreed > 3000);
}

TEST_CASE("so does a module on objects as it is mutated", "[modules]") {
  generator::Random random(4);
  std::size_t agreed = 0;
  for (int i = 0; i < 50; ++i) agreed += agreeing_mutants(object_module(random), random);
  CHECK(agreed > 300);
}

}  // namespace lockstep::test
