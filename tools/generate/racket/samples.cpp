#include "generate/racket/samples.hpp"

namespace lockstep::generator {
namespace {

void fill_racket(Sample& sample, Random& random, const GeneratorSettings& settings, std::size_t boundary_percent) {
  difftest::Subject& subject = sample.subject;
  const Language language = *subject.options.language;
  if (settings.is_unrestricted() && language == Language::Eoc && random.percent(12)) {
    subject.source = generate_relay(random);
  } else if (settings.is_unrestricted() && language == Language::Dyn && random.percent(25)) {
    subject.source = generate_pressure(random);
    // Machine code must stop at just the place where the `switch` does.
    if (random.percent(8)) subject.limits.fuel = random.below(150);
    if (random.percent(8)) subject.limits.max_depth = 1 + random.below(12);
  } else if (settings.is_unrestricted() && random.percent(30)) {
    subject.source = generate_kernel(random, language);
  } else {
    subject.source = generate_racket(random, language, settings);
  }
  if (difftest::uses_sample_host(subject.source)) add_sample_host(subject);
  for (int i = 0; i < 24; ++i) sample.input += concat(i > 0 ? " " : "", random.integer(boundary_percent));
}

std::string racket_at_level(Random& random, Language /*language*/, const GeneratorSettings& settings) {
  return generate_for_course(random, settings);
}

}  // namespace

const Generator eoc_generator{Language::Eoc, 5,   fill_racket,      racket_at_level,
                              racket_drill,  " ", racket_pieces_of, racket_without};
const Generator dyn_generator{Language::Dyn, 2,   fill_racket,      racket_at_level,
                              racket_drill,  " ", racket_pieces_of, racket_without};
const Generator tolk_generator{Language::Tolk, 1,   fill_racket,      racket_at_level,
                               racket_drill,   " ", racket_pieces_of, racket_without};

}  // namespace lockstep::generator
