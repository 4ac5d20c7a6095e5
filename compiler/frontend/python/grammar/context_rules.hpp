// The rules on where a form may stand, as far as they need no table of names. As in CPython, they are checked only once
// the whole text has been read, so any fault of grammar is reported first.
#pragma once

#include "frontend/python/grammar/forms.hpp"

namespace lockstep::python {

/// Each of these fails with `syntax`.
void check_context_rules(std::span<const Syntax> module);
void check_case_patterns(const Syntax& match);

/// For a name that is assigned to, defined or deleted at that place.
void check_bindable(const Syntax& name, Position position);

}  // namespace lockstep::python
