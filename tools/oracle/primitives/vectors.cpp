#include "oracle/primitives/vectors.hpp"

#include <algorithm>

#include "engine/traps.hpp"

namespace lockstep::oracle {

void Primitives::not_vector(const Datum& value) const { fail(trap::expected_vector(notation(), describe(value))); }

void Primitives::not_within(std::int64_t index, std::size_t length) { fail(trap::out_of_bounds(index, length)); }

Datum Primitives::make_vector(std::span<const Datum> items) {
  Datum vector = store_.make(Datum::Kind::Vector, items.size());
  std::ranges::copy(items, vector.items().begin());
  return vector;
}

Datum Primitives::make_tuple(std::span<const Datum> items) {
  Datum tuple = make_vector(items);
  tuple.object().index = 1;
  return tuple;
}

Datum Primitives::fill_vector(std::int64_t length, const Datum& value) {
  if (length < 0) fail(trap::negative_length(length));
  Datum vector = store_.make(Datum::Kind::Vector, static_cast<std::uint64_t>(length));
  meter_.charge_bytes(8 * vector.items().size());
  std::ranges::fill(vector.items(), value);
  return vector;
}

Datum Primitives::on_vectors(Primitive primitive, std::span<const Datum> operands) {
  using enum ast::VectorPrimitive;
  switch (static_cast<ast::VectorPrimitive>(primitive)) {
    case Vector:
    case List: return make_vector(operands);
    case Tuple: return make_tuple(operands);
    case MakeVector: return fill_vector(integer(operands[0]), operands[1]);
    case Repeat: return mixed_arithmetic(Primitive::MixedMultiply, operands[0], operands[1]);
    case VectorRef:
    case GetItem: return read_element(primitive, operands[0], operands[1]);
    case VectorSet: return write_element(primitive, operands[0], operands[1], operands[2]);
    case SetItem: return write_element(primitive, operands[1], operands[2], operands[0]);
    case VectorLength:
    case SequenceLength: return Datum::of_integer(static_cast<std::int64_t>(elements(operands[0]).size()));
  }
  return {};
}

}  // namespace lockstep::oracle
