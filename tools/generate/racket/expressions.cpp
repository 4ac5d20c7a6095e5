// Expressions of a given type.
#include <algorithm>

#include "generate/racket/racket_generator.hpp"

namespace lockstep::generator {

std::string RacketGenerator::expression(const Type& type, int depth) {
  const bool is_gradual = language_ == Language::Eoc && dynamic_percent_ > 0;
  if (random_.below(1000) < wrong_per_mille_) return is_gradual ? disguised(any_type(1), 0) : leaf(any_type(1));
  if (is_gradual && random_.percent(dynamic_percent_ / 4)) return disguised(type, depth - 1);
  if (depth <= 0) return leaf(type);
  if (!is_pure_ && uses_word(2)) return recursive_binding(type, depth);
  std::string text;
  switch (random_.below(18)) {
    case 0: return leaf(type);
    case 1:
    case 2: return let(type, depth);
    case 3:
    case 4: text = conditional(type, depth); break;
    case 5:
    case 6: text = is_pure_ ? "" : list({"begin", statement(depth - 1), expression(type, depth - 1)}); break;
    case 7:
    case 8: text = call(type, depth); break;
    case 9: text = access(&type, depth); break;
    case 10:
      if (integer_percent_ < 90) text = random_.percent(50) ? generic_call(type, depth) : projection(type, depth);
      if (text.empty() && !is_pure_ && !is_course_test_) {
        text = list({"print", expression(type, depth - 1)});
      }
      break;
    default: break;
  }
  return text.empty() ? construct(type, depth) : text;
}

/// The value with its static type lost, so that a cast must get it back.
std::string RacketGenerator::disguised(const Type& type, int depth) {
  uses_helpers_ = true;
  return list({"opaque", depth > 0 ? expression(type, depth) : leaf(type)});
}

std::string RacketGenerator::leaf(const Type& type) {
  const auto variable = random_.percent(type.kind == Kind::Integer ? 70 : 85)
                            ? variable_where([&](const Variable& each) { return each.type == type; })
                            : std::nullopt;
  return variable ? variable->name : construct(type, 0);
}

std::string RacketGenerator::construct(const Type& type, int depth) {
  const auto values = [&](const std::vector<Type>& types) {
    std::string items;
    for (const Type& each : types) append(items, expression(each, depth - 1));
    return items;
  };
  switch (type.kind) {
    case Kind::Integer: return integer(depth);
    case Kind::Boolean: return boolean(depth);
    case Kind::Void: return depth > 0 ? statement(depth - 1) : "(void)";
    case Kind::Tuple: {
      const std::optional<std::string> text = uses_word(10) ? literal(type) : std::nullopt;
      return text ? *text : list({"vector", values(type.parts)});
    }
    case Kind::Array: return list({"make-vector", random_.percent(97) ? "4" : index(0), values(type.parts)});
    case Kind::Struct: return list({spelling(type), values(structs_[type.struct_index])});
    case Kind::Any: {
      const Type inner = depth < 0 ? Type{} : random_.percent(50) ? any_type(1) : flat_type();
      return list({"inject", expression(inner, depth - 1), spelling(inner)});
    }
    case Kind::Function: break;
  }
  const std::size_t mark = scope_.size();
  const std::string keyword = random_.one_of({"lambda:", "lambda", "λ"});
  std::string text = list({keyword, function_header("", type),
                           expression(type.parts.back(), std::max(depth - 1, random_.percent(30) ? 1 : 0))});
  scope_.resize(mark);
  return text;
}

std::string RacketGenerator::integer(int depth) {
  if (depth <= 0) {
    return !is_pure_ && random_.percent(15) ? "(read)" : std::to_string(random_.integer(boundary_percent_));
  }
  if (uses_word(6)) return integer_word(depth);
  const auto operand = [&] { return expression({}, random_.percent(40) ? 0 : depth - 1); };
  const std::size_t choice = random_.below(20);
  if (choice == 0) return list({"-", operand()});
  if (choice < 4) {
    const std::string divisor =
        random_.percent(60)
            ? std::to_string(random_.one_of<std::int64_t>({1, 2, 3, 7, 10, 16, 1'000'000'007, INT32_MAX}))
            : operand();
    return list({random_.one_of({"quotient", "/", "remainder", "remainder", "modulo"}), operand(), divisor});
  }
  if (choice == 4) {
    return list({random_.one_of({"+", "-", "*"}), operand(), random_.percent(80) ? operand() : "",
                 random_.percent(80) ? operand() : ""});
  }
  if (choice == 5 && calls_host_) return list({"host-mix", operand(), expression({Kind::Boolean}, 0)});
  if (choice == 5) {
    const auto measured = variable_where([&](const Variable& each) {
      return each.type.kind == Kind::Tuple || each.type.kind == Kind::Array ||
             (each.type.kind == Kind::Function && !is_pure_);
    });
    if (measured) {
      return list({measured->type.kind == Kind::Function ? "procedure-arity" : "vector-length", measured->name});
    }
  }
  if (const Type wanted; choice < 10) {
    if (std::string element = access(&wanted, depth); !element.empty()) return element;
  }
  return list({random_.one_of({"+", "+", "-", "*"}), operand(), operand()});
}

std::string RacketGenerator::boolean(int depth) {
  if (depth <= 0 && random_.percent(40)) return random_.one_of({"#t", "#f"});
  if (depth > 0 && uses_word(10)) return boolean_word(depth);
  const Type truth{Kind::Boolean};
  switch (depth <= 0 ? 9 : random_.below(12)) {
    case 0: return list({"not", test(depth - 1)});
    case 1:
    case 2:
      return list({random_.one_of({"and", "or"}), test(depth - 1), random_.percent(30) ? test(depth - 1) : "",
                   expression(truth, depth - 1)});
    case 3: {
      const Type type = is_pure_ ? truth : any_type(1);
      return list({"eq?", expression(type, depth - 1), leaf(type)});
    }
    case 4:
      if (is_pure_) break;
      return list({random_.one_of({"integer?", "boolean?", "vector?", "procedure?", "void?"}),
                   expression(any_type(1), depth - 1)});
    default: break;
  }
  return list(
      {random_.one_of({"<", "<=", ">", ">=", "eq?", "="}), expression({}, random_.percent(50) ? 0 : depth), leaf({})});
}

/// In dyn any value will do.
std::string RacketGenerator::test(int depth) {
  if (language_ == Language::Dyn && random_.percent(15)) return expression(any_type(1), depth);
  return random_.percent(60) ? boolean(depth) : expression({Kind::Boolean}, depth);
}

std::string RacketGenerator::statement(int depth) {
  if (depth > 0 && uses_word(6)) return statement_word(depth);
  const std::size_t choice = random_.below(depth > 0 ? 12 : 7);
  if (choice < 5) {
    const auto can_assign = [](const Variable& each) { return each.is_assignable; };
    if (const auto target = variable_where(can_assign)) {
      return list({"set!", target->name,
                   random_.percent(25) ? leaf(target->type) : construct(target->type, std::max(depth, 1))});
    }
  }
  if (choice < 7) {
    std::string store = access(nullptr, depth);
    return store.empty() ? "(void)" : store;
  }
  if (choice < 9) {
    return list({"if", test(depth - 1), statement(depth - 1), random_.percent(50) ? statement(depth - 1) : "(void)"});
  }
  if (choice < 11) return loop(depth);
  return list({"begin", expression(any_type(1), depth - 1), statement(depth - 1)});
}

/// Nothing else assigns its counter or its bound, so it ends.
std::string RacketGenerator::loop(int depth) {
  const std::string counter = fresh_name();
  const std::string bound = random_.percent(50) ? fresh_name() : "";
  const bool counts_up = random_.percent(70);
  const std::string limit = counts_up ? std::to_string(random_.between(0, 3)) : "0";
  const std::string end = bound.empty() ? limit : bound;
  const std::string order = counts_up ? random_.one_of({"<", "<="}) : ">";
  std::string condition =
      random_.percent(85) ? list({order, counter, end}) : list({"not", list({"eq?", end, counter})});
  scope_.push_back({counter, {}, false});
  if (random_.percent(20)) condition = list({"and", condition, test(0)});
  const std::string body = list({"begin", statement(depth - 1), random_.percent(50) ? statement(depth - 1) : "",
                                 list({"set!", counter, list({counts_up ? "+" : "-", counter, "1"})})});
  scope_.pop_back();
  std::string text = list({"let", list({square({counter, counts_up ? "0" : "3"})}), list({"while", condition, body})});
  // Assigning the bound keeps it from being folded to a constant.
  return bound.empty()
             ? text
             : list({"let", list({square({bound, "0"})}), list({"begin", list({"set!", bound, limit}), text})});
}

std::string RacketGenerator::let(const Type& type, int depth) {
  const bool is_sequential = random_.percent(30);
  const std::size_t mark = scope_.size();
  std::vector<Variable> bound;
  std::string bindings;
  for (std::int64_t i = random_.between(1, 3); i > 0; --i) {
    const auto hidden = bound.empty() && random_.percent(15)
                            ? variable_where([](const Variable& each) { return each.is_assignable; })
                            : std::nullopt;
    bound.push_back({hidden ? hidden->name : fresh_name(), any_type(2)});
    append(bindings, square({bound.back().name, expression(bound.back().type, random_.percent(50) ? 0 : depth - 1)}));
    if (is_sequential) scope_.push_back(bound.back());
  }
  if (!is_sequential) scope_.insert(scope_.end(), bound.begin(), bound.end());
  const std::string effect = !is_pure_ && random_.percent(40) ? statement(depth - 1) : "";
  std::string text = list({is_sequential ? "let*" : "let", list({bindings}), effect, expression(type, depth - 1)});
  scope_.resize(mark);
  return text;
}

std::string RacketGenerator::conditional(const Type& type, int depth) {
  const auto arm = [&] { return expression(type, depth - 1); };
  if (language_ != Language::Eoc && random_.percent(15)) {
    return list({"or", list({"and", test(depth - 1), arm()}), arm()});
  }
  if (random_.percent(80)) return list({"if", test(depth - 1), arm(), arm()});
  return list({"cond", square({test(depth - 1), arm()}), square({test(0), arm()}), square({"else", arm()})});
}

std::string RacketGenerator::arguments(const Type& function, int depth) {
  std::string items;
  for (std::size_t i = 0; i + 1 < function.parts.size(); ++i) append(items, expression(function.parts[i], depth));
  if (language_ != Language::Eoc && random_.below(1000) < wrong_per_mille_) append(items, "0");
  return items;
}

std::string RacketGenerator::call(const Type& type, int depth) {
  const auto known = variable_where(
      [&](const Variable& each) { return each.type.kind == Kind::Function && each.type.parts.back() == type; });
  const int inner = random_.percent(50) ? depth - 1 : std::min(depth, 1);
  if (known && random_.percent(90)) return list({known->name, arguments(known->type, inner)});
  const Type function{Kind::Function, {any_type(1), type}};
  return list({expression(function, depth - 1), arguments(function, depth - 1)});
}

std::string RacketGenerator::generic_call(const Type& type, int depth) {
  uses_helpers_ = true;
  const Type function{Kind::Function, {any_type(1), type}};
  switch (random_.below(4)) {
    case 0: return list({"same", expression(type, depth - 1)});
    case 1: return list({"choose", expression({Kind::Boolean}, depth - 1), expression(type, depth - 1), leaf(type)});
    case 2: return list({"apply-to", expression(function, depth - 1), arguments(function, 0)});
    default: return list({"through", "same", expression(type, depth - 1)});
  }
}

std::string RacketGenerator::index(int depth) {
  if (random_.percent(2)) {
    return std::to_string(random_.one_of<std::int64_t>({-1, 4, 5, fixnum_max, fixnum_min, INT32_MAX}));
  }
  if (random_.percent(40)) return std::to_string(random_.between(0, 3));
  const auto counter =
      variable_where([](const Variable& each) { return !each.is_assignable && each.type.kind == Kind::Integer; });
  return counter && random_.percent(70) ? counter->name
                                        : list({"modulo", expression({}, depth), random_.percent(97) ? "4" : "5"});
}

/// Reads a part of the wanted type from a vector or structure in scope. Without one, writes any part.
std::string RacketGenerator::access(const Type* wanted, int depth) {
  const auto parts_of = [&](const Type& type) -> const std::vector<Type>& {
    return type.kind == Kind::Struct ? structs_[type.struct_index] : type.parts;
  };
  const auto fits = [&](const Type& part) { return wanted == nullptr || part == *wanted; };
  const auto holder = variable_where([&](const Variable& each) {
    return each.type.kind != Kind::Function && std::ranges::any_of(parts_of(each.type), fits);
  });
  if (!holder) return "";
  const std::vector<Type>& parts = parts_of(holder->type);
  std::size_t part = random_.below(parts.size());
  while (!fits(parts[part])) part = (part + 1) % parts.size();
  const std::string object =
      dynamic_percent_ > 0 && random_.percent(30) ? list({"opaque", holder->name}) : holder->name;
  uses_helpers_ = uses_helpers_ || object != holder->name;
  const auto value = [&] {
    return wanted == nullptr ? expression(parts[part], random_.percent(50) ? depth - 1 : std::max(depth - 1, 1)) : "";
  };
  if (holder->type.kind == Kind::Struct) {
    const std::string getter = concat(spelling(holder->type), "-f", part);
    return list({wanted != nullptr ? getter : concat("set-", getter, '!'), object, value()});
  }
  std::string where = holder->type.kind == Kind::Array ? index(depth - 1) : std::to_string(part);
  if (holder->type.kind == Kind::Tuple && dynamic_percent_ > 0 && random_.percent(20)) where = list({"+", where, "0"});
  return list({wanted != nullptr ? "vector-ref" : "vector-set!", object, where, value()});
}

/// A round trip through Any, in the book's explicit forms.
std::string RacketGenerator::projection(const Type& type, int depth) {
  if (is_pure_) return "";
  const Type any{Kind::Any};
  const Type pair{Kind::Tuple, {any, any}};
  const auto vector = [&] { return list({"inject", expression(pair, depth - 1), spelling(pair)}); };
  if (type.kind == Kind::Any) return list({"any-vector-ref", vector(), std::to_string(random_.below(2))});
  if (type.kind == Kind::Void && random_.percent(50)) {
    return list({"any-vector-set!", vector(), "1", expression(any, depth - 1)});
  }
  if (type.kind == Kind::Integer && random_.percent(20)) return list({"any-vector-length", vector()});
  const std::string boxed =
      random_.percent(90) ? list({"inject", expression(type, depth - 1), spelling(type)}) : expression(any, depth - 1);
  return list({"project", boxed, spelling(type)});
}

}  // namespace lockstep::generator
