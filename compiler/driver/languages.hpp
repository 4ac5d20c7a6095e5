// The one list of source languages, and how a file is matched to one.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "frontend/front_end.hpp"
#include "lockstep/compiler.hpp"
#include "reader/cursor.hpp"

namespace lockstep {

struct LanguageInfo {
  Language language;
  std::string_view name;
  std::array<std::string_view, 3> extensions;  ///< The usual one first.
  std::vector<Syntax> (*read)(Cursor cursor, bool interactive, SyntaxStore& store);
  std::unique_ptr<FrontEnd> (*make_front_end)(const FrontEndContext& context);
  bool is_typed;
};

std::span<const LanguageInfo> languages();
const LanguageInfo& info(Language language);
std::optional<Language> language_named(std::string_view name);
std::optional<Language> language_of_file(std::string_view file_name);

/// The NAME of a first line `#lang NAME`, or nothing.
std::string_view lang_line_name(std::string_view text);
/// The language that it names, if that is one of ours.
std::optional<Language> declared_language(std::string_view text);

/// Whether all that makes it INTEX is `(program`, which an eoc program may start with too.
bool is_guessed_intex(std::string_view text, std::string_view file_name);

/// By `#lang`, then an INTEX header, then the file's extension, then the first characters.
Language detect_language(std::string_view text, std::string_view file_name);

}  // namespace lockstep
