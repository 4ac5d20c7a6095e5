#include "course/edition.hpp"

#include <array>

namespace lockstep::course {

extern const Edition racket_edition, python_edition;

std::string_view family_of(Level level, Language language) {
  if (level == Level::Everything) return info(language).name;
  constexpr std::array<std::string_view, level_names.size()> families{
      "int", "var", "cond", "while", "vectors", "vectorof", "functions", "lambda", "any", "dynamic"};
  return families.at(static_cast<std::size_t>(level));
}

std::span<const Edition* const> editions() {
  static constexpr std::array all{&racket_edition, &python_edition};
  return all;
}

const Edition& edition_of(Language language) {
  for (const Edition* each : editions()) {
    const LanguageInfo& typed = info(each->typed);
    if (typed.language == language || typed.twin == language || (typed.wider && typed.wider->language == language))
      return *each;
  }
  return *editions().front();
}

const Edition& edition_of(const std::filesystem::path& program) {
  return edition_of(language_of_file(program.filename().native()).value_or(default_language));
}

}  // namespace lockstep::course
