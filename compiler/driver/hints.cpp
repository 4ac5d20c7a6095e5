#include "driver/hints.hpp"

#include "driver/languages.hpp"
#include "support/suggest.hpp"

namespace lockstep {

bool is_annotated(std::span<const Syntax> forms) {
  for (std::vector<Syntax> waiting(forms.begin(), forms.end()); !waiting.empty();) {
    const Syntax next = waiting.back();
    waiting.pop_back();
    if (next.is_name(":") || next.is_name("->") || next.is_form("inject") || next.is_form("project")) return true;
    waiting.insert(waiting.end(), next.items().begin(), next.items().end());
  }
  return false;
}

bool looks_like_python(std::string_view text) {
  for (std::string_view line : split_lines(text)) {
    line = line.substr(0, line.find('#'));
    line = line.substr(0, line.find_last_not_of(" \t") + 1);
    const bool starts_with_letter = !line.empty() && line[0] >= 'A' && line[0] <= 'z' && line[0] != '[';
    const auto has = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
    if (starts_with_letter && (has("print(") || has("input_int(") || line.ends_with(':'))) return true;
  }
  return false;
}

std::string suggest_language(Language language, std::string_view flag) {
  const std::string_view condition = language == Language::Py      ? "this is Python"
                                     : language == Language::Infix ? "this is an infix formula"
                                                                   : "the program is meant to be dynamically typed";
  return concat("; if ", condition, ", use ", flag, ' ', info(language).name);
}

std::string language_hint(const Error& error, std::string_view text, Language language,
                          const AnalysisOptions& options) {
  if (error.kind == ErrorKind::TooLarge || error.kind == ErrorKind::Usage) return "";
  const auto analyse_as = [&](Language other) {
    AnalysisOptions lenient{.compile = options.compile, .type_check = ast::Strictness::Lenient};
    lenient.compile.language = other;
    return attempt([&] { return analyse(text, lenient); });
  };
  if ((language == Language::Eoc || language == Language::Dyn) && error.kind != ErrorKind::Type &&
      looks_like_python(text)) {
    return language == Language::Dyn ? "; if this is Python, use --lang pydyn"
                                     : suggest_language(Language::Py, "--lang");
  }
  if (!info(language).is_typed) return "";
  const auto python_hint = [&] {
    const Result<Analysis> python =
        language != Language::Eoc || error.kind == ErrorKind::Type ? error : analyse_as(Language::Py);
    return python && python->forms[0].size() > 1 ? suggest_language(Language::Py, "--lang") : "";
  };
  if (options.level != Level::Everything) return python_hint();
  std::vector<std::string_view> names;
  for (const LanguageInfo& each : languages()) names.push_back(each.name);
  const std::string_view written = lang_line_name(text);
  if (const std::string hint = language_named(written) ? "" : did_you_mean(written, names); !hint.empty()) {
    return concat("; `#lang ", written, "` was taken for ", info(language).name, hint);
  }
  // The dynamic twin itself would accept what it can only trap on, so the typed one is tried leniently.
  if (error.kind == ErrorKind::Type) {
    const Result<Analysis> lenient = analyse_as(language);
    if (lenient && !is_annotated(lenient->forms)) return suggest_language(language_of(Level::Dyn, language), "--lang");
  }
  return language == Language::Eoc && analyse_as(Language::Infix) ? suggest_language(Language::Infix, "--lang")
                                                                  : python_hint();
}

}  // namespace lockstep
