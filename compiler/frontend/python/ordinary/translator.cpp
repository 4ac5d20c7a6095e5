#include "frontend/python/ordinary/translator.hpp"

#include <algorithm>

namespace lockstep::python {

Node* Translator::translate_program() {
  constexpr auto shows_handled = std::to_array<std::string_view>({"__context__", "exc_info", "exception"});
  tracks_handled_ =
      modules_.raises_outside_handler || modules_.computes_attributes ||
      std::ranges::any_of(shows_handled, [&](auto name) { return modules_.attributes.contains(&intern(name)); });
  const Definition start = new_definition(new_function("<start>", true));
  Node* starting = call(start.global, {});  // It has no position, as it is no line's work.
  at_ = modules_.main().statements[0].position;
  Node* body = module_body(modules_.main());
  for (; !work_.empty(); work_.pop_front()) {
    if (!classes_.empty()) library_global("library_class");
    work_.front()();
  }
  start.function->body = start_library();
  return steps({starting, body, none()});
}

/// Makes the library's classes, variables and modules. That needs nothing more of it.
Node* Translator::start_library() {
  const Setting context(in_, context_of(library_core()));
  NodeList all;
  for (Container& type : classes_) all.push_back(class_creation(type));
  all.insert(all.end(), core_variables_.begin(), core_variables_.end());
  all.insert(all.end(), module_variables_.begin(), module_variables_.end());
  for (Container& module : library_modules_) all.push_back(module_creation(module));
  all.push_back(none());
  return steps(all);
}

}  // namespace lockstep::python
