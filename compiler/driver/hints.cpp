#include "driver/hints.hpp"

#include <algorithm>

#include "driver/languages.hpp"
#include "reader/readers.hpp"
#include "support/suggest.hpp"

namespace lockstep {
namespace {

/// The text must be well formed.
bool is_annotated(std::string_view text) {
  SyntaxStore store;
  std::vector<Syntax> waiting = read_sexps(Cursor(text), SexpDialect::Racket, store);
  while (!waiting.empty()) {
    const Syntax next = waiting.back();
    waiting.pop_back();
    if (next.is_name(":") || next.is_form("inject") || next.is_form("project")) return true;
    waiting.insert(waiting.end(), next.items().begin(), next.items().end());
  }
  return false;
}

/// Dyn is tried as lenient eoc, which also refuses what dyn would only trap on.
AnalysisOptions in_language(Language language, CompileOptions options) {
  options.language = language == Language::Dyn ? Language::Eoc : language;
  return {.compile = std::move(options), .type_check = ast::Strictness::Lenient};
}

/// `flag` is how the user chooses a language. `analyse_as` compiles the same text in another one.
template <typename AnalyseAs>
std::string better_language(const Error& error, std::span<const std::string_view> texts, std::string_view flag,
                            const AnalyseAs& analyse_as) {
  // A type error comes after reading, so the texts are well formed.
  const bool could_be_dyn = error.kind == ErrorKind::Type && std::ranges::none_of(texts, is_annotated);
  if (could_be_dyn && attempt([&] { return analyse_as(Language::Dyn); })) {
    return concat("; if the program is meant to be dynamically typed, use ", flag, " dyn");
  }
  const Result<Analysis> as_infix = attempt([&] { return analyse_as(Language::Infix); });
  return as_infix && !as_infix->forms.empty() ? concat("; if this is an infix formula, use ", flag, " infix") : "";
}

}  // namespace

std::string language_hint(const Error& error, std::string_view text, const CompileOptions& options) {
  if (error.kind == ErrorKind::TooLarge) return "";
  std::vector<std::string_view> names;
  for (const LanguageInfo& each : languages()) names.push_back(each.name);
  const std::string_view written = lang_line_name(text);
  if (const std::string hint = language_named(written) ? "" : did_you_mean(written, names); !hint.empty()) {
    return concat("; `#lang ", written, "` was taken for eoc", hint);
  }
  return better_language(error, {&text, 1}, "--lang",
                         [&](Language other) { return analyse(text, in_language(other, options)); });
}

std::string language_hint(const Error& error, std::span<const std::string_view> entries,
                          const CompileOptions& options) {
  return better_language(error, entries, ":lang", [&](Language other) {
    // Earlier entries are in eoc's syntax, which dyn shares.
    return analyse_entries(other == Language::Dyn ? entries : entries.last(1), in_language(other, options));
  });
}

}  // namespace lockstep
