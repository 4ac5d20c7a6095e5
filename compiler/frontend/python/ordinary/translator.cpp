#include "frontend/python/ordinary/translator.hpp"

#include <algorithm>

namespace lockstep::python {

Node* Translator::translate_program(Modules& modules) {
  modules_ = &modules;
  constexpr auto shows_handled = std::to_array<std::string_view>({"__context__", "exc_info", "exception"});
  tracks_handled_ =
      modules_->raises_outside_handler || modules_->computes_attributes ||
      std::ranges::any_of(shows_handled, [&](auto name) { return modules_->attributes.contains(&intern(name)); });
  const Definition start = new_definition(new_function("<start>", true));
  Node* starting = call(start.global, {});  // It has no position, as it is no line's work.
  at_ = modules_->main().statements[0].position;
  Node* body = module_body(modules_->main());
  finish_linking();
  start.function->body = start_library();
  return steps({starting, body, none()});
}

/// Translates the modules that have been imported, and what any of the code needs of the library.
void Translator::finish_linking() {
  for (; !untranslated_.empty(); untranslated_.pop_front()) define_loader(*untranslated_.front());
  for (; !work_.empty(); work_.pop_front()) {
    if (!classes_.empty()) library_global("library_class");
    work_.front()();
  }
}

/// Makes the library's classes, variables and modules that are not made yet. That needs nothing more of it.
Node* Translator::start_library() {
  const Setting context(in_, context_of(library_core()));
  NodeList all;
  while (started_classes_ < classes_.size()) all.push_back(class_creation(classes_[started_classes_++]));
  std::ranges::copy(std::exchange(core_variables_, {}), std::back_inserter(all));
  std::ranges::copy(std::exchange(module_variables_, {}), std::back_inserter(all));
  while (started_modules_ < library_modules_.size())
    all.push_back(module_creation(library_modules_[started_modules_++]));
  all.push_back(none());
  return steps(all);
}

}  // namespace lockstep::python
