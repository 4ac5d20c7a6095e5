#include "check/type_relations.hpp"

#include "support/stack.hpp"

namespace lockstep::ast {

const Type* TypeRelations::join_different(const Type* a, const Type* b) {
  if (is_stack_low()) return on_more_stack([&] { return join_different(a, b); });
  if (a == &any_type || b == &any_type) return &any_type;
  if (a->kind != b->kind || a->parts.size() != b->parts.size() || a->parts.empty()) return nullptr;
  if (const auto known = joins_.find({a, b}); known != joins_.end()) return known->second;
  program_.budget.spend(a->parts.size());
  if (a->kind == Type::Kind::All) return joins_[{a, b}] = join_generic(a, b);
  std::vector<const Type*> parts;
  for (std::size_t i = 0; i < a->parts.size(); ++i) {
    parts.push_back(join(a->parts[i], b->parts[i]));
    if (parts.back() == nullptr) return nullptr;
  }
  return joins_[{a, b}] = program_.types.compound(a->kind, std::move(parts));
}

/// The names of variables do not matter, so both bodies get the same new ones.
const Type* TypeRelations::join_generic(const Type* a, const Type* b) {
  std::vector<const Type*> parts;
  Substitution in_a;
  Substitution in_b;
  for (std::size_t i = 0; i < a->leading().size(); ++i) {
    parts.push_back(program_.types.new_variable(a->parts[i]->name));
    in_a[a->parts[i]] = in_b[b->parts[i]] = parts.back();
  }
  const Type* body_of_a = substitute(a->last(), in_a);
  parts.push_back(join(body_of_a, substitute(b->last(), in_b)));
  if (parts.back() == body_of_a) return a;
  return parts.back() != nullptr ? program_.types.compound(Type::Kind::All, std::move(parts)) : nullptr;
}

const Type* TypeRelations::substitute(const Type* type, const Substitution& substitution) {
  Substitution done;
  return substitute(type, substitution, done);
}

const Type* TypeRelations::substitute(const Type* type, const Substitution& substitution, Substitution& done) {
  if (is_stack_low()) return on_more_stack([&] { return substitute(type, substitution, done); });
  if (!type->has_variables) return type;
  if (type->kind == Type::Kind::Variable) {
    const auto found = substitution.find(type);
    return found != substitution.end() ? found->second : type;
  }
  if (const auto known = done.find(type); known != done.end()) return known->second;
  program_.budget.spend(type->parts.size());
  std::vector<const Type*> parts;
  if (type->kind == Type::Kind::All) {
    // Renaming its variables keeps them from capturing, or being replaced by, the outer ones.
    program_.budget.spend(substitution.size());
    Substitution inner = substitution;
    for (const Type* variable : type->leading()) {
      parts.push_back(inner[variable] = program_.types.new_variable(variable->name));
    }
    parts.push_back(substitute(type->last(), inner));
  } else {
    for (const Type* part : type->parts) parts.push_back(substitute(part, substitution, done));
  }
  return done[type] = program_.types.compound(type->kind, std::move(parts));
}

void TypeRelations::match(const Type* pattern, const Type* actual, Substitution& chosen, std::map<Pair, bool>& seen) {
  if (is_stack_low()) return on_more_stack([&] { return match(pattern, actual, chosen, seen); });
  if (!pattern->has_variables || std::exchange(seen[{pattern, actual}], true)) return;
  program_.budget.spend(pattern->parts.size());
  if (const auto variable = chosen.find(pattern); variable != chosen.end()) {
    // On a clash the first choice stands, and the argument that disagrees is reported.
    const Type* both = variable->second == nullptr ? actual : join(variable->second, actual);
    if (both != nullptr) variable->second = both;
  } else if (pattern->kind == actual->kind && pattern->parts.size() == actual->parts.size()) {
    for (std::size_t i = 0; i < pattern->parts.size(); ++i) match(pattern->parts[i], actual->parts[i], chosen, seen);
  }
}

const Type* TypeRelations::instantiate(const Type* generic, Types actual) {
  if (is_stack_low()) return on_more_stack([&] { return instantiate(generic, actual); });
  const Types patterns = generic->last()->parts;
  const std::size_t count = std::min(patterns.size(), actual.size());
  program_.budget.spend(generic->parts.size());
  Substitution chosen;
  for (const Type* variable : generic->leading()) chosen[variable] = nullptr;
  const auto so_far = [&] {
    Substitution total = chosen;
    for (auto& [variable, type] : total) type = type != nullptr ? type : &any_type;
    return total;
  };

  std::map<Pair, bool> seen;
  for (std::size_t i = 0; i < count; ++i) match(patterns[i], actual[i], chosen, seen);
  // A generic argument for a plain function parameter is itself instantiated from what the others decided.
  for (std::size_t i = 0; i < count; ++i) {
    if (patterns[i]->kind != Type::Kind::Function || actual[i]->kind != Type::Kind::All) continue;
    program_.budget.spend(chosen.size());
    const Type* plain = instantiate(actual[i], substitute(patterns[i], so_far())->leading());
    match(patterns[i]->last(), plain->last(), chosen, seen);
  }
  return substitute(generic->last(), so_far());
}

}  // namespace lockstep::ast
