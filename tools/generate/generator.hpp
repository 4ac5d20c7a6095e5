// Random programs that are meant to compile. Most give a value; many trap; a few run into a limit.
#pragma once

#include <optional>
#include <string>

#include "difftest/engines.hpp"
#include "generate/random.hpp"

namespace lockstep::generator {

struct GeneratorSettings {
  std::optional<Language> language;       ///< Without one, all of them.
  Level level = Level::Everything;        ///< With one, programs are for a student's compiler.
  bool with_arrays = false;               ///< At a level that does not require them.
  std::optional<std::string> arithmetic;  ///< Without one, mostly checked.
  std::optional<Division> division;       ///< Without these, mostly the usual.
  std::optional<Scoping> scoping;
  bool is_pure = false;         ///< Only what `steps` can rewrite.
  bool is_course_test = false;  ///< For another implementation. In Racket, one integer expression that prints nothing.
  bool is_for_harness = false;  ///< The support code's own interpreters will run it too.
};

struct Sample {
  difftest::Subject subject;
  std::string input;
};

/// The same numbers always give the same sample.
Sample generate_sample(std::uint64_t seed, std::uint64_t index, const GeneratorSettings& settings);

// The text of a program in each family of languages.
std::string generate_racket(Random& random, Language language, const GeneratorSettings& settings);
std::string generate_for_course(Random& random, Level level, bool with_arrays);
std::string generate_kernel(Random& random, Language language);
std::string generate_relay(Random& random);
std::string generate_pressure(Random& random);
std::string generate_numeric(Random& random);
std::string generate_formula(Random& random, Language language, std::size_t argument_count);
std::string generate_python(Random& random, Language language, const GeneratorSettings& settings);
std::string generate_tll(Random& random, bool is_pure);

}  // namespace lockstep::generator
