// What TLL's syntax says before it is translated. Malformed forms are left for the front end to refuse.
#pragma once

#include <vector>

#include "reader/syntax.hpp"

namespace lockstep {

/// Whether this is a JSON string, or a name in the parenthesised notation.
inline bool is_text(const Syntax& syntax) { return syntax.is_name() || syntax.kind() == Syntax::Kind::String; }

/// The operation of a form that has operands, or nothing.
inline std::string_view operation_of(const Syntax& form) {
  return form.size() >= 2 && is_text(form[0]) ? form[0].symbol().text : "";
}

/// The name that this form itself sets, or null.
const Syntax* name_set_by(const Syntax& form);

/// The names that code sets in its own call, each as often as it is set.
std::vector<const Syntax*> names_set_in(const Syntax& code);

}  // namespace lockstep
