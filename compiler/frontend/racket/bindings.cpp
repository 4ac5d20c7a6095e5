// The forms that bind names.
#include "frontend/racket/racket.hpp"
#include "reader/racket_notation.hpp"

namespace lockstep {

using namespace ast;

Node* RacketFrontEnd::let_form(const Syntax& form, const BuiltIn& self) {
  if (self.name == "let" && form.size() > 3 && form[1].is_name()) return named_let(form);
  if (form.size() < 3 || !form[1].is_list()) malformed(form, concat('(', self.name, " ([name value] ...) body ...)"));
  if (form[1].size() != 1) require(Level::Everything, "`let` with other than one binding", form.position);
  const bool sequential = self.name == "let*";
  const std::size_t mark = scope_.mark();
  std::vector<Binding> bindings;
  bindings.reserve(form[1].size());
  for (const Syntax& item : form[1].items()) {
    if (item.size() != 2 || !item[0].is_name()) malformed(item, "a binding, [name value]");
    Node* value = expression(item[1]);
    bindings.push_back({scope_.new_local(&item[0].symbol(), item[0].position), value});
    if (sequential) scope_.bind(bindings.back().variable);
  }
  for (std::size_t i = 0; i < bindings.size() && !sequential; ++i) {
    scope_.refuse_repeat(form[1][i][0], mark, "variable");
    scope_.bind(bindings[i].variable);
  }
  Node* inner = body(form.items().subspan(2));
  scope_.unbind_to(mark);
  return build_.let(form.position, bindings, inner);
}

/// (let name : Type ([parameter : Type value] ...) body ...), in which the types are optional.
Node* RacketFrontEnd::named_let(const Syntax& form) {
  const Position at = form.position;
  require(Level::Everything, "a named `let`", at);
  const bool has_result_type = form[2].is_name(":");
  const std::size_t list = has_result_type ? 4 : 2;
  if (form.size() < list + 2 || !form[list].is_list()) malformed(form, "(let name ([name value] ...) body ...)");
  Signature header{.body = form.items().subspan(list + 1)};
  const Nodes values = build_.nodes(form[list].size());
  for (const Syntax& item : form[list].items()) {
    if (item.size() < 2 || (item.size() == 2 && !item[0].is_name())) malformed(item, "a binding, [name value]");
    const auto [name, annotation] =
        annotated_name(item.size() == 2 ? item[0] : Syntax(item.position, item.items().first(item.size() - 1)));
    values[header.parameters.size()] = expression(item.items().back());
    header.parameters.push_back(name);
    header.annotations.push_back(annotation);
  }
  header.annotations.push_back(has_result_type ? type(form[3]) : nullptr);

  Variable* loop = scope_.new_local(&form[1].symbol(), form[1].position);
  loop->type = function_type(header, nullptr, at);
  const std::size_t mark = scope_.mark();
  scope_.bind(loop);
  Node* define = build_.assign(at, loop, build_.lambda(&function(loop->name->text, at, header, loop->type)));
  scope_.unbind_to(mark);
  Node* start = build_.call(at, build_.reference(form[1].position, loop), values);
  return build_.let(at, {loop, build_.constant(at, Constant::Sort::Unbound)}, build_.sequence(at, {define, start}));
}

/// The value of a variable that is already visible. A `lambda` takes its name.
Node* RacketFrontEnd::recursive_value(Variable& variable, const Syntax& syntax) {
  Node* value = expression(syntax);
  if (const auto* lambda = as<Lambda>(*value)) {
    lambda->function->name = variable.name->text;
    if (variable.type == nullptr) variable.type = lambda->function->type;  // So that calls above it are checked too.
  }
  return value;
}

/// Every name is visible to every value, and has none of its own until its turn comes.
Node* RacketFrontEnd::letrec_form(const Syntax& form, const BuiltIn& /*self*/) {
  const Position at = form.position;
  if (form.size() < 3 || !form[1].is_list()) malformed(form, "(letrec ([name value] ...) body ...)");
  const std::size_t mark = scope_.mark();
  std::vector<Binding> bindings;
  for (const Syntax& item : form[1].items()) {
    if (item.size() != 2 || !item[0].is_name()) malformed(item, "a binding, [name value]");
    scope_.refuse_repeat(item[0], mark, "variable");
    Variable* variable = scope_.new_local(&item[0].symbol(), item[0].position);
    variable->starts_unbound = true;
    scope_.bind(variable);
    bindings.push_back({variable, build_.constant(item.position, Constant::Sort::Unbound)});
  }
  const Nodes steps = build_.nodes(bindings.size() + 1);
  for (std::size_t i = 0; i < bindings.size(); ++i) {
    Variable* variable = bindings[i].variable;
    steps[i] = build_.assign(form[1][i].position, variable, recursive_value(*variable, form[1][i][1]));
  }
  steps.back() = body(form.items().subspan(2));
  scope_.unbind_to(mark);
  return build_.let(at, bindings, build_.sequence(at, steps));
}

Function& RacketFrontEnd::function(std::string_view name, Position position, const Signature& signature,
                                   const Type* type) {
  Function& result = scope_.begin_function(name, position, signature.parameters);
  result.type = type;
  scope_.end_function(body(signature.body));
  return result;
}

Node* RacketFrontEnd::lambda_form(const Syntax& form, const BuiltIn& self) {
  if (form.size() >= 3 && form[1].is_name()) {
    refuse_racket_syntax("a rest parameter", concat("write (", self.name, " (parameter ...) body ...)"),
                         form[1].position);
  }
  if (form.size() < 3 || !form[1].is_list()) malformed(form, concat('(', self.name, " (parameter ...) body ...)"));
  const Signature header = signature(form, form[1].items(), form.items().subspan(2));
  return build_.lambda(&function("lambda", form.position, header, function_type(header, nullptr, form.position)));
}

}  // namespace lockstep
