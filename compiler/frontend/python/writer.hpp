// Python's trees back to text.
#pragma once

#include <string>

#include "tree/writer.hpp"

namespace lockstep::trees {

constexpr Literals python_literals{"False", "True", "None"};

/// An expression, or a statement's lines, with no newline after the last. `highlight` is marked for a terminal. A tree
/// that the shrinker has bent out of shape gives text that no reader takes.
std::string to_python(const Tree& tree, const Tree* highlight = nullptr);

/// Whether it is a statement that is not just an expression.
bool is_python_statement(const Tree& tree);

}  // namespace lockstep::trees
