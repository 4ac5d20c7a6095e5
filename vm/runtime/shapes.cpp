// How the printer sees the VM's values.
#include "runtime/machine.hpp"

namespace lockstep::vm {

Shape Machine::shape_of(Handle value) const {
  using Kind = Shape::Kind;
  if (is_integer(value)) return {Kind::Integer, to_integer(value)};
  if (is_boolean(value)) return {Kind::Boolean, value == true_word ? 1 : 0};
  if (value == void_word) return {Kind::Void};
  if (value == unbound_word) return {.kind = Kind::Opaque, .text = "unbound"};
  const Word object = unwrapped(value);
  switch (header_kind(header_of(object))) {
    case ObjectKind::Vector:
      return {
          .kind = Kind::Vector, .integer = static_cast<std::int64_t>(length_of(object)), .identity = fields_of(object)};
    case ObjectKind::Closure: return {Kind::Function};
    case ObjectKind::Double: return {.kind = Kind::Double, .real = double_of(object)};
    case ObjectKind::String: return {.kind = Kind::String, .text = string_of(object)};
    case ObjectKind::Struct:
      return {.kind = Kind::Opaque, .text = program_->module.structs[header_index(header_of(object))].name};
    case ObjectKind::Box:
    case ObjectKind::Proxy: break;
  }
  return {.kind = Kind::Opaque, .text = "box"};
}

Printer::Handle Machine::element_of(const Shape& vector, std::size_t index) const {
  return static_cast<const Word*>(vector.identity)[index];
}

}  // namespace lockstep::vm
