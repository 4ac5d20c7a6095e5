// A program is often refused only because it was read as the wrong language.
#pragma once

#include <string>
#include <string_view>

#include "driver/pipeline.hpp"

namespace lockstep {

/// What to add to the message of `error`, which refused `text` as eoc: a language that suits it better, or nothing.
std::string language_hint(const Error& error, std::string_view text, const CompileOptions& options);

/// The same for the last of the prompt's entries.
std::string language_hint(const Error& error, std::span<const std::string_view> entries, const CompileOptions& options);

}  // namespace lockstep
