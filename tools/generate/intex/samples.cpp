#include "generate/intex/samples.hpp"

namespace lockstep::generator {
namespace {

void fill_formula(Sample& sample, Random& random, const GeneratorSettings& settings, std::size_t boundary_percent) {
  difftest::Subject& subject = sample.subject;
  subject.arguments.resize(random.below(4));
  for (std::int64_t& argument : subject.arguments) argument = random.integer(boundary_percent);
  subject.source = generate_formula(random, *subject.options.language, subject.arguments.size());
  const bool floors = !settings.is_course_test && random.percent(30);
  subject.options.division = settings.division.value_or(floors ? Division::Floor : Division::Truncate);
}

}  // namespace

const Generator intex_generator{Language::Intex, 1, fill_formula};
const Generator infix_generator{
    .language = Language::Infix, .share = 1, .fill = fill_formula, .needs_whole_forms = true};

}  // namespace lockstep::generator
