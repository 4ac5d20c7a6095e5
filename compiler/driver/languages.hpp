// The one list of source languages, and how a file is matched to one.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "frontend/front_end.hpp"
#include "lockstep/compiler.hpp"
#include "reader/cursor.hpp"

namespace lockstep {

/// How text becomes the core AST: in a whole program, and in an entry at the prompt.
struct Grammar {
  using Read = std::vector<Syntax>(Cursor cursor, SyntaxStore& store);

  Read* read;
  MakeFrontEnd* make_front_end;
  Read* read_entry;
  MakeFrontEnd* make_prompt;
};

struct LanguageInfo {
  Language language;
  std::string_view name;
  std::array<std::string_view, 3> extensions;  ///< The usual one first.
  Grammar grammar;
  bool is_typed;
};

constexpr bool is_python(Language language) { return language == Language::Py || language == Language::PyDyn; }

/// The language of that chapter, in the edition of the book that `edition` is from.
constexpr Language language_of(Level level, Language edition) {
  if (is_python(edition)) return level == Level::Dyn ? Language::PyDyn : Language::Py;
  return level == Level::Dyn ? Language::Dyn : Language::Eoc;
}

/// Fails with `usage` unless programs in that language can be held to that level.
void check_level(Level level, Language language);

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
