#include "host/interface.hpp"

#include <algorithm>

#include "support/failure.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace lockstep::vm {
namespace {

Program::Definition describe(std::string_view name, const bc::Function& function) {
  Program::Definition definition{std::string(name), true};
  if (!function.signature) {
    definition.takes_more = function.has_rest;
    definition.parameters.resize(function.parameter_count - (function.has_rest ? 1 : 0));
    return definition;
  }
  for (const bc::Signature::Parameter& each : function.signature->named) definition.parameters.push_back(each.name);
  definition.takes_more = function.signature->takes_rest || function.signature->takes_keywords;
  definition.documentation = function.signature->documentation.value_or("");
  return definition;
}

}  // namespace

Interface::Interface(const bc::Module& module) : module_(module) {
  for (std::uint32_t index = 0; index < module.globals.size(); ++index) {
    const bc::Global& global = module.globals[index];
    if (module.deals_in_text() && global.name.starts_with('$')) {
      note_private(index);
      continue;
    }
    Name& name = entry(global.name);
    std::optional<std::uint32_t>& place = global.role == bc::GlobalRole::Needed ? name.needed : name.own;
    place = place.value_or(index);
  }
  for (std::uint32_t index = 0; index < module.functions.size(); ++index) {
    if (!module.functions[index].exported) continue;
    std::optional<std::uint32_t>& place = entry(module.functions[index].name).exported;
    place = place.value_or(index);
  }
  for (const HostSignature& import : module.imports) entry(import.name).is_import = true;
  for (const std::string& name : module.built_ins) entry(name).is_built_in = true;
}

Interface::Name& Interface::entry(std::string_view name) {
  Name& found = names_[name];
  found.text = name;
  return found;
}

/// The library's come before any of the user's that has the same name.
void Interface::note_private(std::uint32_t global) {
  const auto& [name, function, role] = module_.globals[global];
  const auto takes = [&, function = function](std::uint32_t count) {
    return function && module_.functions[*function].parameter_count == count && !module_.functions[*function].has_rest;
  };
  if (!module_.has_objects()) return;
  if (!call_for_host && name == std::string_view("$call_for_host") && takes(4)) call_for_host = function;
  if (!raise_for_host && name == std::string_view("$raise_for_host") && takes(3)) raise_for_host = function;
  if (!uncaught && name == std::string_view("$.uncaught")) uncaught = global;
}

const Interface::Name* Interface::find(std::string_view name) const {
  const auto found = names_.find(name);
  return found != names_.end() ? &found->second : nullptr;
}

const Interface::Name& Interface::find_defined(std::string_view name) const {
  const auto is_defined = [](const Name& each) { return each.global() || each.exported; };
  if (const Name* found = find(name); found != nullptr && is_defined(*found)) return *found;
  std::vector<std::string_view> names;
  for (const auto& [text, each] : names_) {
    if (is_defined(each)) names.push_back(text);
  }
  std::ranges::sort(names);
  fail(ErrorKind::UnboundVariable, concat("the program defines no ", quote(name), did_you_mean(name, names)));
}

std::vector<Program::Definition> Interface::definitions() const {
  // In python, a plain `def` gives its variable the function of a global that only the compiler can name.
  std::unordered_map<std::string_view, const bc::Function*> defs;
  for (const bc::Global& global : module_.globals) {
    if (module_.deals_in_text() && global.function && !module_.functions[*global.function].is_library)
      defs.emplace(module_.functions[*global.function].name, &module_.functions[*global.function]);
  }
  std::vector<Program::Definition> all;
  for (const auto& [text, name] : names_) {
    const bool is_of_module = module_.deals_in_text() && text.find('.') != std::string_view::npos;
    if ((!name.own && !name.exported) || is_of_module || (name.is_import && !module_.deals_in_text())) continue;
    const auto def =
        name.own && module_.globals[*name.own].role == bc::GlobalRole::Fixed ? defs.find(text) : defs.end();
    const bc::Function* function = name.exported       ? &module_.functions[*name.exported]
                                   : def != defs.end() ? def->second
                                                       : nullptr;
    all.push_back(function != nullptr ? describe(text, *function) : Program::Definition{std::string(text)});
  }
  std::ranges::sort(all, {}, &Program::Definition::name);
  return all;
}

std::vector<std::string> Interface::needs() const {
  std::vector<std::string> all;
  for (const auto& [text, name] : names_) {
    if (name.needed || name.is_import) all.emplace_back(text);
  }
  std::ranges::sort(all);
  return all;
}

}  // namespace lockstep::vm
