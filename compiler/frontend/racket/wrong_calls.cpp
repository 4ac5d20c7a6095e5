// Calls with the wrong number of arguments, whose errors show the right way.
#include <map>

#include "frontend/racket/racket.hpp"

namespace lockstep {

using namespace ast;

namespace {

/// Such as "(vector-ref vector index)".
std::string usage(std::string_view name, Primitive primitive, std::size_t count, bool or_more) {
  const PrimitiveInfo& row = info(primitive);
  // A form such as `add1` or `max` has another number of operands than the primitive that it is built from.
  std::string operands = count > 0 && count == row.operand_count() ? concat(' ', row.operands) : "";
  for (std::size_t i = operands.empty() ? count : 0; i > 0; --i)
    operands += row.takes == Takes::Integers ? " integer" : " value";
  return concat('(', name, operands, or_more ? " ...)" : ")");
}

}  // namespace

Node* RacketFrontEnd::wrong_operand_count(const Syntax& form, const BuiltIn& self, std::size_t expected, bool or_more) {
  const Position at = form.position;
  const std::string_view name = self.name;
  if (is_typed()) {
    fail(ErrorKind::Type,
         concat(wrong_count(quote(name), concat(or_more ? "at least " : "", counted(expected, "argument")),
                            form.size() - 1),
                "; its signature is ", usage(name, self.primitive, expected, or_more)),
         at);
  }
  // Without static types this traps only if it is reached, just as a call of a function with that arity does.
  Function& callee = stand_in(name, usage(name, self.primitive, expected, or_more), expected + (or_more ? 1 : 0), at);
  callee.has_rest = or_more;
  return build_.call(at, build_.lambda(&callee), expressions(form.items().subspan(1)));
}

/// A function that is only ever called wrongly. It is there for the trap to describe.
Function& RacketFrontEnd::stand_in(std::string_view name, std::string_view signature, std::size_t parameter_count,
                                   Position at) {
  SyntaxStore& syntax = context_.program.syntax;
  std::vector<Syntax> parameters;
  parameters.reserve(parameter_count);
  for (std::size_t i = 0; i < parameter_count; ++i) parameters.push_back(syntax.name(concat("operand ", i), {}));
  Function& function = scope_.begin_function(syntax.intern(concat(name, '\n', signature))->text, at, parameters);
  scope_.end_function(build_.nothing(at));
  return function;
}

/// Only at the end is it known which definitions nothing assigns, and so which calls must trap.
void RacketFrontEnd::describe_wrong_calls() {
  std::map<const Function*, Function*> stand_ins;
  for (Call* call : std::exchange(untyped_calls_, {})) {
    const Variable& callee = *variable_read_by(*call->callee);
    const Function& defined = *callee.definition;
    if (callee.assigned || defined.parameters.size() == call->arguments.size()) continue;
    Function*& described = stand_ins[&defined];
    if (described == nullptr) {
      std::string signature = concat('(', defined.name);
      for (const Variable* parameter : defined.parameters) signature += concat(' ', parameter->name->text);
      described = &stand_in(defined.name, signature + ')', defined.parameters.size(), defined.position);
    }
    call->callee = build_.lambda(described);
  }
}

}  // namespace lockstep
