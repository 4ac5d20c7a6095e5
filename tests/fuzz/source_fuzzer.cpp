// A libFuzzer target for one reader. Whatever it accepts goes on through every engine, which must agree.
#include <cstdlib>
#include <iostream>

#include "difftest/cross_check.hpp"
#include "support/report.hpp"
#include "trees/desugar.hpp"
#include "trees/outline.hpp"
#include "trees/source.hpp"
#include "trees/steps.hpp"
#include "trees/substitute.hpp"

namespace {

using namespace lockstep;

void exercise_trees(const difftest::Subject& subject) {
  trees::Source source(subject.source, subject.options, false);
  draw_as_dot(outline(source.forms, source.rules()));
  substitute(source, {{"x", trees::Tree::of_integer(1, {})}});
  desugar(source);
  source.rules().program_as_sexp(source.forms);
  Environment environment;
  environment.limits = {.fuel = 30, .max_heap = 1 << 20, .max_depth = 30};
  trees::show_steps(subject.source, subject.options, subject.arguments, environment, Colour::On);
}

void exercise(std::string_view text) {
  using enum Language;
  constexpr std::array languages{LOCKSTEP_FUZZ_LANGUAGES};
  difftest::Subject subject;
  subject.source = text;
  subject.options.language = languages[text.size() % languages.size()];
  subject.limits = {.fuel = 300, .max_heap = 1 << 18, .max_depth = 40};
  // Python spends fuel, calls and memory on starting its library.
  if (subject.options.language == Python) subject.limits = {.fuel = 10'000, .max_heap = 1 << 21, .max_depth = 100};
  IntegerInput input("3 -1 4611686018427387903 0 7");
  difftest::Runner runner(subject, input);
  if (runner.analysis() != nullptr) subject.arguments.assign(runner.analysis()->program->main().parameters.size(), 5);
  const difftest::CrossCheck check = cross_check(runner, true);
  if (check.oracle.error) render_error(*check.oracle.error, text, Colour::On);
  if (check.verdict == difftest::Verdict::Differ) {
    std::cerr << check.difference;
    std::abort();
  }
  static_cast<void>(attempt([&] {
    exercise_trees(subject);
    return true;
  }));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  exercise({reinterpret_cast<const char*>(data), size});
  return 0;
}
