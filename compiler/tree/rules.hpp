// What `ast` and the shrinker must know of a language's trees. Each family says so in `trees.cpp`, beside its front
// end.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/scope.hpp"
#include "tree/tree.hpp"
#include "tree/writer.hpp"

namespace lockstep::trees {

/// What `--desugar` carries from one form to the next.
struct Desugaring {
  std::set<std::string_view> bound;  ///< Every name that the program binds.
  std::size_t added_levels = 0;      ///< Of nesting.
};

class TreeRules {
 public:
  /// With no `names` the trees have only their shape, which is enough to write them out again.
  std::vector<Tree> trees_of(std::span<const Syntax> forms, const NameLog& names = {}) const;

  /// Of a whole program, which a front end has passed. For a language whose front end keeps no log, this fills it in.
  virtual std::vector<Tree> trees_of_program(std::string_view /*source*/, std::span<const Syntax> forms,
                                             ast::Program& /*program*/, NameLog& names) const {
    return trees_of(forms, names);
  }

  /// Gives a tree its usual form, once the trees inside it have theirs.
  virtual void normalise(Tree& tree) const = 0;

  // Writing. `highlight`, a part of the tree, is marked for a terminal.
  virtual Literals literals() const { return {"#f", "#t", "null"}; }
  /// One line of s-expression.
  std::string to_sexp(const Tree& tree, const Tree* highlight = nullptr) const;
  /// In the language's own syntax.
  virtual std::string to_source(const Tree& tree, const Tree* highlight) const { return to_sexp(tree, highlight); }
  std::string to_source(const Tree& tree) const { return to_source(tree, nullptr); }
  /// A whole program as s-expressions. They read back as the same program, unless the language has no such syntax.
  virtual std::string program_as_sexp(std::span<const Tree> forms) const;
  /// Whether those need a `#lang` line to read back.
  virtual bool needs_lang_line(bool /*source_had_one*/) const { return false; }
  /// Any lines that must stand before the program's forms, or they would mean something else.
  /// Nothing if it means the same under any.
  virtual std::optional<std::string_view> header_for(const ast::Program& /*program*/) const { return std::nullopt; }

  // Drawing.
  /// Whether an item of a form is a binder, a type or the like, rather than an expression.
  virtual bool is_in_label(const Tree& form, std::size_t item) const = 0;
  virtual std::string label_of(const Tree& item) const { return to_sexp(item); }
  /// Whether the form is a whole program, with its parameters.
  virtual bool is_header(const Tree& /*form*/) const { return false; }
  /// Whether a bare expression is a program too, and so is drawn under one.
  virtual bool are_expressions_programs() const { return true; }

  // Rewriting.
  virtual bool is_expression(const Tree& form) const { return !is_header(form); }
  /// Of just this form. Those inside it have been done.
  virtual void desugar(Tree& form, Desugaring& state) const = 0;
  /// Whether a binder could capture this word, though it is no variable.
  virtual bool can_be_captured(const Tree& /*word*/) const { return false; }
  /// Gives a binder to each of the program's parameters that has none, so that it can be renamed.
  virtual void name_parameters(Tree& /*first_form*/, const ast::Function& /*main*/) const {}
};

// For those who write rules.

/// Marks a type or a comment, whose shape no front end has checked.
void make_inert(Tree& tree);
void make_operands_inert(Tree& form);

/// Writes a sum, difference or product of any length with two-operand `add` and `multiply`.
void desugar_arithmetic(Tree& form, std::string_view add, std::string_view multiply);

}  // namespace lockstep::trees
