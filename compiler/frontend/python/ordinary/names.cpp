// What each name means.
#include <algorithm>

#include "frontend/python/ordinary/built_in_names.hpp"
#include "frontend/python/ordinary/translator.hpp"
#include "support/suggest.hpp"

namespace lockstep::python {
namespace {

constexpr std::string_view often_imported_from = "collections itertools functools dataclasses enum heapq random typing";

}  // namespace

Block Translator::new_block(Block::Kind kind, BlockNames names, std::string prefix) const {
  return {kind, in_.block, in_.block->mangle, std::move(prefix), std::move(names)};
}

Translator::Bindings Translator::declare(Block& block) {
  Bindings bindings;
  for (const Symbol* name : block.names.bound) {
    if (!block.names.find(*name)->is_own() || block.variables.contains(name)) continue;
    Variable* local = block.variables[name] = new_local(name);
    local->starts_unbound = true;
    local->is_restored = !is_in_library() && in_.module->deleted.contains(name);
    bindings.push_back({local, absent()});
  }
  return bindings;
}

Translator::Meaning Translator::resolve(const Symbol& name, const Block* from) {
  bool sees_class = true;
  bool is_free = false;
  for (const Block* block = from; block->kind != Block::Kind::Module; block = block->outer) {
    program_.budget.spend(block != from ? 1 : 0, at_);
    if (block->kind == Block::Kind::Class && !sees_class) {
      if (name.text == "__class__") return {block->for_super, block, true};
      continue;
    }
    if (const auto found = block->variables.find(&name); found != block->variables.end())
      return {found->second, block, is_free};
    if (const NameFacts* facts = block->names.find(name); facts != nullptr && facts->is_global) break;
    if (block->kind != Block::Kind::TypeParameters) sees_class = false;
    is_free = is_free || !sees_class;
  }
  return resolve_global(name);
}

Translator::Meaning Translator::resolve_global(const Symbol& name) {
  if (is_in_library()) return {};
  const Block& block = states_.at(in_.module).block;
  if (is_in_entry()) return {session_global(name), &block};
  const auto found = block.variables.find(&name);
  return found != block.variables.end() ? Meaning{found->second, &block} : Meaning{};
}

Node* Translator::read(const Symbol& name) {
  const Meaning meaning = resolve(name, in_.block);
  if (!is_in_library()) return read(name, meaning);
  if (meaning.variable != nullptr) return get(meaning.variable);
  if (name.text == "ABSENT") return absent();
  const LibraryName found = find_in_library(*in_.library, name.text);
  if (!found) fail(ErrorKind::UnboundVariable, concat("the library does not define ", quote(name.text)), at_);
  return library_value(found);
}

Node* Translator::read(const Symbol& name, const Meaning& meaning) {
  if (meaning.variable == nullptr) {
    if (is_built_in_name(name.text) && !is_from_host(name.text)) note_built_in(name);
    return read_predefined(name);
  }
  // Until it has a value, a class's variable leaves a global in view, and a global leaves a built-in.
  const bool is_class_variable = meaning.block->kind == Block::Kind::Class && !meaning.is_free;
  const bool may_be_predefined = is_built_in_name(name.text) || (session_ != nullptr && name.text == "_") ||
                                 (is_in_entry() && !session_->bound.all.contains(&name)) ||
                                 (modules_->computes_stores && lacking_source(name) != nullptr);
  if (!is_class_variable && !(meaning.variable->is_global() && may_be_predefined)) return checked(name, meaning);
  const std::size_t gap_count = program_.gaps.size();
  const std::size_t undefined_count = program_.undefined_names.size();
  Node* hidden = is_class_variable ? read(name, resolve_global(name)) : read_predefined(name);
  program_.gaps.resize(gap_count);
  program_.undefined_names.resize(undefined_count);
  return choose({is_unbound(meaning.variable), hidden, get(meaning.variable)});
}

Node* Translator::checked(const Symbol& name, const Meaning& meaning) {
  const Variable& variable = *meaning.variable;
  if (!variable.starts_unbound && !variable.is_restored) return get(meaning.variable);
  const bool is_local = !variable.is_global() && (meaning.is_free || meaning.block->kind != Block::Kind::Class);
  const std::string_view sort = !is_local ? "" : meaning.is_free ? "free " : "local ";
  return object(Opcode::CheckDefined, intern(concat(sort, name.text)), {get(meaning.variable)});
}

Node* Translator::read_predefined(const Symbol& name) {
  const Module& module = *in_.module;
  if (in_.block->kind == Block::Kind::Class) {
    const std::string_view prefix = in_.block->prefix;
    if (name.text == "__qualname__") return text(prefix.substr(0, prefix.size() - 1));
    if (name.text == "__module__") return text(module.name);
  }
  if (name.text == "__name__") return text(module.name);
  if (name.text == "__debug__") return boolean(true);
  if (name.text == "__doc__")
    return documentation(module.statements) && !is_in_entry() ? atom(module.statements[0]) : none();
  if (name.text == "_" && session_ != nullptr) return library("last_value", {});
  const auto host = std::ranges::find(options_.host_functions, name.text, &HostSignature::name);
  if (host != options_.host_functions.end()) return host_function(*host);
  if (!is_built_in_name(name.text) || is_from_host(name.text)) return read_undefined(name);
  const LibraryName found = find_in_library(library_core(), name.text);
  return found ? library_value(found) : gap(why_lacked(name.text));
}

/// The module from which `import *` would have brought the name, if Lockstep had it.
const LibraryNamespace* Translator::lacking_source(const Symbol& name) const {
  for (const LibraryNamespace* source : is_in_entry() ? session_->starred : modules_->starred_libraries(*in_.module)) {
    if (lacks(source->pieces, name.text)) return source;
  }
  return nullptr;
}

Node* Translator::read_undefined(const Symbol& name) {
  if (is_from_host(name.text)) return read_from_host(name, "; the host has not defined it");
  if (const LibraryNamespace* source = lacking_source(name))
    return gap(why_lacked(concat(source->name, '.', name.text)));
  const std::string hint = hint_for_undefined(name);
  if (session_ != nullptr) return library("refuse_name", {text(name), text(hint)});
  // A program that names this class may be finding out what is defined.
  if (!in_.module->mentioned.all.contains(&intern("NameError")))
    program_.undefined_names.emplace_back(ErrorKind::UnboundVariable, concat(quote(name.text), " is not defined", hint),
                                          at_);
  return read_from_host(name, hint);
}

std::string Translator::hint_for_undefined(const Symbol& name) {
  std::vector<std::string_view> candidates;
  if (hints_left_ > 0) {
    --hints_left_;
    for (const Block* block = in_.block; block != nullptr; block = block->outer) {
      if (block->kind == Block::Kind::Class && block != in_.block) continue;
      const std::size_t start = candidates.size();
      for (const auto& [each, variable] : block->variables) candidates.push_back(each->text);
      std::ranges::sort(std::span(candidates).subspan(start));
    }
    if (is_in_entry()) {
      for (const Symbol* each : session_->bound.in_order) candidates.push_back(each->text);
    }
    candidates.insert(candidates.end(), options_.host_names.begin(), options_.host_names.end());
    std::ranges::copy(built_in_names(), std::back_inserter(candidates));
    candidates.insert(candidates.end(), {"True", "False", "None"});
  }
  std::string hint = did_you_mean(name.text, candidates);
  const Variable* receiver =
      in_.block->outer != nullptr && in_.block->outer->kind == Block::Kind::Class ? in_.block->for_super : nullptr;
  if (in_.block->kind == Block::Kind::Function && receiver != nullptr &&
      (modules_->stored_attributes.all.contains(&name) || in_.block->outer->variables.contains(&name))) {
    hint = concat("; did you mean `", receiver->name->text, '.', name.text, "`?");
  } else if (library_module(name.text) != nullptr) {
    hint = concat("; add `import ", name.text, '`');
  } else if (name.text.size() > 1 && exported_by(*library_module("math"), name.text)) {
    hint = concat("; add `from math import ", name.text, '`');
  }
  for (const std::string_view module : words_of(often_imported_from)) {
    if (hint.empty() && name.text.size() > 2 && exported_by(*library_module(module), name.text))
      hint = concat("; add `from ", module, " import ", name.text, '`');
  }
  return hint;
}

/// The name is one that its block binds.
Variable* Translator::variable_named(const Syntax& name) {
  Variable* variable = resolve(mangled(name), in_.block).variable;
  if (variable != nullptr) return variable;
  if (!is_in_library()) fail(ErrorKind::Syntax, concat("cannot assign to ", quote(name.symbol().text)), name.position);
  return link(find_in_library(*in_.library, name.symbol().text)).global;
}

/// Whether it is that name, and nothing can hide the built-in.
bool Translator::is_built_in(const Syntax& tree, std::string_view name) {
  if (!tree.is_name(name) || resolve(tree.symbol(), in_.block).variable != nullptr) return false;
  if (is_in_library()) return find_in_library(*in_.library, name).space == &library_core();
  if (is_from_host(name)) return false;
  note_built_in(tree.symbol());
  return true;
}

void Translator::check_nonlocals(const Syntax& statement) {
  for (const Syntax& name : parts(statement)) {
    const Variable* variable = resolve(mangled(name), in_.block).variable;
    if (variable != nullptr && !variable->is_global()) continue;
    fail(ErrorKind::Syntax,
         concat("no function around this one has a variable ", quote(name.symbol().text),
                variable != nullptr ? "; did you mean `global`?" : ""),
         statement.position);
  }
}

const Symbol& Translator::attribute_name(const Syntax& name) {
  return is_in_library() ? member_name(name.symbol().text) : mangled(name);
}

}  // namespace lockstep::python
