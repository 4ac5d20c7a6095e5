#include "course/samples.hpp"

#include <algorithm>

#include "course/edition.hpp"

namespace lockstep::course {

using difftest::Outcome;
using generator::Sample;

namespace {

/// Makes the answer one that an exit code can hold. It must not be the trap's, nor 0, after which the book's harness
/// looks for a printed answer.
void make_answer_an_exit_code(Sample& sample, Outcome& oracle) {
  constexpr std::int64_t codes = 250;
  const auto with_answer_moved = edition_of(*sample.subject.options.language).with_answer_moved;
  if (with_answer_moved == nullptr || sample.subject.level == Level::Everything || !oracle.value) return;
  const std::int64_t answer = oracle.value->integer;
  const std::int64_t wanted = ((answer - 1) % codes + codes) % codes + 1;
  if (answer == wanted) return;
  trees::Source source(sample.subject.source, sample.subject.options, false);
  const std::pair work(oracle.usage.fuel, oracle.reads);
  for (std::string& text : with_answer_moved(source, wanted - answer)) {
    sample.subject.source = std::move(text);
    oracle = ask_oracle(sample);
    if (!is_fit_for_course(sample, oracle) || !oracle.value || oracle.value->integer != wanted) continue;
    // With other work to do, it may have lost the part that it was meant to try.
    if (std::pair(oracle.usage.fuel, oracle.reads) == work) return;
  }
}

}  // namespace

bool is_fit_for_course(const Sample& sample, const Outcome& oracle) {
  constexpr unsigned racket_fixnum_bits = 61;
  if (sample.subject.level != Level::Everything &&
      (oracle.usage.integer_bits > racket_fixnum_bits || oracle.usage.is_unportable)) {
    return false;
  }
  const Language language = sample.subject.options.language.value_or(default_language);
  if (oracle.value) return oracle.value->kind == Value::Kind::Integer || info(language).may_give_any_value;
  if (!edition_of(language).traps_on_unbound && oracle.error->kind == ErrorKind::UnboundVariable) return false;
  return !oracle.was_refused && !oracle.hit_limit() && oracle.error->kind != ErrorKind::Overflow &&
         oracle.error->kind != ErrorKind::Input && oracle.error->kind != ErrorKind::Unsupported;
}

Outcome ask_oracle(const Sample& sample) {
  IntegerInput input(sample.input);
  return difftest::Runner(sample.subject, input).run(difftest::Engine::Oracle);
}

void tidy(Sample& sample, const Outcome& oracle) {
  if (sample.subject.level == Level::Everything || oracle.was_refused) return;
  if (const auto lay_out = edition_of(*sample.subject.options.language).lay_out) {
    sample.subject.source = lay_out(trees::Source(sample.subject.source, sample.subject.options, false));
  }
  std::size_t end = 0;
  for (std::size_t i = 0; i < oracle.reads; ++i)
    end = std::min(sample.input.find_first_of(" \n", end + 1), sample.input.size());
  sample.input.resize(end);
}

Sample SampleSource::draw(std::uint64_t index) const {
  constexpr std::uint64_t most_attempts = 100;
  const bool must_fit = settings.is_course_test || settings.level != Level::Everything;
  for (std::uint64_t attempt = 0;; ++attempt) {
    Sample sample = generate_sample(seed + (attempt << 40U), index, settings);
    Limits& limits = sample.subject.limits;
    limits = {fuel.value_or(limits.fuel), max_heap.value_or(limits.max_heap), max_depth.value_or(limits.max_depth)};
    if ((!must_fit && !settings.arithmetic) || attempt == most_attempts) return sample;
    Outcome oracle = ask_oracle(sample);
    if (must_fit ? !is_fit_for_course(sample, oracle) : oracle.was_refused) continue;
    if (settings.is_for_harness && !edition_of(*sample.subject.options.language).can_expect_traps && !oracle.value)
      continue;
    if (settings.is_for_harness) make_answer_an_exit_code(sample, oracle);
    if (must_fit && !is_fit_for_course(sample, oracle)) continue;
    tidy(sample, oracle);
    return sample;
  }
}

}  // namespace lockstep::course
