// Adds to the program what it needs of the library. library/README.md gives the rules.
#include <algorithm>

#include "frontend/python/grammar/indented.hpp"
#include "frontend/python/ordinary/translator.hpp"

namespace lockstep::python {
namespace {

/// These start with one underscore, and yet a user may name them.
constexpr std::string_view public_members = "_asdict _field_defaults _fields _from_iterable _make _replace";

bool is_constant(const Piece& piece, const Syntax& value) {
  return !value.is_list() && !value.is_name() && std::ranges::none_of(piece.name, [](char c) { return c >= 'a'; });
}

bool is_linkable(const Piece& piece) {
  return piece.kind != Piece::Kind::Declaration && piece.name != "_new" && piece.name != "__lacks__";
}

std::string class_name(const Piece& piece) {
  return piece.is_built_in ? lower_case(piece.name) : std::string(piece.name);
}

/// How many attributes its instances are likely to have, besides their bases': those that it declares or assigns to.
std::size_t count_slots(const Piece& type) {
  std::vector<std::string_view> names;
  for (const Piece& member : type.members) {
    if (member.kind == Piece::Kind::Declaration && !member.name.ends_with('_')) names.push_back(member.name);
  }
  for (const std::string_view receiver : {" self.", " made."}) {
    for (std::size_t at = 0; (at = type.text.find(receiver, at)) != std::string_view::npos;) {
      std::string_view rest = type.text.substr(at += receiver.size());
      const std::string_view name = take_name(rest);
      if ((rest.starts_with(" = ") || rest.starts_with(": ")) && std::ranges::count(names, name) == 0)
        names.push_back(name);
    }
  }
  return names.size();
}

/// Without those that only the type checker needs.
std::vector<LibraryName> bases_of(LibraryName type) {
  std::vector<LibraryName> bases;
  for (const std::string_view each : type.piece->bases) {
    const LibraryName base = find_in_library(*type.space, each);
    if (base && base.piece != type.piece && base.piece->kind == Piece::Kind::Class) bases.push_back(base);
  }
  return bases;
}

}  // namespace

Context Translator::context_of(const LibraryNamespace& space) { return {.library = &space, .block = &library_block_}; }

const Syntax& Translator::read_piece(const Piece& piece) {
  program_.budget.allow_for(piece.text.size());
  return program_.syntax.list(read_indented(Cursor(piece.text, piece.line), program_.syntax), {})[0];
}

Definition Translator::new_definition(ast::Function& function) {
  Variable* global = new_global(concat('$', function.name));
  global->definition = &function;
  return {&function, global};
}

/// Parameters after the arguments are left to their defaults.
Node* Translator::library(std::string_view function, NodeList arguments) {
  Variable* callee = library_global(function);
  while (arguments.size() < callee->definition->parameters.size()) arguments.push_back(absent());
  return call(callee, arguments);
}

Variable* Translator::library_global(std::string_view name) {
  const LibraryName found = find_in_library(library_core(), name);
  if (!found) fail(ErrorKind::UnboundVariable, concat("the library does not define ", quote(name)), at_);
  return link(found).global;
}

Node* Translator::library_value(LibraryName name) {
  const Linked& linked = link(name);
  return linked.constant != nullptr ? atom(*linked.constant) : get(linked.global);
}

const Translator::Linked& Translator::link(LibraryName name) {
  const auto [entry, is_new] = linked_.try_emplace(name.piece);
  Linked& linked = entry->second;
  if (!is_new) return linked;
  const Setting context(in_, context_of(*name.space));
  const Setting place(at_, {name.piece->line, 1});
  if (name.piece->kind == Piece::Kind::Function) {
    linked.definition = link_function(name, name.piece->name);
    linked.global = linked.definition.global;
  } else if (name.piece->kind == Piece::Kind::Class) {
    link_class(linked, name);
  } else {
    link_variable(linked, name);
  }
  return linked;
}

/// Of a class or a variable.
std::string Translator::global_name(LibraryName name) {
  return concat('$', name.space->name, '.', class_name(*name.piece));
}

/// Null unless the base has that piece, in that global.
Variable* Translator::in_base(LibraryName name, std::string_view global) const {
  return base_ != nullptr && name.space == &library_core() ? base_->find(global) : nullptr;
}

Definition Translator::link_function(LibraryName name, std::string_view own_name) {
  if (Variable* global = in_base(name, concat('$', own_name)))
    return {&program_.functions[global->definition->index], global};
  const Syntax& tree = read_piece(*name.piece);
  ast::Function& function = declare_function(tree, own_name, library_block_.mangle);
  work_.emplace_back([this, name, &tree, &function] {
    const Setting context(in_, context_of(*name.space));
    const Setting place(at_, tree.position);
    define_function(function, tree, std::vector<Variable*>(function.parameters.size()));
  });
  return new_definition(function);
}

void Translator::link_variable(Linked& linked, LibraryName name) {
  linked.global = in_base(name, global_name(name));
  if (linked.global != nullptr) return;
  const Syntax& value = read_piece(*name.piece).items().back();
  if (is_constant(*name.piece, value)) {
    linked.constant = &value;
    return;
  }
  linked.global = new_global(global_name(name));
  Node* initialising = set(linked.global, expression(value));
  (name.space == &library_core() ? core_variables_ : module_variables_).push_back(initialising);
}

void Translator::link_class(Linked& linked, LibraryName name) {
  const Piece& piece = *name.piece;
  const std::string own_name = class_name(piece);
  linked.global = in_base(name, global_name(name));
  const bool is_in_base = linked.global != nullptr;
  if (!is_in_base) linked.global = new_global(global_name(name));
  if (piece.name != "Object") library_global("Object");
  linked.has_metaclass = !piece.metaclass.empty();
  if (linked.has_metaclass) link(find_in_library(*name.space, piece.metaclass));
  for (const LibraryName base : bases_of(name)) {
    const Linked& inherited = link(base);
    if (linked.definition.function == nullptr) linked.definition = inherited.definition;
    linked.has_metaclass = linked.has_metaclass || inherited.has_metaclass;
  }
  Container& type = classes_.emplace_back(
      Container{name, {Block::Kind::Class, &library_block_, library_block_.mangle, own_name + "."}, linked.global});
  type.block.for_super = linked.global;
  type.is_in_base = is_in_base;
  std::string_view previous;
  for (const Piece& member : piece.members) {
    if (member.name == "_new") linked.definition = link_function({name.space, &member}, own_name);
    if (!is_linkable(member) || member.name == std::exchange(previous, member.name)) continue;
    const Symbol& needed = member_name(member.name);
    if (is_in_base && needed_names_.all.contains(&needed)) {
      type.members.emplace_back(&needed, nullptr);
    } else {
      when_needed(needed, [this, &type, &member] { link_members(type, member.name); });
    }
  }
  type.members_in_base = type.members.size();
}

/// A property's setter has the same name as its getter.
void Translator::link_members(Container& type, std::string_view name) {
  const Setting context(in_, {.library = type.name.space, .block = &type.block});
  Node* value = nullptr;
  for (const Piece& member : type.name.piece->members) {
    if (member.name != name || !is_linkable(member)) continue;
    const Syntax& tree = read_piece(member);
    const Setting place(at_, tree.position);
    const auto function = [&] { return closure(tree); };
    value = value != nullptr      ? library("with_setter", {value, function()})
            : is(tree, Form::Def) ? decorated(tree, function)
                                  : expression(tree.items().back());
  }
  type.members.emplace_back(&member_name(name), value);
}

Variable* Translator::link_module(const LibraryNamespace& space) {
  for (const Container& each : library_modules_) {
    if (each.name.space == &space) return each.global;
  }
  Container& module = library_modules_.emplace_back(Container{{&space}, library_block_, new_global("$" + space.name)});
  library_global("make_module");
  for (const Piece& piece : space.pieces) {
    const LibraryName member = exported_by(space, piece.name);
    if (!member) continue;
    const Symbol* name = &intern(piece.name);
    when_needed(*name, [this, &module, member, name] {
      const Setting context(in_, context_of(*member.space));
      module.members.emplace_back(name, library_value(member));
    });
  }
  return module.global;
}

const Symbol& Translator::member_name(std::string_view written) {
  const bool is_private = written.starts_with('_') && !written.ends_with('_') && !has_word(public_members, written);
  return is_private ? intern(concat('$', written.substr(1))) : intern(written);
}

void Translator::need_name(const Symbol& name) {
  if (needed_names_.all.contains(&name)) return;
  needed_names_.insert(&name);
  const auto found = waiting_.find(&name);
  if (found != waiting_.end()) std::ranges::move(found->second, std::back_inserter(work_));
}

void Translator::when_needed(const Symbol& name, std::function<void()> action) {
  const bool may_be_computed = modules_ != nullptr && modules_->computes_attributes && !name.text.starts_with('$');
  if (needed_names_.all.contains(&name) || may_be_computed || session_ != nullptr) {
    work_.push_back(std::move(action));
  } else {
    waiting_[&name].push_back(std::move(action));
  }
}

/// The names that CPython has there and this program does not, with a space on each side of each.
std::string Translator::missing_names(std::span<const Piece> pieces, const Container& container) {
  std::string names = " ";
  for (const Piece& piece : pieces) {
    const auto is_it = [&](const auto& member) { return member.first->text == piece.name; };
    const bool is_private = piece.name.starts_with('_') && !piece.name.ends_with('_');
    if (is_linkable(piece) && !is_private && std::ranges::none_of(container.members, is_it))
      names += concat(piece.name, ' ');
  }
  for (const std::string_view name : lacked_names(pieces)) names += concat(name, ' ');
  return names;
}

/// A function that gives a class's members, when they are first looked for.
Node* Translator::give_members(Container& type) {
  NodeList members;
  for (const auto& [name, value] : std::span(type.members).subspan(type.members_in_base))
    members.insert(members.end(), {text(*name), value});
  const Definition fill =
      new_definition(new_function(type.block.prefix + (type.is_in_base ? "<more members>" : "<members>"), true));
  fill.function->body = tuple(members);
  return get(fill.global);
}

Node* Translator::class_extension(Container& type) {
  return library("add_members",
                 {get(type.global), give_members(type), text(missing_names(type.name.piece->members, type))});
}

Node* Translator::class_creation(Container& type) {
  const auto [space, piece] = type.name;
  NodeList bases;
  for (const LibraryName base : bases_of(type.name)) bases.push_back(library_value(base));
  if (bases.empty() && piece->name != "Object") bases.push_back(get(library_global("Object")));
  Variable* creator = link(type.name).definition.global;
  return set(type.global,
             library("library_class",
                     {text(class_name(*piece)), text(space->name.empty() ? "builtins" : space->name), tuple(bases),
                      piece->metaclass.empty() ? none() : library_value(find_in_library(*space, piece->metaclass)),
                      creator != nullptr ? get(creator) : none(), give_members(type),
                      text(missing_names(piece->members, type)), integer(count_slots(*piece))}));
}

Node* Translator::module_creation(Container& module) {
  std::vector<const Symbol*> names;
  names.reserve(module.members.size());
  for (const auto& [name, value] : module.members) names.push_back(name);
  const auto access = [&](std::size_t index, Variable* /*cell*/) { return module.members[index].second; };
  const LibraryNamespace& space = *module.name.space;
  return set(module.global, module_object(space.name, names, access, text(missing_names(space.pieces, module))));
}

}  // namespace lockstep::python
