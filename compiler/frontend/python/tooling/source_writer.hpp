// The trees of shapes.hpp, back to text.
#pragma once

#include <string>

#include "tree/tree.hpp"

namespace lockstep::python {

/// An expression, or a statement's lines with no newline after the last. `highlight` is marked for a terminal.
std::string to_source(const trees::Tree& tree, const trees::Tree* highlight = nullptr);

/// Whether it is a statement that is not just an expression, or a clause of one.
bool is_statement(const trees::Tree& tree);

/// With its quotes. It is JSON too, and shows even a lone surrogate.
std::string string_literal(std::string_view text);

}  // namespace lockstep::python
