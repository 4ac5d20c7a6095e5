// Definitions at the prompt, which arrive one at a time and may be replaced.
#include "check/type_relations.hpp"
#include "frontend/racket.hpp"

namespace lockstep {

using namespace ast;

/// Earlier functions were checked against the old type. So a definition of another type gets a variable of its own,
/// and each older variable gets the value too, through a cast, if the types allow.
/// `type` is null for a value, whose type is not known until it is checked.
RacketFrontEnd::Definition RacketFrontEnd::redefinable_global(const Syntax& name, const Type* type) {
  const Symbol& symbol = name.symbol();
  Variable* latest = scope_.find_global(symbol);
  if (latest != nullptr && scope_.is_wrapper(*latest)) latest = nullptr;
  Definition definition{latest};
  definition.is_first = latest == nullptr || awaited_.erase(&symbol) > 0;

  std::vector<Variable*>& older = superseded_[&symbol];
  const bool is_relied_on = latest != nullptr && latest->captured && latest->type != nullptr;
  const bool changes_type = is_relied_on && type != nullptr && type != latest->type;
  if (changes_type) older.push_back(latest);
  if (changes_type || latest == nullptr) definition.variable = scope_.new_global(symbol, name.position);
  const Type* likely_type = type != nullptr ? type : definition.variable->type;
  if (changes_type || !is_relied_on) definition.variable->type = type;

  for (Variable* each : older) {
    const bool fits = likely_type != nullptr && TypeRelations(context_.program).consistent(likely_type, each->type);
    if (fits) definition.older.push_back(each);
    if (!fits && !each->is_outdated) {
      context_.program.notes.push_back(concat("an earlier function that uses ", quote(symbol.text), " needs the type ",
                                              to_string(*each->type), ", so it keeps the old one"));
    }
    each->is_outdated = !fits;
  }
  return definition;
}

/// Lets a function call one that is still to be typed, as the first of two that call each other must.
void RacketFrontEnd::await_definition(const Syntax& name) {
  const Symbol& symbol = name.symbol();
  if (scope_.find(symbol) != nullptr) return;
  refuse_misused(name);
  context_.program.notes.push_back(
      concat(quote(symbol.text), " is not defined yet", scope_.suggestion(symbol, built_in_names())));
  Variable* global = scope_.new_global(symbol, name.position);
  global->assigned = true;
  global->type = is_typed() ? declared_.find(symbol) : nullptr;
  awaited_.insert(&symbol);
}

Node* RacketFrontEnd::assign_definition(const Definition& definition, Node* value, Position position) {
  std::vector<Node*> stores{build_.assign(position, definition.variable, value)};
  for (Variable* each : definition.older) {
    stores.push_back(build_.assign(position, each, build_.reference(position, definition.variable)));
  }
  return build_.sequence(position, build_.nodes(stores));
}

}  // namespace lockstep
