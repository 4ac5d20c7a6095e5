// Which names can mean only one function, class or module. A call through such a name need not look at its callee.
#include <algorithm>

#include "frontend/python/ordinary/built_in_names.hpp"
#include "frontend/python/ordinary/translator.hpp"

namespace lockstep::python {
namespace {

/// Modules may import a name from each other in a circle.
constexpr int most_imports_followed = 8;

}  // namespace

Known Translator::known(const Syntax& tree) {
  constexpr std::size_t most_dots = 8;
  std::vector<const Symbol*> path;
  const Syntax* first = &tree;
  for (; is(*first, Form::Attribute) && path.size() < most_dots; first = &(*first)[1])
    path.push_back(&mangled((*first)[2]));
  if (!first->is_name()) return {};
  const Symbol& name = mangled(*first);
  const Meaning meaning = resolve(name, in_.block);
  Known found;
  if (is_in_library()) {
    if (meaning.variable == nullptr) found.library = find_in_library(*in_.library, name.text);
  } else if (meaning.variable != nullptr) {
    found = known_variable(*in_.module, *meaning.block, name, 0);
  } else if (is_built_in_name(name.text) && is_built_in(*first, name.text)) {
    found.library = find_in_library(library_core(), name.text);
  }
  for (; !path.empty(); path.pop_back())
    found = found.module != nullptr ? known_member(*found.module, *path.back(), 0) : Known{};
  return found;
}

Known Translator::known_variable(const Module& module, const Block& block, const Symbol& name, int imports_followed) {
  const NameFacts* facts = block.names.find(name);
  if (facts == nullptr || facts->binding_count != 1 || facts->statement == nullptr || facts->is_parameter ||
      module.deleted.contains(&name) || module.nonlocals.contains(&name) || block.kind == Block::Kind::Class) {
    return {};
  }
  const bool is_global = block.kind == Block::Kind::Module;
  if (is_global && session_ != nullptr) return {};
  if (is_global && (is_built_in_name(name.text) || (!module.is_main() && modules_->computes_attributes))) return {};
  const Syntax& statement = *facts->statement;
  if (facts->alias == nullptr && !(is_global && is(statement, Form::Def)))
    return {.may_be_class = is(statement, Form::Class)};
  const Known found = facts->alias != nullptr ? known_import(module, statement, *facts->alias, imports_followed)
                                              : Known{.definition = definition_of(module, statement)};
  if (is_global && (found.module != nullptr || found.library || found.definition != nullptr))
    block.variables.at(&name)->role = bc::GlobalRole::Fixed;
  return found;
}

Known Translator::known_import(const Module& module, const Syntax& statement, const Syntax& alias,
                               int imports_followed) {
  const std::string_view written = alias[1].symbol().text;
  if (is(statement, Form::Import)) {
    const Module* named =
        modules_->find(std::string(is_given(alias[2]) ? written : written.substr(0, written.find('.'))));
    const bool may_be_replaced = named != nullptr && named->parent != nullptr && named->library == nullptr;
    return {.module = may_be_replaced ? nullptr : named};
  }
  const Module* source = modules_->find(Modules::source_of(statement, module).value_or(""));
  if (source == nullptr || imports_followed == most_imports_followed) return {};
  return known_member(*source, alias[1].symbol(), imports_followed + 1);
}

Known Translator::known_member(const Module& module, const Symbol& name, int imports_followed) {
  if (module.library == nullptr) return known_variable(module, state_of(module).block, name, imports_followed);
  if (const LibraryName found = exported_by(*module.library, name.text)) return {.library = found};
  return {.module = modules_->find(concat(module.name, '.', name.text))};
}

/// Null if the `def` does more than make a function.
const Definition* Translator::definition_of(const Module& module, const Syntax& statement) {
  if (!parts(statement[2]).empty() || !parts(statement[3]).empty()) return nullptr;
  ModuleState& state = state_of(module);
  Definition& definition = state.definitions[&statement];
  if (definition.function == nullptr) {
    const Setting context(in_, {.module = &module, .block = &state.block});
    const Setting place(at_, statement.position);
    definition = new_definition(declare_function(statement, statement[1].symbol().text, state.block.mangle));
  }
  return &definition;
}

}  // namespace lockstep::python
