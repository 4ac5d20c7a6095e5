#include "frontend/tll/forms.hpp"

#include "support/stack.hpp"

namespace lockstep {
namespace {

void collect_set_names(const Syntax& syntax, std::vector<const Syntax*>& names) {
  if (is_stack_low()) return on_more_stack([&] { return collect_set_names(syntax, names); });
  const std::string_view operation = operation_of(syntax);
  if (const Syntax* name = name_set_by(syntax)) names.push_back(name);
  if (operation.empty() || operation == "comment" || operation == "func" || operation == "def") return;
  for (const Syntax& operand : syntax.items().subspan(1)) collect_set_names(operand, names);
}

}  // namespace

const Syntax* name_set_by(const Syntax& form) {
  const std::string_view operation = operation_of(form);
  if ((operation == "set" || operation == "def") && is_text(form[1])) return &form[1];
  return (operation == "repeat" || operation == "catch") && form.size() == 4 && is_text(form[2]) ? &form[2] : nullptr;
}

std::vector<const Syntax*> names_set_in(const Syntax& code) {
  std::vector<const Syntax*> names;
  collect_set_names(code, names);
  return names;
}

}  // namespace lockstep
