// Trees back to text.
#pragma once

#include <span>
#include <string>

#include "trees/tree.hpp"

namespace lockstep::trees {

constexpr std::string_view highlight_on = "\x1B[1;4;33m";
constexpr std::string_view highlight_off = "\x1B[0m";

/// One line of s-expression. `highlight`, a part of the tree, is marked for a terminal.
std::string to_sexp(const Tree& tree, Language language, const Tree* highlight = nullptr);

/// In the language's own notation: one line, unless it is a block of Python.
std::string to_source(const Tree& tree, Language language, const Tree* highlight = nullptr);

/// A whole program as s-expressions that read back as the same program: for infix, an INTEX one. Python has
/// no such notation, so its trees are only for people.
std::string program_as_sexp(std::span<const Tree> forms, Language language);

}  // namespace lockstep::trees
