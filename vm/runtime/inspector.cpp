#include "runtime/inspector.hpp"

#include "engine/traps.hpp"
#include "objects/layout.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {

Error Inspector::not_integer(Word value) const { return trap::expected_integer(notation(), brief(value)); }

std::int64_t Inspector::integer(Word value) const {
  if (!is_integer(value)) fail(not_integer(value));
  return to_integer(value);
}

Word Inspector::vector(Word value) const {
  if (!has_tag(unwrapped(value), vector_tag)) fail(trap::expected_vector(notation(), brief(value)));
  return unwrapped(value);
}

Word* Inspector::box(Word value) const {
  if (!is_kind(value, ObjectKind::Box)) fail(trap::expected("a box", brief(value)));
  return fields_of(value);
}

Word* Inspector::structure(Word value, std::size_t type) const {
  if (!is_kind(value, ObjectKind::Struct) || header_index(header_of(value)) != type) {
    fail(trap::expected_struct(program_.module.structs[type], brief(value)));
  }
  return fields_of(value);
}

const bc::Function* Inspector::function(Word value) const {
  if (!is_kind(unwrapped(value), ObjectKind::Closure)) return nullptr;
  return &program_.module.functions[header_index(header_of(unwrapped(value)))];
}

Shape Inspector::shape_of(Handle value) const {
  using Kind = Shape::Kind;
  if (is_integer(value)) return {Kind::Integer, to_integer(value)};
  if (is_boolean(value)) return {Kind::Boolean, value == true_word ? 1 : 0};
  if (value == void_word) return {Kind::Void};
  if (is_double(value)) return {.kind = Kind::Double, .real = double_of(value)};
  if (value == unbound_word) return {.kind = Kind::Opaque, .text = "unbound"};
  const Word object = unwrapped(value);
  switch (header_kind(header_of(object))) {
    case ObjectKind::Vector:
      return {.kind = Kind::Vector,
              .integer = static_cast<std::int64_t>(length_of(object)),
              .identity = fields_of(object),
              .is_tuple = is_tuple(object)};
    case ObjectKind::Closure: return {Kind::Function};
    case ObjectKind::String: return {.kind = Kind::String, .text = string_of(object)};
    case ObjectKind::Struct:
      return {.kind = Kind::Opaque, .text = program_.module.structs[header_index(header_of(object))].name};
    case ObjectKind::List:
      return {.kind = Kind::Vector,
              .integer = to_integer(field(object, ListLength)),
              .identity = elements_of(field(object, ListItems))};
    case ObjectKind::Table: {
      const bool has_values = static_cast<bc::ValueKind>(header_index(header_of(object))) == bc::ValueKind::Dictionary;
      return {.kind = Kind::Table,
              .integer = to_integer(field(object, TableCount)) * (has_values ? 2 : 1),
              .identity = address_of(object),
              .has_values = has_values};
    }
    case ObjectKind::Instance:
      return {.kind = Kind::Instance, .characters = view_of(field(field(object, InstanceClass), ClassName))};
    case ObjectKind::Class: return {.kind = Kind::Class, .characters = view_of(field(object, ClassName))};
    case ObjectKind::Method: return {Kind::Function};
    case ObjectKind::Text:
    case ObjectKind::TextPrefix: return {.kind = Kind::Text, .characters = view_of(object)};
    case ObjectKind::Box:
    case ObjectKind::Double:
    case ObjectKind::Wrapper: break;
  }
  return {.kind = Kind::Opaque, .text = is_loan(object) ? "host object" : "box"};
}

Printer::Handle Inspector::element_of(const Shape& vector, std::size_t index) const {
  if (vector.kind == Shape::Kind::Vector) return static_cast<const Word*>(vector.identity)[index];
  const Word table = tagged(static_cast<const Word*>(vector.identity), other_tag);
  const Word* entry = entry_of(table, to_size(field(table, TableFirst)));
  for (std::size_t left = vector.has_values ? index / 2 : index; entry[EntryKey] == unbound_word || left-- > 0;)
    entry += EntryFieldCount;
  return entry[vector.has_values && index % 2 == 1 ? EntryValue : EntryKey];
}

}  // namespace lockstep::vm
