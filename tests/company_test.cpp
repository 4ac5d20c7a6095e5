// How python's generated programs are run together, and shrunk.
#include <algorithm>

#include "course/samples.hpp"
#include "fuzz/batch.hpp"
#include "generate/shrinker.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {

using namespace difftest;
using namespace generator;

namespace {

Sample python_sample(std::uint64_t index) {
  GeneratorSettings settings;
  settings.language = Language::Python;
  return generate_sample(1, index, settings);
}

const Gathering& python_gathering() { return *generator_for(Language::Python).gathering; }

}  // namespace

TEST_CASE("python's programs do alone, with every variation, what they do in company", "[company][large]") {
  std::vector<Sample> samples;
  for (std::uint64_t index = 1000; index < 1024; ++index) samples.push_back(python_sample(index));
  const auto in_company = fuzz::check_together(python_gathering(), samples);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    IntegerInput input("");
    Runner runner(samples[i].subject, input);
    const CrossCheck alone = cross_check(runner, true);
    CAPTURE(samples[i].subject.source, alone.difference);
    CHECK(alone.verdict != Verdict::Differ);
    const std::string difference = fuzz::difference_from_company(alone.oracle, in_company[i].value().oracle);
    INFO(difference);
    CHECK(difference.empty());
  }
}

TEST_CASE("a company goes on after a member that stops it", "[company]") {
  std::vector<Sample> samples;
  const char* const hungry = "for i in range(60_000): pass\nprint('fed')";
  for (const char* source :
       {"class E(Exception): pass\nprint(E)\nraise E(1)", hungry, hungry, "print(1)\nwhile 1: pass",
        "print(2)\nopen('f')", "raise SystemExit(3)", "print(4, end='')", "print(5)"}) {
    samples.push_back({subject_of(source, Language::Python), ""});
    samples.back().subject.limits.fuel = 100'000;
  }
  std::string outcomes;
  for (const std::optional<CrossCheck>& check : fuzz::check_together(python_gathering(), samples)) {
    const Outcome& oracle = check.value().oracle;
    CHECK(check.value().verdict == (oracle.hit_limit() ? Verdict::Inconclusive : Verdict::Agree));
    outcomes +=
        concat(oracle.output, oracle.error ? concat(to_string(oracle.error->kind)) : concat(oracle.exit_status()), '|');
  }
  CHECK(outcomes == "<class '__main__.E'>\nexception|fed\n0|fed\n0|1\nfuel|2\nunsupported|3|40|5\n0|");

  samples[5].subject.source = "1 +";
  const auto checks = fuzz::check_together(python_gathering(), samples);
  CHECK(checks[5].value().oracle.was_refused);
  CHECK(std::ranges::count_if(checks, [](const auto& check) { return !check; }) == 7);
}

TEST_CASE("a program that does something else alone than in company is a failure", "[company]") {
  const std::vector<Sample> samples{{subject_of("print(__name__[:2])", Language::Python), ""}};
  const Outcome in_company = fuzz::check_together(python_gathering(), samples)[0].value().oracle;
  CHECK(contains(fuzz::difference_from_company(course::ask_oracle(samples[0]), in_company), "in company:"));
}

TEST_CASE("python is shrunk by statements, clauses and expressions", "[company]") {
  const Sample sample{subject_of("x = [1, 2]\n"
                                 "class A:\n"
                                 "    @staticmethod\n"
                                 "    def f(): return 1\n"
                                 "try:\n"
                                 "    for i in x:\n"
                                 "        print(i)\n"
                                 "except ValueError: pass\n"
                                 "else:\n"
                                 "    if A.f():\n"
                                 "        print('(', max(x[0], (3 + abs(2 ** 70))), [A, x])\n",
                                 Language::Python),
                      ""};
  const auto overflows = [](const Sample& each) {
    return course::ask_oracle(each).error.value_or(Error()).kind == ErrorKind::Overflow;
  };
  CHECK(shrink(sample, overflows).subject.source == "2 ** 70\n");
}

}  // namespace lockstep::test
