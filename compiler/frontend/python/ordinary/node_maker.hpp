// Short ways to make the nodes that Python becomes. Each node gets the position of the form being translated.
//
// Where several children are made for one node, they come in braces. C++ then makes them in order, so that every C++
// compiler numbers the constants and functions alike.
#pragma once

#include <initializer_list>
#include <string_view>
#include <utility>
#include <vector>

#include "ast/builder.hpp"

namespace lockstep::python {

using ast::Node;
using ast::Primitive;
using ast::Variable;
using NodeList = std::vector<Node*>;

/// Sets a variable until the end of the block.
template <typename T>
class [[nodiscard]] Setting {
 public:
  Setting(T& variable, std::type_identity_t<T> value)
      : variable_(variable), before_(std::exchange(variable, std::move(value))) {}
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;
  ~Setting() { variable_ = std::move(before_); }

 private:
  T& variable_;
  T before_;
};

class NodeMaker {
 public:
  NodeMaker(ast::Program& program, ast::Builder& builder) : program_(program), build_(builder) {}

  struct Choice {
    Node* test;
    Node* then_branch;
    Node* else_branch = nullptr;
  };

  struct Bound {
    Variable* variable;
    Node* value;
    Node* body;
  };

  struct Guarded {
    Node* body;
    Variable* caught;
    Node* handler;
  };

  Setting<Position> positioned(Position position) { return {at_, position}; }

  const Symbol& intern(std::string_view spelling) { return *program_.syntax.intern(spelling); }

  /// Its owner is settled later, by `find_captures`.
  Variable* new_local(const Symbol* name = nullptr) {
    const std::uint32_t id = program_.variable_count++;
    return program_.arena.make(
        Variable{.name = name, .position = at_, .id = id, .group = id, .owner = &program_.main()});
  }

  Variable* new_global(std::string_view name) {
    Variable* global = program_.globals.emplace_back(new_local(&intern(name)));
    global->owner = nullptr;
    return global;
  }

  ast::Function& new_function(std::string_view name, bool is_library, std::span<Variable* const> parameters = {}) {
    ast::Function& function = program_.functions.emplace_back();
    function.name = intern(name).text;
    function.position = at_;
    function.index = static_cast<std::uint32_t>(program_.functions.size() - 1);
    function.is_library = is_library;
    function.parameters = program_.arena.copy(parameters);
    for (std::uint32_t i = 0; i < parameters.size(); ++i) {
      parameters[i]->group = parameters[0]->id;
      parameters[i]->index_in_group = i;
    }
    return function;
  }

  ast::LoopLabel new_label() { return ast::LoopLabel{++label_count_}; }

  Node* integer(std::integral auto value) {
    return build_.constant(at_, Sort::Integer, static_cast<std::int64_t>(value));
  }
  Node* boolean(bool value) { return build_.boolean(at_, value); }
  Node* none() { return build_.nothing(at_); }
  Node* absent() { return build_.constant(at_, Sort::Unbound); }
  Node* real(double value) { return build_.constant(at_, Sort::Pooled, build_.pool(value)); }
  Node* text(const Symbol& value) { return build_.constant(at_, Sort::Pooled, build_.pool_text(value)); }
  Node* text(std::string_view value) { return text(intern(value)); }

  Node* get(Variable* variable) { return build_.reference(at_, variable); }
  /// A copy of a constant or a reference.
  Node* again(const Node& leaf) {
    const auto* constant = as<ast::Constant>(leaf);
    return constant != nullptr ? build_.constant(at_, constant->sort, constant->value) : get(variable_read_by(leaf));
  }
  Node* set(Variable* variable, Node* value) { return build_.assign(at_, variable, value); }
  Node* let(Bound bound) { return build_.let(at_, {bound.variable, bound.value}, bound.body); }
  Node* let(std::span<const ast::Binding> bindings, Node* body) { return build_.let(at_, bindings, body); }
  Node* steps(const NodeList& all) { return build_.sequence(at_, build_.nodes(all)); }
  Node* choose(Choice choice) {
    return build_.branch(at_, choice.test, choice.then_branch,
                         choice.else_branch != nullptr ? choice.else_branch : none());
  }
  Node* first_of(std::span<const Choice> choices, Node* otherwise) {
    for (std::size_t i = choices.size(); i-- > 0;)
      otherwise = choose({choices[i].test, choices[i].then_branch, otherwise});
    return otherwise;
  }
  Node* guard(Guarded parts) { return build_.guard(at_, parts.body, parts.caught, parts.handler, true); }
  Node* give_back(Node* value) { return build_.leave(at_, value, true); }
  Node* skip(ast::LoopLabel label, bool ends_loop = true) { return build_.skip(at_, ends_loop, label); }
  /// Runs it once. A `skip` to the label leaves it early.
  Node* labelled(ast::LoopLabel label, Node* body) {
    return build_.loop(at_, boolean(true), steps({body, skip(label)}), nullptr, label);
  }
  Node* call(Variable* definition, const NodeList& arguments) {
    return build_.call(at_, get(definition), build_.nodes(arguments));
  }

  Node* apply(Primitive primitive, const NodeList& operands, std::uint32_t index = 0, std::uint32_t field = 0) {
    return build_.operation(at_, primitive, build_.nodes(operands), index, field);
  }
  Node* tuple(const NodeList& items) { return apply(Primitive::Tuple, items); }
  Node* element(Variable* vector, std::integral auto index) {
    return apply(Primitive::VectorRef, {get(vector), integer(index)});
  }
  Node* set_element(Variable* vector, std::integral auto index, Node* value) {
    return apply(Primitive::VectorSet, {get(vector), integer(index), value});
  }
  Node* negation(Node* truth) { return apply(Primitive::Not, {truth}); }
  /// For a variable of the user's: once it has been assigned, the optimiser takes this to be false.
  Node* is_unbound(Variable* variable) { return apply(Primitive::IsUnbound, {get(variable)}); }
  /// For one that may be assigned the unbound mark.
  Node* is_absent(Variable* variable) { return apply(Primitive::Same, {get(variable), absent()}); }
  Node* is_none(Node* value) { return apply(Primitive::Same, {value, none()}); }
  Node* holds(Variable* variable, std::integral auto number) {
    return apply(Primitive::Same, {get(variable), integer(number)});
  }
  /// Each is a Boolean.
  Node* all_of(const NodeList& tests) {
    Node* rest = tests.empty() ? boolean(true) : tests.back();
    for (std::size_t i = tests.size(); i > 1; --i) rest = choose({tests[i - 2], rest, boolean(false)});
    return rest;
  }

 protected:
  using Sort = ast::Constant::Sort;

  ast::Program& program_;
  ast::Builder& build_;
  Position at_;

 private:
  std::uint32_t label_count_ = 0;
};

}  // namespace lockstep::python
