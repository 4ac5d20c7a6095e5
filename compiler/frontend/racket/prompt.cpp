// Definitions at the prompt, which arrive one at a time and may be replaced.
#include "frontend/racket/racket.hpp"

namespace lockstep {

using namespace ast;

/// A name keeps one variable for good, so earlier functions see each new definition. If its type changes, the
/// checker casts their uses of it. `type` is null for a value, whose type is not known until it is checked.
RacketFrontEnd::Definition RacketFrontEnd::redefinable_global(const Syntax& name, const Type* type) {
  Variable* variable = scope_.find_global(name.symbol());
  const bool is_new = variable == nullptr || scope_.is_wrapper(*variable);
  if (is_new) variable = scope_.new_global(name.symbol(), name.position);
  variable->type = type;
  const bool was_awaited = awaited_.erase(name.symbol().id) > 0;
  return {.variable = variable, .is_first = is_new || was_awaited};
}

/// Lets a function call one that is still to be typed, as the first of two that call each other must.
void RacketFrontEnd::await_definition(const Syntax& name) {
  const Symbol& symbol = name.symbol();
  if (scope_.find(symbol) != nullptr) return;
  refuse_misused(name);
  if (notes != nullptr) {
    const std::string why = why_missing(symbol);
    notes->push_back(quote(symbol.text) +
                     (why.empty() ? " is not defined yet" + scope_.suggestion(symbol, built_in_names()) : why));
  }
  Variable* global = scope_.new_global(symbol, name.position);
  global->assigned = true;
  global->type = is_typed() ? declared_.find(symbol) : nullptr;
  awaited_[symbol.id] = global;
}

/// A structure's functions have variables of their own, so their values are handed to any that were awaited.
std::vector<Node*> RacketFrontEnd::supply_awaited_struct_functions(Position position) {
  std::vector<Node*> stores;
  std::erase_if(awaited_, [&](const auto& entry) {
    Variable* latest = scope_.find_global(*entry.second->name);
    if (latest == entry.second) return false;
    stores.push_back(build_.assign(position, entry.second, build_.reference(position, latest)));
    return true;
  });
  return stores;
}

}  // namespace lockstep
