// All the errors that can be found in a program without running it.
#include <algorithm>

#include "driver/pipeline.hpp"
#include "support/encoding.hpp"
#include "support/stack.hpp"

namespace lockstep {
namespace {

constexpr std::size_t most_errors = 20;

/// In a language that refuses them, the uses of undefined names.
std::vector<Error> undefined_names(std::string_view text, Language language, const CompileOptions& options) {
  NameLog names;
  static_cast<void>(attempt([&] {
    return analyse_as(language, text, {options, Level::Everything, &names, std::nullopt});
  }));
  std::vector<Error> errors;
  for (const NameLog::Occurrence& each : names.occurrences) {
    if (each.free_name.empty()) continue;
    errors.emplace_back(ErrorKind::UnboundVariable, quote(each.free_name) + " is not defined", each.position);
  }
  return errors;
}

std::vector<Error> after_refusal(std::string_view source, const CompileOptions& options, const Error& first) {
  const Result<std::string> text = attempt([&] { return check_source_size(source), decode_text(source); });
  if (!text || first.file != options.file_name) return {first};
  const Language language = choose_language(*text, options).language;
  std::vector<Error> errors;
  if (first.kind == ErrorKind::UnboundVariable) {
    errors = undefined_names(*text, language, options);
  } else if (info(language).find_more_errors != nullptr) {
    errors = info(language).find_more_errors(*text, first, most_errors - 1);
  }
  std::erase_if(errors, [&](const Error& each) { return each.position == first.position; });
  errors.insert(errors.begin(), first);
  for (Error& each : errors) each.file = options.file_name;
  return errors;
}

std::vector<Error> all_errors(std::string_view source, const CompileOptions& options) {
  Result<Analysis> analysis = attempt([&] { return analyse(source, {.compile = options, .needs_tree = false}); });
  if (!analysis) return after_refusal(source, options, analysis.error());
  std::vector<Error> errors = analysis->program->gaps;
  std::ranges::copy(analysis->program->undefined_names, std::back_inserter(errors));
  static_cast<void>(generate(*analysis, true));  // It may be too large.
  return errors;
}

}  // namespace

std::vector<Error> find_errors(std::string_view source, const CompileOptions& options) {
  Result<std::vector<Error>> found =
      attempt([&] { return on_more_stack([&] { return all_errors(source, with_guarded_imports(options)); }); });
  if (!found) return {found.error()};
  const auto place = [&](const Error& each) {
    return std::tuple(each.file != options.file_name, each.file, each.position.line, each.position.column);
  };
  std::ranges::stable_sort(*found, {}, place);
  // The compiler goes through some code twice.
  found->erase(
      std::unique(found->begin(), found->end(), [&](const Error& a, const Error& b) { return place(a) == place(b); }),
      found->end());
  found->resize(std::min(found->size(), most_errors));
  return *std::move(found);
}

}  // namespace lockstep
