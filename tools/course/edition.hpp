// Where the book's two editions differ in the files of a course.
#pragma once

#include <filesystem>
#include <string_view>

#include "driver/languages.hpp"

namespace lockstep::course {

struct Edition {
  bool is_python() const { return typed == Language::Py; }

  std::string_view name;
  Language typed;
  const char* extension;
  const char* result_extension;
  std::string_view support_file;     ///< Every checkout of the support code has it.
  std::string_view trivial_program;  ///< Its answer is 42.
};

inline constexpr Edition racket_edition{"Racket", Language::Eoc, ".rkt", ".res", "utilities.rkt", "(+ 40 2)"};
inline constexpr Edition python_edition{"Python", Language::Py, ".py", ".golden", "utils.py", "print(40 + 2)"};

/// The languages from other books keep Racket's customs.
constexpr const Edition& edition_of(Language language) { return is_python(language) ? python_edition : racket_edition; }

inline const Edition& edition_of(const std::filesystem::path& program) {
  return edition_of(language_of_file(program.filename().native()).value_or(default_language));
}

}  // namespace lockstep::course
