#include <algorithm>

#include "generate/racket/course_generator.hpp"

namespace lockstep::generator {

CourseGenerator::Type CourseGenerator::any_type(int depth) {
  if (depth > 0) {
    if (has_arrays_ && random_.percent(25))
      return {Kind::Array, {any_type(depth - 1)}, random_.percent(85) ? count(1, 5) : count(51, 80)};
    if (level_ == Level::Any && random_.percent(30)) return {Kind::Any, {flat_type(depth - 1)}};
    if (random_.percent(pointer_percent_))
      return tuple_type(has_lengths_ && random_.percent(10) ? 0 : count(1, 3), depth - 1);
    if (has(Level::Lambda) && random_.percent(depth > 1 ? 30 : 8)) return function_type(count(0, 2), depth - 1);
    // Before lambdas, a function's value can only be one that has been defined.
    const auto is_value = [](const Variable& each) {
      return each.type.kind == Kind::Function && each.role == Role::Fixed;
    };
    const Variable* function = random_.percent(15) ? variable_where(is_value) : nullptr;
    if (function != nullptr && function->type.parts.size() < 5) return function->type;
  }
  if (has_voids_ && random_.percent(15)) return {Kind::Void};
  return {has(Level::If) && random_.percent(15) ? Kind::Boolean : Kind::Integer};
}

CourseGenerator::Type CourseGenerator::tuple_type(std::size_t length, int depth) {
  Type type{Kind::Tuple};
  while (type.parts.size() < length) type.parts.push_back(any_type(depth));
  return type;
}

CourseGenerator::Type CourseGenerator::function_type(std::size_t parameters, int depth) {
  Type type = tuple_type(parameters, depth);
  type.kind = Kind::Function;
  type.parts.push_back(random_.percent(60) ? Type{} : any_type(depth));
  return type;
}

CourseGenerator::Type CourseGenerator::flat_type(int depth) {
  if (depth == 0 || random_.percent(40))
    return {random_.one_of({Kind::Integer, Kind::Integer, Kind::Integer, Kind::Boolean, Kind::Void})};
  Type type{random_.percent(60) ? Kind::Tuple : Kind::Function};
  for (std::size_t left = count(1, 3); left > 0; --left) type.parts.push_back({Kind::Any, {flat_type(0)}});
  return type;
}

std::string CourseGenerator::spelling(const Type& type) const {
  std::string parts;
  for (const Type& part : type.parts) {
    if (type.kind == Kind::Function && &part == &type.result()) parts += " ->";
    parts += ' ' + spelling(part);
  }
  switch (type.kind) {
    case Kind::Integer: return "Integer";
    case Kind::Boolean: return "Boolean";
    case Kind::Void: return "Void";
    case Kind::Tuple: return concat("(Vector", parts, ')');
    case Kind::Array: return concat("(Vectorof", parts, ')');
    case Kind::Function: return concat('(', parts.substr(1), ')');
    case Kind::Any: break;
  }
  return "Any";
}

std::string CourseGenerator::fresh_name(const Type& type) {
  return name_in_letters("xbutrgy"[static_cast<std::size_t>(type.kind)], ++names_);
}

/// Prefers one that nothing has used yet.
CourseGenerator::Variable* CourseGenerator::variable_where(const std::function<bool(const Variable&)>& fits) {
  std::vector<Variable*> found;
  for (Variable& each : scope_) {
    if (!each.is_hidden && fits(each)) found.insert(found.end(), each.is_used ? 1 : 4, &each);
  }
  return found.empty() ? nullptr : random_.element_of(found);
}

std::string CourseGenerator::bind(Block& block, const Type& type, const std::string& value, Role role) {
  std::string name = fresh_name(type);
  block.text += concat("(let ([", name, ' ', value, "]) ");
  ++block.depth;
  scope_.push_back({name, type, role});
  return name;
}

void CourseGenerator::run(Block& block, const std::string& statement) {
  block.text += concat("(begin ", statement, ' ');
  ++block.depth;
}

/// A variable that has been used is sometimes let die, so that live ranges end in all sorts of places.
std::vector<std::string> CourseGenerator::owed_by(const Block& block) {
  std::vector<std::string> terms;
  for (std::size_t i = scope_.size(); i-- > block.first_variable;) {
    const Variable each = scope_[i];
    const bool is_scalar = each.type.kind == Kind::Integer || each.type.kind == Kind::Boolean;
    const bool may_die =
        each.type.kind == Kind::Function || (is_scalar && each.role != Role::Lasting && random_.percent(50));
    if (each.type.kind == Kind::Void || (each.is_used && may_die)) continue;
    terms.push_back(each.role == Role::Recursive ? digest(call(each.name, each.type, each.role, 0), each.type.result())
                                                 : digest_of_named(each.name, each.type));
  }
  return terms;
}

std::string CourseGenerator::close(Block& block, const Type& result) {
  // The tail call is chosen first, so that its function is not called a second time for the sum.
  const std::string hole = fresh_name({}) + '?';
  std::optional<std::string> tail_call = random_.percent(45) ? call_giving(result, 0, hole) : std::nullopt;
  const std::vector<std::string> terms = owed_by(block);
  const std::string total = terms.empty() ? leaf({}) : sum(terms);
  return close_with(
      block, tail_call ? tail_call->replace(tail_call->find(hole), hole.size(), total) : carrying(total, result));
}

std::string CourseGenerator::close_with(Block& block, const std::string& last) {
  scope_.resize(block.first_variable);
  return concat(block.text, last, std::string(block.depth, ')'));
}

/// Brings the parameters into scope. `name` is empty for a lambda.
std::string CourseGenerator::signature(const Type& function, std::string_view name) {
  std::string text(name);
  for (const Type& parameter : std::span(function.parts).first(function.parts.size() - 1)) {
    scope_.push_back({fresh_name(parameter), parameter, function.parts.size() > 7 ? Role::Lasting : Role::Plain});
    const std::string& added = scope_.back().name;
    text += concat(text.empty() ? "" : " ", is_dynamic() ? added : concat('[', added, " : ", spelling(parameter), ']'));
  }
  return concat('(', text, ')', is_dynamic() ? "" : " : " + spelling(function.result()));
}

/// Balanced, so that the shrinker can drop half at once. Mixed signs tell apart values that have changed places.
std::string CourseGenerator::sum(std::span<const std::string> terms) {
  if (terms.size() == 1) return terms[0];
  const std::size_t half = (terms.size() + random_.below(2)) / 2;
  return list({random_.one_of({"+", "-"}), sum(terms.first(half)), sum(terms.subspan(half))});
}

/// An integer that depends on all of the value.
std::string CourseGenerator::digest(const std::string& value, const Type& type) {
  if (type.kind != Kind::Tuple && type.kind != Kind::Array && type.kind != Kind::Any)
    return digest_of_named(value, type);
  const std::string name = fresh_name(type);
  return concat("(let ([", name, ' ', value, "]) ", digest_of_named(name, type), ')');
}

/// `name` may be written more than once, so it is a variable, or a field of one.
std::string CourseGenerator::digest_of_named(const std::string& name, const Type& type) {
  std::vector<std::string> terms;
  switch (type.kind) {
    case Kind::Integer: return name;
    case Kind::Boolean: return list({"if", name, std::to_string(count(1, 50)), std::to_string(count(51, 99))});
    case Kind::Void: return list({"begin", name, "1"});
    case Kind::Function: return digest(call(name, type, Role::Plain, 0), type.result());
    case Kind::Any: {
      const Type& held = type.parts[0];
      if (held.kind != Kind::Tuple || random_.percent(50)) return digest_of_named(project(name, held), held);
      terms.push_back(list({"any-vector-length", name}));
      for (std::size_t i = 0; i < held.parts.size(); ++i) {
        terms.push_back(digest_of_named(list({"any-vector-ref", name, index(i, true)}), held.parts[i]));
      }
      return sum(terms);
    }
    case Kind::Array:
      for (const std::size_t i : {std::size_t{0}, type.length - 1}) {
        terms.push_back(digest_of_named(list({"vector-ref", name, index(i, true)}), type.parts[0]));
      }
      break;
    case Kind::Tuple:
      for (std::size_t i = 0; i < type.parts.size(); ++i) {
        terms.push_back(digest_of_named(list({"vector-ref", name, index(i, is_dynamic())}), type.parts[i]));
      }
  }
  if (terms.empty() || (has_lengths_ && random_.percent(60))) terms.push_back(list({"vector-length", name}));
  return sum(terms);
}

/// A value of the type that depends on the integer.
std::string CourseGenerator::carrying(const std::string& integer, const Type& type) {
  switch (type.kind) {
    case Kind::Integer: return integer;
    case Kind::Boolean: return list({"<", integer, literal()});
    case Kind::Any: return inject(carrying(integer, type.parts[0]), type.parts[0]);
    case Kind::Array: return list({"make-vector", std::to_string(type.length), carrying(integer, type.parts[0])});
    case Kind::Function:
      if (has(Level::Lambda)) {
        Block block = open();
        bind(block, {}, integer);
        const std::string header = signature(type, "");
        Block inner{block.first_variable};
        return close_with(block, list({is_dynamic() ? "lambda" : "lambda:", header, close(inner, type.result())}));
      }
      break;
    case Kind::Tuple:
      if (!type.parts.empty()) {
        const std::size_t carrier = random_.below(type.parts.size());
        std::string text = "(vector";
        for (std::size_t i = 0; i < type.parts.size(); ++i) {
          text += ' ' + (i == carrier ? carrying(integer, type.parts[i]) : leaf(type.parts[i]));
        }
        return text + ')';
      }
      break;
    case Kind::Void: break;
  }
  return list({"begin", integer, leaf(type)});
}

}  // namespace lockstep::generator
