#include "frontend/python/tooling/scopes.hpp"

#include <algorithm>

namespace lockstep::python {

TreeScopes::TreeScopes(std::span<const Syntax> module, ast::Program& program, NameLog& log)
    : program_(program), log_(log) {
  const Mangler mangle(program.syntax);
  BlockNames globals = names_of_block(module, {}, mangle);
  for (const Syntax& statement : module) survey(statement, mangle, globals);
  Level& level = open_.emplace_back(Level{.mangle = mangle, .names = std::move(globals)});
  for (const Symbol* name : level.names.bound) declare(level, *name);
}

void TreeScopes::survey(const Syntax& tree, Mangler mangle, BlockNames& globals) {
  if (!tree.is_list()) return;
  if (is_stack_low()) return on_more_stack([&] { return survey(tree, mangle, globals); });
  if (is(tree, Form::Keyword)) keywords_.insert(&tree[1].symbol());
  for (const Syntax& part : parts(tree)) {
    if (is(tree, Form::Global)) globals.bind(mangle(part), 2);
    survey(part, is(tree, Form::Class) ? mangle.within(tree[1].symbol()) : mangle, globals);
  }
}

void TreeScopes::enter_function(std::span<const Syntax> body, std::span<const Syntax> parameters) {
  const Mangler mangle = open_.back().mangle;
  BlockNames names = names_of_block(body, parameters, mangle);
  for (const Syntax& parameter : parameters) names.bind(mangle(parameter[1]));
  enter({.mangle = mangle, .names = std::move(names)});
}

void TreeScopes::enter_class(const Syntax& name, std::span<const Syntax> body) {
  const Mangler mangle = open_.back().mangle.within(name.symbol());
  enter({.mangle = mangle, .is_class = true, .names = names_of_block(body, {}, mangle)});
}

void TreeScopes::enter_comprehension(std::span<const Syntax> clauses) {
  enter({.mangle = open_.back().mangle, .names = names_of_clauses(clauses, open_.back().mangle)});
}

void TreeScopes::enter(Level level) {
  level.innermost = level.inherited = open_.back().inherited;
  Level& entered = open_.emplace_back(std::move(level));
  for (const Symbol* name : entered.names.bound) {
    if (entered.names.find(*name)->is_own()) declare(entered, *name);
  }
  if (!entered.is_class) entered.inherited = entered.innermost;
}

void TreeScopes::declare(Level& level, const Symbol& name) {
  const NameFacts& facts = *level.names.find(name);
  const bool is_global = &level == &open_.front();
  const ast::Variable* variable = program_.arena.make(ast::Variable{.name = &name,
                                                                    .position = {},
                                                                    .assigned = facts.binding_count > 1,
                                                                    .owner = is_global ? nullptr : &program_.main()});
  level.variables[&name] = variable;
  if (is_global) return;
  log_.enclosing[variable] = std::exchange(level.innermost, variable);
  const bool may_be_mangled = name.text.find("__") != std::string_view::npos;
  if (level.is_class || facts.statement != nullptr || may_be_mangled ||
      (facts.is_parameter && keywords_.contains(&name)))
    log_.fixed.insert(variable);
}

trees::Tree TreeScopes::variable(const Syntax& name) const {
  const Symbol& meant = open_.back().mangle(name);
  const auto in = [&](const Level& level) {
    const auto found = level.variables.find(&meant);
    return found != level.variables.end() ? found->second : nullptr;
  };
  trees::Tree tree = trees::Tree::name(name.symbol().text, name.position);
  for (auto level = open_.rbegin(); level != open_.rend() && tree.variable == nullptr; ++level) {
    program_.budget.spend(level != open_.rbegin() ? 1 : 0, name.position);
    if (level->is_class && level != open_.rbegin()) continue;
    const NameFacts* facts = level->names.find(meant);
    tree.variable = in(facts != nullptr && facts->is_global ? open_.front() : *level);
  }
  tree.is_free = tree.variable == nullptr;
  tree.innermost = open_.back().innermost;
  return tree;
}

}  // namespace lockstep::python
