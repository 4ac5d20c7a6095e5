// Random programs that are meant to compile. Most give a value; many trap; a few run into a limit.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "difftest/engines.hpp"
#include "generate/pieces.hpp"
#include "generate/random.hpp"

namespace lockstep::generator {

/// The way in which a program for a student's compiler is large.
enum class Focus : std::uint8_t { Small, Pressure, WideTuple, Churn, WideCall, WideCallUnderPressure, AllocatingCall };

struct GeneratorSettings {
  /// Nothing limits what the program may do.
  bool is_unrestricted() const { return !is_pure && !is_course_test; }

  /// For programs that will be written out as tests. Call it once the language is set.
  void prepare_for_folder();

  std::optional<Language> language;       ///< Without one, all of them.
  Level level = Level::Everything;        ///< With one, programs are for a student's compiler.
  bool with_arrays = false;               ///< At a level that does not require them.
  std::optional<std::string> arithmetic;  ///< Without one, mostly checked.
  std::optional<Division> division;       ///< Without these, mostly the usual.
  std::optional<Scoping> scoping;
  bool is_pure = false;         ///< Only what `steps` can rewrite.
  bool is_course_test = false;  ///< For another implementation. In Racket, one integer expression that prints nothing.
  bool is_for_harness = false;  ///< The support code's own interpreters will run it too.
  std::optional<Focus> focus = {};
};

/// The settings' own, if the level allows it. Otherwise it is drawn, and is large with that chance.
Focus choose_focus(Random& random, const GeneratorSettings& settings, std::size_t large_percent);

struct Sample {
  difftest::Subject subject;
  std::string input;
};

/// The same numbers always give the same sample.
Sample generate_sample(std::uint64_t seed, std::uint64_t index, const GeneratorSettings& settings);

/// How programs are made the members of a company: see difftest/company.hpp.
struct Gathering {
  /// A program may change how all of its company is compiled. So it joins only those with the same number.
  std::size_t (*company_for)(std::string_view source);
  difftest::Subject (*gather)(std::span<const difftest::Subject* const> members);
  /// Takes out of the output and the error what shows that it was that member.
  void (*as_if_alone)(difftest::Outcome& outcome, std::size_t place);
};

/// How programs in one language are made and shrunk. Each family's folder has these in `samples.cpp`.
struct Generator {
  Language language;
  std::size_t share;  ///< Of the programs, when no language is asked for.
  /// Sets the source, and whatever else the language needs. That percentage of its inputs should be awkward integers.
  void (*fill)(Sample& sample, Random& random, const GeneratorSettings& settings, std::size_t boundary_percent);

  // For the book's languages.
  std::string (*at_level)(Random& random, Language language, const GeneratorSettings& settings) = nullptr;
  std::string (*drill)(Random& random, const GeneratorSettings& settings, std::size_t number) = nullptr;
  std::string_view between_inputs = " ";
  std::vector<Piece> (*pieces_of)(const trees::Tree& program) = nullptr;
  trees::Tree (*without)(trees::Tree program, std::span<const Piece> pieces) = nullptr;

  bool needs_whole_forms = false;  ///< Its writer cannot show a form that has lost an item.

  /// In place of the shrinker of trees. It offers smaller texts, and goes on from each that is wanted.
  void (*shrink_text)(std::string_view source, const std::function<bool(const std::string&)>& is_wanted) = nullptr;
  const Gathering* gathering = nullptr;
};

const Generator& generator_for(Language language);

}  // namespace lockstep::generator
