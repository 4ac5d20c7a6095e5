// At the prompt a global may be redefined with another type, after functions were checked against the old one.
// Their uses of it then become casts, by way of Any: a use that still fits works, and one that does not traps.
// The casts are planned when the redefinition is checked, so every earlier cast keeps its index.
#include "check/checker.hpp"

namespace lockstep::ast {

void Checker::note_use(const Variable& variable, Node*& value, Access access) {
  if (!is_interactive_ || function_depth_ == 0 || !variable.is_global()) return;
  Node** place = hold(value, variable.type);
  UsedGlobal& used = used_globals_.try_emplace(&variable, UsedGlobal{variable.type, {}}).first->second;
  used.uses.push_back({place, *place, variable.type, access});
}

void Checker::recast_uses(const Variable& variable) {
  const auto found = used_globals_.find(&variable);
  if (found == used_globals_.end() || std::exchange(found->second.type, variable.type) == variable.type) return;
  for (const GlobalUse& use : found->second.uses) {
    Node*& value = *use.place;
    value = use.value;
    if (use.type == variable.type) continue;
    const bool reads = use.access == Access::Read;
    cast(value, reads ? variable.type : use.type, &any_type, use.value->position);
    cast(value, &any_type, reads ? use.type : variable.type, use.value->position);
  }
}

}  // namespace lockstep::ast
