// The one list of source languages, and looking one up.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "frontend/language.hpp"

namespace lockstep {

/// The first. A text that says nothing else is in it.
constexpr Language default_language{};

/// In the order of their enumerators.
std::span<const LanguageInfo> languages();
const LanguageInfo& info(Language language);

/// Such as "eoc, dyn and tolk", for a message.
std::string names_of_languages(bool (*is_wanted)(const LanguageInfo&), std::string_view before_last = " and ");

/// The language of that chapter, in the edition of the book that `edition` is from.
Language language_of(Level level, Language edition);

/// Fails with `usage` unless programs in that language can be held to that level.
void check_level(Level level, Language language);

std::optional<Language> language_named(std::string_view name);
/// Fails with `usage` if there is none.
Language require_language(std::string_view name);
std::optional<Language> language_of_file(std::string_view file_name);

/// The NAME of a first line `#lang NAME`, or nothing.
std::string_view lang_line_name(std::string_view text);
/// The language that it names, if that is one of ours.
std::optional<Language> declared_language(std::string_view text);

}  // namespace lockstep
