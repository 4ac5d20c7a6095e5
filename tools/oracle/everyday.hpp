// Short cuts from the interpreter to the primitives that programs spend their time in. They only save a call:
// `apply_other` gives every primitive the same meaning.
#pragma once

#include <array>

#include "oracle/primitives/vectors.hpp"

namespace lockstep::oracle {

[[gnu::always_inline]] inline Datum Primitives::apply(const ast::Operation& operation, const Datum& first) {
  if (operation.primitive == Primitive::Successor) return on_integers(Primitive::Successor, first, first);
  if (operation.primitive == Primitive::Not) return Datum::of_boolean(first.is_false());
  if (operation.primitive == Primitive::GetField) return fields(first, operation.index)[operation.field];
  return operation.primitive == Primitive::CheckBound ? bound(operation, first) : apply_other(operation, {&first, 1});
}

[[gnu::always_inline]] inline Datum Primitives::apply(const ast::Operation& operation, const Datum& first,
                                                      const Datum& second) {
  const Primitive primitive = operation.primitive;
  if (is_on_integers(primitive)) return on_integers(primitive, first, second);
  if (primitive == Primitive::VectorRef || primitive == Primitive::GetItem)
    return read_element(primitive, first, second);
  if (primitive == Primitive::Same && !second.is_object()) return Datum::of_boolean(first.is_identical_to(second));
  return apply_other(operation, std::array{first, second});
}

[[gnu::always_inline]] inline Datum Primitives::apply(const ast::Operation& operation, const Datum& first,
                                                      const Datum& second, const Datum& third) {
  const Primitive primitive = operation.primitive;
  if (primitive == Primitive::VectorSet) return write_element(primitive, first, second, third);
  if (primitive == Primitive::SetItem) return write_element(primitive, second, third, first);
  return apply_other(operation, std::array{first, second, third});
}

}  // namespace lockstep::oracle
