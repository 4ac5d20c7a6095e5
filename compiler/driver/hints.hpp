// A program is often refused only because it was read as the wrong language.
#pragma once

#include <string>
#include <string_view>

#include "driver/pipeline.hpp"

namespace lockstep {

/// What to add to the message of `error`, which refused `text` as that language: one that suits it better, or nothing.
std::string language_hint(const Error& error, std::string_view text, Language language, const AnalysisOptions& options);

// The parts of that, for the prompt.

/// Whether anything in these forms is about static types, so that they cannot be meant as dyn or pydyn.
bool is_annotated(std::span<const Syntax> forms);

/// Whether some line starts as only one of Python would.
bool looks_like_python(std::string_view text);

/// `flag` is how the user chooses a language.
std::string suggest_language(Language language, std::string_view flag);

}  // namespace lockstep
