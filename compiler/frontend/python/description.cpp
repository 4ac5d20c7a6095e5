// py, pydyn and python.
#include "frontend/python/grammar/forms.hpp"
#include "frontend/python/ordinary/built_in_names.hpp"
#include "frontend/python/ordinary/front_end.hpp"
#include "frontend/python/python.hpp"
#include "frontend/python/reader/parser.hpp"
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

/// A `.py` file is py if it keeps to the book's forms and names, whatever its types. Any other is python.
std::optional<Choice> claim_for_python(const Clues& clues) {
  if (clues.by_extension != Language::Py || clues.level != Level::Everything) return std::nullopt;
  const std::optional<Error> refusal = clues.refusal_as(Language::Py);
  if (!refusal || refusal->kind == ErrorKind::Usage) return std::nullopt;
  if (refusal->kind == ErrorKind::UnboundVariable) {
    const std::string_view name = std::string_view(refusal->message).substr(1, refusal->message.find('`', 1) - 1);
    if (!python::is_built_in_name(name)) return std::nullopt;
  }
  return Choice{Language::Python};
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
          .make_line_scanner = make_python_line_scanner,
          .tree_rules = &trees::python_trees(),
          .step_rules = &trees::python_steps(),
          .resembles = looks_like_python,
          .noun = "Python"};
}

LanguageInfo describe_pydyn() {
  LanguageInfo pydyn = describe_py();
  pydyn.language = Language::PyDyn;
  pydyn.name = "pydyn";
  pydyn.summary = "untyped Python";
  pydyn.is_typed = false;
  pydyn.twin = Language::Py;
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
          .comment_mark = "#",
          .has_indented_blocks = true,
          .colours = "python",
          .read = python::read_module,
          .make_front_end = python::make_front_end,
          .claim = claim_for_python};
}

}  // namespace lockstep
