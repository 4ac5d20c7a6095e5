#include "generate/generator.hpp"

#include <algorithm>

#include "driver/languages.hpp"

namespace lockstep::generator {

Sample generate_sample(std::uint64_t seed, std::uint64_t index, const GeneratorSettings& settings) {
  using enum Language;
  Random random(seed * 0x9E3779B97F4A7C15U + index);
  const Language drawn =
      random.one_of({Eoc, Eoc, Eoc, Eoc, Eoc, Dyn, Dyn, Tolk, Intex, Infix, Tll, Tll, Tll, Py, Py, PyDyn});
  const Language language = settings.level != Level::Everything
                                ? language_of(settings.level, settings.language.value_or(Eoc))
                                : settings.language.value_or(drawn);

  const std::string_view gap = is_python(language) ? "\n" : " ";  // Python's `input` takes a whole line.
  Sample sample;
  difftest::Subject& subject = sample.subject;
  subject.options.language = language;
  subject.level = settings.level;
  subject.limits = {.fuel = 20'000, .max_heap = 8 << 20, .max_depth = 500};
  if (settings.arithmetic) subject.options.arithmetic = *settings.arithmetic;
  if (settings.level != Level::Everything) {
    // Shallow, as the book's root stack is small.
    subject.limits.max_depth = 24;
    if (settings.with_arrays) subject.level = std::max(settings.level, Level::Array);
    subject.source = is_python(language) ? generate_python(random, language, settings)
                                         : generate_for_course(random, settings.level, settings.with_arrays);
    for (int i = 0; i < 120; ++i) sample.input += concat(i > 0 ? gap : "", random.between(-99, 999));
    return sample;
  }
  if (!settings.arithmetic && !settings.is_course_test && random.percent(12)) {
    // Wide enough that small literals, such as a tuple's indices, keep their meaning.
    subject.options.arithmetic = random.percent(50)
                                     ? concat("mod:", random.one_of<std::int64_t>({13, 256, 1'000'000'007, fixnum_max}))
                                     : concat("wrap:", random.one_of({5, 8, 32, 62, 63}));
  }

  const std::size_t boundary_percent = random.one_of<std::size_t>({0, 0, 10, 50});
  const bool is_unrestricted = !settings.is_pure && !settings.is_course_test;
  if (language == Intex || language == Infix) {
    subject.arguments.resize(random.below(4));
    for (std::int64_t& argument : subject.arguments) argument = random.integer(boundary_percent);
    subject.source = generate_formula(random, language, subject.arguments.size());
    const bool floors = !settings.is_course_test && random.percent(30);
    subject.options.division = settings.division.value_or(floors ? Division::Floor : Division::Truncate);
  } else if (language == Tll) {
    subject.source =
        is_unrestricted && random.percent(25) ? generate_numeric(random) : generate_tll(random, settings.is_pure);
    const bool is_dynamic = is_unrestricted && random.percent(25);
    subject.options.scoping = settings.scoping.value_or(is_dynamic ? Scoping::Dynamic : Scoping::Lexical);
  } else if (is_python(language)) {
    subject.source = generate_python(random, language, settings);
    const bool truncates = !settings.is_course_test && random.percent(10);
    subject.options.division = settings.division.value_or(truncates ? Division::Truncate : Division::Floor);
    if (difftest::uses_sample_host(subject.source)) add_sample_host(subject);
    for (int i = 0; i < 60; ++i) sample.input += concat(i > 0 ? gap : "", random.integer(boundary_percent / 5));
  } else {
    if (is_unrestricted && language == Eoc && random.percent(12)) {
      subject.source = generate_relay(random);
    } else if (is_unrestricted && language == Dyn && random.percent(25)) {
      subject.source = generate_pressure(random);
      // Machine code must stop at just the place where the `switch` does.
      if (random.percent(8)) subject.limits.fuel = random.below(150);
      if (random.percent(8)) subject.limits.max_depth = 1 + random.below(12);
    } else if (is_unrestricted && random.percent(30)) {
      subject.source = generate_kernel(random, language);
    } else {
      subject.source = generate_racket(random, language, settings);
    }
    if (difftest::uses_sample_host(subject.source)) add_sample_host(subject);
    for (int i = 0; i < 24; ++i) sample.input += concat(i > 0 ? " " : "", random.integer(boundary_percent));
  }
  return sample;
}

}  // namespace lockstep::generator
