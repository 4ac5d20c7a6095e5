// Applications of primitives.
#include "frontend/racket/racket.hpp"

namespace lockstep {

using namespace ast;

Node* RacketFrontEnd::plain_primitive(const Syntax& form, const BuiltIn& self) {
  const std::optional<std::size_t> expected = info(self.primitive).operand_count();
  if (expected && form.size() - 1 != *expected) return wrong_operand_count(form, self, *expected, false);
  const bool has_index = self.primitive == Primitive::VectorRef || self.primitive == Primitive::VectorSet;
  if (has_index && form[2].kind() != Syntax::Kind::Integer) require(Level::Array, "a computed index", form[2].position);
  return build_.operation(form.position, self.primitive, expressions(form.items().subspan(1)));
}

/// `+`, `-` and `*` work from left to right, and every partial result must be a fixnum.
Node* RacketFrontEnd::arithmetic(const Syntax& form, const BuiltIn& self) {
  const Position at = form.position;
  const std::size_t count = form.size() - 1;
  if (self.primitive == Primitive::Subtract) {
    if (count == 0) return wrong_operand_count(form, self, 1, true);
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

/// Evaluates all of a form's operands, and then requires each to be an integer. They can then be used twice.
Node* RacketFrontEnd::with_integers(const Syntax& form, const std::function<Node*(std::span<Variable* const>)>& use) {
  std::vector<Binding> bindings;
  std::vector<Variable*> integers;
  std::vector<Node*> steps;
  for (const Syntax& operand : form.items().subspan(1)) {
    Node* value = expression(operand);
    integers.push_back(scope_.new_local(nullptr, operand.position));
    if (is_typed()) value = build_.ascribe(operand.position, value, &integer_type, &integer_type);
    if (!is_typed()) steps.push_back(build_.expect(value_of(integers.back()), bc::Cast::Kind::Integer));
    bindings.push_back({integers.back(), value});
  }
  steps.push_back(use(integers));
  return build_.let(form.position, bindings, build_.sequence(form.position, build_.nodes(steps)));
}

/// With more than two operands, each must be in that order with the next.
Node* RacketFrontEnd::comparison(const Syntax& form, const BuiltIn& self) {
  const Position at = form.position;
  if (form.size() < 3) return wrong_operand_count(form, self, 2, true);
  if (form.size() == 3) return plain_primitive(form, self);
  require(Level::Everything, concat(quote(self.name), " with ", counted(form.size() - 1, "operand")), at);
  return with_integers(form, [&](std::span<Variable* const> integers) {
    Node* rest = nullptr;
    for (std::size_t i = integers.size() - 1; i > 0; --i) {
      Node* holds = build_.operation(at, self.primitive, {value_of(integers[i - 1]), value_of(integers[i])});
      rest = rest == nullptr ? holds : build_.branch(at, holds, rest, build_.boolean(at, false));
    }
    return rest;
  });
}

/// A comparison with 0, or a step of 1.
Node* RacketFrontEnd::with_constant(const Syntax& form, const BuiltIn& self) {
  if (form.size() != 2) return wrong_operand_count(form, self, 1, false);
  const bool steps = self.primitive == Primitive::Add || self.primitive == Primitive::Subtract;
  return build_.operation(form.position, self.primitive, {expression(form[1]), integer(form.position, steps ? 1 : 0)});
}

Node* RacketFrontEnd::parity(const Syntax& form, const BuiltIn& self) {
  const Position at = form.position;
  if (form.size() != 2) return wrong_operand_count(form, self, 1, false);
  Node* rest = build_.operation(at, Primitive::Remainder, {expression(form[1]), integer(at, 2)});
  Node* is_even = build_.operation(at, Primitive::Equal, {rest, integer(at, 0)});
  return self.name == "even?" ? is_even : build_.operation(at, Primitive::Not, {is_even});
}

Node* RacketFrontEnd::absolute(const Syntax& form, const BuiltIn& self) {
  const Position at = form.position;
  if (form.size() != 2) return wrong_operand_count(form, self, 1, false);
  return with_integers(form, [&](std::span<Variable* const> integers) { return build_.absolute(at, integers[0]); });
}

/// `min` and `max`.
Node* RacketFrontEnd::extreme(const Syntax& form, const BuiltIn& self) {
  const Position at = form.position;
  if (form.size() < 2) return wrong_operand_count(form, self, 1, true);
  return with_integers(
      form, [&](std::span<Variable* const> integers) { return build_.extreme(at, self.primitive, integers); });
}

Node* RacketFrontEnd::display_line(const Syntax& form, const BuiltIn& self) {
  return form.size() == 2 ? plain_primitive(form, self) : wrong_operand_count(form, self, 1, false);
}

Node* RacketFrontEnd::void_primitive(const Syntax& form, const BuiltIn& self) {
  return form.size() == 1 ? build_.nothing(form.position) : wrong_operand_count(form, self, 0, false);
}

Node* RacketFrontEnd::any_vector_primitive(const Syntax& form, const BuiltIn& self) {
  const std::size_t expected = *info(self.primitive).operand_count();
  if (form.size() - 1 != expected) return wrong_operand_count(form, self, expected, false);
  const Nodes operands = expressions(form.items().subspan(1));
  if (is_typed()) {
    const Type* array = context_.program.types.compound(Type::Kind::Array, {&any_type});
    operands[0] = build_.ascribe(operands[0]->position, operands[0], &any_type, array);
  }
  return build_.operation(form.position, self.primitive, operands);
}

}  // namespace lockstep
