#include "frontend/python/python.hpp"

namespace lockstep {

using namespace ast;

Function& PythonFrontEnd::begin_function(std::string_view name, const Syntax& form, const Syntax& parameters) {
  std::vector<Syntax> names;
  for (const Syntax& each : parameters.items().subspan(1)) names.push_back(each.is_name() ? each : each[1]);
  Function& function = scope_.begin_function(name, form.position, names);
  for (const Variable* parameter : function.parameters)
    facts(*parameter) = {.is_assigned = true, .is_only_counter = false};
  return function;
}

Node* PythonFrontEnd::definition(const Syntax& form, const Form& /*self*/) {
  Variable* variable = scope_.resolve(form[1]);
  const Type* type = signatures_.at(&form);
  Body outer = std::exchange(body_, {});
  Function& function = begin_function(variable->name->text, form, form[2]);
  function.type = type;
  function.has_statements = true;
  const Type* plain = type != nullptr && type->kind == Type::Kind::All ? type->last() : type;
  for (std::size_t i = 0; plain != nullptr && i < function.parameters.size(); ++i) {
    function.parameters[i]->type = plain->parts[i];
  }

  bind_type_variables(type, true);
  const Syntax& statements = form.items().back();
  declare_all(statements.items().subspan(1), false);
  Node* body = block(statements);
  if (body_.is_reachable) {
    const Position promise = form[form.size() == 5 ? 3 : 1].position;
    Node* leave = build_.leave(promise, build_.nothing(promise), false);
    static_cast<Return*>(leave)->is_implicit = true;
    body = build_.sequence(body->position, {body, leave});
  }
  scope_.end_function(with_variables(body));
  bind_type_variables(type, false);
  body_ = std::move(outer);
  if (hoisted_.contains(&form)) return reclaiming(*variable, define_hoisted(*variable, function));
  return assign(form[1], build_.lambda(&function), form.position);
}

Node* PythonFrontEnd::define_hoisted(Variable& variable, Function& function) {
  function.is_definition = true;
  variable.definition = &function;
  // Its value is dropped. It stands in the program so that the checker meets it in source order.
  return build_.lambda(&function);
}

Node* PythonFrontEnd::lambda(const Syntax& form, const Form& /*self*/) {
  Function& function = begin_function("lambda", form, form[1]);
  scope_.end_function(expression(form[2]));
  return build_.lambda(&function);
}

Node* PythonFrontEnd::return_statement(const Syntax& form, const Form& /*self*/) {
  if (is_top_level()) fail(ErrorKind::Syntax, "`return` is outside any function", form.position);
  if (form.size() == 1) require(Level::Everything, "`return` without a value", form.position);
  Node* value = form.size() == 1 ? build_.nothing(form.position) : expression(form[1]);
  body_.is_reachable = false;
  return build_.leave(form.position, value, false);
}

}  // namespace lockstep
