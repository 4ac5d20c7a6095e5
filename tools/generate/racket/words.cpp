// Expressions that use Racket's small words.
#include "generate/racket/racket_generator.hpp"

namespace lockstep::generator {

std::string RacketGenerator::integer_word(int depth) {
  if (random_.percent(50)) return list({random_.one_of({"add1", "sub1", "abs"}), expression({}, depth - 1)});
  return list({random_.one_of({"min", "max"}), expression({}, depth - 1), random_.percent(90) ? expression({}, 0) : "",
               random_.percent(30) ? leaf({}) : ""});
}

std::string RacketGenerator::boolean_word(int depth) {
  switch (random_.below(7)) {
    case 0: return random_.one_of({"true", "false"});
    case 1:
    case 2:
      return list({random_.one_of({"zero?", "positive?", "negative?", "even?", "odd?"}), expression({}, depth - 1)});
    case 3:
    case 4:
      return list({random_.one_of({"<", "<=", "=", ">", ">="}), expression({}, 0), expression({}, depth - 1), leaf({}),
                   random_.percent(20) ? leaf({}) : ""});
    default: break;
  }
  // The same text twice makes values that are often alike, and seldom the same.
  const Type type = is_pure_ ? Type{} : any_type(2);
  const std::string left = expression(type, depth - 1);
  return list({"equal?", left, random_.percent(50) ? left : leaf(type)});
}

std::string RacketGenerator::statement_word(int depth) {
  if (random_.percent(25)) return list({"displayln", expression(any_type(1), depth - 1)});
  return list({random_.one_of({"when", "unless"}), test(depth - 1), random_.percent(30) ? expression({}, 0) : "",
               statement(depth - 1)});
}

/// A loop that counts down and carries a value of that type, as a named `let`, with `letrec`, or with
/// definitions in a body.
std::string RacketGenerator::recursive_binding(const Type& type, int depth) {
  const std::string loop = fresh_name();
  const std::string passes = std::to_string(random_.between(0, 3));
  const std::string first = expression(type, depth - 1);
  const std::size_t mark = scope_.size();
  const std::string header = function_header("", {Kind::Function, {Type{}, type, type}});
  scope_[mark].is_assignable = false;
  const std::string count = scope_[mark].name;
  const std::string carried = scope_[mark + 1].name;
  const std::string body = list(
      {"if", list({"positive?", count}), list({loop, list({"sub1", count}), expression(type, depth - 1)}), carried});
  scope_.resize(mark);
  if (random_.percent(50)) {
    const std::string annotation = is_annotated() ? ": " + spelling(type) : "";
    return list({"let", loop, annotation, list({square({count, passes}), square({carried, annotation, first})}), body});
  }
  const std::string start = fresh_name();
  const std::string function = list({"lambda", header, body});
  const std::string call = list({loop, passes, first});
  const bool defines = random_.percent(50);
  std::array bindings{square({loop, function}), square({start, call})};
  if (defines) {
    const std::string named_header = concat('(', loop, ' ', header.substr(1));
    bindings = {random_.percent(75) ? list({"define", named_header, body}) : list({"define", loop, function}),
                list({"define", start, call})};
  }
  if (random_.percent(5)) std::swap(bindings[0], bindings[1]);  // Then it is called before it has a value.
  if (defines) return list({"let", "()", bindings[0], bindings[1], start});
  return list({"letrec", list({bindings[0], bindings[1]}), start});
}

std::optional<std::string> RacketGenerator::literal(const Type& type) {
  if (type.kind == Kind::Integer) return std::to_string(random_.integer(boundary_percent_));
  if (type.kind == Kind::Boolean) return random_.one_of({"#t", "#f"});
  if (type.kind != Kind::Tuple) return std::nullopt;
  std::string items;
  for (const Type& part : type.parts) {
    const std::optional<std::string> item = literal(part);
    if (!item) return std::nullopt;
    append(items, *item);
  }
  return '#' + list({items});
}

}  // namespace lockstep::generator
