#include <algorithm>

#include "generate/python/python_generator.hpp"

namespace lockstep::generator {

PythonGenerator::Type PythonGenerator::any_type(int depth) {
  if (depth > 0 && random_.percent(pointer_percent_)) {
    if (has_lists_ && random_.percent(50)) return {Kind::List, {any_type(depth - 1)}, sometimes(5) ? 0 : count(1, 4)};
    return tuple_type(sometimes(5) ? 0 : count(1, 3), depth - 1);
  }
  if (depth > 0 && has(Level::Fun) && random_.percent(12)) return function_type(count(0, 2), depth - 1);
  if (sometimes(4)) return {Kind::None};
  return {has(Level::If) && random_.percent(20) ? Kind::Boolean : Kind::Integer};
}

PythonGenerator::Type PythonGenerator::tuple_type(std::size_t length, int depth) {
  Type type{Kind::Tuple};
  while (type.parts.size() < length) type.parts.push_back(any_type(depth));
  return type;
}

PythonGenerator::Type PythonGenerator::function_type(std::size_t parameters, int depth) {
  Type type = tuple_type(parameters, depth);
  type.kind = Kind::Function;
  type.parts.push_back(random_.percent(60) ? Type{} : any_type(depth));
  return type;
}

std::string PythonGenerator::spelling(const Type& type) {
  if (random_.percent(any_percent_ / 2)) return "Any";
  std::string parts;
  for (const Type& part : std::span(type.parts).first(type.parts.size() - (type.kind == Kind::Function ? 1 : 0))) {
    parts += concat(parts.empty() ? "" : ", ", spelling(part));
  }
  switch (type.kind) {
    case Kind::Integer: break;
    case Kind::Boolean: return "bool";
    case Kind::None: return "None";
    case Kind::Tuple: return concat("tuple[", parts.empty() ? "()" : parts, ']');
    case Kind::List: return concat("list[", parts, ']');
    case Kind::Function: return concat("Callable[[", parts, "], ", spelling(type.result()), ']');
  }
  return "int";
}

/// With the mark before it; or nothing.
std::string PythonGenerator::annotation(std::string_view mark, const Type& type) {
  const bool is_left_out = is_dynamic_ ? !sometimes(10) : random_.percent(any_percent_);
  return is_left_out ? "" : concat(mark, spelling(type));
}

std::string PythonGenerator::fresh_name(const Type& type) {
  return concat(std::string_view("xbntag")[static_cast<std::size_t>(type.kind)], ++names_);
}

/// One that is not yet used is preferred. Only the body's own can be assigned.
std::optional<PythonGenerator::Variable> PythonGenerator::variable_where(
    const std::function<bool(const Variable&)>& fits, bool to_assign) {
  std::vector<Variable*> found;
  for (std::size_t i = to_assign ? body_.first_variable : 0; i < scope_.size(); ++i) {
    const auto hides_it = [&](const Variable& later) { return later.name == scope_[i].name; };
    if (fits(scope_[i]) && !(to_assign && scope_[i].role >= Role::Fixed) &&
        std::ranges::none_of(std::span(scope_).subspan(i + 1), hides_it)) {
      found.push_back(&scope_[i]);
    }
  }
  for (Variable& each : top_functions_) {
    if (!to_assign && fits(each)) found.push_back(&each);
  }
  if (found.empty()) return std::nullopt;
  Variable* chosen = random_.element_of(found);
  if (chosen->is_used) chosen = random_.element_of(found);
  chosen->is_used = !to_assign;
  return *chosen;
}

std::string PythonGenerator::bind(const Type& type, const Code& value, Role role) {
  std::string name = fresh_name(type);
  line(concat(name, " = ", value.text), true);
  scope_.push_back({name, type, role});
  return name;
}

std::string PythonGenerator::bind_new(const Type& type, int depth, Role role) {
  const bool may_annotate = has(Level::Lambda) && (is_free() || body_.has_only_assigned);
  const std::string written =
      may_annotate && random_.percent(type.kind == Kind::Function ? 90 : 15) ? annotation(": ", type) : "";
  const Code value = expression(type, depth, written.empty() ? Place::Plain : Place::Typed);
  std::string name = fresh_name(type);
  const bool is_apart = !written.empty() && sometimes(10);
  if (is_apart) line(name + written);
  line(concat(name, is_apart ? "" : written, " = ", value.text), true);
  scope_.push_back({name, type, role});
  return name;
}

PythonGenerator::Code PythonGenerator::sum(std::span<const Code> terms) {
  if (terms.empty()) return {"0"};
  Code total = terms[0];
  for (const Code& term : terms.subspan(1)) total = infix(Precedence::Sum, {total, random_.one_of({"+", "-"}), term});
  return total;
}

/// An integer that depends on the value. Only a variable's is worked out more than once.
PythonGenerator::Code PythonGenerator::digest(const Code& value, const Type& type) {
  switch (type.kind) {
    case Kind::Integer: return value;
    case Kind::Boolean: return {concat("1 if ", within(value, Precedence::Or), " else 2"), Precedence::Conditional};
    case Kind::None: return digest(infix(Precedence::Comparison, {value, "is", {"None"}}), {Kind::Boolean});
    case Kind::Function: return digest(call(value, type, Role::Plain, 0), type.result());
    case Kind::Tuple:
    case Kind::List: break;
  }
  const std::size_t length = type.kind == Kind::List ? type.length : type.parts.size();
  if (length == 0) return applied({"len"}, {value});
  const std::size_t only = value.text.find('(') != std::string::npos ? random_.below(length) : length;
  std::vector<Code> terms;
  for (std::size_t i = 0; i < length; ++i) {
    if (only != length && i != only) continue;
    terms.push_back(
        digest({concat(within(value, Precedence::Atom), '[', i, ']')}, type.parts[type.kind == Kind::List ? 0 : i]));
  }
  return sum(terms);
}

/// A digest of each variable from that one on that would otherwise not matter.
std::vector<PythonGenerator::Code> PythonGenerator::owed_since(std::size_t first_variable) {
  std::vector<Code> terms;
  for (const Variable& each : std::vector(scope_.begin() + static_cast<std::ptrdiff_t>(first_variable), scope_.end())) {
    if (!each.is_used || each.role == Role::Lasting) terms.push_back(digest({each.name}, each.type));
  }
  return terms;
}

PythonGenerator::Code PythonGenerator::result(const Type& type, std::size_t first_variable, int depth) {
  Code value = expression(type, depth, Place::Typed);
  if (type.kind != Kind::Integer) return value;
  std::vector<Code> terms = owed_since(first_variable);
  terms.push_back(value);
  return sum(terms);
}

}  // namespace lockstep::generator
