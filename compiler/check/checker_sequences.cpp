// The types of Python's tuples and lists. A display is built at the type that its place wants, so that it needs no
// wrapper, and so that a `lambda` or a `[]` within it has a type to take.
#include "check/checker.hpp"

namespace lockstep::ast {

const Type* Checker::tuple_display(Operation& node, const Type* hint) {
  const Nodes operands = node.operands;
  if (hint != nullptr && hint->kind == Type::Kind::MarkedTuple && hint->parts.size() == operands.size() &&
      !is_lenient()) {
    for (std::size_t i = 0; i < operands.size(); ++i) expect(operands[i], hint->parts[i]);
    return hint;
  }
  std::vector<const Type*> elements;
  for (Node*& operand : operands) elements.push_back(check(operand, hint == &any_type ? hint : nullptr));
  return program_.types.compound(Type::Kind::MarkedTuple, std::move(elements));
}

const Type* Checker::list_display(Operation& node, const Type* hint) {
  const bool is_wanted = hint != nullptr && hint->kind == Type::Kind::List;
  if (is_wanted || hint == &any_type || node.operands.empty() || is_lenient()) {
    const Type* element = is_wanted && !is_lenient() ? hint->last() : &any_type;
    return apply(node, element, program_.types.compound(Type::Kind::List, {element}));
  }
  std::vector<const Type*> found;
  const Type* element = nullptr;
  for (Node*& operand : node.operands) {
    found.push_back(check(operand, element == &any_type ? nullptr : element));
    const Type* both = element != nullptr ? relations_.join(element, found.back()) : found.back();
    if (both == nullptr) mismatch(*operand, shown(element) + " like the other elements", found.back());
    element = both;
  }
  for (std::size_t i = 0; i < found.size(); ++i) coerce(node.operands[i], found[i], element);
  return program_.types.compound(Type::Kind::List, {element});
}

/// One operand is a list display, and the other is the count.
const Type* Checker::repetition(Operation& node, const Type* hint) {
  const bool list_is_first = as_operation(*node.operands[0], Primitive::List) != nullptr;
  if (!list_is_first) expect(node.operands[0], &integer_type);
  const Type* list = check(node.operands[list_is_first ? 0 : 1], hint);
  if (list_is_first) expect(node.operands[1], &integer_type);
  return list;
}

/// Gives a tuple or list type, or Any, which the operation itself will check.
const Type* Checker::sequence_operand(Node*& sequence) {
  const Type* found = check(sequence);
  if (found->kind != Type::Kind::MarkedTuple && found->kind != Type::Kind::List && found != &any_type) {
    mismatch(*sequence, "a tuple or list", found);
  }
  return found;
}

const Type* Checker::item(Operation& node) {
  const Type* sequence = sequence_operand(node.operands[0]);
  Node*& index = node.operands[1];
  expect(index, &integer_type);
  if (sequence->kind != Type::Kind::MarkedTuple) return sequence == &any_type ? sequence : sequence->last();
  const auto* constant = as<Constant>(*index);
  if (constant == nullptr) {
    require_gradual("a computed index into a tuple", index->position);
    cast(node.operands[0], sequence, &any_type, node.position);
    return &any_type;
  }
  const auto length = static_cast<std::int64_t>(sequence->parts.size());
  const std::int64_t place = constant->value + (constant->value < 0 ? length : 0);
  if (place < 0 || place >= length) {
    fail(ErrorKind::Type, concat("index ", constant->value, " is out of range for ", shown(sequence)), index->position);
  }
  index = build_.constant(index->position, Constant::Sort::Integer, place);
  return sequence->parts[static_cast<std::size_t>(place)];
}

void Checker::check_item_store(Operation& node) {
  Node*& list = node.operands[1];
  const Type* found = check(list);
  if (found->kind == Type::Kind::MarkedTuple) {
    fail(ErrorKind::Type, concat("expected a list, found ", shown(found), ", which cannot be changed"), list->position);
  }
  if (found->kind != Type::Kind::List && found != &any_type) mismatch(*list, "a list", found);
  if (found == &any_type) list = build_.expect(list, bc::Cast::Kind::List);
  expect(node.operands[2], &integer_type);
  expect(node.operands[0], found == &any_type ? found : found->last());
}

/// The only cast that a typed front end makes is `Builder::expect_length`.
const Type* Checker::unpacking(Operation& node) {
  const Type* found = sequence_operand(node.operands[0]);
  const std::size_t length = program_.declarations.casts[node.index].parts.size() / 2;
  if (found->kind == Type::Kind::MarkedTuple && found->parts.size() != length) {
    mismatch(*node.operands[0], counted(length, "value") + " to unpack", found);
  }
  return found;
}

}  // namespace lockstep::ast
