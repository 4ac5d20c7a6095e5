#include "frontend/python/reader/tokens.hpp"

#include <array>
#include <utility>

namespace lockstep {
namespace {

struct MissingForm {
  std::string_view token;
  std::string_view form;
  std::string_view hint = "";
};

constexpr std::string_view use_floor_division = "; `//` divides integers";
constexpr std::string_view use_a_list = "; to share a value that changes, keep it in a list";

constexpr std::array missing_forms = std::to_array<MissingForm>({
    {"class", "a class"},
    {"{", "a dictionary or set"},
    {".", "an attribute or method"},
    {"/", "`/`", use_floor_division},
    {"/=", "`/=`", use_floor_division},
    {"**", "`**`"},
    {"**=", "`**=`"},
    {"@", "`@`, as a decorator or an operator,"},
    {":=", "`:=`"},
    {"...", "`...`"},
    {"in", "the operator `in`"},
    {"import", "`import` of a module", "; only `from typing import ...` is allowed"},
    {"global", "`global`", use_a_list},
    {"nonlocal", "`nonlocal`", use_a_list},
    {"try", "`try`"},
    {"raise", "`raise`"},
    {"assert", "`assert`"},
    {"with", "`with`"},
    {"del", "`del`"},
    {"yield", "`yield`"},
    {"async", "`async`"},
    {"await", "`await`"},
});

}  // namespace

PythonToken PythonTokens::take() {
  last_end_ = scanner_.cursor();
  return std::exchange(next_, scanner_.scan());
}

bool PythonTokens::take(std::string_view word) {
  if (!next_.is(word)) return false;
  take();
  return true;
}

void PythonTokens::expected(std::string_view what, std::string_view hint) const {
  for (const MissingForm& each : missing_forms) {
    if (next_.is(each.token)) refuse_python_form(each.form, next_.position, each.hint);
  }
  if (!python_spelling_hint(next_).empty()) {
    hint = python_spelling_hint(next_);
  } else if (next_.kind == PythonToken::Kind::Operator &&
             (next_.text.find_first_of("&|^~") == 0 || next_.text.starts_with("<<") || next_.text.starts_with(">>"))) {
    refuse_python_form("the operator " + quote(next_.text), next_.position);
  }
  fail(ErrorKind::Syntax, concat("expected ", what, ", found ", describe(next_), hint), next_.position);
}

}  // namespace lockstep
