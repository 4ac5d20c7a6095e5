// Modules. The variables of each are globals. A function runs its body the first time that it is imported.
#include <algorithm>

#include "frontend/python/ordinary/built_in_names.hpp"
#include "frontend/python/ordinary/translator.hpp"
#include "support/suggest.hpp"

namespace lockstep::python {
namespace {

std::string_view last_part(std::string_view dotted) { return dotted.substr(dotted.rfind('.') + 1); }

}  // namespace

Translator::ModuleState& Translator::state_of(const Module& module) {
  if (const auto found = states_.find(&module); found != states_.end()) return found->second;
  ModuleState& state =
      states_.emplace(&module, ModuleState{{Block::Kind::Module, nullptr, Mangler(program_.syntax), "", module.names}})
          .first->second;
  if (session_ != nullptr && module.is_main()) return state;
  for (const Symbol* name : module.names.bound) {
    Variable* global = new_global(module.is_main() ? std::string(name->text) : concat(module.name, '.', name->text));
    global->starts_unbound = true;
    global->is_restored = module.deleted.contains(name) || (!module.is_main() && modules_->may_delete_attributes());
    state.block.variables[name] = global;
  }
  return state;
}

Node* Translator::module_body(const Module& module) {
  const Setting context(in_, {.module = &module, .block = &state_of(module).block});
  return statements(module.statements);
}

/// Elsewhere the compiler finds the modules in a package. At the prompt they must be its object's variables.
Node* Translator::load_from_library(const Module& module) {
  NodeList all;
  for (const std::string_view name : session_ != nullptr ? library_module_names() : std::vector<std::string_view>()) {
    const Module* inner = modules_->find(std::string(name));
    if (inner == nullptr || inner->parent != &module) continue;
    all.push_back(library("join_package", {get(link_module(*module.library)), text(last_part(name)), load(*inner)}));
  }
  all.push_back(get(link_module(*module.library)));
  return steps(all);
}

/// Gives its object.
Node* Translator::load(const Module& module) {
  if (module.library != nullptr) return load_from_library(module);
  ModuleState& state = state_of(module);
  if (state.object == nullptr) {
    state.object = new_global("$" + module.name);
    state.loader = new_definition(new_function(concat("<module ", module.name, '>'), false));
    untranslated_.push_back(&module);
  }
  return call(state.loader.global, {});
}

void Translator::define_loader(const Module& module) {
  ModuleState& state = state_of(module);
  const Setting context(in_, {.module = &module, .block = &state.block});
  const Setting place(at_, {});
  std::vector<const Symbol*> names = module.names.bound;
  if (const Symbol* doc = &intern("__doc__"); !state.block.variables.contains(doc)) names.push_back(doc);
  const auto access = [&](std::size_t index, Variable* cell) {
    const auto found = state.block.variables.find(names[index]);
    if (found == state.block.variables.end()) return read_predefined(*names[index]);
    return choose({is_none(get(cell)), get(found->second), set(found->second, element(cell, 0))});
  };
  Node* making = set(state.object, module_object(module.name, names, access, none()));
  // One that fails is forgotten, and so runs again if it is imported again.
  Variable* caught = new_local();
  // At the prompt, each entry that imports it has a loader of its own, and they share the object by its name.
  const auto shared = [&](std::string_view function) {
    return session_ != nullptr ? library(function, {text(module.name), get(state.object)}) : none();
  };
  Node* running = guard(
      {module_body(module), caught, steps({set(state.object, absent()), shared("note_import"), pass_on(caught)})});
  Node* loading = steps({making, shared("note_import"), running, library("finish_module", {get(state.object)}),
                         join_package(module, get(state.object))});
  Node* finding = session_ != nullptr ? set(state.object, library("imported_module", {text(module.name)})) : none();
  state.loader.function->body =
      steps({finding, choose({is_absent(state.object), loading}), give_back(get(state.object))});
}

/// Makes the module's object a variable of its package, if it has one.
Node* Translator::join_package(const Module& module, Node* value) {
  if (module.parent == nullptr) return none();
  const Symbol& name = intern(last_part(module.name));
  if (session_ != nullptr) return library("join_package", {load(*module.parent), text(name), value});
  return set(state_of(*module.parent).block.variables.at(&name), value);
}

/// The object has a function that reads a variable by its number, or if given a value in a vector writes that.
Node* Translator::module_object(std::string_view name, std::span<const Symbol* const> names,
                                const std::function<Node*(std::size_t, Variable*)>& access, Node* missing) {
  const std::array parameters{new_local(), new_local()};
  ast::Function& function = new_function(concat(name, ".<access>"), true, parameters);
  const std::function<Node*(std::size_t, std::size_t)> search = [&](std::size_t begin, std::size_t end) {
    if (end - begin < 2) return begin == end ? none() : access(begin, parameters[1]);
    const std::size_t middle = (begin + end) / 2;
    return choose(
        {apply(Primitive::Less, {get(parameters[0]), integer(middle)}), search(begin, middle), search(middle, end)});
  };
  function.body = search(0, names.size());
  NodeList texts;
  for (const Symbol* each : names) texts.push_back(text(*each));
  return library("make_module", {text(name), tuple(texts), build_.lambda(&function), missing});
}

/// Loads each package on the way too.
Node* Translator::load(const std::string& name) {
  NodeList all;
  const Module* parent = nullptr;
  for (std::size_t end = 0; end != std::string::npos;) {
    end = name.find('.', end + 1);
    const std::string part = name.substr(0, end);
    const Module* module = modules_->find(part);
    if (module == nullptr) {
      all.push_back(
          parent != nullptr && parent->library == nullptr
              ? library("refuse_module", {text(part), boolean(parent->is_package)})
              : gap(concat("Lockstep lacks the module ", quote(part), ", and no file beside the program has that name",
                           did_you_mean(part, library_module_names()))));
      break;
    }
    all.push_back(load(*module));
    parent = module;
  }
  return steps(all);
}

Node* Translator::import_statement(const Syntax& tree) {
  NodeList all;
  for (const Syntax& alias : parts(tree)) {
    const std::string name(alias[1].symbol().text);
    Node* value = load(name);
    const Module* first = modules_->find(name.substr(0, name.find('.')));
    if (!is_given(alias[2]) && first != nullptr && first->name != name) value = steps({value, load(*first)});
    // The package may have given that name another value.
    const Module* named = is_given(alias[2]) ? modules_->find(name) : nullptr;
    if (named != nullptr && named->parent != nullptr)
      value = steps({value, imported(*named->parent, intern(last_part(name)))});
    all.push_back(set(resolve(in_.block->mangle.bound_by(alias), in_.block).variable, value));
  }
  return steps(all);
}

Node* Translator::import_from(const Syntax& tree) {
  const std::optional<std::string> name = Modules::source_of(tree, *in_.module);
  if (!name)
    return library("refuse_relative_import", {boolean(in_.module->is_package || in_.module->parent != nullptr)});
  const Module* source = modules_->find(*name);
  if (source == nullptr) return load(*name);
  NodeList all{source->library == nullptr ? load(*name) : none()};
  for (const Syntax& alias : parts(tree, 3)) {
    Variable* variable = resolve(in_.block->mangle.bound_by(alias), in_.block).variable;
    all.push_back(set(variable, imported(*source, alias[1].symbol())));
  }
  if (parts(tree, 3).empty()) all.push_back(import_all(*source));
  return steps(all);
}

Node* Translator::import_all(const Module& source) {
  const auto names = modules_->starred_names(source, *in_.module);
  if (!names)
    return gap(concat("`import *` needs the `__all__` of ", quote(source.name), " to be a plain list of strings"));
  NodeList all;
  if (session_ != nullptr && source.library == nullptr) {
    NodeList texts;
    for (const Symbol* name : *names) texts.push_back(text(*name));
    all.push_back(library("check_starred_names", {load(source), tuple(texts)}));
  }
  for (const Symbol* name : *names) {
    Variable* own = resolve_global(*name).variable;
    if (source.library != nullptr || source.names.find(intern("__all__")) != nullptr) {
      all.push_back(set(own, imported(source, *name)));
    } else if (session_ != nullptr) {
      all.push_back(keeping(library("variable_of_module", {load(source), text(*name)}), [&](Variable* theirs) {
        return choose({is_absent(theirs), none(), set(own, get(theirs))});
      }));
    } else {
      Variable* theirs = state_of(source).block.variables.at(name);
      all.push_back(choose({is_absent(theirs), none(), set(own, get(theirs))}));
    }
  }
  return steps(all);
}

Node* Translator::imported(const Module& source, const Symbol& name) {
  return module_member(source, name, [&] {
    const Module* inner = modules_->find(concat(source.name, '.', name.text));
    return inner != nullptr ? load(*inner) : library("import_name", {load(source), text(name)});
  });
}

Node* Translator::module_member(const Module& source, const Symbol& name, const Make& otherwise) {
  if (source.library == nullptr) {
    if (session_ != nullptr) return otherwise();  // Another entry's loader may have made it.
    const auto& variables = state_of(source).block.variables;
    const auto found = variables.find(&name);
    return found == variables.end() ? otherwise() : choose({is_absent(found->second), otherwise(), get(found->second)});
  }
  if (const LibraryName found = exported_by(*source.library, name.text)) return library_value(found);
  if (const Module* inner = modules_->find(concat(source.name, '.', name.text))) return load(*inner);
  return lacks(source.library->pieces, name.text) ? gap(why_lacked(concat(source.name, '.', name.text))) : otherwise();
}

}  // namespace lockstep::python
