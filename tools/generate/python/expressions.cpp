#include <algorithm>
#include <utility>

#include "generate/python/python_generator.hpp"

namespace lockstep::generator {

std::string PythonGenerator::within(const Code& code, Precedence needed) {
  if (code.precedence >= needed && !(has_odd_layout_ && random_.percent(5))) return code.text;
  return concat(has_odd_layout_ && random_.percent(15) ? "( # )\n" : "(", code.text, ')');
}

PythonGenerator::Code PythonGenerator::infix(Precedence precedence, const Operands& operands) {
  const auto tighter = static_cast<Precedence>(static_cast<std::uint8_t>(precedence) + 1);
  // Without parentheses a second `and` would be a third operand, and a second comparison would make a chain.
  const bool continues = precedence > Precedence::Comparison || (is_free() && precedence < Precedence::Comparison);
  const std::string left = within(operands.left, continues ? precedence : tighter);
  const std::string_view gap = has_odd_layout_ && random_.percent(4) ? " \\\n  " : " ";
  return {concat(left, ' ', operands.word, gap, within(operands.right, tighter)), precedence};
}

PythonGenerator::Code PythonGenerator::applied(const Code& callee, const std::vector<Code>& arguments) {
  std::string text = within(callee, Precedence::Atom) + '(';
  for (const Code& each : arguments) text += concat(&each == arguments.data() ? "" : ", ", each.text);
  return {concat(text, !arguments.empty() && has_odd_layout_ && random_.percent(10) ? ",\n)" : ")")};
}

PythonGenerator::Code PythonGenerator::literal() {
  std::int64_t value = is_free() ? random_.integer(boundary_percent_) : random_.between(-9, 99);
  if (!is_free() && random_.percent(boundary_percent_)) value *= (std::int64_t{1} << random_.between(25, 50)) + 1;
  if (has_odd_layout_ && random_.percent(10)) return {random_.one_of({"0x1F", "0b101", "0o17", "1_000", "0X_a", "00"})};
  return {concat(value), value < 0 ? Precedence::Sign : Precedence::Atom};
}

PythonGenerator::Code PythonGenerator::leaf(const Type& type) {
  if (random_.percent(65)) {
    const auto found =
        variable_where([&](const Variable& each) { return each.type == type && each.role != Role::Recursive; });
    if (found) return {found->name};
  }
  return construct(type, 0, Place::Plain);
}

PythonGenerator::Code PythonGenerator::expression(const Type& type, int depth, Place place) {
  // CPython allows some of these mix-ups. If we do not trap on one, we must agree with it.
  if (random_.percent(confusion_percent_)) return applied({"loose"}, {leaf(any_type(1))});
  if (depth <= 0) return type.kind == Kind::Function && place == Place::Typed ? construct(type, 0, place) : leaf(type);
  const std::size_t roll = random_.below(100);
  if (roll < 10 && has(Level::If)) {
    const std::string first = within(expression(type, depth - 1), Precedence::Or);
    const std::string test = within(expression({Kind::Boolean}, depth - 1), Precedence::Or);
    return {concat(first, " if ", test, " else ", within(expression(type, depth - 1), Precedence::Conditional)),
            Precedence::Conditional};
  }
  if (roll < 30) {
    const auto callee = variable_where(
        [&](const Variable& each) { return each.type.kind == Kind::Function && each.type.result() == type; });
    if (callee) return call({callee->name}, callee->type, callee->role, depth - 1);
  }
  if (roll < 42) {
    if (const std::optional<Code> element = element_giving(type)) return *element;
  }
  if (roll >= 90 && sometimes(50)) return generic_call(type, depth - 1);
  return roll >= 42 && roll < 54 ? leaf(type) : construct(type, depth, place);
}

PythonGenerator::Code PythonGenerator::construct(const Type& type, int depth, Place place) {
  std::vector<Code> parts;
  switch (type.kind) {
    case Kind::Integer: return integer(depth);
    case Kind::Boolean: return boolean(depth);
    case Kind::None: return depth > 0 && random_.percent(30) ? applied({"print"}, {leaf({})}) : Code{"None"};
    case Kind::Function: {
      const bool fits = is_free() || is_dynamic_ || (place == Place::Typed && body_.has_only_assigned);
      if (has(Level::Lambda) && fits && random_.percent(85)) return lambda(type, depth);
      const auto known =
          variable_where([&](const Variable& each) { return each.type == type && each.role != Role::Recursive; });
      return {known ? known->name : define_at_top(type, Role::Fixed, 0).name};
    }
    case Kind::Tuple: {
      for (const Type& field : type.parts) parts.push_back(expression(field, depth - 1));
      if (parts.size() == 1) return {concat('(', parts[0].text, ",)")};
      std::string text;
      for (const Code& each : parts) text += concat(text.empty() ? "" : ", ", each.text);
      return {concat('(', text, ')')};
    }
    case Kind::List: break;
  }
  const bool repeats = sometimes(30);
  std::string text;
  for (std::size_t left = repeats ? 1 : type.length; left > 0; --left) {
    text += concat(text.empty() ? "" : ", ", expression(type.parts[0], depth - 1).text);
  }
  Code display{concat('[', text, ']')};
  if (!repeats) return display;
  const Code times{type.length == 0 ? "-1" : concat(type.length), Precedence::Sign};
  return random_.percent(80) ? infix(Precedence::Product, {display, "*", times})
                             : infix(Precedence::Product, {times, "*", display});
}

PythonGenerator::Code PythonGenerator::integer(int depth) {
  if (depth <= 0)
    return !random_.percent(read_percent_) ? literal() : Code{sometimes(30) ? "int(input())" : "input_int()"};
  const auto operand = [&] { return expression({}, depth - 1); };
  const std::size_t roll = random_.below(100);
  if (roll < 10) {
    const std::string sign = sometimes(15) ? "+" : "-";
    return {sign + within(operand(), Precedence::Sign), Precedence::Sign};
  }
  if (roll < 20 && (has_lists_ || is_free())) return infix(Precedence::Product, {operand(), "*", operand()});
  if (roll < 36 && is_free()) {
    return infix(Precedence::Product,
                 {operand(), random_.one_of({"//", "%"}),
                  random_.percent(80) ? Code{random_.one_of({"2", "7", "-3", "-1"}), Precedence::Sign} : operand()});
  }
  if (roll < 39 && is_free()) return applied({"abs"}, {operand()});
  if (roll < 44 && is_free()) {
    std::vector<Code> all{operand(), operand()};
    if (random_.percent(30)) all.push_back(operand());
    return applied({random_.one_of({"min", "max"})}, all);
  }
  if (roll >= 44 && roll < 52 && !is_pure_) {
    const bool wants_arity = has(Level::Lambda) && !(is_for_harness_ && is_dynamic_) && random_.percent(30);
    const auto held = variable_where([&](const Variable& each) {
      return wants_arity ? each.type.kind == Kind::Function
                         : each.type.kind == Kind::Tuple || each.type.kind == Kind::List;
    });
    if (held) return applied({wants_arity ? "arity" : "len"}, {{held->name}});
  }
  if (roll == 99 && !stands_alone_ && sometimes(100))
    return applied({"host_mix"}, {operand(), expression({Kind::Boolean}, 0)});
  return infix(Precedence::Sum, {operand(), random_.one_of({"+", "-"}), operand()});
}

PythonGenerator::Code PythonGenerator::boolean(int depth) {
  if (depth <= 0) return {random_.one_of({"True", "False"})};
  if (sometimes(25)) return free_boolean(depth);
  const Type truth{Kind::Boolean};
  const std::size_t roll = random_.below(100);
  if (roll < 12) return {"not " + within(expression(truth, depth - 1), Precedence::Not), Precedence::Not};
  if (roll < 24) return infix(Precedence::And, {expression(truth, depth - 1), "and", expression(truth, depth - 1)});
  if (roll < 36 && !(is_for_harness_ && is_dynamic_))
    return infix(Precedence::Or, {expression(truth, depth - 1), "or", expression(truth, depth - 1)});
  const Type compared = roll < 42 ? truth : Type{};
  return infix(Precedence::Comparison,
               {expression(compared, depth - 1),
                roll < 60 ? random_.one_of({"==", "!="}) : random_.one_of({"<", "<=", ">", ">="}),
                expression(compared, depth - 1)});
}

PythonGenerator::Code PythonGenerator::free_boolean(int depth) {
  const std::size_t roll = random_.below(4);
  if (roll == 0) {
    std::string text = within(expression({}, depth - 1), Precedence::Sum);
    for (std::size_t left = count(2, 3); left > 0; --left) {
      text += random_.one_of({" < ", " <= ", " > ", " >= ", " == ", " != "});
      text += within(expression({}, depth - 1), Precedence::Sum);
    }
    return {text, Precedence::Comparison};
  }
  const auto held =
      variable_where([](const Variable& each) { return !each.type.parts.empty() && each.role != Role::Recursive; });
  const Type type = held ? held->type : any_type(1);
  const Code left = held ? Code{held->name} : expression(type, depth - 1);
  // Whether two equal integers or constant tuples are one object is CPython's own affair.
  const bool by_identity =
      roll == 1 && type.kind != Kind::Integer && type.kind != Kind::Tuple && confusion_percent_ == 0;
  const std::string_view word = by_identity ? random_.one_of({"is", "is not"}) : random_.one_of({"==", "!="});
  if (by_identity || !random_.percent(25))
    return infix(Precedence::Comparison, {left, word, expression(type, depth - 1)});
  return infix(Precedence::Comparison, {left, word, applied({"loose"}, {leaf(any_type(1))})});
}

PythonGenerator::Code PythonGenerator::lambda(const Type& type, int depth) {
  const std::size_t first = scope_.size();
  std::string header = "lambda";
  for (const std::string& name : bind_parameters(type)) header += concat(header == "lambda" ? " " : ", ", name);
  const Code body = result(type.result(), first, depth);
  scope_.resize(first);
  return {concat(header, ": ", body.text), Precedence::Lambda};
}

PythonGenerator::Code PythonGenerator::call(const Code& callee, const Type& type, Role role, int depth) {
  std::vector<Code> arguments;
  for (const Type& parameter : std::span(type.parts).first(type.parts.size() - 1)) {
    const bool counts_down = role == Role::Recursive && arguments.empty();
    arguments.push_back(counts_down ? Code{concat(count(0, 4))}
                                    : expression(parameter, depth, is_free() ? Place::Typed : Place::Plain));
  }
  return applied(callee, arguments);
}

PythonGenerator::Code PythonGenerator::generic_call(const Type& type, int depth) {
  switch (random_.below(4)) {
    case 0:
      return applied({"pick"}, {expression({Kind::Boolean}, depth), expression(type, depth), expression(type, depth)});
    case 1: return applied({"twice"}, {expression({Kind::Function, {type, type}}, 0), expression(type, depth)});
    case 2: return applied({"second"}, {expression({Kind::Tuple, {any_type(0), type}}, depth)});
    default: return applied({"loose"}, {expression(type, depth)});
  }
}

/// At a level it has no effects, as the support code would have them in the wrong order.
PythonGenerator::Code PythonGenerator::index(const Type& holder, std::size_t place, bool may_be_computed) {
  const std::size_t length = holder.kind == Kind::List ? holder.length : holder.parts.size();
  if (sometimes(25)) return {concat('-', length - place)};
  if (!may_be_computed || random_.percent(60)) return {concat(place)};
  if (holder.kind == Kind::List && sometimes(70)) {
    const std::size_t modulus = length + (sometimes(5) ? 2 : 0);
    return infix(Precedence::Product,
                 {expression({}, 1), "%", {concat(random_.percent(50) ? "-" : "", modulus), Precedence::Sign}});
  }
  return {concat(place + 1, " - 1"), Precedence::Sum};
}

std::optional<PythonGenerator::Code> PythonGenerator::element_giving(const Type& type) {
  const auto holder = variable_where([&](const Variable& each) {
    return (each.type.kind == Kind::Tuple || each.type.length > 0) && std::ranges::count(each.type.parts, type) > 0;
  });
  if (!holder) return std::nullopt;
  const Type& whole = holder->type;
  std::size_t place = random_.below(whole.kind == Kind::List ? whole.length : whole.parts.size());
  while (whole.kind == Kind::Tuple && whole.parts[place] != type) place = (place + 1) % whole.parts.size();
  return Code{
      concat(holder->name, '[', index(whole, place, whole.kind == Kind::List || is_dynamic_ || is_free()).text, ']')};
}

}  // namespace lockstep::generator
