// What kind of object a value is, and the items of classes, instances and methods.
#pragma once

#include "bytecode/object_opcodes.hpp"
#include "oracle/store.hpp"

namespace lockstep::oracle {

enum class OfClass : std::uint8_t {
  Name,
  Data,
  Constructors,  ///< What a call of the class calls, by the number of arguments.
  Members,       ///< A table of what it remembers for its instances: by name, a slot, a function, a cell or unbound.
  OwnMembers,    ///< The same for the class itself.
  Traits,
  Count,
};

/// The slots are a vector, which is replaced when it is too short.
enum class OfInstance : std::uint8_t { Class, Slots, Count };

enum class OfMethod : std::uint8_t { Callee, Receiver, Count };

template <typename Field>
Datum& field(const Datum& object, Field which) {
  return object.items()[static_cast<std::size_t>(which)];
}

template <typename Field>
constexpr std::size_t field_count = static_cast<std::size_t>(Field::Count);

inline bool has_trait(const Datum& instance, bc::Trait trait) {
  return (field(field(instance, OfInstance::Class), OfClass::Traits).integer() & trait) != 0;
}

inline bc::ValueKind kind_of(const Datum& value) {
  switch (value.kind()) {
    case Datum::Kind::Void: return bc::ValueKind::Void;
    case Datum::Kind::Boolean: return bc::ValueKind::Boolean;
    case Datum::Kind::Integer: return bc::ValueKind::Integer;
    case Datum::Kind::Double: return bc::ValueKind::Double;
    case Datum::Kind::Text: return bc::ValueKind::Text;
    case Datum::Kind::Vector: return bc::ValueKind::Tuple;
    case Datum::Kind::List: return bc::ValueKind::List;
    case Datum::Kind::Table: return static_cast<bc::ValueKind>(value.object().index);
    case Datum::Kind::Closure: return bc::ValueKind::Function;
    case Datum::Kind::Method: return bc::ValueKind::Method;
    case Datum::Kind::Class: return bc::ValueKind::Class;
    case Datum::Kind::Instance: return bc::ValueKind::Instance;
    default: return bc::ValueKind::Other;
  }
}

}  // namespace lockstep::oracle
