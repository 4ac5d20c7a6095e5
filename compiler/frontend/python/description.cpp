// py, pydyn and python.
#include "frontend/python/grammar/forms.hpp"
#include "frontend/python/grammar/recovery.hpp"
#include "frontend/python/ordinary/built_in_names.hpp"
#include "frontend/python/ordinary/front_end.hpp"
#include "frontend/python/python.hpp"
#include "frontend/python/reader/parser.hpp"
#include "frontend/python/tooling/rules.hpp"
#include "frontend/python/trees.hpp"

namespace lockstep {
namespace {

/// Whether some line starts as only one of Python would.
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

/// The name that an error says is undefined, as a variable or as a type. Empty for any other error.
std::string_view unknown_name(const Error& error) {
  const std::string_view message = error.message;
  const std::size_t end = std::min(message.find("` is not defined"), message.find("` is not a type"));
  return message.starts_with('`') && end != std::string_view::npos ? message.substr(1, end - 1) : "";
}

/// A file is py if it keeps to the book's forms and names, whatever its types.
bool goes_beyond_the_book(const FindRefusal& find_refusal) {
  const auto is_beyond = [](const std::optional<Error>& refusal) {
    // With no hint after it, the type is not a slip for one of the book's.
    return refusal && (refusal->kind == ErrorKind::Syntax || refusal->message.ends_with("` is not a type") ||
                       python::is_built_in_name(unknown_name(*refusal)));
  };
  const std::optional<Error> first = find_refusal(false);
  // A misspelt name may come before the first form that the book lacks.
  return is_beyond(first) || (first && first->kind == ErrorKind::UnboundVariable && is_beyond(find_refusal(true)));
}

bool is_stricter_than_python(const Error& error) {
  if (error.kind == ErrorKind::UnboundVariable) return error.message.ends_with("is read before anything assigns it");
  const bool is_wrong_count = error.message.find(", but was given ") != std::string::npos;
  return error.kind == ErrorKind::Type && !is_wrong_count;
}

}  // namespace

LanguageInfo describe_py() {
  return {.language = Language::Py,
          .name = "py",
          .summary = "typed Python",
          .extensions = {".py"},
          .trivial_program = "print(40 + 2)",
          .is_typed = true,

          .may_give_any_value = true,
          .division = Division::Floor,
          .twin = Language::PyDyn,
          .why_no_lany = "the Python edition has no syntax for lany; its levels are lint to llambda, and ldyn",
          .comment_mark = "#",
          .has_indented_blocks = true,
          .colours = "python",
          .read = read_python,
          .make_front_end = make_python_front_end,
          .read_entry = read_python,
          .make_prompt = make_python_prompt,
          .make_line_scanner = [] { return make_python_line_scanner(PythonDialect::Book); },
          .tree_rules = &trees::python_trees(),
          .step_rules = &trees::python_steps(),
          .resembles = looks_like_python,
          .noun = "Python",
          .wider = Widening{Language::Python, goes_beyond_the_book, is_stricter_than_python}};
}

LanguageInfo describe_pydyn() {
  LanguageInfo pydyn = describe_py();
  pydyn.language = Language::PyDyn;
  pydyn.name = "pydyn";
  pydyn.summary = "untyped Python";
  pydyn.is_typed = false;
  pydyn.twin = Language::Py;
  pydyn.wider = std::nullopt;
  return pydyn;
}

LanguageInfo describe_python() {
  return {.language = Language::Python,
          .name = "python",
          .summary = "ordinary Python",
          .extensions = {".py"},
          .trivial_program = "print(40 + 2)",
          .has_doubles = true,
          .may_give_any_value = true,
          .deals_in_text = true,
          .comment_mark = "#",
          .has_indented_blocks = true,
          .colours = "python",
          .read = python::read_module,
          .make_front_end = python::make_front_end,
          .read_entry = python::read_module,
          .make_prompt = python::make_prompt,
          .make_line_scanner = [] { return make_python_line_scanner(PythonDialect::Ordinary); },
          .find_more_errors = python::find_more_errors,
          .tree_rules = &python::tree_rules(),
          .step_rules = &python::step_rules()};
}

}  // namespace lockstep
