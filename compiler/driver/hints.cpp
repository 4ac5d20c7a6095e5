#include "driver/hints.hpp"

#include "driver/languages.hpp"
#include "support/suggest.hpp"

namespace lockstep {

bool is_annotated(std::span<const Syntax> forms) {
  for (std::vector<Syntax> waiting(forms.begin(), forms.end()); !waiting.empty();) {
    const Syntax next = waiting.back();
    waiting.pop_back();
    if (next.is_name(":") || next.is_form("inject") || next.is_form("project")) return true;
    waiting.insert(waiting.end(), next.items().begin(), next.items().end());
  }
  return false;
}

std::string suggest_language(Language language, std::string_view flag) {
  const std::string_view condition =
      language == Language::Dyn ? "the program is meant to be dynamically typed" : "this is an infix formula";
  return concat("; if ", condition, ", use ", flag, ' ', info(language).name);
}

std::string language_hint(const Error& error, std::string_view text, const CompileOptions& options) {
  if (error.kind == ErrorKind::TooLarge) return "";
  std::vector<std::string_view> names;
  for (const LanguageInfo& each : languages()) names.push_back(each.name);
  const std::string_view written = lang_line_name(text);
  if (const std::string hint = language_named(written) ? "" : did_you_mean(written, names); !hint.empty()) {
    return concat("; `#lang ", written, "` was taken for eoc", hint);
  }
  const auto analyse_as = [&](Language language) {
    AnalysisOptions other{.compile = options, .type_check = ast::Strictness::Lenient};
    other.compile.language = language;
    return attempt([&] { return analyse(text, other); });
  };
  // Dyn itself would accept what it can only trap on, so it is tried as lenient eoc.
  if (error.kind == ErrorKind::Type) {
    const Result<Analysis> lenient = analyse_as(Language::Eoc);
    if (lenient && !is_annotated(lenient->forms)) return suggest_language(Language::Dyn, "--lang");
  }
  return analyse_as(Language::Infix) ? suggest_language(Language::Infix, "--lang") : "";
}

}  // namespace lockstep
