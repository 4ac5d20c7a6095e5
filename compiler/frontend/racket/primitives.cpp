// Applications of primitives.
#include "frontend/racket/racket.hpp"

namespace lockstep {

using namespace ast;

Node* RacketFrontEnd::plain_primitive(const Syntax& form, const BuiltIn& self) {
  const auto expected = static_cast<std::size_t>(self.operand_count);
  if (self.operand_count != BuiltIn::any_count && form.size() - 1 != expected) {
    return wrong_operand_count(form, expected, false);
  }
  const bool has_index = self.primitive == Primitive::VectorRef || self.primitive == Primitive::VectorSet;
  if (has_index && form[2].kind() != Syntax::Kind::Integer) require(Level::Array, "a computed index", form[2].position);
  return build_.operation(form.position, self.primitive, expressions(form.items().subspan(1)));
}

/// `+`, `-` and `*` work from left to right, and every partial result must be a fixnum.
Node* RacketFrontEnd::arithmetic(const Syntax& form, const BuiltIn& self) {
  const Position at = form.position;
  const std::size_t count = form.size() - 1;
  if (self.primitive == Primitive::Subtract) {
    if (count == 0) return wrong_operand_count(form, 1, true);
    if (count == 1) return build_.operation(at, Primitive::Negate, {expression(form[1])});
  }
  if (count != 2 && context_.level != Level::Everything) {
    refuse_level(Level::Everything, concat(quote(self.name), " with ", counted(count, "operand")), at);
  }
  Node* result = count >= 2 ? expression(form[1]) : build_.literal(at, self.primitive == Primitive::Multiply ? 1 : 0);
  for (const Syntax& operand : form.items().subspan(count >= 2 ? 2 : 1)) {
    result = build_.operation(at, self.primitive, {result, expression(operand)});
  }
  return result;
}

Node* RacketFrontEnd::void_primitive(const Syntax& form, const BuiltIn& /*self*/) {
  return form.size() == 1 ? build_.nothing(form.position) : wrong_operand_count(form, 0, false);
}

Node* RacketFrontEnd::any_vector_primitive(const Syntax& form, const BuiltIn& self) {
  const auto expected = static_cast<std::size_t>(self.operand_count);
  if (form.size() - 1 != expected) return wrong_operand_count(form, expected, false);
  const Nodes operands = expressions(form.items().subspan(1));
  if (is_typed()) {
    const Type* array = context_.program.types.compound(Type::Kind::Array, {&any_type});
    operands[0] = build_.ascribe(operands[0]->position, operands[0], &any_type, array);
  }
  return build_.operation(form.position, self.primitive, operands);
}

Node* RacketFrontEnd::wrong_operand_count(const Syntax& form, std::size_t expected, bool or_more) {
  const Position at = form.position;
  const std::string_view name = form[0].symbol().text;
  if (is_typed()) {
    fail(ErrorKind::Type,
         concat(quote(name), " takes ", or_more ? "at least " : "", counted(expected, "argument"), ", but was given ",
                form.size() - 1),
         at);
  }
  // Without static types this traps only if it is reached, just as a call of a function with that arity does.
  std::vector<Syntax> parameters;
  for (std::size_t i = 0; i < expected + (or_more ? 1 : 0); ++i) {
    parameters.push_back(context_.program.syntax.name(concat("operand ", i), {}));
  }
  Function& stand_in = scope_.begin_function(name, at, parameters);
  stand_in.has_rest = or_more;
  scope_.end_function(build_.nothing(at));
  return build_.call(at, build_.lambda(&stand_in), expressions(form.items().subspan(1)));
}

}  // namespace lockstep
