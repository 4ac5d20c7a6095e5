// Properties checked on generated programs. Every seed is fixed.
#include <algorithm>
#include <atomic>
#include <map>
#include <set>

#include "course/samples.hpp"
#include "difftest/company.hpp"
#include "difftest/coverage.hpp"
#include "difftest/cross_check.hpp"
#include "driver/languages.hpp"
#include "engine/printer.hpp"
#include "forms.hpp"
#include "generate/shrinker.hpp"
#include "lockstep/native.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"
#include "system/parallel.hpp"
#include "trees/source.hpp"
#include "trees/steps.hpp"

namespace lockstep::test {

using namespace difftest;
using namespace generator;

namespace {

/// Much cheaper than `cross_check`, and enough to check the code that coverage is measured on.
CrossCheck check_vm(Runner& runner) {
  Outcome oracle = runner.run(Engine::Oracle);
  const Outcome on_vm = runner.run(Engine::Vm);
  const Verdict verdict = compare(oracle, on_vm);
  std::string difference;
  if (verdict == Verdict::Differ) difference = labelled("oracle", oracle.describe()) + labelled("vm", on_vm.describe());
  return {std::move(oracle), verdict, std::move(difference)};
}

/// Watches, in one run, those members of a company that reach their end, and then one that raises.
void check_python(Coverage& coverage) {
  const Gathering& gathering = *generator_for(Language::Python).gathering;
  GeneratorSettings settings;
  settings.language = Language::Python;
  std::vector<Sample> samples(2000);
  std::vector<const Subject*> members;
  for (Sample& each : samples) {
    each = generate_sample(1, members.size(), settings);
    members.push_back(&each.subject);
  }
  Subject company = gathering.gather(members);
  std::string turns;
  std::string last_turn;
  std::size_t place = 0;
  for (const CrossCheck& check : check_company(company, samples.size())) {
    CAPTURE(samples[place].subject.source, check.difference);
    CHECK(check.verdict != Verdict::Differ);
    if (check.oracle.value && check.oracle.value->kind != Value::Kind::Exit) turns += concat(place, '\n');
    if (check.oracle.error && check.oracle.error->kind == ErrorKind::Exception) last_turn = concat(place, '\n');
    ++place;
  }
  turns += last_turn;
  company.limits = {};
  IntegerInput input(turns);
  Runner runner(company, input);
  vm::native::Reached reached;
  runner.reached = &reached;
  CHECK(runner.run(Engine::Native).error.value_or(Error()).kind == ErrorKind::Exception);
  coverage.add(reached);
  coverage.measure(runner.module(), company, turns);
}

}  // namespace

TEST_CASE("the engines agree, and every opcode, superinstruction and lowering runs", "[generator][large]") {
  Coverage coverage;
  std::mutex mutex;
  std::string faults;
  constexpr std::uint64_t programs = 60'000;
  std::atomic<std::uint64_t> agreed = 0;
  for_each_in_parallel(programs, 0, [&](std::uint64_t index) {
    const Sample sample = generate_sample(1, index, {});
    IntegerInput input(sample.input);
    Runner runner(sample.subject, input);
    vm::native::Reached reached;
    runner.reached = &reached;
    const CrossCheck check = index % 4 == 0 ? cross_check(runner, true) : check_vm(runner);
    if (check.verdict == Verdict::Agree) ++agreed;
    coverage.add(reached);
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
  CHECK(agreed.load() > programs * 95 / 100);  // A run that reaches a limit proves nothing.
  check_python(coverage);
  CAPTURE(coverage.unreached_opcodes(), coverage.unreached_handlers());
  CHECK(coverage.unreached_opcodes().empty());
  CHECK(coverage.unreached_handlers().empty());
  CAPTURE(coverage.unreached_lowerings());
  if (why_no_native().empty()) CHECK(coverage.unreached_lowerings().empty());
}

TEST_CASE("programs for a level stay within it", "[generator]") {
  for (std::uint64_t index = 0; index < 1800; ++index) {
    GeneratorSettings settings;
    settings.level = static_cast<Level>(index % level_names.size());
    settings.with_arrays = settings.level >= Level::Tup && settings.level <= Level::Any && index % 3 == 0;
    const Subject subject = generate_sample(2, index, settings).subject;
    CAPTURE(subject.source);
    REQUIRE_NOTHROW(analyse(subject.source, {subject.options, subject.level}));
    const bool uses_arrays = contains(subject.source, "make-vector") || contains(subject.source, "(* ");
    REQUIRE((!uses_arrays || settings.with_arrays || settings.level == Level::Array));
    REQUIRE_FALSE(contains(subject.source, "(set! f"));
  }
}

TEST_CASE("every drill is fit for a course as it is first drawn", "[generator]") {
  for (const Language edition : {Language::Eoc, Language::Py}) {
    for (std::uint64_t index = 0; index < 2000; index += 2) {
      GeneratorSettings settings;
      settings.language = edition;
      settings.level = static_cast<Level>(index / 100 % level_names.size());
      if (index % 100 >= 20 || (settings.level == Level::Any && edition == Language::Py)) continue;
      const Sample sample = generate_sample(5, index, settings);
      const Outcome outcome = course::ask_oracle(sample);
      CAPTURE(sample.subject.source, outcome.describe());
      REQUIRE((outcome.value && course::is_fit_for_course(sample, outcome)));
    }
  }
}

TEST_CASE("Python programs for a level stay within it, and clear of the support code's faults", "[generator]") {
  for (std::uint64_t index = 0; index < 1800; ++index) {
    GeneratorSettings settings;
    settings.language = Language::Py;
    settings.level = static_cast<Level>(index % level_names.size());
    if (settings.level == Level::Any) continue;
    const Subject subject = generate_sample(2, index, settings).subject;
    CAPTURE(subject.source);
    REQUIRE_NOTHROW(analyse(subject.source, {subject.options, subject.level}));
    const auto has = [](const trees::Tree& tree, std::string_view head) {
      bool is_found = false;
      for_each_node(tree, [&](const trees::Tree& each) { is_found = is_found || each.head() == head; });
      return is_found;
    };
    const auto check_body = [&](std::span<const trees::Tree> statements) {
      bool is_late = false;
      for (const trees::Tree& each : statements) {
        if (each.head() == "def") continue;
        is_late = is_late || (each.head() != "=" && each.head() != ":" && each.head() != "return");
        REQUIRE_FALSE((is_late && settings.level != Level::Dyn && has(each, "lambda")));
      }
    };
    const trees::Source source(subject.source, subject.options, false);
    check_body(source.forms);
    for (const trees::Tree& form : source.forms) {
      REQUIRE_FALSE((form.head() == "def" && has(form, "while")));
      if (form.head() == "def") check_body(std::span(form.items.back().items).subspan(1));
      for_each_node(form, [&](const trees::Tree& each) {
        if (each.head() == "and" || each.head() == "or") REQUIRE(each.items.size() == 3);
        if (each.head() == "=") REQUIRE_FALSE((has(each.items[1], "call") || has(each.items[1], "input_int")));
      });
    }
  }
}

TEST_CASE("programs for a level are often large where back ends go wrong", "[generator]") {
  course::SampleSource samples;
  samples.settings.level = Level::Lambda;
  std::map<std::string, std::size_t> programs;
  for (std::uint64_t index = 0; index < 500; ++index) {
    const Sample sample = samples.draw(index);
    const Outcome oracle = course::ask_oracle(sample);
    REQUIRE(course::is_fit_for_course(sample, oracle));
    std::set<std::string> found;
    if (oracle.usage.fuel >= 1000) found.insert("allocation");
    if (oracle.usage.integer_bits > 32) found.insert("wide numbers");
    const trees::Source source(sample.subject.source, sample.subject.options, false);
    const auto note = [&](const trees::Tree& tree) {
      std::size_t lets = 0;
      for (const trees::Tree* inner = &tree; inner->head() == "let"; inner = &inner->items.back()) ++lets;
      if (lets >= 14) found.insert("variables");
      if (tree.head() == "vector" && tree.items.size() > 30) found.insert("fields");
      if (tree.head() == "define" && tree.items[1].items.size() > 7) found.insert("parameters");
      if (tree.head() == "lambda:" && tree.items[1].items.size() >= 7) found.insert("a closure's parameters");
    };
    for (const trees::Tree& form : source.forms) for_each_node(form, note);
    for (const std::string& each : found) ++programs[each];
  }
  CAPTURE(programs);
  CHECK(programs.size() == 6);
  CHECK(std::ranges::all_of(programs, [](const auto& each) { return each.second >= 10; }));
}

TEST_CASE("a program is unfit for a course if the book's interpreters could differ on it", "[generator]") {
  const auto is_fit = [](const char* source, Language language = Language::Eoc) {
    Sample sample{subject_of(source, language), ""};
    sample.subject.level = Level::Lambda;
    const Outcome oracle = course::ask_oracle(sample);
    CAPTURE(source, oracle.describe());
    REQUIRE(oracle.value);  // One that fails is unfit for that reason alone.
    return course::is_fit_for_course(sample, oracle);
  };
  CHECK(is_fit("(+ 1152921504606846974 1)"));
  CHECK(is_fit("(- -1152921504606846975 1)"));
  CHECK_FALSE(is_fit("(- (+ 1152921504606846975 1) 1)"));
  CHECK_FALSE(is_fit("(define (f) : Integer 1) (if (eq? f f) 1 0)"));
  CHECK(is_fit("[1][1 - 1] == 1", Language::Py));
  CHECK_FALSE(is_fit("[1][0 - 1]", Language::Py));
  CHECK_FALSE(is_fit("(1,) == (1,)", Language::Py));
}

TEST_CASE("shrinking drops a parameter with its arguments, and a field with its accesses", "[generator]") {
  const Sample sample{
      subject_of("(define (f [a : Integer] [b : Integer] [c : Integer]) : Integer (+ a (* b c)))"
                 "(let ([t (vector 5 6 3037000500)]) (f (vector-ref t 0) (vector-ref t 2) (vector-ref t 2)))"),
      ""};
  const auto overflows = [](const Sample& each) {
    return course::ask_oracle(each).error.value_or(Error()).kind == ErrorKind::Overflow;
  };
  const Sample small = shrink(sample, overflows);
  CHECK(small.subject.source ==
        "(define (f b c) : Integer (* b c))\n"
        "(let ([t (vector 3037000500)]) (f (vector-ref t 0) (vector-ref t 0)))\n");

  const Sample python{
      subject_of("def f(a, b, c):\n  return a + b * c\nt = (5, 6, 3037000500)\nif t[0] < 9: print(f(t[1], t[2], t[2]))",
                 Language::Py),
      ""};
  CHECK(shrink(python, overflows).subject.source == "def f(b, c):\n    b * c\nt = (3037000500,)\nf(t[0], t[0])\n");
}

TEST_CASE("ldyn is the book's dynamically typed language", "[generator]") {
  const auto outcome = [](const char* source) {
    Subject subject = subject_of(source, Language::Dyn);
    subject.level = Level::Dyn;
    return brief_outcome(subject, Engine::Vm);
  };
  CHECK(outcome("(define (f x) (if (vector? x) (vector-ref x (+ 0 1)) x)) (f (vector 1 ((lambda (y) y) 2)))") == "2\n");
  for (const char* source : {"(* 1 2)", "(inject 1 Integer)", "(lambda: () : Integer 1)", "(lambda ([x : Any]) x)",
                             "(define (f) : Any 1) 1", "(+ 1 2 3)", "(make-vector 1 1)", "1 2"}) {
    CAPTURE(source);
    CHECK(outcome(source) == "level");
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
    if (info(*subject.options.language).has_indented_blocks && oracle.value) {
      REQUIRE((stepped && last + '\n' == oracle.output));
      continue;
    }
    REQUIRE(
        (stepped ? last : to_string(stepped.error().kind)) ==
        (oracle.value ? value_text(*oracle.value, runner.module().notation) : to_string(oracle.error.value().kind)));
  }
  CHECK(compared > 1600);
}

TEST_CASE("a tree written as an s-expression, or as Python, reads back as the same program", "[generator]") {
  for (std::uint64_t index = 0; index < 1000; ++index) {
    const Sample sample = generate_sample(4, index, {});
    const trees::Source source(sample.subject.source, sample.subject.options, false);
    Subject again = sample.subject;
    again.source = source.rules().program_as_sexp(source.forms);
    if (info(source.language()).has_indented_blocks) {
      again.source.clear();
      for (const trees::Tree& form : source.forms) again.source += source.rules().to_source(form) + '\n';
    }
    if (source.language() == Language::Infix) again.options.language = Language::Intex;
    IntegerInput input(sample.input);
    CAPTURE(sample.subject.source, again.source);
    const Outcome before = Runner(sample.subject, input).run(Engine::Vm);
    const Outcome after = Runner(again, input).run(Engine::Vm);
    REQUIRE_FALSE(before.was_refused);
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
    if (generator_for(language.language).shrink_text != nullptr) continue;  // It has a test of its own.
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
