#include "frontend/tll/callers.hpp"

#include <utility>

#include "frontend/tll/forms.hpp"
#include "support/stack.hpp"

namespace lockstep {
namespace {

/// Stands for a callee that is computed or passed in, which may be any function that is used as a value.
constexpr char any_value = 0;

void add_once(std::vector<const void*>& vertices, const void* vertex) {
  if (vertices.empty() || vertices.back() != vertex) vertices.push_back(vertex);
}

}  // namespace

void Callers::survey_function(const Syntax& form, Vertex reached_from) {
  leads_to_[reached_from].push_back(&form);
  for (const Syntax& parameter : form[form.size() - 2].items()) {
    if (!is_text(parameter)) continue;
    add_once(owners_[&parameter.symbol()], &form);
    add_once(leads_to_[&parameter.symbol()], &any_value);
  }
  survey(form.items().back(), &form);
}

void Callers::survey(const Syntax& syntax, Vertex within) {
  if (is_stack_low()) return on_more_stack([&] { return survey(syntax, within); });
  const std::string_view operation = operation_of(syntax);
  if (operation.empty() || operation == "comment") return;
  if (operation == "func") return survey_function(syntax, &any_value);
  if (const Syntax* name = name_set_by(syntax)) {
    if (within != nullptr) add_once(owners_[&name->symbol()], within);
    if (operation == "def") return survey_function(syntax, &name->symbol());
    const std::string_view value = operation_of(syntax.items().back());
    if (operation == "set" && value == "func") return survey_function(syntax.items().back(), &name->symbol());
    if (!value.empty()) add_once(leads_to_[&name->symbol()], &any_value);
  }
  if (operation == "get" && is_text(syntax[1])) add_once(leads_to_[&any_value], &syntax[1].symbol());
  if (operation == "call") add_once(leads_to_[within], is_text(syntax[1]) ? Vertex{&syntax[1].symbol()} : &any_value);
  for (const Syntax& operand : syntax.items().subspan(1)) survey(operand, within);
}

bool Callers::may_have(const Symbol& name, const Syntax& function) {
  if (unsurveyed_ != nullptr) survey(*std::exchange(unsurveyed_, nullptr), nullptr);
  const auto owners = owners_.find(&name);
  if (owners == owners_.end()) return false;
  const auto [entry, is_new] = reached_.try_emplace(&name);
  std::unordered_set<Vertex>& reached = entry->second;
  for (std::vector<Vertex> waiting = is_new ? owners->second : std::vector<Vertex>();
       !waiting.empty() && steps_left_ > 0;) {
    const std::vector<Vertex>& next = leads_to_[waiting.back()];
    waiting.pop_back();
    steps_left_ -= static_cast<std::int64_t>(next.size());
    for (const Vertex each : next) {
      if (reached.insert(each).second) waiting.push_back(each);
    }
  }
  return reached.contains(&function);
}

}  // namespace lockstep
