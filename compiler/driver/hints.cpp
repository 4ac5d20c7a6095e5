#include "driver/hints.hpp"

#include "driver/languages.hpp"
#include "support/suggest.hpp"

namespace lockstep {
namespace {

const LanguageInfo* resembled_language(std::string_view text, Language language) {
  if (language != default_language && info(language).twin != default_language) return nullptr;
  for (const LanguageInfo& other : languages()) {
    if (other.is_typed == info(language).is_typed && other.resembles != nullptr && other.resembles(text)) return &other;
  }
  return nullptr;
}

}  // namespace

bool is_annotated(std::span<const Syntax> forms) {
  for (std::vector<Syntax> waiting(forms.begin(), forms.end()); !waiting.empty();) {
    const Syntax next = waiting.back();
    waiting.pop_back();
    if (next.is_name(":") || next.is_name("->") || next.is_form("inject") || next.is_form("project")) return true;
    waiting.insert(waiting.end(), next.items().begin(), next.items().end());
  }
  return false;
}

std::string suggest_language(Language language, std::string_view flag) {
  const LanguageInfo& other = info(language);
  return concat("; if this is ", other.noun, ", use ", flag, ' ', other.name);
}

std::string suggest_dynamic_twin(Language typed, std::string_view flag) {
  return concat("; if the program is meant to be dynamically typed, use ", flag, ' ', info(*info(typed).twin).name);
}

std::string resemblance_hint(std::string_view text, Language language, std::string_view flag) {
  const LanguageInfo* other = resembled_language(text, language);
  return other != nullptr ? suggest_language(other->language, flag) : "";
}

std::string widening_hint(const Error& error, Language language) {
  const std::optional<Widening>& wider = info(language).wider;
  if (!wider || !wider->may_avoid(error)) return "";
  return concat("; if this is ", info(wider->language).summary, ", use --lang ", info(wider->language).name);
}

std::string language_hint(const Error& error, std::string_view text, Language language,
                          const AnalysisOptions& options) {
  if (error.kind == ErrorKind::TooLarge || error.kind == ErrorKind::Usage) return "";
  const auto try_as = [&](Language other) {
    return attempt(
        [&] { return analyse_as(other, text, {.compile = options.compile, .type_check = ast::Strictness::Lenient}); });
  };
  // Only the default language is ever chosen for want of a better idea.
  const auto other_that_compiles = [&]() -> std::string {
    for (const LanguageInfo& other : languages()) {
      if (language != default_language || other.noun.empty() || other.is_dynamic_twin()) continue;
      if (other.is_typed ? error.kind == ErrorKind::Type : options.level != Level::Everything) continue;
      // A bare value is a program in too many languages to show anything.
      const Result<Analysis> analysis = try_as(other.language);
      if (analysis && (!other.is_typed || analysis->forms[0].size() > 1))
        return suggest_language(other.language, "--lang");
    }
    return "";
  };

  if (const LanguageInfo* other = resembled_language(text, language);
      other != nullptr && error.kind != ErrorKind::Type) {
    const bool widens = options.may_widen && options.level == Level::Everything &&
                        needs_wider(other->language, text, options.compile) && try_as(other->wider->language);
    return widens ? concat("; if this is ", other->noun, ", use --lang ", info(other->wider->language).name)
                  : suggest_language(other->language, "--lang");
  }
  if (!info(language).is_typed) return "";
  if (options.level != Level::Everything) return other_that_compiles();
  std::vector<std::string_view> names;
  for (const LanguageInfo& each : languages()) names.push_back(each.name);
  const std::string_view written = lang_line_name(text);
  if (const std::string hint = language_named(written) ? "" : did_you_mean(written, names); !hint.empty()) {
    return concat("; `#lang ", written, "` was taken for ", info(language).name, hint);
  }
  // The dynamic twin itself would accept what it can only trap on, so the typed one is tried leniently.
  if (error.kind == ErrorKind::Type) {
    const Result<Analysis> lenient = try_as(language);
    if (lenient && !is_annotated(lenient->forms)) return suggest_dynamic_twin(language, "--lang");
  }
  return other_that_compiles();
}

}  // namespace lockstep
