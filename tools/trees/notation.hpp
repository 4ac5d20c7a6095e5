// Trees back to text.
#pragma once

#include <span>
#include <string>

#include "trees/tree.hpp"

namespace lockstep::trees {

/// One line of s-expression. `highlight`, a part of the tree, is marked for a terminal.
std::string to_sexp(const Tree& tree, Language language, const Tree* highlight = nullptr);

/// One line in the language's own notation.
std::string to_source(const Tree& tree, Language language, const Tree* highlight = nullptr);

/// A whole program as s-expressions that read back as the same program: for infix, an INTEX one.
std::string program_as_sexp(std::span<const Tree> forms, Language language);

}  // namespace lockstep::trees
