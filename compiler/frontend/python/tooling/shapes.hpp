// Ordinary Python as trees that people read. Where the book's Python has the same form, it has the same shape:
// reader/parser.hpp lists those. A built-in function is a free variable like any other. The rest are these.
//
//   (del target ...)  (raise [exception [cause]])  (assert test [message])  (global name ...)  (nonlocal name ...)
//   (import alias ...)  (from module alias ...), where an alias is a name or (as name name)
//   (while test block [(else statement ...)]), and `for` likewise  (with value|(as value target) ... block)
//   (try block (except [class [name]] block) ... [(else statement ...)] [(finally statement ...)])
//   (def name [(decorators value ...)] [(type-parameters ...)] (parameters ...) [(-> type)] block)
//   (class name [(decorators value ...)] [(type-parameters ...)] [(bases ...)] block)
//   (type name [(type-parameters ...)] type)  (match value (case pattern [(guard test)] block) ...)
//
//   A parameter is a name, (: name type), (default parameter value), (star parameter), (double-star parameter), / or *.
//
//   (attribute value name)  (slice start stop step)  (keyword name value)  (star value)  (double-star value)
//   (set value ...)  (dict (pair key value) ...)  (:= name value)  (yield [value])  (yield-from value)
//   (list-comprehension element (for-clause target value) (if-clause test) ...), and set-, dict- and `generator`
//   (f-string text|(field value [!r] [(f-string ...)]) ...)
//
//   A pattern is a literal, an attribute, a name, _, (as pattern name), (or-pattern ...), (sequence-pattern ...),
//   (mapping-pattern ...) or (class-pattern class ...).
#pragma once

#include <span>
#include <vector>

#include "frontend/scope.hpp"
#include "tree/tree.hpp"

namespace lockstep::python {

/// The trees' variables are made in the program's arena, and noted in the log.
std::vector<trees::Tree> shape(std::span<const Syntax> statements, ast::Program& program, NameLog& names);

}  // namespace lockstep::python
