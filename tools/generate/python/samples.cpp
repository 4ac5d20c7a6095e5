#include "generate/python/samples.hpp"

namespace lockstep::generator {
namespace {

void fill_python(Sample& sample, Random& random, const GeneratorSettings& settings, std::size_t boundary_percent) {
  difftest::Subject& subject = sample.subject;
  subject.source = generate_python(random, *subject.options.language, settings);
  const bool truncates = !settings.is_course_test && random.percent(10);
  subject.options.division = settings.division.value_or(truncates ? Division::Truncate : Division::Floor);
  if (difftest::uses_sample_host(subject.source)) add_sample_host(subject);
  for (int i = 0; i < 60; ++i) sample.input += concat(i > 0 ? "\n" : "", random.integer(boundary_percent / 5));
}

}  // namespace

// Python's `input` takes a whole line.
const Generator py_generator{Language::Py, 2,    fill_python,      generate_python,
                             python_drill, "\n", python_pieces_of, python_without};
const Generator pydyn_generator{Language::PyDyn, 1,    fill_python,      generate_python,
                                python_drill,    "\n", python_pieces_of, python_without};

}  // namespace lockstep::generator
