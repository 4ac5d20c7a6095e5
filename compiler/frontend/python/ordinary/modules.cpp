#include "frontend/python/ordinary/modules.hpp"

#include <algorithm>

#include "support/encoding.hpp"
#include "support/stack.hpp"

namespace lockstep::python {
namespace {

/// CPython has these before it looks in the program's folder.
constexpr std::string_view unshadowed_modules = "__future__ __main__ abc builtins io itertools math os sys time";

/// Importing one of these imports all the modules in it.
constexpr std::string_view whole_packages = "json";

bool reaches_attributes(const Syntax& name) {
  return name.is_name("getattr") || name.is_name("hasattr") || name.is_name("setattr") || name.is_name("delattr");
}

/// Of `operator`. Their names may be dotted, so even a literal one counts as computed.
bool makes_getters(const Syntax& name) { return name.is_name("attrgetter") || name.is_name("methodcaller"); }

/// The strings of a literal `__all__ = [...]`, if that is the only use of the name.
std::optional<std::span<const Syntax>> literal_exports(const Module& module, const NameFacts& facts) {
  const auto is_string = [](const Syntax& each) { return each.kind() == Syntax::Kind::String; };
  for (const Syntax& statement : module.statements) {
    if (!is(statement, Form::Assign) || !statement[1].is_name("__all__")) continue;
    const Syntax& value = statement[2];
    const bool is_display = is(value, Form::List) || is(value, Form::Tuple);
    if (facts.binding_count == 1 && !facts.is_read && is_display && std::ranges::all_of(parts(value), is_string))
      return parts(value);
  }
  return std::nullopt;
}

/// One that has others inside it is a package, and so has the other path.
std::optional<std::string> given_source(const std::map<std::string, std::string>& modules, const std::string& name,
                                        std::string_view path) {
  const auto found = modules.find(name);
  if (found == modules.end()) return std::nullopt;
  const auto inner = modules.lower_bound(name + '.');
  const bool is_package = inner != modules.end() && inner->first.starts_with(name + '.');
  return is_package == path.ends_with("/__init__.py") ? std::optional(found->second) : std::nullopt;
}

}  // namespace

Modules::Modules(ast::Program& program, const CompileOptions& options, std::span<const Syntax> main,
                 std::size_t next_line, World world)
    : program_(program), options_(options), next_line_(next_line), world_(world) {
  if (world == World::Open) {
    computes_attributes = computes_stores = true;
    defined.insert(program.syntax.intern("__format__"));
  }
  all_.push_back({.name = "__main__", .statements = main});
  for (std::size_t next = 0; next < all_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    Module& module = all_[next];
    const Mangler mangle(program.syntax);
    module.names = names_of_block(module.statements, {}, mangle);
    for (const Syntax& statement : module.statements) survey(module, statement, {mangle});
    // Its `__all__` may name modules within it.
    const NameFacts* exports = module.is_package ? module.names.find(*program.syntax.intern("__all__")) : nullptr;
    const auto listed = exports != nullptr ? literal_exports(module, *exports) : std::nullopt;
    for (const Syntax& name : listed.value_or(std::span<const Syntax>())) {
      if (std::string_view rest = name.symbol().text; !take_name(rest).empty() && rest.empty())
        load(concat(module.name, '.', name.symbol().text));
    }
  }
  bind_imported_names();
}

Module* Modules::find(const std::string& name) const {
  const auto found = by_name_.find(name);
  return found != by_name_.end() && found->second != nullptr && !found->second->is_plain_folder ? found->second
                                                                                                : nullptr;
}

std::optional<std::string> Modules::source_of(const Syntax& import, const Module& importer) {
  const std::string_view written = is_given(import[2]) ? import[2].symbol().text : "";
  std::int64_t dots = import[1].integer();
  if (dots == 0) return std::string(written);
  const Module* package = importer.is_package ? &importer : importer.parent;
  for (; dots > 1 && package != nullptr; --dots) package = package->parent;
  if (package == nullptr) return std::nullopt;
  return concat(package->name, written.empty() ? "" : ".", written);
}

/// Loads each package on the way too.
Module* Modules::load(const std::string& name) {
  constexpr std::size_t longest_name = 1000;
  if (name.size() > longest_name) return nullptr;
  Module* module = nullptr;
  for (std::size_t end = 0; end != std::string::npos;) {
    end = name.find('.', end + 1);
    const auto [entry, is_new] = by_name_.try_emplace(name.substr(0, end));
    if (is_new) entry->second = load_part(entry->first, module);
    module = entry->second;
    if (module == nullptr) return nullptr;
    if (!is_new || module->library == nullptr || !has_word(whole_packages, module->name)) continue;
    for (const std::string_view inner : library_module_names()) {
      if (inner.starts_with(module->name + '.')) load(std::string(inner));
    }
  }
  for (Module* each = module; !module->is_plain_folder && each != nullptr; each = each->parent)
    each->is_plain_folder = false;
  return module;
}

Module* Modules::load_part(const std::string& name, Module* parent) {
  Module module{.name = name, .parent = parent};
  std::string path = name;
  std::ranges::replace(path, '.', '/');
  const bool may_be_users = parent != nullptr ? parent->is_package : !has_word(unshadowed_modules, name);
  module.is_package = may_be_users && read_file(module, path + "/__init__.py");
  if (!module.is_package && !(may_be_users && read_file(module, path + ".py"))) {
    if (parent == nullptr || parent->library != nullptr) module.library = library_module(name);
    if (module.library == nullptr && !may_be_users) return nullptr;
    module.is_package = module.is_plain_folder = module.library == nullptr;
  }
  return &all_.emplace_back(std::move(module));
}

bool Modules::read_file(Module& module, const std::string& path) {
  std::optional<std::string> source = given_source(options_.modules, module.name, path);
  if (!source && options_.read_import && !options_.modules.contains(module.name)) source = options_.read_import(path);
  if (!source) return false;
  source_bytes_ += source->size();
  if (source_bytes_ > max_source_bytes)
    fail(ErrorKind::TooLarge, concat("the imported files are larger than ", max_source_bytes >> 20U, " MiB in all"));
  const std::string text = decode_text(*source);
  const auto first_line = static_cast<std::uint32_t>(next_line_);
  const std::string& own = options_.file_name;
  program_.declarations.other_files.push_back({own.substr(0, own.rfind('/') + 1) + path, first_line});
  program_.budget.allow_for(text.size());
  next_line_ += 1 + static_cast<std::size_t>(std::ranges::count(text, '\n'));
  module.statements = program_.syntax.list(read_module(Cursor(text, first_line), program_.syntax), {}).items();
  return true;
}

void Modules::survey_import(Module& module, const Syntax& import) {
  if (is(import, Form::Import)) {
    for (const Syntax& alias : parts(import)) load(std::string(alias[1].symbol().text));
    return;
  }
  const std::optional<std::string> name = source_of(import, module);
  const Module* source = name ? load(*name) : nullptr;
  if (source == nullptr) return;
  if (parts(import, 3).empty()) module.star_imports.push_back(&import);
  for (const Syntax& alias : parts(import, 3)) {
    load(concat(*name, '.', alias[1].symbol().text));
    if (source->library != nullptr && is_given(alias[2])) module.renamed[&alias[2].symbol()] = &alias[1].symbol();
  }
}

void Modules::survey_target(Module& module, const Syntax& target, const Place& place, bool deletes) {
  if (is_stack_low()) return on_more_stack([&] { return survey_target(module, target, place, deletes); });
  if (target.is_name()) {
    defined.insert(&target.symbol());
    if (deletes) module.deleted.insert(&place.mangle(target));
  } else if (is(target, Form::Attribute)) {
    defined.insert(&place.mangle(target[2]));
    stored_attributes.insert(&place.mangle(target[2]));
    deletes_attributes = deletes_attributes || deletes;
  } else if (is(target, Form::Tuple) || is(target, Form::List) || is(target, Form::Star)) {
    for (const Syntax& each : parts(target)) survey_target(module, each, place, deletes);
  }
}

void Modules::survey(Module& module, const Syntax& tree, Place place) {
  if (tree.is_name()) {
    module.mentioned.insert(&place.mangle(tree));
    computes_attributes = computes_attributes || reaches_attributes(tree) || makes_getters(tree);
    computes_stores = computes_stores || tree.is_name("setattr");
  }
  if (tree.kind() == Syntax::Kind::String && tree.symbol().text.starts_with("__")) defined.insert(&tree.symbol());
  if (!tree.is_list()) return;
  if (is_stack_low()) return on_more_stack([&] { return survey(module, tree, place); });
  std::span<const Syntax> rest = parts(tree);
  switch (form_of(tree)) {
    case Form::Call:
      if (!reaches_attributes(tree[1]) || tree.size() < 4 || is(tree[2], Form::Star) ||
          tree[3].kind() != Syntax::Kind::String)
        break;
      attributes.insert(&tree[3].symbol());
      deletes_attributes = deletes_attributes || tree[1].is_name("delattr");
      if (tree[1].is_name("setattr")) {
        defined.insert(&tree[3].symbol());
        stored_attributes.insert(&tree[3].symbol());
      }
      rest = parts(tree, 2);
      break;
    case Form::Attribute:
      attributes.insert(&tree[2].symbol());
      computes_attributes = computes_attributes || makes_getters(tree[2]);
      rest = rest.first(1);
      break;
    case Form::Assign:
    case Form::Delete:
      for (const Syntax& each : is(tree, Form::Delete) ? rest : rest.first(rest.size() - 1))
        survey_target(module, each, place, is(tree, Form::Delete));
      break;
    case Form::For:
    case Form::ForClause:
    case Form::Annotated: survey_target(module, tree[1], place, false); break;
    case Form::Item:
    case Form::Augmented: survey_target(module, tree[2], place, false); break;
    case Form::Except:
      survey_target(module, tree[2], place, true);
      place.is_in_handler = true;
      break;
    case Form::Try:
      if (is_given(tree[3])) place.is_in_handler = false;
      break;
    case Form::Raise:
      raises_outside_handler = raises_outside_handler || (!is_given(tree[1]) && !place.is_in_handler);
      break;
    case Form::Global:
      for (const Syntax& name : rest) module.names.bind(place.mangle(name), 2);
      break;
    case Form::Nonlocal:
      for (const Syntax& name : rest) module.nonlocals.insert(&place.mangle(name));
      break;
    case Form::Import:
    case Form::ImportFrom: survey_import(module, tree); break;
    case Form::Def:
      defined.insert(&tree[1].symbol());
      place.is_in_handler = false;
      break;
    case Form::Class:
      survey(module, tree[5], {place.mangle.within(tree[1].symbol())});
      rest = rest.first(4);
      break;
    default: break;
  }
  for (const Syntax& each : rest) survey(module, each, place);
}

bool Modules::may_raise_stop() const {
  const auto is_mentioned = [&](std::string_view name) {
    const Symbol* symbol = program_.syntax.intern(name);
    return std::ranges::any_of(all_, [&](const Module& each) { return each.mentioned.all.contains(symbol); });
  };
  const auto is_used = [&](std::string_view name) { return attributes.contains(program_.syntax.intern(name)); };
  // `__subclasses__` could find the class without its name.
  return world_ == World::Open || computes_attributes || is_mentioned("next") || is_mentioned("StopIteration") ||
         is_used("__next__") || is_used("send") || is_used("throw") || is_used("__subclasses__");
}

std::optional<std::vector<const Symbol*>> Modules::starred_names(const Module& source, const Module& importer) const {
  std::vector<const Symbol*> names;
  const NameFacts* exports = source.names.find(*program_.syntax.intern("__all__"));
  if (source.library != nullptr) {
    for (const Piece& piece : source.library->pieces) {
      const Symbol* name = program_.syntax.intern(piece.name);
      if (!piece.name.starts_with('_') && exported_by(*source.library, piece.name) &&
          (!importer.is_main() || world_ == World::Open || importer.mentioned.all.contains(name)))
        names.push_back(name);
    }
  } else if (exports == nullptr || exports->binding_count == 0) {
    std::ranges::copy_if(source.names.bound, std::back_inserter(names),
                         [](const Symbol* name) { return !name->text.starts_with('_'); });
  } else if (const auto listed = literal_exports(source, *exports)) {
    for (const Syntax& each : *listed) names.push_back(&each.symbol());
  } else {
    return std::nullopt;
  }
  return names;
}

std::vector<const LibraryNamespace*> Modules::starred_libraries(const Module& importer) const {
  std::vector<const LibraryNamespace*> all;
  for (const Syntax* import : importer.star_imports) {
    const Module* source = find(source_of(*import, importer).value_or(""));
    if (source != nullptr && source->library != nullptr) all.push_back(source->library);
  }
  return all;
}

/// Those that no statement of the module itself names.
void Modules::bind_imported_names() {
  const bool has_star_import = std::ranges::any_of(all_, [](const Module& each) { return !each.star_imports.empty(); });
  for (Module& module : all_) {
    if (module.parent != nullptr && !module.is_plain_folder && module.parent->library == nullptr)
      module.parent->names.bind(*program_.syntax.intern(module.name.substr(module.name.rfind('.') + 1)), 2);
    if (module.is_main() || module.library != nullptr) continue;
    // Another module may assign to this one's variables, and then read them through `import *`.
    for (const Symbol* name : stored_attributes.in_order) {
      if (module.mentioned.all.contains(name) || has_star_import) module.names.bind(*name, 2);
    }
    for (const Symbol* name : computes_stores ? module.mentioned.in_order : std::vector<const Symbol*>())
      module.names.bind(*name, 2);
    program_.budget.spend(stored_attributes.in_order.size() / 16);
  }
  // One `import *` may pass on what another brings.
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (Module& module : all_) {
      for (const Syntax* import : module.star_imports) {
        const Module* source = find(source_of(*import, module).value_or(""));
        const auto names = source != nullptr ? starred_names(*source, module) : std::nullopt;
        const std::size_t before = module.names.bound.size();
        for (const Symbol* name : names.value_or(std::vector<const Symbol*>())) module.names.bind(*name, 2);
        program_.budget.spend(names ? 1 + names->size() / 16 : 1);
        has_grown = has_grown || module.names.bound.size() > before;
      }
    }
  }
}

}  // namespace lockstep::python
