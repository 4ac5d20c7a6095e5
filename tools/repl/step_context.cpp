#include "repl/step_context.hpp"

#include "frontend/tll/forms.hpp"
#include "support/stack.hpp"
#include "trees/notation.hpp"

namespace lockstep::repl {
namespace {

/// The name in a form such as (head name ...), or nothing.
std::optional<std::string> name_after(std::string_view head, const Syntax& form) {
  if (form.size() < 2 || !is_text(form[0]) || form[0].symbol().text != head || !is_text(form[1])) return std::nullopt;
  return std::string(form[1].symbol().text);
}

}  // namespace

void StepContext::note_assignments(const Syntax& form) {
  if (is_stack_low()) return on_more_stack([&] { return note_assignments(form); });
  for (const Syntax& item : form.items()) {
    // A TLL `def` inside another form may or may not run, so it counts as an assignment.
    if (const auto name = name_after("def", item)) assigned_.insert(*name);
    note_assignments(item);
  }
  for (const std::string_view head : {"set!", "set"}) {
    if (const auto name = name_after(head, form)) assigned_.insert(*name);
  }
}

void StepContext::add_tll(const Syntax& form) {
  if (is_stack_low()) return on_more_stack([&] { return add_tll(form); });
  if (form.size() > 0 && form[0].symbol().text == "seq") {
    for (const Syntax& step : form.items().subspan(1)) add_tll(step);
    return;
  }
  note_assignments(form);
  if (const auto name = name_after("def", form)) {
    functions_[*name] = to_source(trees::unresolved_tree(form), Language::Tll) + ",\n";
    mentions_[*name].clear();
  }
}

void StepContext::add_struct_names(const Syntax& form) {
  const auto type = name_after("struct", form);
  if (!type) return;
  struct_of_[*type] = *type;
  for (const Syntax& field : form[2].items()) {
    const std::string getter = concat(*type, '-', (field.is_list() ? field[0] : field).symbol().text);
    struct_of_[getter] = struct_of_[concat("set-", getter, '!')] = *type;
  }
}

void StepContext::collect_structs(const Syntax& form, std::set<std::string>& found) const {
  if (is_stack_low()) return on_more_stack([&] { return collect_structs(form, found); });
  if (form.is_name() && struct_of_.contains(form.symbol().text))
    found.insert(struct_of_.find(form.symbol().text)->second);
  for (const Syntax& item : form.items()) collect_structs(item, found);
}

void StepContext::add_racket(const Syntax& form) {
  const auto text = [&] { return to_source(trees::unresolved_tree(form), Language::Eoc) + '\n'; };
  note_assignments(form);
  if (const auto type = name_after("struct", form)) {
    structs_[*type] = text();
    collect_structs(form, mentions_[*type]);
  } else if (const auto variable = name_after("define", form)) {
    variables_.insert(*variable);
  } else if (form.is_form("define")) {
    const std::string function(form[1][0].symbol().text);
    functions_[function] = text();
    mentions_[function].clear();
    collect_structs(form, mentions_[function]);
    variables_.erase(function);
  }
}

/// A variable is left out, so that `steps` finds its name unbound.
void StepContext::add_python(const CompiledEntry& compiled) {
  for (const GlobalUse& use : compiled.uses) {
    if (use.is_write && use.function->index == 0) functions_.erase(std::string(use.global->name->text));
  }
  for (const Syntax& form : compiled.forms) {
    if (form.is_form("=") && form[2].is_form("call") && form[2][1].is_name("TypeVar")) {
      type_variables_ += to_source(trees::unresolved_tree(form, Language::Py), Language::Py) + '\n';
    }
    const auto name = name_after("def", form);
    if (!name) continue;
    functions_[*name] = to_source(trees::unresolved_tree(form, Language::Py), Language::Py) + '\n';
    mentions_[*name].clear();
  }
}

void StepContext::add(const CompiledEntry& compiled, Language language) {
  if (is_python(language)) add_python(compiled);
  for (const Syntax& form : compiled.forms) {
    if (trees::is_racket(language)) add_struct_names(form);
  }
  for (const Syntax& form : compiled.forms) {
    if (language == Language::Tll) add_tll(form);
    if (trees::is_racket(language)) add_racket(form);
  }
  for (const GlobalUse& use : compiled.uses) {
    const auto user = mentions_.find(std::string(use.outermost->name));
    if (user != mentions_.end() && use.outermost->index != 0) user->second.emplace(use.global->name->text);
  }
}

std::set<std::string> StepContext::reachable_globals(const CompiledEntry& compiled) const {
  std::set<std::string> names;
  std::set<std::string> types;
  for (const Syntax& form : compiled.forms) collect_structs(form, types);
  std::vector<std::string> waiting(types.begin(), types.end());
  for (const GlobalUse& use : compiled.uses) waiting.emplace_back(use.global->name->text);
  while (!waiting.empty()) {
    const std::string name = std::move(waiting.back());
    waiting.pop_back();
    if (const auto type = struct_of_.find(name); type != struct_of_.end() && type->second != name)
      waiting.push_back(type->second);
    const auto found = mentions_.find(name);
    if (names.insert(name).second && found != mentions_.end())
      waiting.insert(waiting.end(), found->second.begin(), found->second.end());
  }
  return names;
}

std::string StepContext::program_for(const CompiledEntry& compiled, Language language, const std::string& entry) const {
  const bool is_tll = language == Language::Tll;
  std::string text = type_variables_;
  for (const std::string& name : reachable_globals(compiled)) {
    if (const auto type = structs_.find(name); type != structs_.end()) text += type->second;
    if (variables_.contains(name) || assigned_.contains(name)) {
      // It stands here only so that its name is known, and `steps` can refuse it for what it is.
      if (!is_tll) text += concat("(define ", name, ' ', name, ")\n");
    } else if (const auto function = functions_.find(name); function != functions_.end()) {
      text += function->second;
    }
  }
  return is_tll ? concat("[\"seq\",\n", text, entry, ']') : text + entry;
}

}  // namespace lockstep::repl
