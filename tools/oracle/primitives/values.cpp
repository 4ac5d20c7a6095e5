#include <set>
#include <utility>

#include "engine/traps.hpp"
#include "oracle/primitives.hpp"

namespace lockstep::oracle {

void Primitives::not_bound(std::uint32_t message) const {
  fail(trap::unbound(std::get<std::string>(declarations_.constants[message])));
}

const ast::Function& Primitives::function(const Datum& value) const {
  if (!value.unwrapped().is(Datum::Kind::Closure)) fail(trap::expected("a function", describe(value)));
  return *value.unwrapped().object().function;
}

/// Two values are alike unless some path into both leads to a difference. A pair met again can show no new one.
bool Primitives::are_alike(const Datum& left, const Datum& right) {
  std::set<std::pair<const Object*, const Object*>> met;
  for (std::vector waiting{std::pair(&left, &right)}; !waiting.empty();) {
    const Datum& a = waiting.back().first->unwrapped();
    const Datum& b = waiting.back().second->unwrapped();
    waiting.pop_back();
    if (a.is_identical_to(b)) continue;
    if (!a.is(Datum::Kind::Vector) || !b.is(Datum::Kind::Vector) || a.items().size() != b.items().size()) return false;
    if (!met.emplace(&a.object(), &b.object()).second) continue;
    meter_.charge(a.items().size());
    for (std::size_t i = 0; i < a.items().size(); ++i) waiting.emplace_back(&a.items()[i], &b.items()[i]);
  }
  return true;
}

Datum Primitives::on_values(const ast::Operation& operation, std::span<const Datum> operands) {
  const auto is = [&](Datum::Kind kind) { return Datum::of_boolean(operands[0].unwrapped().is(kind)); };
  switch (static_cast<ast::ValuePrimitive>(operation.primitive)) {
    case ast::ValuePrimitive::Same:
      is_unportable_ = is_unportable_ || (operands[0].is(Datum::Kind::Closure) && operands[1].is(Datum::Kind::Closure));
      return Datum::of_boolean(operands[0].unwrapped().is_identical_to(operands[1].unwrapped()));
    case ast::ValuePrimitive::Alike: return Datum::of_boolean(are_alike(operands[0], operands[1]));
    case ast::ValuePrimitive::Not: return Datum::of_boolean(operands[0].is_false());
    case ast::ValuePrimitive::IsInteger: return is(Datum::Kind::Integer);
    case ast::ValuePrimitive::IsBoolean: return is(Datum::Kind::Boolean);
    case ast::ValuePrimitive::IsVector: return is(Datum::Kind::Vector);
    case ast::ValuePrimitive::IsProcedure: return is(Datum::Kind::Closure);
    case ast::ValuePrimitive::IsVoid: return is(Datum::Kind::Void);
    case ast::ValuePrimitive::IsUnbound: return is(Datum::Kind::Unbound);
    case ast::ValuePrimitive::Cast: return coerce(operands[0], {operation.index, operation.position});
    case ast::ValuePrimitive::ProcedureArity:
      return Datum::of_integer(static_cast<std::int64_t>(function(operands[0]).parameters.size()));
    case ast::ValuePrimitive::Throw:
      thrown = {operands[0], operands[1]};
      fail(trap::thrown(describe(operands[0]), describe(operands[1])));
    case ast::ValuePrimitive::CheckBound: return bound(operation, operands[0]);
  }
  return {};
}

}  // namespace lockstep::oracle
