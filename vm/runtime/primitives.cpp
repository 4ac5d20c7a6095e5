#include "runtime/primitives.hpp"

#include <algorithm>

#include "engine/traps.hpp"
#include "runtime/integers.hpp"
#include "runtime/likeness.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {

using bc::Opcode;
using bc::Primitive;

Result<Word> Primitives::make_vector(std::span<Word> operands) {
  if (!is_integer(operands[0])) return inspect_.not_integer(operands[0]);
  const std::int64_t length = to_integer(operands[0]);
  if (length < 0) return trap::negative_length(length);
  const auto count = static_cast<std::uint64_t>(length);
  if (count > max_length) trap::too_long();
  if (count > environment_.limits.max_heap / 8) trap::heap_full(environment_.limits.max_heap);
  meter_.charge_bytes(8 * count);
  const Word result = heap_.allocate(ObjectKind::Vector, count);
  std::fill_n(fields_of(result), count, operands[1]);
  return result;
}

Word Primitives::call_host(const HostSignature& signature, std::span<const Word> operands) {
  meter_.charge();
  host_arguments_.clear();
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const HostType type = signature.parameters[i];
    if (type == HostType::Boolean && !is_boolean(operands[i]))
      fail(trap::expected_boolean(module().notation, inspect_.brief(operands[i])));
    if (type == HostType::Void && operands[i] != void_word)
      fail(trap::expected_void(module().notation, inspect_.brief(operands[i])));
    host_arguments_.push_back(type == HostType::Integer  ? inspect_.integer(operands[i])
                              : operands[i] == true_word ? 1
                                                         : 0);
  }
  const std::int64_t result = environment_.call(signature, host_arguments_);
  if (signature.result == HostType::Integer) return from_integer(module().arithmetic.reduce(result));
  return signature.result == HostType::Boolean ? from_boolean(result != 0) : void_word;
}

Result<Word> Primitives::apply(const bc::Instruction& instruction, Position position, std::span<Word> operands) {
  const std::size_t index = instruction.index();
  const Primitive primitive = to_primitive(instruction.opcode);
  const auto integers = [&] { return std::array{inspect_.integer(operands[0]), inspect_.integer(operands[1])}; };
  const auto arithmetic = [&](IntegerOperation operation) {
    const auto [left, right] = integers();
    return calculate(module().arithmetic, primitive, operation, left, right);
  };
  const auto order = [&] {
    const auto [left, right] = integers();
    return left <=> right;
  };

  if (instruction.opcode == Opcode::MakeClosure) return heap_.new_object(ObjectKind::Closure, operands, index);
  if (instruction.opcode == Opcode::MakeBox) return heap_.new_object(ObjectKind::Box, operands);
  if (instruction.opcode == Opcode::GetBox) return *inspect_.box(operands[0]);
  if (instruction.opcode == Opcode::SetBox) {
    inspect_.box(operands[1]);
    heap_.store(operands[1], 0, operands[0]);
    return void_word;
  }
  // A unary minus may arrive as 0 - x, and `successor` as x + 1.
  switch (primitive) {
    case Primitive::Add: return arithmetic(IntegerOperation::Add);
    case Primitive::Subtract: return arithmetic(IntegerOperation::Subtract);
    case Primitive::Multiply: return arithmetic(IntegerOperation::Multiply);
    case Primitive::Quotient: return arithmetic(IntegerOperation::Quotient);
    case Primitive::FloorQuotient: return arithmetic(IntegerOperation::FloorQuotient);
    case Primitive::Remainder: return arithmetic(IntegerOperation::Remainder);
    case Primitive::Modulo: return arithmetic(IntegerOperation::Modulo);
    case Primitive::Negate:
      return calculate(module().arithmetic, primitive, IntegerOperation::Subtract, 0,
                       inspect_.integer(operands.back()));
    case Primitive::Successor:
      if (inspect_.integer(operands[0]) == fixnum_max) fail(trap::overflow(primitive, fixnum_max, 1));
      return operands[0] + from_integer(1);
    case Primitive::Advance: {
      const auto [counter, step] = integers();
      return from_integer(std::clamp(counter + step, fixnum_min, fixnum_max));
    }
    case Primitive::Equal: return from_boolean(std::is_eq(order()));
    case Primitive::Less: return from_boolean(std::is_lt(order()));
    case Primitive::LessEqual: return from_boolean(std::is_lteq(order()));
    case Primitive::Greater: return from_boolean(std::is_gt(order()));
    case Primitive::GreaterEqual: return from_boolean(std::is_gteq(order()));
    case Primitive::Same: return from_boolean(unwrapped(operands[0]) == unwrapped(operands[1]));
    case Primitive::Alike: return from_boolean(are_alike(operands[0], operands[1], meter_));
    case Primitive::Not: return from_boolean(operands[0] == false_word);
    case Primitive::IsInteger: return from_boolean(is_integer(operands[0]));
    case Primitive::IsBoolean: return from_boolean(is_boolean(operands[0]));
    case Primitive::IsVector: return from_boolean(has_tag(unwrapped(operands[0]), vector_tag));
    case Primitive::IsProcedure: return from_boolean(is_kind(unwrapped(operands[0]), ObjectKind::Closure));
    case Primitive::IsVoid: return from_boolean(operands[0] == void_word);
    case Primitive::IsUnbound: return from_boolean(operands[0] == unbound_word);
    case Primitive::CheckBound:
      if (operands[0] == unbound_word) return trap::unbound(std::get<std::string>(module().constants[index]));
      return operands[0];
    case Primitive::Cast: casts_.check(operands[0], {static_cast<std::uint32_t>(index), position}); return operands[0];
    case Primitive::ProcedureArity:
      if (const bc::Function* function = inspect_.function(operands[0])) return from_integer(function->parameter_count);
      return trap::expected("a function", inspect_.brief(operands[0]));
    case Primitive::Vector: return heap_.new_object(ObjectKind::Vector, operands);
    case Primitive::Tuple: return heap_.new_object(ObjectKind::Vector, operands, tuple_mark);
    case Primitive::MakeVector: return make_vector(operands);
    case Primitive::VectorRef: return casts_.vector_ref(operands, Indexing::FromStart);
    case Primitive::GetItem: return casts_.vector_ref(operands, Indexing::FromEitherEnd);
    case Primitive::VectorSet: return casts_.vector_set(operands[0], operands[1], operands[2], Indexing::FromStart);
    case Primitive::SetItem: return casts_.vector_set(operands[1], operands[2], operands[0], Indexing::FromEitherEnd);
    case Primitive::VectorLength:
      return from_integer(static_cast<std::int64_t>(length_of(inspect_.vector(operands[0]))));
    case Primitive::MakeStruct: return heap_.new_object(ObjectKind::Struct, operands, index);
    case Primitive::GetField: return inspect_.structure(operands[0], index)[instruction.field];
    case Primitive::SetField:
      inspect_.structure(operands[0], index);
      heap_.store(operands[0], instruction.field, operands[1]);
      return void_word;
    case Primitive::Read: return from_integer(module().arithmetic.reduce(environment_.read()));
    case Primitive::PrintAtoms:
      for (const Word each : operands) {
        if (!is_integer(each) && !is_boolean(each) && each != void_word)
          fail(trap::expected_atom(inspect_.brief(each)));
      }
      [[fallthrough]];
    case Primitive::Print:
    case Primitive::PrintAll:
      environment_.print(inspect_.line(operands, meter_, environment_.limits));
      return primitive == Primitive::Print ? operands[0] : void_word;
    case Primitive::CallHost: return call_host(module().imports[index], operands);
    case Primitive::Throw: break;  // It moves control, so the Machine runs it.
    case Primitive::Truthy: return from_boolean(MixedOperators::is_truthy(operands[0]));
    case Primitive::MixedAdd:
    case Primitive::MixedSubtract:
    case Primitive::MixedMultiply:
    case Primitive::MixedDivide:
    case Primitive::MixedModulo: return mixed_.binary(primitive, operands);
    case Primitive::MixedNegate:
    case Primitive::MixedAbs: return mixed_.unary(primitive, operands.back());
    case Primitive::MixedLength: return mixed_.length(operands[0]);
    case Primitive::MixedEqual: return from_boolean(mixed_.equal(operands[0], operands[1]));
    case Primitive::MixedLess:
    case Primitive::MixedLessEqual:
    case Primitive::MixedGreater:
    case Primitive::MixedGreaterEqual: return mixed_.compare(primitive, operands[0], operands[1]);
  }
  return void_word;
}

}  // namespace lockstep::vm
