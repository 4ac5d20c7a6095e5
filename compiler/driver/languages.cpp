#include "driver/languages.hpp"

#include <algorithm>
#include <array>

namespace lockstep {

// Each is beside its front end.
LanguageInfo describe_eoc(), describe_dyn(), describe_tolk(), describe_intex(), describe_infix(), describe_tll(),
    describe_py(), describe_pydyn(), describe_python();

std::span<const LanguageInfo> languages() {
  static const std::array table{describe_eoc(), describe_dyn(), describe_tolk(),  describe_intex(), describe_infix(),
                                describe_tll(), describe_py(),  describe_pydyn(), describe_python()};
  return table;
}

const LanguageInfo& info(Language language) {
  if (static_cast<std::size_t>(language) >= languages().size()) fail(ErrorKind::Usage, "there is no such language");
  return languages()[static_cast<std::size_t>(language)];
}

std::string names_of_languages(bool (*is_wanted)(const LanguageInfo&), std::string_view before_last) {
  std::vector<std::string_view> names;
  for (const LanguageInfo& each : languages()) {
    if (is_wanted(each)) names.push_back(each.name);
  }
  return joined(names, ", ", before_last);
}

Language language_of(Level level, Language edition) {
  const LanguageInfo& given = info(info(edition).twin ? edition : default_language);
  return given.is_typed == (level != Level::Dyn) ? given.language : *given.twin;
}

void check_level(Level level, Language language) {
  const LanguageInfo& given = info(language);
  if (level == Level::Any && !given.why_no_lany.empty()) fail(ErrorKind::Usage, std::string(given.why_no_lany));
  if (level == Level::Everything || language == language_of(level, language)) return;
  const std::string owners =
      level == Level::Dyn
          ? "ldyn belongs to " + names_of_languages([](const LanguageInfo& each) { return each.is_dynamic_twin(); })
          : "levels belong to " +
                names_of_languages([](const LanguageInfo& each) { return each.twin && each.is_typed; });
  fail(ErrorKind::Usage, concat(owners, ", not to ", given.name));
}

std::optional<Language> language_named(std::string_view name) {
  const auto found = std::ranges::find(languages(), name, &LanguageInfo::name);
  return found != languages().end() ? std::optional(found->language) : std::nullopt;
}

std::string_view lang_line_name(std::string_view text) {
  Cursor cursor(text);
  if (cursor.take("#!")) cursor.skip_line();
  cursor.skip_spaces();
  if (!cursor.take("#lang")) return "";
  cursor.skip_spaces();
  return cursor.rest().substr(0, cursor.rest().find_first_not_of("abcdefghijklmnopqrstuvwxyz/"));
}

Language require_language(std::string_view name) {
  if (const std::optional<Language> found = language_named(name)) return *found;
  fail(ErrorKind::Usage, concat("there is no language ", quote(name), "; there are ",
                                names_of_languages([](const LanguageInfo&) { return true; })));
}

std::optional<Language> language_of_file(std::string_view file_name) {
  const std::size_t dot = file_name.rfind('.');
  if (dot == std::string_view::npos) return std::nullopt;
  const std::string extension = lower_case(file_name.substr(dot));
  for (const LanguageInfo& each : languages()) {
    if (std::ranges::find(each.extensions, extension) != each.extensions.end()) return each.language;
  }
  return std::nullopt;
}

std::optional<Language> declared_language(std::string_view text) { return language_named(lang_line_name(text)); }

}  // namespace lockstep
