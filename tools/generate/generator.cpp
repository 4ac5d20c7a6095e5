#include "generate/generator.hpp"

#include <algorithm>
#include <array>

#include "driver/languages.hpp"
#include "generate/drills.hpp"
#include "generate/intex/samples.hpp"
#include "generate/python/ordinary/samples.hpp"
#include "generate/python/samples.hpp"
#include "generate/racket/samples.hpp"
#include "generate/tll/samples.hpp"

namespace lockstep::generator {

namespace {

constexpr std::array generators{&eoc_generator, &dyn_generator, &tolk_generator,  &intex_generator, &infix_generator,
                                &tll_generator, &py_generator,  &pydyn_generator, &python_generator};

Language draw_language(Random& random) {
  std::vector<Language> lots;
  for (const Generator* each : generators) lots.insert(lots.end(), each->share, each->language);
  return random.element_of(lots);
}

/// The first twenty programs of each hundred are a set that tries all that often goes wrong: a drill, and then one that
/// is large in some way, in turn. So any first few of them are a good small set too.
std::string program_at_level(const Generator& generator, Random& random, std::uint64_t seed, std::uint64_t index,
                             GeneratorSettings settings) {
  using enum Focus;
  constexpr std::array foci{Pressure, WideCall, Churn, WideTuple, AllocatingCall, WideCallUnderPressure,
                            Pressure, Small,    Small};
  static_assert(foci.size() + 1 == drills_in_a_set);
  const std::size_t place = index % 100;
  if (place >= 2 * drills_in_a_set) return generator.at_level(random, generator.language, settings);
  if (place % 2 == 1 && place / 2 < foci.size()) {
    settings.focus = foci.at(place / 2);
    return generator.at_level(random, generator.language, settings);
  }
  Random shared(~(seed * 0x9E3779B97F4A7C15U + index - place));
  return generator.drill(shared, settings, (place + 1) / 2);
}

}  // namespace

void GeneratorSettings::prepare_for_folder() {
  is_for_harness = true;
  // A company's programs are written as they come, as to choose among them would mean running each alone.
  is_course_test = is_course_test || !language || generator_for(*language).gathering == nullptr;
}

Focus choose_focus(Random& random, const GeneratorSettings& settings, std::size_t large_percent) {
  using enum Focus;
  // The first three need only variables, and the next three tuples.
  constexpr std::array lots{Pressure, Pressure, Pressure, WideTuple, Churn, WideTuple, WideCallUnderPressure,
                            WideCall, WideCall, WideCall};
  const std::size_t allowed = settings.level >= Level::Fun ? lots.size() : settings.level >= Level::Tup ? 6 : 3;
  const Focus last = settings.level >= Level::Fun ? AllocatingCall : settings.level >= Level::Tup ? Churn : Pressure;
  if (settings.focus && *settings.focus <= last) return *settings.focus;
  return random.percent(large_percent) ? lots.at(random.below(allowed)) : Small;
}

const Generator& generator_for(Language language) {
  for (const Generator* each : generators) {
    if (each->language == language) return *each;
  }
  fail(ErrorKind::Usage, concat("there is no generator for ", info(language).name, " yet"));
}

Sample generate_sample(std::uint64_t seed, std::uint64_t index, const GeneratorSettings& settings) {
  Random random(seed * 0x9E3779B97F4A7C15U + index);
  const Language drawn = draw_language(random);
  const Language language = settings.level != Level::Everything
                                ? language_of(settings.level, settings.language.value_or(default_language))
                                : settings.language.value_or(drawn);

  const Generator& generator = generator_for(language);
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
    subject.source = program_at_level(generator, random, seed, index, settings);
    for (int i = 0; i < 160; ++i)
      sample.input += concat(i > 0 ? generator.between_inputs : "", random.between(-99, 999));
    return sample;
  }
  if (!settings.arithmetic && !settings.is_course_test && !info(language).deals_in_text && random.percent(12)) {
    // Wide enough that small literals, such as a tuple's indices, keep their meaning.
    subject.options.arithmetic = random.percent(50)
                                     ? concat("mod:", random.one_of<std::int64_t>({13, 256, 1'000'000'007, fixnum_max}))
                                     : concat("wrap:", random.one_of({5, 8, 32, 62, 63}));
  }

  generator.fill(sample, random, settings, random.one_of<std::size_t>({0, 0, 10, 50}));
  return sample;
}

}  // namespace lockstep::generator
