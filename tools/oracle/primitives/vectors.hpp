// Reading and writing the elements of vectors, which the interpreter has inline.
#pragma once

#include <cstdint>
#include <span>

#include "oracle/primitives/integers.hpp"

namespace lockstep::oracle {

inline std::span<Datum> Primitives::elements(const Datum& value) const {
  if (!value.unwrapped().is(Datum::Kind::Vector)) not_vector(value);
  return value.unwrapped().items();
}

[[gnu::always_inline]] inline std::size_t Primitives::element_index(Primitive access, const Datum& vector,
                                                                    const Datum& index) const {
  const auto length = static_cast<std::int64_t>(elements(vector).size());
  const std::int64_t wanted = integer(index);
  if (wanted >= 0 && wanted < length) return static_cast<std::size_t>(wanted);
  const bool counts_from_end = access == Primitive::GetItem || access == Primitive::SetItem;
  if (!counts_from_end || wanted < -length || wanted >= 0) not_within(wanted, static_cast<std::size_t>(length));
  is_unportable_ = true;
  return static_cast<std::size_t>(length + wanted);
}

[[gnu::always_inline]] inline Datum Primitives::read_element(Primitive access, const Datum& vector,
                                                             const Datum& index) {
  const std::size_t place = element_index(access, vector, index);
  const Datum& element = elements(vector)[place];
  return vector.is(Datum::Kind::Wrapper) ? cast_outwards(vector, place, element) : element;
}

[[gnu::always_inline]] inline Datum Primitives::write_element(Primitive access, const Datum& vector, const Datum& index,
                                                              const Datum& element) {
  const std::size_t place = element_index(access, vector, index);
  elements(vector)[place] = vector.is(Datum::Kind::Wrapper) ? cast_inwards(vector, place, element) : element;
  return {};
}

}  // namespace lockstep::oracle
