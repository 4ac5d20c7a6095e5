// A program is often refused only because it was read as the wrong language.
#pragma once

#include <string>
#include <string_view>

#include "driver/pipeline.hpp"

namespace lockstep {

/// What to add to the message of `error`, which refused `text` as that language: one that suits it better, or nothing.
std::string language_hint(const Error& error, std::string_view text, Language language, const AnalysisOptions& options);

/// What to add to the message of an error or trap in a file that could have been in that language's wider one.
std::string widening_hint(const Error& error, Language language);

// The parts of `language_hint`, for the prompt.

/// Whether anything in these forms is about static types, so that they cannot be meant as dyn or pydyn.
bool is_annotated(std::span<const Syntax> forms);

// `flag` is how the user chooses a language.
std::string suggest_language(Language language, std::string_view flag);
std::string suggest_dynamic_twin(Language typed, std::string_view flag);
/// For text that fell to the default language or its twin, and looks like another.
std::string resemblance_hint(std::string_view text, Language language, std::string_view flag);

}  // namespace lockstep
