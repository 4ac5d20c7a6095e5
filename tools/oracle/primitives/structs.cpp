#include <algorithm>

#include "engine/traps.hpp"
#include "oracle/primitives.hpp"

namespace lockstep::oracle {

std::span<Datum> Primitives::fields(const Datum& value, std::uint32_t type) const {
  if (!value.is(Datum::Kind::Struct) || value.object().index != type) {
    fail(trap::expected_struct(declarations_.structs[type], describe(value)));
  }
  return value.items();
}

Datum Primitives::on_structs(const ast::Operation& operation, std::span<const Datum> operands) {
  switch (static_cast<ast::StructPrimitive>(operation.primitive)) {
    case ast::StructPrimitive::MakeStruct: {
      Datum made = store_.make(Datum::Kind::Struct, operands.size(), operation.index);
      std::ranges::copy(operands, made.items().begin());
      return made;
    }
    case ast::StructPrimitive::GetField: return fields(operands[0], operation.index)[operation.field];
    case ast::StructPrimitive::SetField: fields(operands[0], operation.index)[operation.field] = operands[1]; return {};
  }
  return {};
}

}  // namespace lockstep::oracle
