#include "frontend/python/ordinary/translator.hpp"

#include <algorithm>

namespace lockstep::python {

std::vector<const Symbol*> Translator::translate_base() {
  tracks_handled_ = true;  // For the programs that can tell.
  for (const std::string_view root : {"print", "add_members", "call_for_host", "raise_for_host"}) library_global(root);
  finish_linking();
  const auto is_of_module = [](const auto& each) { return !each.first->file->path.starts_with("core/"); };
  if (std::ranges::any_of(linked_, is_of_module)) fail(ErrorKind::Unsupported, "its base must not need a module");
  ast::Function& classes = *new_definition(new_function(makes_base_classes, true)).function;
  ast::Function& variables = *new_definition(new_function(makes_base_variables, true)).function;
  classes.body = start_classes();
  variables.body = start_variables();
  return needed_names_.in_order;
}

Node* Translator::translate_program(Modules& modules, const Base& base) {
  modules_ = &modules;
  link_base(base);
  constexpr auto shows_handled = std::to_array<std::string_view>({"__context__", "exc_info", "exception"});
  tracks_handled_ =
      modules_->raises_outside_handler || modules_->computes_attributes ||
      std::ranges::any_of(shows_handled, [&](auto name) { return modules_->attributes.contains(&intern(name)); });
  const Definition start = new_definition(new_function("<start>", true));
  Node* starting = call(start.global, {});  // It has no position, as it is no line's work.
  at_ = modules_->main().statements[0].position;
  Node* body = main_body(modules_->main());
  finish_linking();
  const auto in_base = [&](std::string_view function) { return call(base.find(concat('$', function)), {}); };
  start.function->body =
      steps({in_base(makes_base_classes), start_classes(), in_base(makes_base_variables), start_variables()});
  return steps({starting, body});
}

/// Its classes must be known from the start, as any name may need another of their members.
void Translator::link_base(const Base& base) {
  base_ = &base;
  for (const Symbol* name : base.needed_names()) needed_names_.insert(name);
  for (const bc::Fallback& each : program_.declarations.fallbacks)
    has_fallback_[bc::Fallback::key(each.opcode, each.operand)] = true;
  for (const Piece& piece : library_core().pieces) {
    const LibraryName name{&library_core(), &piece};
    if (piece.kind == Piece::Kind::Class && in_base(name, global_name(name)) != nullptr) link(name);
  }
}

/// Translates the modules that have been imported, and what any of the code needs of the library.
void Translator::finish_linking() {
  for (; !untranslated_.empty(); untranslated_.pop_front()) define_loader(*untranslated_.front());
  for (; !work_.empty(); work_.pop_front()) {
    if (!classes_.empty()) library_global("library_class");
    work_.front()();
  }
}

/// This and the next make what the library has that is not made yet. That needs nothing more of it.
Node* Translator::start_classes() {
  const Setting context(in_, context_of(library_core()));
  NodeList all;
  for (; started_classes_ < classes_.size(); ++started_classes_) {
    Container& type = classes_[started_classes_];
    if (!type.is_in_base) all.push_back(class_creation(type));
    if (type.is_in_base && type.members.size() > type.members_in_base) all.push_back(class_extension(type));
  }
  all.push_back(none());
  return steps(all);
}

Node* Translator::start_variables() {
  const Setting context(in_, context_of(library_core()));
  NodeList all = std::exchange(core_variables_, {});
  std::ranges::copy(std::exchange(module_variables_, {}), std::back_inserter(all));
  while (started_modules_ < library_modules_.size())
    all.push_back(module_creation(library_modules_[started_modules_++]));
  all.push_back(none());
  return steps(all);
}

}  // namespace lockstep::python
