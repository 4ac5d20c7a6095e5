#include "frontend/racket/missing_parameters.hpp"

#include <algorithm>

#include "reader/racket_notation.hpp"

namespace lockstep {
namespace {

bool holds_colon(const Syntax& item) {
  return item.is_name() && item.symbol().text.find(':') != std::string_view::npos;
}

bool looks_like_type(const Syntax& syntax, const UndoableMap<const ast::Type>& type_names) {
  if (std::ranges::any_of(syntax.items(), [](const Syntax& item) { return item.is_name("->"); })) return true;
  const Syntax& head = syntax.size() > 0 ? syntax[0] : syntax;
  if (!head.is_name()) return false;
  const char first = head.symbol().text[0];
  return (first >= 'A' && first <= 'Z') || (syntax.is_name() && type_names.find(syntax.symbol()) != nullptr);
}

/// [name default] or [name : Type default].
bool has_default(const Syntax& parameter, const UndoableMap<const ast::Type>& type_names) {
  if (parameter.size() < 2 || !parameter[0].is_name() || holds_colon(parameter[0])) return false;
  if (parameter.size() == 4) return parameter[1].is_name(":");
  return parameter.size() == 2 && !holds_colon(parameter[1]) && !looks_like_type(parameter[1], type_names);
}

}  // namespace

void refuse_if_missing_kind(std::span<const Syntax> parameters, std::size_t index,
                            const UndoableMap<const ast::Type>& type_names) {
  const Syntax& parameter = parameters[index];
  const bool is_starred = parameter.size() == 4 && parameter[1].is_name(":") && parameter[3].is_name("*");
  if (parameter.is_name(".") || is_starred)
    refuse_racket_syntax("a rest parameter", "pass the values in a `vector`", parameter.position);
  if (!has_default(parameter, type_names)) return;
  if (index > 0 && parameters[index - 1].is_name() && parameters[index - 1].symbol().text.starts_with("#:")) {
    refuse_racket_syntax("a keyword parameter", "pass every argument by position", parameters[index - 1].position);
  }
  refuse_racket_syntax("an optional parameter", "pass every argument in each call", parameter.position);
}

}  // namespace lockstep
