// py and pydyn.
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

}  // namespace lockstep
