// Whether a text is INTEX. Its header says so, except that a program in the default language may start `(program ()`
// too.
#include <algorithm>

#include "frontend/intex/intex.hpp"
#include "reader/sexp_tokens.hpp"

namespace lockstep {
namespace {

/// The word, if the first thing after comments is a header.
std::string_view intex_header(Cursor cursor) {
  const auto found = attempt([&]() -> std::string_view {
    skip_comments(cursor, intex_dialect);
    if (!cursor.take("(")) return "";
    skip_comments(cursor, intex_dialect);
    const std::string_view head = take_atom(cursor);
    return is_intex_header(head) ? head : "";
  });
  return found ? *found : "";
}

bool starts_with_one_of(const Syntax& form, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [&](std::string_view word) { return form.is_form(word); });
}

/// Goes by the first form that only one of the two languages has. Nothing if they have them all.
std::optional<bool> is_intex_by_its_forms(std::span<const Syntax> forms) {
  const auto defines = [](const Syntax& form) { return starts_with_one_of(form, {"define", "struct"}); };
  if (forms.size() > 1) return std::ranges::none_of(forms, defines);  // It may define a `program` of its own.
  const Syntax& program = forms[0];
  if (program.size() < 3 || !program[1].is_list() || program[1].size() > 0) return true;
  if (program.size() > 3) return false;
  for (std::vector<const Syntax*> waiting{&program[2]}; !waiting.empty();) {
    const Syntax& next = *waiting.back();
    waiting.pop_back();
    if (starts_with_one_of(next, {"bind", "div", "mod", "%", "binapp", "varref", "literal", "call", "$"})) return true;
    if (next.kind() == Syntax::Kind::Boolean || next.is_name("true") || next.is_name("false")) return false;
    if (!next.is_list()) continue;
    if (next.size() != 3 || !starts_with_one_of(next, {"+", "-", "*", "/"})) return false;
    waiting.insert(waiting.end(), {&next[2], &next[1]});
  }
  return std::nullopt;
}

bool is_intex_program(const Clues& clues) {
  const bool says_otherwise = clues.by_extension == clues.fallback || clues.has_lang_line;
  // Braces are comments in one language and lists in the other, and a host can give any word a meaning.
  if (clues.text.find('{') != std::string_view::npos || !clues.options.host_functions.empty() ||
      !clues.options.host_names.empty()) {
    if (clues.compiles_as(clues.fallback)) return !says_otherwise && clues.compiles_as(Language::Intex);
    if (clues.compiles_as(Language::Intex)) return true;
  }
  SyntaxStore store;
  const auto read_as = [&](SexpDialect dialect) {
    return attempt([&] { return read_sexps(Cursor(clues.text), dialect, store); });
  };
  if (const auto forms = read_as(intex_dialect)) return is_intex_by_its_forms(*forms).value_or(!says_otherwise);
  return !says_otherwise && !read_as({.has_racket_literals = true});
}

}  // namespace

std::optional<Choice> claim_for_intex(const Clues& clues) {
  const std::string_view header = intex_header(Cursor(clues.text));
  if (header.empty()) return std::nullopt;
  if (header != "program" || clues.by_extension == Language::Intex) return Choice{Language::Intex};
  if (clues.level != Level::Everything) return Choice{clues.fallback};
  if (clues.options.division == Division::Floor) return Choice{Language::Intex};
  if (!is_intex_program(clues)) return Choice{clues.fallback};
  return Choice{Language::Intex, "; INTEX was only a guess, from `(program`, and --lang chooses another language"};
}

}  // namespace lockstep
