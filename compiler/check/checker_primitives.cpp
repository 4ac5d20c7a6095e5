// The types of the primitives. Most need only their row of the table; the rest have a rule of their own here.
#include "check/checker.hpp"

namespace lockstep::ast {

const Type* Checker::apply(Operation& node, const Type* operand, const Type* result) {
  for (Node*& each : node.operands) expect(each, operand);
  return result;
}

/// Gives a tuple or array type.
const Type* Checker::vector_operand(Node*& vector) {
  const Type* found = check(vector);
  if (found->kind == Type::Kind::Tuple || found->kind == Type::Kind::Array) return found;
  if (found != &any_type) mismatch(*vector, "a vector", found);
  const Type* array = program_.types.compound(Type::Kind::Array, {&any_type});
  coerce(vector, found, array);
  return array;
}

/// Checks the vector and the index of a read or a write.
const Type* Checker::element_type(Operation& node) {
  const Type* vector = vector_operand(node.operands[0]);
  Node*& index = node.operands[1];
  expect(index, &integer_type);
  if (vector->kind == Type::Kind::Array) return vector->last();
  if (const auto* constant = as<Constant>(*index)) {
    if (static_cast<std::uint64_t>(constant->value) < vector->parts.size()) {
      return vector->parts[static_cast<std::size_t>(constant->value)];
    }
    fail(ErrorKind::Type, concat("index ", constant->value, " is out of range for ", shown(vector)), index->position);
  }
  require_gradual("a computed index into a tuple", index->position);
  const bool is_write = node.primitive == Primitive::VectorSet;
  cast(node.operands[0], vector, &any_type, (is_write ? node.operands[2] : &node)->position);
  return &any_type;
}

void Checker::check_store(Operation& node) {
  Variable* holder = variable_read_by(*node.operands[0]);
  const Type* element = element_type(node);
  const Type* found = check(node.operands[2]);
  if (!is_lenient() || relations_.consistent(found, element)) return coerce(node.operands[2], found, element);
  if (holder != nullptr) holder->type = &any_type;
}

void Checker::check_printable(Node*& value) {
  const Type* found = check(value);
  if (!found->parts.empty() || found->kind == Type::Kind::MarkedTuple)
    mismatch(*value, "int, bool or None to print", found);
  if (found != &integer_type && level_ != Level::Everything) {
    fail(ErrorKind::Level, concat("printing ", shown(found), " is not part of ", to_string(level_)), value->position);
  }
}

void Checker::check_comparable(Operation& node) {
  const Type* left = check(node.operands[0]);
  const Type* right = check(node.operands[1]);
  if (!relations_.consistent(left, right) && !is_lenient()) {
    mismatch(*node.operands[1], shown(left) + " like the other operand", right);
  }
  if (left != right) require_gradual("comparing different types", node.operands[1]->position);
  // These have no contents to compare, and identity is quicker.
  if (left == right && (left == &integer_type || left == &boolean_type)) node.primitive = Primitive::Same;
}

const Type* Checker::rule(Operation& node, const Type* hint) {
  const PrimitiveInfo& row = info(node.primitive);
  const Type* result = row.gives == Gives::Integer   ? &integer_type
                       : row.gives == Gives::Boolean ? &boolean_type
                       : row.gives == Gives::Void    ? &void_type
                                                     : &any_type;
  switch (row.takes) {
    case Takes::Integers: return apply(node, &integer_type, result);
    case Takes::Anys: return apply(node, &any_type, result);
    case Takes::Values:
      for (Node*& operand : node.operands) check(operand);
      break;
    case Takes::OneAny:
      if (check(node.operands[0]) != &any_type)
        require_gradual("testing a value that is not Any", node.operands[0]->position);
      break;
    case Takes::OwnRule:
      if (row.gives == Gives::Varies) return varying_result(node, hint);
      check_operands(node);
      break;
  }
  return result;
}

/// For a primitive whose row gives its result.
void Checker::check_operands(Operation& node) {
  const Nodes operands = node.operands;
  switch (node.primitive) {
    case Primitive::Not: return expect_test(operands[0]);
    case Primitive::Same:
    case Primitive::MixedEqual: return check_comparable(node);
    case Primitive::ProcedureArity: return check_function(operands[0]);
    case Primitive::VectorSet: return check_store(node);
    case Primitive::SetItem: return check_item_store(node);
    case Primitive::VectorLength: vector_operand(operands[0]); return;
    case Primitive::SequenceLength: sequence_operand(operands[0]); return;
    case Primitive::SetField:
      expect(operands[0], program_.structs[node.index].type);
      return expect(operands[1], program_.structs[node.index].fields[node.field]);
    case Primitive::PrintAtoms:
      for (Node*& operand : operands) check_printable(operand);
      return;
    default: refuse_without_rule(node);
  }
}

const Type* Checker::varying_result(Operation& node, const Type* hint) {
  const Nodes operands = node.operands;
  switch (node.primitive) {
    case Primitive::CheckBound:
    case Primitive::Print: return check(operands[0]);
    case Primitive::Cast: return unpacking(node);
    case Primitive::Vector: {
      std::vector<const Type*> elements;
      for (Node*& operand : operands) elements.push_back(check(operand));
      return program_.types.compound(Type::Kind::Tuple, std::move(elements));
    }
    case Primitive::List: return list_display(node, hint);
    case Primitive::Tuple: return tuple_display(node, hint);
    case Primitive::MakeVector:
      expect(operands[0], &integer_type);
      return program_.types.compound(Type::Kind::Array, {check(operands[1])});
    case Primitive::Repeat: return repetition(node, hint);
    case Primitive::VectorRef: return element_type(node);
    case Primitive::GetItem: return item(node);
    case Primitive::MakeStruct:
      for (std::size_t i = 0; i < operands.size(); ++i) expect(operands[i], program_.structs[node.index].fields[i]);
      return program_.structs[node.index].type;
    case Primitive::GetField:
      return apply(node, program_.structs[node.index].type, program_.structs[node.index].fields[node.field]);
    case Primitive::CallHost: {
      const HostSignature& signature = program_.declarations.imports[node.index];
      for (std::size_t i = 0; i < operands.size(); ++i) expect(operands[i], type_of(signature.parameters[i]));
      return type_of(signature.result);
    }
    default: refuse_without_rule(node);
  }
}

void Checker::check_function(Node*& function) {
  const Type* found = check(function);
  if (found != &any_type && found->kind != Type::Kind::Function && found->kind != Type::Kind::All) {
    mismatch(*function, "a function", found);
  }
  if (found == &any_type) require_gradual("using Any as a function", function->position);
}

void Checker::refuse_without_rule(const Operation& node) {
  fail(ErrorKind::Unsupported, "the type checker has no rule for this operation", node.position);
}

}  // namespace lockstep::ast
