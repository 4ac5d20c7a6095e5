// The types of the primitives.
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
  const Nodes operands = node.operands;
  switch (node.primitive) {
    case Primitive::Read:
    case Primitive::Add:
    case Primitive::Subtract:
    case Primitive::Multiply:
    case Primitive::Quotient:
    case Primitive::FloorQuotient:
    case Primitive::Remainder:
    case Primitive::Modulo:
    case Primitive::Negate:
    case Primitive::Advance:
    case Primitive::Successor: return apply(node, &integer_type, &integer_type);
    case Primitive::Equal:
    case Primitive::Less:
    case Primitive::LessEqual:
    case Primitive::Greater:
    case Primitive::GreaterEqual: return apply(node, &integer_type, &boolean_type);
    case Primitive::Not: expect_test(operands[0]); return &boolean_type;
    case Primitive::Same:
    case Primitive::MixedEqual: check_comparable(node); return &boolean_type;
    case Primitive::Alike:
      for (Node*& operand : operands) check(operand);
      return &boolean_type;
    case Primitive::IsInteger:
    case Primitive::IsBoolean:
    case Primitive::IsVector:
    case Primitive::IsProcedure:
    case Primitive::IsVoid:
    case Primitive::IsUnbound:
      if (check(operands[0]) != &any_type) require_gradual("testing a value that is not Any", operands[0]->position);
      return &boolean_type;
    case Primitive::CheckBound:
    case Primitive::Print: return check(operands[0]);
    case Primitive::PrintAll:
      for (Node*& operand : operands) check(operand);
      return &void_type;
    case Primitive::PrintAtoms:
      for (Node*& operand : operands) check_printable(operand);
      return &void_type;
    case Primitive::ProcedureArity: {
      const Type* found = check(operands[0]);
      if (found != &any_type && found->kind != Type::Kind::Function && found->kind != Type::Kind::All) {
        mismatch(*operands[0], "a function", found);
      }
      if (found == &any_type) require_gradual("using Any as a function", operands[0]->position);
      return &integer_type;
    }
    case Primitive::Tuple: return tuple_display(node, hint);
    case Primitive::MixedMultiply: return repetition(node, hint);
    case Primitive::GetItem: return item(node);
    case Primitive::SetItem: check_item_store(node); return &void_type;
    case Primitive::Cast: return unpacking(node);
    case Primitive::Vector: {
      if (node.makes_list) return list_display(node, hint);
      std::vector<const Type*> elements;
      for (Node*& operand : operands) elements.push_back(check(operand));
      return program_.types.compound(Type::Kind::Tuple, std::move(elements));
    }
    case Primitive::MakeVector:
      expect(operands[0], &integer_type);
      return program_.types.compound(Type::Kind::Array, {check(operands[1])});
    case Primitive::VectorRef: return element_type(node);
    case Primitive::VectorSet: check_store(node); return &void_type;
    case Primitive::VectorLength:
      // The one operation that the two editions' vectors share.
      program_.declarations.notation == bc::Notation::Python ? sequence_operand(operands[0])
                                                             : vector_operand(operands[0]);
      return &integer_type;
    case Primitive::MakeStruct:
      for (std::size_t i = 0; i < operands.size(); ++i) expect(operands[i], program_.structs[node.index].fields[i]);
      return program_.structs[node.index].type;
    case Primitive::GetField:
      return apply(node, program_.structs[node.index].type, program_.structs[node.index].fields[node.field]);
    case Primitive::SetField:
      expect(operands[0], program_.structs[node.index].type);
      expect(operands[1], program_.structs[node.index].fields[node.field]);
      return &void_type;
    case Primitive::CallHost: {
      const HostSignature& signature = program_.declarations.imports[node.index];
      for (std::size_t i = 0; i < operands.size(); ++i) expect(operands[i], type_of(signature.parameters[i]));
      return type_of(signature.result);
    }
    case Primitive::Throw: return apply(node, &any_type, &void_type);
    // No typed language has these.
    case Primitive::Truthy:
    case Primitive::MixedAdd:
    case Primitive::MixedSubtract:
    case Primitive::MixedDivide:
    case Primitive::MixedModulo:
    case Primitive::MixedNegate:
    case Primitive::MixedAbs:
    case Primitive::MixedLength:
    case Primitive::MixedLess:
    case Primitive::MixedLessEqual:
    case Primitive::MixedGreater:
    case Primitive::MixedGreaterEqual: break;
  }
  return apply(node, &any_type, &any_type);
}

}  // namespace lockstep::ast
