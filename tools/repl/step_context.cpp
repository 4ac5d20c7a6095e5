#include "repl/step_context.hpp"

#include <set>

namespace lockstep::repl {

void StepContext::add(const CompiledEntry& compiled) {
  for (const GlobalUse& use : compiled.uses) {
    if (use.is_write && use.function->index == 0) saved_.functions.erase(std::string(use.global->name->text));
  }
  note_variables(compiled);
  language_.step_rules->remember(compiled.forms, *language_.tree_rules, saved_);
  for (const GlobalUse& use : compiled.uses) {
    const auto user = saved_.mentions.find(std::string(use.outermost->name));
    if (user != saved_.mentions.end() && use.outermost->index != 0) user->second.emplace(use.global->name->text);
  }
}

void StepContext::note_variables(const CompiledEntry& compiled) {
  if (!language_.step_rules->model().defines_as_it_runs) return;
  for (const GlobalUse& use : compiled.uses) {
    if (use.is_write && use.function->index == 0) saved_.variables.emplace(use.global->name->text);
  }
}

std::set<std::string> StepContext::reachable_globals(const CompiledEntry& compiled) const {
  std::set<std::string> names;
  std::set<std::string> types;
  for (const Syntax& form : compiled.forms) saved_.collect_structs(form, types);
  std::vector<std::string> waiting(types.begin(), types.end());
  for (const GlobalUse& use : compiled.uses) waiting.emplace_back(use.global->name->text);
  while (!waiting.empty()) {
    const std::string name = std::move(waiting.back());
    waiting.pop_back();
    if (const auto type = saved_.struct_of.find(name); type != saved_.struct_of.end() && type->second != name)
      waiting.push_back(type->second);
    const auto found = saved_.mentions.find(name);
    if (names.insert(name).second && found != saved_.mentions.end())
      waiting.insert(waiting.end(), found->second.begin(), found->second.end());
  }
  return names;
}

std::string StepContext::program_for(const CompiledEntry& compiled, const std::string& entry) const {
  std::string text(saved_.preamble);
  std::optional<std::string_view> header = compiled.header;
  for (const std::string& name : reachable_globals(compiled)) {
    if (const auto type = saved_.structs.find(name); type != saved_.structs.end()) text += type->second;
    if (saved_.variables.contains(name) || saved_.assigned.contains(name)) {
      text += language_.step_rules->stand_in_for(name);
    } else if (const auto function = saved_.functions.find(name); function != saved_.functions.end()) {
      text += function->second;
      const auto needed = headers_.find(name);
      if (needed == headers_.end() || !needed->second) continue;
      if (header && header != needed->second)
        fail(ErrorKind::Level, "steps cannot mix code that was written under different `#lang` lines");
      header = needed->second;
    }
  }
  return language_.step_rules->program_of(concat(header.value_or(""), text), entry);
}

}  // namespace lockstep::repl
