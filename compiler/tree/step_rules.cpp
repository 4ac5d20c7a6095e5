#include "tree/step_rules.hpp"

#include <set>

namespace lockstep::trees {

void refuse_to_step(std::string_view what, Position position) {
  fail(
      ErrorKind::Level,
      concat("steps cannot rewrite ", what,
             ": it covers integers, Booleans, conditionals, local bindings and calls of functions that assign nothing"),
      position);
}

std::optional<std::string> name_after(std::string_view head, const Syntax& form) {
  const auto is_word = [](const Syntax& item) { return item.is_name() || item.kind() == Syntax::Kind::String; };
  if (form.size() < 2 || !is_word(form[0]) || form[0].symbol().text != head || !is_word(form[1])) return std::nullopt;
  return std::string(form[1].symbol().text);
}

std::string source_of(const Syntax& form, const TreeRules& trees) {
  return trees.to_source(trees.trees_of({&form, 1})[0]);
}

void SavedDefinitions::note_assignments(const Syntax& form, std::initializer_list<std::string_view> heads) {
  if (is_stack_low()) return on_more_stack([&] { return note_assignments(form, heads); });
  for (const Syntax& item : form.items()) note_assignments(item, heads);
  for (const std::string_view head : heads) {
    if (const auto name = name_after(head, form)) assigned.insert(*name);
  }
}

void SavedDefinitions::collect_structs(const Syntax& form, std::set<std::string>& found) const {
  if (is_stack_low()) return on_more_stack([&] { return collect_structs(form, found); });
  if (form.is_name() && struct_of.contains(form.symbol().text))
    found.insert(struct_of.find(form.symbol().text)->second);
  for (const Syntax& item : form.items()) collect_structs(item, found);
}

}  // namespace lockstep::trees
