// Entries at the prompt, where the world is open: a later entry may use any member, and bind any name.
//
// - A class or a module of the library is linked whole, when an entry first needs it. So what is linked never changes.
// - No global is known. Each is looked at when it is read, and without a value it leaves the built-in in view.
// - An entry reads the user's modules afresh, and reaches them only through their objects. So a module that failed can
//   be mended and imported again.
//
// library/core/prompt.py has what this needs while running.
#include <algorithm>

#include "frontend/python/ordinary/translator.hpp"

namespace lockstep::python {

Node* Translator::translate_entry(Modules& modules) {
  const Module& main = modules.main();
  for (const Symbol* name : main.names.bound) {
    session_->bound.insert(name);
    session_->renamed.erase(name);
  }
  session_->renamed.insert(main.renamed.begin(), main.renamed.end());
  for (const LibraryNamespace* source : modules.starred_libraries(main)) {
    if (std::ranges::count(session_->starred, source) == 0) session_->starred.push_back(source);
  }
  return as_entry(modules, [&] { return module_body(main); });
}

Node* Translator::translate_completion(Modules& empty, std::span<const std::string_view> path,
                                       std::span<const std::string_view> words) {
  return as_entry(empty, [&] {
    NodeList all;
    if (path.size() > 1) {
      const Setting context(in_, {.module = &empty.main(), .block = &state_of(empty.main()).block});
      NodeList parts;
      for (const std::string_view part : path) parts.push_back(text(part));
      return library("offer_attributes", {read(intern(path[0])), tuple(parts)});
    }
    for (const Symbol* name : session_->bound.in_order) {
      if (name->text.starts_with(path[0])) all.push_back(library("offer", {text(*name), get(session_global(*name))}));
    }
    for (const std::string_view word : words) {
      if (word.starts_with(path[0])) all.push_back(library("offer", {text(word), none()}));
    }
    return steps(all);
  });
}

/// If an entry is refused, what it has linked waits for the next, and so does the preparation.
Node* Translator::as_entry(Modules& modules, const Make& body) {
  modules_ = &modules;
  states_.clear();
  untranslated_.clear();
  program_.gaps.clear();
  tracks_handled_ = true;
  hints_left_ = most_hints;
  at_ = {};
  ast::Function*& preparation = session_->preparation;
  if (preparation == nullptr) {
    preparation = &new_function("<start>", true);
    preparation->body = none();
  }

  Node* beginning = library("begin_entry", {});
  library_global("own_cells");
  Node* entry = steps({body(), none()});
  finish_linking();

  const std::size_t first_new_class = started_classes_;
  NodeList all{preparation->body, start_classes(), start_variables()};
  // Otherwise a class gets its members when one is first looked for, and Ctrl-C could leave it with half of them.
  for (std::size_t i = first_new_class; i < classes_.size(); ++i)
    all.push_back(library("own_cells", {get(classes_[i].global)}));
  all.insert(all.end(), {beginning, none()});
  preparation->body = steps(all);
  return entry;
}

Variable* Translator::session_global(const Symbol& name) {
  Variable*& global = session_->globals[&name];
  if (global == nullptr) {
    global = new_global(name.text);
    global->starts_unbound = global->is_restored = true;
  }
  return global;
}

/// Null unless the statement is an expression whose value the prompt shows.
Node* Translator::shown(const Syntax& tree) {
  if (!is_in_entry() || !session_->shows_values || in_.block->kind != Block::Kind::Module || !is_expression(tree))
    return nullptr;
  const Setting place(at_, tree.position);
  return library("show_value", {expression(tree)});
}

}  // namespace lockstep::python
