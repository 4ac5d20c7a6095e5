#include "frontend/tll/variables.hpp"

#include "support/stack.hpp"

namespace lockstep {
namespace {

using namespace ast;

/// Finds the names that code sets in its own call. Malformed forms are left for the front end to refuse.
void collect_set_names(const Syntax& syntax, std::vector<const Syntax*>& names) {
  if (is_stack_low()) return on_more_stack([&] { return collect_set_names(syntax, names); });
  if (syntax.size() < 2 || !is_text(syntax[0])) return;
  const std::string_view operation = syntax[0].symbol().text;
  if (operation == "comment" || operation == "func") return;
  if ((operation == "set" || operation == "def") && is_text(syntax[1])) names.push_back(&syntax[1]);
  if (operation == "def") return;
  if ((operation == "repeat" || operation == "catch") && syntax.size() == 4 && is_text(syntax[2])) {
    names.push_back(&syntax[2]);
  }
  for (const Syntax& operand : syntax.items().subspan(1)) collect_set_names(operand, names);
}

bool is_parameter(const Variable& variable) {
  const std::span<Variable*> parameters = variable.is_global() ? std::span<Variable*>() : variable.owner->parameters;
  return !parameters.empty() && variable.id <= parameters.back()->id;
}

}  // namespace

void TllVariables::declare_globals(const Syntax& program) {
  std::vector<const Syntax*> names;
  collect_set_names(program, names);
  for (const Syntax* name : names) {
    if (context_.scope.find_global(name->symbol()) == nullptr) {
      context_.scope.new_global(name->symbol(), name->position);
    }
  }
}

std::vector<Binding> TllVariables::declare_locals(const Syntax& body) {
  Scope& scope = context_.scope;
  std::vector<const Syntax*> names;
  collect_set_names(body, names);
  std::vector<Binding> bindings;
  for (const Syntax* name : names) {
    const Variable* known = scope.find_local(name->symbol());
    if (known != nullptr && known->owner == &scope.current_function()) continue;
    Variable* local = scope.new_local(&name->symbol(), name->position);
    scope.bind(local);
    bindings.push_back({local, context_.build.constant(name->position, Constant::Sort::Unbound)});
  }
  return bindings;
}

std::vector<Variable*> TllVariables::candidates(const Syntax& name) {
  Scope& scope = context_.scope;
  std::vector<Variable*> found;
  for (Variable* local = scope.find_local(name.symbol()); local != nullptr && local->owner->depth >= visible_depth;
       local = scope.hidden_by(*local)) {
    context_.program.budget.spend(1, name.position);
    found.push_back(scope.use(local));
    if (is_parameter(*local)) break;  // Always bound, so nothing beyond it matters.
  }
  if (found.empty() || !is_parameter(*found.back())) {
    Variable* global = scope.find_global(name.symbol());
    // A later entry at the prompt may make any name a global.
    if (global == nullptr && context_.interactive) {
      global = scope.new_global(name.symbol(), name.position);
      global->assigned = true;
    }
    if (global != nullptr) found.push_back(global);
  }
  scope.log(name.position, found.empty() ? nullptr : found.front());
  return found;
}

Node* TllVariables::is_unbound(Variable* variable, Position position) const {
  return context_.build.operation(position, Primitive::IsUnbound, {context_.build.reference(position, variable)});
}

Node* TllVariables::get(const Syntax& name, Position position) {
  Builder& build = context_.build;
  const std::vector<Variable*> found = candidates(name);
  if (found.empty()) {
    const std::string hint = suggestions_left_-- > 0 ? context_.scope.suggestion(name.symbol()) : "";
    return build.check_bound(build.constant(position, Constant::Sort::Unbound), name.symbol(), hint);
  }
  Node* result = build.reference(position, found.back());
  if (!is_parameter(*found.back())) result = build.check_bound(result, name.symbol());
  for (std::size_t i = found.size() - 1; i-- > 0;) {
    result = build.branch(position, is_unbound(found[i], position), result, build.reference(position, found[i]));
  }
  return result;
}

Node* TllVariables::set(const Syntax& name, Node* value, Position position) {
  Builder& build = context_.build;
  const std::vector<Variable*> found = candidates(name);
  if (found.size() == 1) return build.assign(position, found[0], value);
  Variable* kept = context_.scope.new_local(nullptr, position);
  const auto store = [&](Variable* target) { return build.assign(position, target, build.reference(position, kept)); };
  Node* result = store(found[0]);  // When none exists yet, this makes the local.
  for (std::size_t i = found.size(); i-- > 0;) {
    result = build.branch(position, is_unbound(found[i], position), result, store(found[i]));
  }
  return build.let(position, {kept, value}, result);
}

}  // namespace lockstep
