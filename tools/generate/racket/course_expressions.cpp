#include <algorithm>

#include "generate/racket/course_generator.hpp"

namespace lockstep::generator {

std::string CourseGenerator::literal() {
  if (!has_wide_literals_ || random_.percent(60)) return std::to_string(random_.between(-20, 99));
  const std::int64_t size = std::int64_t{1} << random_.one_of({31, 31, 31, 32, 32, 33, 48, 56});
  const std::int64_t sign = random_.percent(60) ? 1 : -1;
  return std::to_string(sign * size + random_.between(-1, 1));
}

std::string CourseGenerator::expression(const Type& type, int depth) {
  if (depth <= 0) return leaf(type);
  const std::size_t choice = random_.below(100);
  if (choice < 14 && has(Level::If))
    return list({"if", test(depth - 1), expression(type, depth - 1), expression(type, depth - 1)});
  if (choice >= 14 && choice < 24 && has(Level::Var)) return let(type, depth - 1);
  if (choice >= 24 && choice < 42 && has_effects_in_operands_)
    return list({"begin", statement(depth - 1), expression(type, depth - 1)});
  if (choice >= 42 && choice < 60) {
    if (auto called = call_giving(type, depth - 1)) return *std::move(called);
  }
  return construct(type, depth);
}

std::string CourseGenerator::leaf(const Type& type) {
  if (random_.percent(20)) {
    if (auto element = element_giving(type)) return *std::move(element);
  }
  const bool is_pointer = type.kind >= Kind::Tuple;
  const auto fits = [&](const Variable& each) { return each.type == type && each.role != Role::Recursive; };
  Variable* found = random_.percent(is_pointer ? 80 : 60) ? variable_where(fits) : nullptr;
  if (found == nullptr) return construct(type, 0);
  found->is_used = found->is_used || !is_pointer;
  return found->name;
}

std::string CourseGenerator::construct(const Type& type, int depth) {
  switch (type.kind) {
    case Kind::Integer: return integer(depth);
    case Kind::Boolean: return boolean(depth);
    case Kind::Void: return depth > 0 ? statement(depth - 1) : "(void)";
    case Kind::Any: return inject(expression(type.parts[0], depth), type.parts[0]);
    case Kind::Array: return list({"make-vector", index(type.length, true), expression(type.parts[0], depth - 1)});
    case Kind::Function: break;
    case Kind::Tuple: {
      std::string text = "(vector";
      for (const Type& field : type.parts) text += ' ' + expression(field, depth - 1);
      return text + ')';
    }
  }
  if (!has(Level::Lambda)) {
    return variable_where([&](const Variable& each) { return each.type == type && each.role == Role::Fixed; })->name;
  }
  // Its body folds in some variables from outside, which it must therefore capture.
  const std::size_t first_parameter = scope_.size();
  const std::string header = signature(type, "");
  Block block{first_parameter};
  std::vector<std::string> captured(random_.percent(85) ? count(1, 2) : count(3, 8));
  for (std::string& term : captured) term = leaf({});
  if (depth > 0 && random_.percent(50)) run(block, statement(0));
  std::ranges::move(owed_by(block), std::back_inserter(captured));
  const std::string result = carrying(sum(captured), type.result());
  return list({is_dynamic() ? "lambda" : "lambda:", header, close_with(block, result)});
}

std::string CourseGenerator::integer(int depth) {
  if (depth <= 0) return random_.percent(read_percent_) ? "(read)" : literal();
  const std::size_t choice = random_.below(100);
  if (choice < 12) return list({"-", expression({}, depth - 1)});
  if (choice < 35 && has(Level::Any)) return probe(depth - 1);
  if (choice >= 35 && choice < 50 && has_arrays_) return list({"*", expression({}, depth - 1), leaf({})});
  if (choice >= 50 && choice < 58 && has(Level::Lambda) && !is_dynamic()) {
    const Variable* function = variable_where([](const Variable& each) { return each.type.kind == Kind::Function; });
    if (function != nullptr) return list({"procedure-arity", function->name});
  }
  return list({random_.one_of({"+", "+", "-"}), expression({}, depth - 1), expression({}, depth - 1)});
}

std::string CourseGenerator::boolean(int depth) {
  const Type truth{Kind::Boolean};
  const std::size_t choice = random_.below(100);
  if (choice < (depth > 0 ? 5U : 30U)) return random_.one_of({"#t", "#f"});
  if (depth > 0 && choice < 18) return list({"not", expression(truth, depth - 1)});
  if (depth > 0 && choice < 45) {
    return list({random_.one_of({"and", "or", "and", "or", "eq?"}), expression(truth, depth - 1),
                 expression(truth, depth - 1)});
  }
  // The book's interpreters share one empty tuple, and do not say when two functions are the same.
  const auto has_identity = [](const Variable& each) {
    const Type& held = each.type.kind == Kind::Any ? each.type.parts[0] : each.type;
    return (held.kind == Kind::Tuple && !held.parts.empty()) || (each.type.kind == Kind::Any && held.kind < Kind::Void);
  };
  if (const Variable* found = choice >= 85 ? variable_where(has_identity) : nullptr) {
    const Variable first = *found;
    return list({"eq?", first.name, leaf(is_dynamic() && random_.percent(30) ? Type{} : first.type)});
  }
  // Equal operands are what tell `<` from `<=`.
  const std::string left = expression({}, depth - 1);
  const bool repeats = !left.starts_with('(') && random_.percent(25);
  return list({random_.one_of({"eq?", "<", "<=", ">", ">="}), left, repeats ? left : expression({}, depth - 1)});
}

std::string CourseGenerator::test(int depth) {
  if (is_dynamic() && random_.percent(20)) return random_.percent(30) ? "0" : leaf(any_type(1));
  return depth > 0 || random_.percent(30) ? expression({Kind::Boolean}, depth) : boolean(0);
}

std::string CourseGenerator::let(const Type& type, int depth) {
  const Type bound = any_type(1);
  const std::string value = expression(bound, depth);
  const auto is_plain = [](const Variable& each) {
    return each.role == Role::Plain && each.type.kind != Kind::Function;
  };
  const Variable* outer = has_shadows_ && random_.percent(70) ? variable_where(is_plain) : nullptr;
  const std::size_t at = outer != nullptr ? static_cast<std::size_t>(outer - scope_.data()) : SIZE_MAX;
  const std::string name = outer != nullptr ? outer->name : fresh_name(bound);
  if (at != SIZE_MAX) scope_[at].is_hidden = true;
  Block block{scope_.size(), concat("(let ([", name, ' ', value, "]) "), 1};
  scope_.push_back({name, bound});
  if (depth > 0 && random_.percent(50)) add_step(block, depth);
  std::string text = close(block, type);
  if (at != SIZE_MAX) scope_[at].is_hidden = false;
  return text;
}

/// `carried`, unless it is empty, is one of the Integer arguments.
std::string CourseGenerator::call(const std::string& callee, const Type& type, Role role, int depth,
                                  const std::string& carried) {
  const std::size_t first = role == Role::Recursive ? 1 : 0;
  std::vector<std::size_t> integers;
  for (std::size_t i = first; i + 1 < type.parts.size(); ++i) {
    if (type.parts[i].kind == Kind::Integer) integers.push_back(i);
  }
  const std::size_t carrier = carried.empty() ? SIZE_MAX : random_.element_of(integers);
  std::string text = concat('(', callee, first == 1 ? concat(' ', count(1, 4)) : "");
  for (std::size_t i = first; i + 1 < type.parts.size(); ++i) {
    text += ' ' + (i == carrier ? carried : expression(type.parts[i], type.parts.size() > 4 ? 0 : depth));
  }
  return text + ')';
}

std::optional<std::string> CourseGenerator::call_giving(const Type& type, int depth, const std::string& carried) {
  Variable* found = variable_where([&](const Variable& each) {
    if (each.type.kind != Kind::Function || each.type.result() != type) return false;
    const auto first = each.type.parts.begin() + (each.role == Role::Recursive ? 1 : 0);
    return carried.empty() || std::find(first, each.type.parts.end() - 1, Type{}) != each.type.parts.end() - 1;
  });
  if (found == nullptr) return std::nullopt;
  found->is_used = true;
  const Variable callee = *found;
  return call(callee.name, callee.type, callee.role, depth, carried);
}

std::string CourseGenerator::index(std::size_t value, bool may_be_computed) {
  if (!may_be_computed || random_.percent(80)) return std::to_string(value);
  const std::size_t part = random_.below(value + 1);
  return concat("(+ ", part, ' ', value - part, ')');
}

std::optional<std::string> CourseGenerator::element_giving(const Type& type) {
  const Variable* found = variable_where([&](const Variable& each) {
    return each.type.kind != Kind::Function && std::ranges::find(each.type.parts, type) != each.type.parts.end();
  });
  if (found == nullptr) return std::nullopt;
  const Type& whole = found->type;
  if (whole.kind == Kind::Any) return project(found->name, type);
  if (whole.kind == Kind::Array) return list({"vector-ref", found->name, index(random_.below(whole.length), true)});
  std::size_t at = random_.below(whole.parts.size());
  while (whole.parts[at] != type) at = (at + 1) % whole.parts.size();
  return list({"vector-ref", found->name, index(at, is_dynamic())});
}

std::optional<std::string> CourseGenerator::store(int depth) {
  const auto vector_in = [](const Variable& holder) -> const Type& {
    return holder.type.kind == Kind::Any ? holder.type.parts[0] : holder.type;
  };
  const Variable* found = variable_where([&](const Variable& each) {
    const Type& held = vector_in(each);
    return held.kind == Kind::Array || (held.kind == Kind::Tuple && !held.parts.empty());
  });
  if (found == nullptr) return std::nullopt;
  const Variable target = *found;
  const Type& vector = vector_in(target);
  const bool is_array = vector.kind == Kind::Array;
  const std::size_t at =
      is_array ? random_.one_of({std::size_t{0}, vector.length - 1}) : random_.below(vector.parts.size());
  return list({target.type.kind == Kind::Any ? "any-vector-set!" : "vector-set!", target.name,
               index(at, target.type.kind != Kind::Tuple || is_dynamic()),
               expression(vector.parts[is_array ? 0 : at], depth)});
}

std::string CourseGenerator::loop(std::size_t passes, const std::function<std::string()>& statements) {
  Block block = open();
  const bool counts_up = random_.percent(50);
  const std::string counter = bind(block, {}, counts_up ? "0" : std::to_string(passes), Role::Fixed);
  const std::string goes_on = counts_up ? concat("(< ", counter, ' ', passes, ')') : concat("(> ", counter, " 0)");
  const std::string step = list({"set!", counter, list({counts_up ? "+" : "-", counter, "1"})});
  return close_with(block, list({"while", goes_on, list({"begin", statements(), step})}));
}

std::string CourseGenerator::statement(int depth) {
  const std::size_t choice = random_.below(100);
  if (depth > 0 && choice < 25) return loop(count(0, 4), [&] { return statement(depth - 1); });
  if (depth > 0 && choice < 40)
    return list({"if", test(0), statement(depth - 1), random_.percent(50) ? "(void)" : statement(0)});
  if (choice >= 40 && choice < 46) return list({"begin", expression({}, depth), "(void)"});
  if (auto stored = choice >= 46 && choice < 70 ? store(depth) : std::nullopt) return *std::move(stored);

  const Variable* found = variable_where([](const Variable& each) { return each.role <= Role::Lasting; });
  if (found == nullptr) return "(void)";
  const auto at = static_cast<std::size_t>(found - scope_.data());
  const Variable target = *found;
  // A closure that called the variable that holds it would never end.
  scope_[at].is_hidden = target.type.kind == Kind::Function;
  std::string value = expression(target.type, depth);
  if (target.type.kind == Kind::Integer) value = list({random_.one_of({"+", "-"}), target.name, value});
  scope_[at].is_hidden = false;
  scope_[at].is_used = false;
  return list({"set!", target.name, value});
}

std::string CourseGenerator::inject(const std::string& value, const Type& flat) const {
  return is_dynamic() ? value : list({"inject", value, spelling(flat)});
}

std::string CourseGenerator::project(const std::string& value, const Type& flat) const {
  return is_dynamic() ? value : list({"project", value, spelling(flat)});
}

/// A value whose type is known only when the program runs, and a test of it.
std::string CourseGenerator::probe(int depth) {
  constexpr std::array predicates{"integer?", "boolean?", "void?", "vector?", "", "procedure?"};
  const auto draw = [&] {
    Type type = flat_type(1);
    for (Type& part : type.parts) part = is_dynamic() ? Type(part.parts[0]) : part;
    return type;
  };
  const Type first = draw();
  Type second = draw();
  if (second.kind == first.kind) second = {first.kind == Kind::Integer ? Kind::Boolean : Kind::Integer};
  const std::string name = fresh_name({Kind::Any});
  const std::string value = list({"if", test(depth), inject(leaf(first), first), inject(leaf(second), second)});
  return concat("(let ([", name, ' ', value, "]) ",
                list({"if", list({predicates[static_cast<std::size_t>(first.kind)], name}),
                      digest_of_named(project(name, first), first), digest_of_named(project(name, second), second)}),
                ')');
}

}  // namespace lockstep::generator
