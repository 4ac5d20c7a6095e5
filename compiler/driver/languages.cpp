#include "driver/languages.hpp"

#include <algorithm>

#include "reader/readers.hpp"

namespace lockstep {
namespace {

std::vector<Syntax> read_racket(Cursor cursor, SyntaxStore& store) {
  std::vector<Syntax> forms = read_sexps(cursor, SexpDialect::Racket, store);
  // The book writes a program as (program () e). No call could look like that, as `()` is no expression.
  const bool is_wrapped = forms.size() == 1 && forms[0].is_form("program") && forms[0].size() > 2 &&
                          forms[0][1].is_list() && forms[0][1].size() == 0;
  if (is_wrapped) return {forms[0].items().begin() + 2, forms[0].items().end()};
  return forms;
}

std::vector<Syntax> read_intex(Cursor cursor, SyntaxStore& store) {
  return read_sexps(cursor, SexpDialect::Intex, store);
}

/// JSON has no comments, so `#lang` and `;` lines may stand before it.
void skip_json_preamble(Cursor& cursor) {
  for (cursor.skip_spaces(); cursor.peek() == ';' || cursor.peek() == '#'; cursor.skip_spaces()) cursor.skip_line();
}

std::vector<Syntax> read_tll(Cursor cursor, SyntaxStore& store) {
  skip_json_preamble(cursor);
  if (cursor.at_end() || cursor.peek() == '(') return read_sexps(cursor, SexpDialect::Tll, store);
  return {read_json(cursor, store)};
}

constexpr Grammar racket{read_racket, make_racket_front_end, read_racket, make_racket_prompt};
constexpr Grammar intex{read_intex, make_intex_front_end, read_intex, make_intex_prompt};
constexpr Grammar infix{read_infix, make_intex_front_end, read_infix_entry, make_intex_prompt};
constexpr Grammar tll{read_tll, make_tll_front_end, read_tll, make_tll_prompt};
constexpr Grammar python{read_python, make_python_front_end, read_python, make_python_prompt};

constexpr std::array<LanguageInfo, 8> table{{
    {Language::Eoc, "eoc", {".rkt", "", ""}, racket, true},
    {Language::Dyn, "dyn", {".rkt", "", ""}, racket, false},
    {Language::Tolk, "tolk", {".rkt", "", ""}, racket, false},
    {Language::Intex, "intex", {".itx", ".bdx", ".intex"}, intex, false},
    {Language::Infix, "infix", {".calc", "", ""}, infix, false},
    {Language::Tll, "tll", {".tll", ".json", ""}, tll, false},
    {Language::Py, "py", {".py", "", ""}, python, true},
    {Language::PyDyn, "pydyn", {".py", "", ""}, python, false},
}};

}  // namespace

std::span<const LanguageInfo> languages() { return table; }

const LanguageInfo& info(Language language) {
  if (static_cast<std::size_t>(language) >= table.size()) fail(ErrorKind::Usage, "there is no such language");
  return table[static_cast<std::size_t>(language)];
}

void check_level(Level level, Language language) {
  if (level == Level::Any && is_python(language)) {
    fail(ErrorKind::Usage, "the Python edition has no syntax for lany; its levels are lint to llambda, and ldyn");
  }
  if (level == Level::Everything || language == language_of(level, language)) return;
  const std::string_view owners = level == Level::Dyn ? "ldyn belongs to dyn and pydyn" : "levels belong to eoc and py";
  fail(ErrorKind::Usage, concat(owners, ", not to ", info(language).name));
}

std::optional<Language> language_named(std::string_view name) {
  const auto* found = std::ranges::find(table, name, &LanguageInfo::name);
  return found != table.end() ? std::optional(found->language) : std::nullopt;
}

std::optional<Language> language_of_file(std::string_view file_name) {
  const std::size_t dot = file_name.rfind('.');
  if (dot == std::string_view::npos) return std::nullopt;
  const std::string extension = lower_case(file_name.substr(dot));
  for (const LanguageInfo& each : table) {
    if (std::ranges::find(each.extensions, extension) != each.extensions.end()) return each.language;
  }
  return std::nullopt;
}

std::string_view lang_line_name(std::string_view text) {
  Cursor cursor(text);
  if (cursor.take("#!")) cursor.skip_line();
  cursor.skip_spaces();
  if (!cursor.take("#lang")) return "";
  cursor.skip_spaces();
  return cursor.rest().substr(0, cursor.rest().find_first_not_of("abcdefghijklmnopqrstuvwxyz/"));
}

std::optional<Language> declared_language(std::string_view text) { return language_named(lang_line_name(text)); }

bool is_guessed_intex(std::string_view text, std::string_view file_name) {
  return !declared_language(text) && language_of_file(file_name) != Language::Intex &&
         intex_header(Cursor(text)) == "program";
}

Language detect_language(std::string_view text, std::string_view file_name) {
  if (const auto declared = declared_language(text)) return *declared;
  Cursor cursor(text);
  if (!intex_header(cursor).empty()) return Language::Intex;
  if (const auto by_extension = language_of_file(file_name)) return *by_extension;
  skip_json_preamble(cursor);
  if (!cursor.take("[")) return Language::Eoc;
  cursor.skip_spaces();
  return cursor.peek() == '"' ? Language::Tll : Language::Eoc;
}

}  // namespace lockstep
