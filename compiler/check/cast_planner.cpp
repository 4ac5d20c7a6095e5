#include "check/cast_planner.hpp"

#include "support/stack.hpp"

namespace lockstep::ast {

using Kind = bc::Cast::Kind;

std::optional<std::uint32_t> CastPlanner::plan(const Type* from, const Type* to) {
  if (from == to) return std::nullopt;
  if (const auto known = planned_.find({from, to}); known != planned_.end()) return known->second;
  std::optional<bc::Cast> cast = plan_afresh(from, to);
  return planned_[{from, to}] = cast ? std::optional(add(std::move(*cast))) : std::nullopt;
}

std::optional<bc::Cast> CastPlanner::plan_afresh(const Type* from, const Type* to) {
  if (is_stack_low()) return on_more_stack([&] { return plan_afresh(from, to); });
  if (from->kind == Type::Kind::All) from = from->last();
  if (to->kind == Type::Kind::All) to = to->last();
  const bool from_any = from == &any_type;
  const Type* shape = from_any ? to : from;
  program_.budget.spend(shape->parts.size());
  const auto part_of = [](const Type* type, std::size_t i) { return type == &any_type ? type : type->parts[i]; };

  bc::Cast cast;
  switch (shape->kind) {
    case Type::Kind::Any: return std::nullopt;
    case Type::Kind::All:
    case Type::Kind::Variable: skipped_a_check_ = skipped_a_check_ || from_any || to == &any_type; return std::nullopt;
    case Type::Kind::Integer: cast.kind = Kind::Integer; break;
    case Type::Kind::Boolean: cast.kind = Kind::Boolean; break;
    case Type::Kind::Void: cast.kind = Kind::Void; break;
    case Type::Kind::Struct: cast = {Kind::Struct, shape->struct_index, {}}; break;
    case Type::Kind::Tuple:
    case Type::Kind::Array:
      cast.kind = shape->kind == Type::Kind::Tuple ? Kind::Tuple : Kind::Array;
      for (std::size_t i = 0; i < shape->parts.size(); ++i) {
        cast.parts.push_back(part(part_of(from, i), part_of(to, i)));
        cast.parts.push_back(part(part_of(to, i), part_of(from, i)));
      }
      break;
    case Type::Kind::MarkedTuple:
    case Type::Kind::List:
      cast.kind = shape->kind == Type::Kind::List ? Kind::List : Kind::MarkedTuple;
      for (std::size_t i = 0; i < shape->parts.size(); ++i) {
        cast.parts.push_back(part(part_of(from, i), part_of(to, i)));
        // Nothing writes to a tuple, so one that only loses precision needs no wrapper.
        cast.parts.push_back(cast.kind == Kind::List ? part(part_of(to, i), part_of(from, i)) : part(to, to));
      }
      break;
    case Type::Kind::Function: {
      cast.kind = Kind::Function;
      const std::size_t result = shape->parts.size() - 1;
      // Arguments travel the other way.
      for (std::size_t i = 0; i < result; ++i) cast.parts.push_back(part(part_of(to, i), part_of(from, i)));
      cast.parts.push_back(part(part_of(from, result), part_of(to, result)));
      break;
    }
  }
  return from_any || program_.declarations.wraps(cast) ? std::optional(cast) : std::nullopt;
}

std::uint32_t CastPlanner::part(const Type* from, const Type* to) {
  if (const auto cast = plan(from, to)) return *cast;
  if (!keep_) keep_ = add({});
  return *keep_;
}

std::uint32_t CastPlanner::add(bc::Cast cast) {
  program_.declarations.casts.push_back(std::move(cast));
  return static_cast<std::uint32_t>(program_.declarations.casts.size() - 1);
}

}  // namespace lockstep::ast
