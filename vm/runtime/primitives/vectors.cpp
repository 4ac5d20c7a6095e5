#include "engine/traps.hpp"
#include "runtime/primitives.hpp"

namespace lockstep::vm {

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

Result<Word> Primitives::on_vectors(bc::Opcode opcode, std::span<Word> operands) {
  switch (static_cast<bc::VectorOpcode>(opcode)) {
    case bc::VectorOpcode::Vector: return heap_.new_object(ObjectKind::Vector, operands);
    case bc::VectorOpcode::Tuple: return heap_.new_object(ObjectKind::Vector, operands, tuple_mark);
    case bc::VectorOpcode::MakeVector: return make_vector(operands);
    case bc::VectorOpcode::VectorRef: return casts_.vector_ref(operands, Indexing::FromStart);
    case bc::VectorOpcode::GetItem: return casts_.vector_ref(operands, Indexing::FromEitherEnd);
    case bc::VectorOpcode::VectorSet:
      return casts_.vector_set(operands[0], operands[1], operands[2], Indexing::FromStart);
    case bc::VectorOpcode::SetItem:
      return casts_.vector_set(operands[1], operands[2], operands[0], Indexing::FromEitherEnd);
    case bc::VectorOpcode::VectorLength:
      return from_integer(static_cast<std::int64_t>(length_of(inspect_.vector(operands[0]))));
  }
  return void_word;
}

}  // namespace lockstep::vm
