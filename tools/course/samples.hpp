// Generated programs that are fair to hold another compiler to.
#pragma once

#include <optional>

#include "generate/generator.hpp"

namespace lockstep::course {

/// The book leaves open what overflow and running out of input do. At a level, its support code also takes only 61
/// bits, and see `Usage::is_unportable`.
bool is_fit_for_course(const generator::Sample& sample, const difftest::Outcome& oracle);

difftest::Outcome ask_oracle(const generator::Sample& sample);

/// For a person: a program at a level is laid out, and keeps only the input that it reads.
void tidy(generator::Sample& sample, const difftest::Outcome& oracle);

struct SampleSource {
  /// A program that is unfit, or that a narrow `--arith` has made ill typed, is drawn again.
  generator::Sample draw(std::uint64_t index) const;

  std::uint64_t seed = 0;
  generator::GeneratorSettings settings;
  // In place of the generator's own limits.
  std::optional<std::uint64_t> fuel;
  std::optional<std::uint64_t> max_heap;
  std::optional<std::uint64_t> max_depth;
};

}  // namespace lockstep::course
