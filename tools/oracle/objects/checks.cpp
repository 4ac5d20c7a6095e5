// The traps for an operand of the wrong kind, or out of range.
#include "engine/traps.hpp"
#include "oracle/objects.hpp"
#include "oracle/objects/lists.hpp"

namespace lockstep::oracle {

void Objects::not_a(std::string_view wanted, const Datum& found) const {
  fail(trap::expected(wanted, primitives_.describe(found)));
}

void Objects::not_of_kind(bc::ValueKind kind, const Datum& found) const { not_a(trap::a_value_of(kind), found); }

std::size_t Objects::below(std::uint64_t end, const Datum& value) const {
  const std::int64_t number = integer(value);
  if (number < 0 || static_cast<std::uint64_t>(number) >= end) fail(trap::out_of_bounds(number, end));
  return static_cast<std::size_t>(number);
}

std::span<Datum> Objects::elements(const Datum& value) const {
  if (!has_elements(value)) not_of_kind(bc::ValueKind::List, value);
  return elements_of(value);
}

}  // namespace lockstep::oracle
