#include "oracle/primitives.hpp"

#include <bit>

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
      return {.kind = Shape::Kind::Vector,
              .integer = static_cast<std::int64_t>(datum.items().size()),
              .identity = datum.items().data(),
              .is_tuple = datum.is_tuple()};
    case Kind::Closure: return {Shape::Kind::Function};
    case Kind::Struct: return {.kind = Shape::Kind::Opaque, .text = declarations_.structs[datum.object().index].name};
    case Kind::Unbound:
    case Kind::Wrapper:
    case Kind::Bindings: break;
  }
  return {.kind = Shape::Kind::Opaque, .text = "unbound"};
}

Printer::Handle Primitives::element_of(const Shape& vector, std::size_t index) const {
  return handle(static_cast<const Datum*>(vector.identity)[index]);
}

}  // namespace lockstep::oracle
