// The full meaning of each instruction that computes a value.
#include <algorithm>

#include "engine/traps.hpp"
#include "runtime/machine.hpp"

namespace lockstep::vm {

using bc::Opcode;
using bc::Primitive;

std::int64_t Machine::integer(Word value) const {
  if (!is_integer(value)) trap::expected("an integer", brief(value));
  return to_integer(value);
}

Word Machine::vector(Word value) const {
  if (!has_tag(unwrapped(value), vector_tag)) trap::expected_vector(notation(), brief(value));
  return unwrapped(value);
}

Word* Machine::box(Word value) const {
  if (!is_kind(value, ObjectKind::Box)) trap::expected("a box", brief(value));
  return fields_of(value);
}

Word* Machine::structure(Word value, std::size_t type) const {
  if (!is_kind(value, ObjectKind::Struct) || header_index(header_of(value)) != type) {
    trap::expected_struct(program_->module.structs[type], brief(value));
  }
  return fields_of(value);
}

const bc::Function& Machine::function(Word value) const {
  if (!has_tag(unwrapped(value), closure_tag)) trap::expected("a function", brief(value));
  return program_->module.functions[header_index(header_of(unwrapped(value)))];
}

Word Machine::new_object(ObjectKind kind, std::span<const Word> fields, std::size_t index) {
  const Word object = core_.heap.allocate(kind, fields.size(), index);
  std::ranges::copy(fields, fields_of(object));
  return object;
}

Word Machine::new_string(std::string_view text) {
  const Word string = core_.heap.allocate(ObjectKind::String, text.size());
  std::ranges::copy(text, reinterpret_cast<char*>(fields_of(string)));
  return string;
}

Word Machine::make_vector(std::span<Word> operands) {
  const std::int64_t length = integer(operands[0]);
  if (length < 0) trap::negative_length(length);
  const auto count = static_cast<std::uint64_t>(length);
  if (count > std::min(max_length, environment.limits.max_heap / 8)) trap::heap_full(environment.limits.max_heap);
  core_.meter.charge_bytes(8 * count);
  const Word result = core_.heap.allocate(ObjectKind::Vector, count);
  std::fill_n(fields_of(result), count, operands[1]);
  return result;
}

Word Machine::integer_arithmetic(Primitive primitive, IntegerOperation operation, std::int64_t left,
                                 std::int64_t right) {
  if (const auto result = program_->module.arithmetic.apply(operation, left, right)) return from_integer(*result);
  if (right == 0) trap::division_by_zero(brief(from_integer(left)));
  trap::overflow(primitive, left, right);
}

Word Machine::call_host(const HostSignature& signature, std::span<const Word> operands) {
  core_.meter.charge();
  host_arguments_.clear();
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const HostType type = signature.parameters[i];
    if (type == HostType::Boolean && !is_boolean(operands[i])) trap::expected("a Boolean", brief(operands[i]));
    if (type == HostType::Void && operands[i] != void_word) trap::expected("void", brief(operands[i]));
    host_arguments_.push_back(type == HostType::Integer ? integer(operands[i]) : operands[i] == true_word ? 1 : 0);
  }
  const std::int64_t result = environment.call(signature, host_arguments_);
  if (signature.result == HostType::Integer) return from_integer(program_->module.arithmetic.reduce(result));
  return signature.result == HostType::Boolean ? from_boolean(result != 0) : void_word;
}

Word Machine::apply(const bc::Instruction& instruction, std::span<Word> operands) {
  const bc::Module& module = program_->module;
  const std::size_t index = instruction.index();
  const Primitive primitive = to_primitive(instruction.opcode);
  const auto integers = [&] { return std::array{integer(operands[0]), integer(operands[1])}; };
  const auto arithmetic = [&](IntegerOperation operation) {
    const auto [left, right] = integers();
    return integer_arithmetic(primitive, operation, left, right);
  };
  const auto order = [&] {
    const auto [left, right] = integers();
    return left <=> right;
  };

  if (instruction.opcode == Opcode::MakeClosure) return new_object(ObjectKind::Closure, operands, index);
  if (instruction.opcode == Opcode::MakeBox) return new_object(ObjectKind::Box, operands);
  if (instruction.opcode == Opcode::GetBox) return *box(operands[0]);
  if (instruction.opcode == Opcode::SetBox) {
    box(operands[1]);
    core_.heap.store(operands[1], 0, operands[0]);
    return void_word;
  }
  // A unary minus may arrive as 0 - x, and `successor` as x + 1.
  switch (primitive) {
    case Primitive::Add: return arithmetic(IntegerOperation::Add);
    case Primitive::Subtract: return arithmetic(IntegerOperation::Subtract);
    case Primitive::Multiply: return arithmetic(IntegerOperation::Multiply);
    case Primitive::Quotient: return arithmetic(IntegerOperation::Quotient);
    case Primitive::Remainder: return arithmetic(IntegerOperation::Remainder);
    case Primitive::Modulo: return arithmetic(IntegerOperation::Modulo);
    case Primitive::Negate:
      return integer_arithmetic(primitive, IntegerOperation::Subtract, 0, integer(operands.back()));
    case Primitive::Successor:
      if (integer(operands[0]) == fixnum_max) trap::overflow(primitive, fixnum_max, 1);
      return operands[0] + from_integer(1);
    case Primitive::Equal: return from_boolean(std::is_eq(order()));
    case Primitive::Less: return from_boolean(std::is_lt(order()));
    case Primitive::LessEqual: return from_boolean(std::is_lteq(order()));
    case Primitive::Greater: return from_boolean(std::is_gt(order()));
    case Primitive::GreaterEqual: return from_boolean(std::is_gteq(order()));
    case Primitive::Same: return from_boolean(unwrapped(operands[0]) == unwrapped(operands[1]));
    case Primitive::Not: return from_boolean(operands[0] == false_word);
    case Primitive::IsInteger: return from_boolean(is_integer(operands[0]));
    case Primitive::IsBoolean: return from_boolean(is_boolean(operands[0]));
    case Primitive::IsVector: return from_boolean(has_tag(unwrapped(operands[0]), vector_tag));
    case Primitive::IsProcedure: return from_boolean(has_tag(unwrapped(operands[0]), closure_tag));
    case Primitive::IsVoid: return from_boolean(operands[0] == void_word);
    case Primitive::IsUnbound: return from_boolean(operands[0] == unbound_word);
    case Primitive::CheckBound:
      if (operands[0] == unbound_word) trap::unbound(std::get<std::string>(module.constants[index]));
      return operands[0];
    case Primitive::Cast:
      coerce(operands[0], {static_cast<std::uint32_t>(index), program_->site(core_.pc).position});
      return operands[0];
    case Primitive::ProcedureArity: return from_integer(function(operands[0]).parameter_count);
    case Primitive::Vector: return new_object(ObjectKind::Vector, operands);
    case Primitive::MakeVector: return make_vector(operands);
    case Primitive::VectorRef: return vector_ref(operands);
    case Primitive::VectorSet: vector_set(operands); return void_word;
    case Primitive::VectorLength: return from_integer(static_cast<std::int64_t>(length_of(vector(operands[0]))));
    case Primitive::MakeStruct: return new_object(ObjectKind::Struct, operands, index);
    case Primitive::GetField: return structure(operands[0], index)[instruction.field];
    case Primitive::SetField:
      structure(operands[0], index);
      core_.heap.store(operands[0], instruction.field, operands[1]);
      return void_word;
    case Primitive::Read: return from_integer(module.arithmetic.reduce(environment.read()));
    case Primitive::Print:
    case Primitive::PrintAll:
      environment.print(line(operands, core_.meter, environment.limits));
      return primitive == Primitive::Print ? operands[0] : void_word;
    case Primitive::CallHost: return call_host(module.imports[index], operands);
    case Primitive::Throw: break;  // It moves control, so `step` runs it.
    case Primitive::Truthy: return from_boolean(is_truthy(operands[0]));
    case Primitive::MixedAdd:
    case Primitive::MixedSubtract:
    case Primitive::MixedMultiply:
    case Primitive::MixedDivide:
    case Primitive::MixedModulo: return mixed_arithmetic(primitive, operands);
    case Primitive::MixedNegate:
    case Primitive::MixedAbs: return mixed_unary(primitive, operands.back());
    case Primitive::MixedLength: return mixed_length(operands[0]);
    case Primitive::MixedEqual: return from_boolean(mixed_equal(operands[0], operands[1]));
    case Primitive::MixedLess: return from_boolean(std::is_lt(mixed_order(primitive, operands[0], operands[1])));
    case Primitive::MixedLessEqual: return from_boolean(std::is_lteq(mixed_order(primitive, operands[0], operands[1])));
    case Primitive::MixedGreater: return from_boolean(std::is_gt(mixed_order(primitive, operands[0], operands[1])));
    case Primitive::MixedGreaterEqual:
      return from_boolean(std::is_gteq(mixed_order(primitive, operands[0], operands[1])));
  }
  return void_word;
}

}  // namespace lockstep::vm
