// Properties checked on generated programs. Every seed is fixed.
#include "difftest/coverage.hpp"
#include "difftest/cross_check.hpp"
#include "driver/languages.hpp"
#include "engine/printer.hpp"
#include "generate/shrinker.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"
#include "system/parallel.hpp"
#include "trees/notation.hpp"
#include "trees/steps.hpp"

namespace lockstep::test {

using namespace difftest;
using namespace generator;

TEST_CASE("the engines agree, and every opcode and superinstruction runs", "[generator][large]") {
  Coverage coverage;
  std::mutex mutex;
  std::string faults;
  for_each_in_parallel(60'000, 0, [&](std::uint64_t index) {
    const Sample sample = generate_sample(1, index, {});
    IntegerInput input(sample.input);
    Runner runner(sample.subject, input);
    const CrossCheck check = index % 4 == 0 ? cross_check(runner, true) : CrossCheck{};
    if (runner.analysis() != nullptr && check.verdict != Verdict::Differ) {
      coverage.measure(runner.module(), sample.subject, sample.input);
      return true;
    }
    const std::scoped_lock lock(mutex);
    faults += concat("program ", index, ":\n", sample.subject.source, check.difference);
    return false;
  });
  INFO(faults);
  CHECK(faults.empty());
  CAPTURE(coverage.unreached_opcodes(), coverage.unreached_handlers());
  CHECK(coverage.unreached_opcodes().empty());
  CHECK(coverage.unreached_handlers().empty());
}

TEST_CASE("programs for a level stay within it", "[generator]") {
  for (std::uint64_t index = 0; index < 1800; ++index) {
    GeneratorSettings settings;
    settings.level = static_cast<Level>(index % level_names.size());
    const Subject subject = generate_sample(2, index, settings).subject;
    CAPTURE(subject.source);
    REQUIRE_NOTHROW(analyse(subject.source, {subject.options, subject.level}));
  }
}

TEST_CASE("the last line of steps agrees with the engines", "[generator]") {
  GeneratorSettings settings;
  settings.is_pure = true;
  std::size_t compared = 0;
  for (std::uint64_t index = 0; index < 2000; ++index) {
    const Subject subject = generate_sample(3, index, settings).subject;
    CAPTURE(subject.source, subject.arguments, subject.options.arithmetic);
    IntegerInput input("");
    Runner runner(subject, input);
    const CrossCheck check = cross_check(runner, false);
    REQUIRE(check.verdict != Verdict::Differ);
    std::string last;
    Environment environment = environment_for(subject, input);
    environment.on_print = [&](std::string_view line) { last = line; };
    const Result<bool> stepped = attempt([&] {
      trees::show_steps(subject.source, subject.options, subject.arguments, environment, Colour::Off);
      return true;
    });
    if (!stepped && (stepped.error().kind == ErrorKind::Level || is_limit(stepped.error().kind))) continue;
    ++compared;
    const Outcome& oracle = check.oracle;
    REQUIRE((stepped ? last : to_string(stepped.error().kind)) ==
            (oracle.value ? value_text(*oracle.value, runner.module().notation) : to_string(oracle.error->kind)));
  }
  CHECK(compared > 1600);
}

TEST_CASE("a tree written as an s-expression reads back as the same program", "[generator]") {
  for (std::uint64_t index = 0; index < 1000; ++index) {
    const Sample sample = generate_sample(4, index, {});
    const trees::Source source(sample.subject.source, sample.subject.options, false);
    Subject again = sample.subject;
    again.source = program_as_sexp(source.forms, source.language());
    if (source.language() == Language::Infix) again.options.language = Language::Intex;
    IntegerInput input(sample.input);
    CAPTURE(sample.subject.source, again.source);
    const Outcome before = Runner(sample.subject, input).run(Engine::Vm);
    const Outcome after = Runner(again, input).run(Engine::Vm);
    REQUIRE(before.output == after.output);
    REQUIRE(before.error.value_or(Error()).message == after.error.value_or(Error()).message);
  }
}

TEST_CASE("shrinking keeps the failure and little else", "[generator]") {
  const auto overflows = [](const Sample& sample) {
    IntegerInput input(sample.input);
    return Runner(sample.subject, input).run(Engine::Oracle).error.value_or(Error()).kind == ErrorKind::Overflow;
  };
  for (const LanguageInfo& language : languages()) {
    GeneratorSettings settings;
    settings.language = language.language;
    Sample sample;
    for (std::uint64_t index = 0;
         sample.subject.source.size() < 150 || sample.subject.source.size() > 900 || !overflows(sample); ++index) {
      sample = generate_sample(5, index, settings);
    }
    const Sample small = shrink(sample, overflows);
    CAPTURE(small.subject.source);
    CHECK(overflows(small));
    CHECK(small.subject.source.size() < sample.subject.source.size() * 2 / 3);
  }
}

}  // namespace lockstep::test
