#include "oracle/primitives.hpp"

#include <bit>

#include "oracle/objects/fields.hpp"
#include "oracle/objects/lists.hpp"
#include "oracle/objects/table.hpp"
#include "oracle/objects/texts.hpp"
#include "oracle/primitives/integers.hpp"

namespace lockstep::oracle {

Usage Primitives::usage() const {
  return {meter_.used(), 65 - static_cast<unsigned>(std::countl_zero(magnitudes_)), is_unportable_, store_.use()};
}

Datum Primitives::apply_other(const ast::Operation& operation, std::span<const Datum> operands) {
  switch (info(operation.primitive).domain) {
    case bc::Domain::Integer: return on_integers(operation.primitive, operands.front(), operands.back());
    case bc::Domain::Value: return on_values(operation, operands);
    case bc::Domain::Vector: return on_vectors(operation.primitive, operands);
    case bc::Domain::Struct: return on_structs(operation, operands);
    case bc::Domain::Io: return input_output(operation, operands);
    case bc::Domain::Mixed: return on_mixed(operation.primitive, operands);
    default: break;  // No Primitive is in another.
  }
  return {};
}

Shape Primitives::shape_of(Handle value) const {
  const Datum& datum = std::bit_cast<const Datum*>(static_cast<std::uintptr_t>(value))->unwrapped();
  using Kind = Datum::Kind;
  switch (datum.kind()) {
    case Kind::Void: return {Shape::Kind::Void};
    case Kind::Integer: return {Shape::Kind::Integer, datum.integer()};
    case Kind::Boolean: return {Shape::Kind::Boolean, datum.integer()};
    case Kind::Double: return {.kind = Shape::Kind::Double, .real = datum.real()};
    case Kind::String: return {.kind = Shape::Kind::String, .text = datum.text()};
    case Kind::Vector:
    case Kind::List:
      return {.kind = Shape::Kind::Vector,
              .integer = static_cast<std::int64_t>(elements_of(datum).size()),
              .identity = elements_of(datum).data(),
              .is_tuple = datum.is_tuple()};
    case Kind::Table: {
      const bool has_values = kind_of(datum) == bc::ValueKind::Dictionary;
      return {.kind = Shape::Kind::Table,
              .integer = Table(datum).count() * (has_values ? 2 : 1),
              .identity = &datum.object(),
              .has_values = has_values};
    }
    case Kind::Text: return {.kind = Shape::Kind::Text, .characters = characters_of(datum)};
    case Kind::Class: return {.kind = Shape::Kind::Class, .characters = characters_of(field(datum, OfClass::Name))};
    case Kind::Instance:
      return {.kind = Shape::Kind::Instance,
              .characters = characters_of(field(field(datum, OfInstance::Class), OfClass::Name))};
    case Kind::Closure:
    case Kind::Method: return {Shape::Kind::Function};
    case Kind::Struct: return {.kind = Shape::Kind::Opaque, .text = declarations_.structs[datum.object().index].name};
    case Kind::Unbound:
    case Kind::Declined:
    case Kind::Wrapper:
    case Kind::Bindings: break;
  }
  return {.kind = Shape::Kind::Opaque, .text = "unbound"};
}

Printer::Handle Primitives::element_of(const Shape& vector, std::size_t index) const {
  if (vector.kind == Shape::Kind::Vector) return handle(static_cast<const Datum*>(vector.identity)[index]);
  const Table table(*static_cast<Object*>(const_cast<void*>(vector.identity)));
  Table::Entry entry = table.after(Table::none);
  for (std::size_t i = vector.has_values ? index / 2 : index; i > 0; --i) entry = table.after(entry);
  return handle(vector.has_values && index % 2 == 1 ? table.value(entry) : table.key(entry));
}

}  // namespace lockstep::oracle
