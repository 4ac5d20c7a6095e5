#include "generate/tll/samples.hpp"

namespace lockstep::generator {
namespace {

void fill_tll(Sample& sample, Random& random, const GeneratorSettings& settings, std::size_t /*boundary_percent*/) {
  difftest::Subject& subject = sample.subject;
  if (settings.is_for_harness && settings.scoping != Scoping::Dynamic) {
    subject.source = generate_for_book(random);
    return;
  }
  subject.source = settings.is_unrestricted() && random.percent(25) ? generate_numeric(random)
                                                                    : generate_tll(random, settings.is_pure);
  const bool is_dynamic = settings.is_unrestricted() && random.percent(25);
  subject.options.scoping = settings.scoping.value_or(is_dynamic ? Scoping::Dynamic : Scoping::Lexical);
}

}  // namespace

const Generator tll_generator{Language::Tll, 3, fill_tll};

}  // namespace lockstep::generator
