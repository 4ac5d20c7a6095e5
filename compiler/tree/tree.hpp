// A program as the user wrote it, in a form that can be rewritten: for `ast`, `steps` and the shrinker.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ast/ast.hpp"
#include "support/stack.hpp"
#include "tree/forest.hpp"

namespace lockstep::trees {

struct Tree {
  using Kind = Syntax::Kind;

  static Tree name(std::string_view text, Position position) { return {Kind::Name, position, std::string(text)}; }
  static Tree of_integer(std::int64_t value, Position position) { return {Kind::Integer, position, {}, value}; }
  static Tree of_boolean(bool value, Position position) { return {Kind::Boolean, position, {}, value ? 1 : 0}; }

  template <typename... Operands>
  static Tree form(std::string_view head, Position position, Operands... operands) {
    Tree list{Kind::List, position};
    list.items.push_back(name(head, position));
    (list.items.push_back(std::move(operands)), ...);
    return list;
  }

  bool is_list() const { return kind == Kind::List; }
  /// The list of bindings, if this is one of Racket's forms of `let`.
  const Tree* bindings() const {
    if ((head() != "let" && head() != "let*" && head() != "letrec") || items.size() < 3) return nullptr;
    const std::size_t at = items[1].is_list() ? 1 : items[2].is_list() ? 2 : 4;
    return at < items.size() ? &items[at] : nullptr;
  }
  bool is_variable() const { return variable != nullptr || is_free; }
  /// The operator or keyword that starts this list, or nothing.
  std::string_view head() const {
    if (is_inert || items.empty() || items[0].kind != Kind::Name || items[0].is_variable()) return "";
    return items[0].text;
  }

  Kind kind = Kind::Null;
  Position position = {};
  std::string text = {};     ///< A name, a string, a double's digits, or a Boolean that is written as a word.
  std::int64_t integer = 0;  ///< An integer or a Boolean.
  Forest<Tree> items = {};
  bool is_square = false;  ///< By custom it takes square brackets.
  bool is_inert = false;   ///< Within a type or a comment: no front end has checked its shape, and it is no form.

  // For a name, and for TLL's `get` as a whole.
  const ast::Variable* variable = nullptr;
  bool is_free = false;
  const ast::Variable* innermost = nullptr;  ///< The last local bound before it.

  // For `steps`.
  bool is_substituted = false;
  std::vector<std::pair<std::uint32_t, Position>> casts = {};  ///< That its value must pass, and whom they blame.
};

/// Where a function form's body starts, after the header and any result type.
inline std::size_t body_start(const Tree& function) {
  return function.items.size() > 4 && function.items[2].kind == Tree::Kind::Name && function.items[2].text == ":" ? 4
                                                                                                                  : 2;
}

/// Visits a tree and all within it, parents first.
template <typename TreeRef, typename Visitor>
void for_each_node(TreeRef& tree, const Visitor& visitor) {
  if (is_stack_low()) return on_more_stack([&] { return for_each_node(tree, visitor); });
  visitor(tree);
  for (TreeRef& item : tree.items) for_each_node(item, visitor);
}

}  // namespace lockstep::trees
