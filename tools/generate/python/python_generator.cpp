#include "generate/python/python_generator.hpp"

#include <algorithm>
#include <utility>

namespace lockstep::generator {

PythonGenerator::PythonGenerator(Random& random, Language language, const GeneratorSettings& settings)
    : random_(random),
      level_(settings.level),
      is_dynamic_(language == Language::PyDyn),
      is_pure_(settings.is_pure),
      stands_alone_(settings.is_course_test),
      is_for_harness_(settings.is_for_harness && !is_free()),
      has_lists_((is_free() || settings.with_arrays || level_ == Level::Array) && random.percent(75)),
      has_shadows_(random.percent(25)),
      has_odd_layout_(sometimes(30)),
      boundary_percent_(random.one_of<std::size_t>({0, 0, 0, 0, 0, 15})),
      read_percent_(is_pure_ ? 0 : random.one_of<std::size_t>({0, 15, 15, 40})),
      pointer_percent_(has(Level::Tup) && !is_pure_ ? random.one_of<std::size_t>({0, 20, 35, 50}) : 0),
      any_percent_(sometimes(50) ? random.one_of<std::size_t>({10, 40}) : 0),
      confusion_percent_(sometimes(25) ? 3 : 0),
      indent_(has_odd_layout_ ? random.one_of({" ", "  ", "\t", "       "}) : "    ") {}

std::vector<std::string> PythonGenerator::bind_parameters(const Type& function) {
  std::vector<std::string> names;
  for (const Type& type : std::span(function.parts).first(function.parts.size() - 1)) {
    const bool shadows = has_shadows_ && !scope_.empty() && random_.percent(30);
    std::string name = shadows ? random_.element_of(scope_).name : "";
    if (name.empty() || name.starts_with("fn") || std::ranges::count(names, name) > 0) name = fresh_name(type);
    scope_.push_back({names.emplace_back(name), type});
  }
  return names;
}

void PythonGenerator::write_recursion(const Variable& function, std::span<const std::string> parameters) {
  const std::vector<Type>& types = function.type.parts;
  scope_[body_.first_variable].role = Role::Fixed;
  block(concat("if ", parameters[0], " <= 0"),
        [&] { line("return " + result(types.back(), body_.first_variable, 0).text); });
  // Each argument is, where it can be, the next parameter of its type: moves that go round are the hard ones.
  std::vector<Code> arguments{{parameters[0] + " - 1"}};
  for (std::size_t i = 1; i < parameters.size(); ++i) {
    std::size_t next = i;
    do next = next + 1 < parameters.size() ? next + 1 : 1;
    while (types[next] != types[i]);
    const bool adds = types[i].kind == Kind::Integer && random_.percent(25);
    arguments.push_back(adds ? infix(Precedence::Sum, {{parameters[next]}, "+", leaf({})}) : Code{parameters[next]});
  }
  Code again = applied({function.name}, arguments);
  if (types.back().kind == Kind::Integer && random_.percent(35)) again = infix(Precedence::Sum, {again, "-", leaf({})});
  block("else", [&] { line("return " + again.text); });
}

void PythonGenerator::write_definition(const Variable& function, std::size_t steps) {
  const Type& type = function.type;
  const std::size_t first = scope_.size();
  const std::vector<std::string> parameters = bind_parameters(type);
  std::string header = concat("def ", function.name, '(');
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    header += concat(i > 0 ? ", " : "", parameters[i], annotation(": ", type.parts[i]));
  }
  line(concat(header, ')', annotation(" -> ", type.result()), ':'));
  Body outer = std::exchange(body_, {"", body_.indents + 1, first, type.result()});
  if (sometimes(5)) line(random_.one_of({R"("""A "docstring".""")", R"('It\'s # one')"}));
  if (function.role == Role::Recursive) {
    write_recursion(function, parameters);
  } else {
    for (; steps > 0 && !is_pure_; --steps) statement(1);
    const auto leave = [&] { line("return " + result(type.result(), first, 1).text); };
    if (random_.percent(20)) {
      block("if " + expression({Kind::Boolean}, 1).text, leave);
      block("else", leave);
    } else if (!sometimes(type.result().kind == Kind::None ? 60 : 1) || body_.text.empty()) {
      leave();
    }
  }
  scope_.resize(first);
  outer.text += body_.text;
  body_ = std::move(outer);
}

/// It sees only the functions that were defined before it.
PythonGenerator::Variable PythonGenerator::define_at_top(const Type& type, Role role, std::size_t steps) {
  Variable function{concat("fn", ++names_), type, role};
  std::vector<Variable> outer_scope = std::exchange(scope_, {});
  Body outer = std::exchange(body_, {});
  write_definition(function, steps);
  definitions_ += body_.text + '\n';
  scope_ = std::move(outer_scope);
  body_ = std::move(outer);
  return top_functions_.emplace_back(std::move(function));
}

/// It sees the variables around it, and their later values.
void PythonGenerator::define_here() {
  const std::string name = concat("fn", ++names_);
  const Variable function{name, function_type(count(0, 2), 1), Role::Fixed};
  write_definition(function, count(0, 2));
  scope_.push_back(function);
}

void PythonGenerator::add_pressure() {
  for (std::size_t left = random_.percent(60) ? count(14, 20) : count(21, 40); left > 0; --left) {
    const Type type = random_.percent(pointer_percent_ / 3)  ? tuple_type(1, 0)
                      : has(Level::If) && random_.percent(4) ? Type{Kind::Boolean}
                                                             : Type{};
    bind(type, construct(type, random_.percent(20) ? 1 : 0, Place::Plain), Role::Lasting);
  }
  if (has(Level::While) && random_.percent(30)) {
    // One variable is live only because the loop comes round again.
    const std::string step = bind({}, {"input_int()"});
    scope_.pop_back();
    const std::string total = bind({}, literal(), Role::Lasting);
    while_loop(count(2, 4), [&] {
      line(concat(total, " = ", total, " + ", step));
      statement(1);
    });
  }
  for (std::size_t left = count(1, 3); left > 0; --left) statement(1);
}

void PythonGenerator::add_wide_call() {
  Type type{Kind::Function, std::vector<Type>((random_.percent(50) ? count(7, 9) : count(10, 20)) + 1)};
  for (std::size_t i = 1; i + 1 < type.parts.size(); ++i) {
    if (random_.percent(pointer_percent_ / 3)) type.parts[i] = tuple_type(1, 0);
  }
  if (has(Level::Lambda) && random_.percent(40)) {
    bind({}, leaf({}));
    bind_new(type, 0);
    return;
  }
  const Variable wide = define_at_top(type, random_.percent(45) ? Role::Recursive : Role::Fixed, 0);
  if (wide.role == Role::Fixed && random_.percent(25)) bind(type, {wide.name});
  if (random_.percent(60)) return;
  // A call in tail position.
  const std::string caller = concat("fn", ++names_);
  const std::vector<Variable> outer_scope = std::exchange(scope_, {});
  const std::string made = call({wide.name}, type, wide.role, 0).text;
  definitions_ += concat("def ", caller, "()", annotation(" -> ", {}), ":\n", indent_, "return ", made, "\n\n");
  scope_ = outer_scope;
  top_functions_.push_back({caller, {Kind::Function, {Type{}}}, Role::Fixed});
}

void PythonGenerator::add_wide_tuple() {
  const Type small = tuple_type(1, 0);
  for (std::size_t left = count(1, 2); left > 0; --left) bind(small, construct(small, 0, Place::Plain));
  Type wide{Kind::Tuple,
            std::vector<Type>(random_.one_of({count(4, 12), count(13, 30), count(31, 50), std::size_t{50}}))};
  const auto percent = random_.one_of<std::size_t>({10, 30, 50});
  for (Type& field : wide.parts) {
    if (random_.percent(percent)) field = small;
  }
  bind(wide, construct(wide, 0, Place::Plain), Role::Lasting);
  bind(small, construct(small, 0, Place::Plain));
}

/// Enough allocation for several collections. Only the total grows, and nothing is read.
void PythonGenerator::add_churn() {
  pointer_percent_ = 40;
  const Type kept_type = tuple_type(count(1, 3), 1);
  const std::string kept = bind(kept_type, construct(kept_type, 0, Place::Plain), Role::Lasting);
  const std::string total = bind({}, {"0"});
  scope_.pop_back();
  const std::size_t usual_reads = std::exchange(read_percent_, 0);
  const std::size_t usual_boundaries = std::exchange(boundary_percent_, 0);
  while_loop(count(400, 1500), [&] {
    Type fresh{Kind::Tuple, std::vector<Type>(is_dynamic_ ? count(4, 6) : count(6, 12))};
    fresh.parts[random_.below(fresh.parts.size())] = kept_type;
    const std::string name = bind(fresh, construct(fresh, 0, Place::Plain));
    scope_.pop_back();
    line(concat(total, " = ", infix(Precedence::Sum, {{total}, "+", digest({name}, fresh)}).text));
    if (random_.percent(50)) line(concat(kept, " = ", construct(kept_type, 0, Place::Plain).text));
  });
  scope_.push_back({total, {}, Role::Lasting});
  read_percent_ = usual_reads;
  boundary_percent_ = usual_boundaries;
}

/// A failure that the chapter says must be caught.
void PythonGenerator::add_trap() {
  if (has_lists_) {
    const Type list{Kind::List, {Type{}}, count(1, 4)};
    return line(concat("print(", bind_new(list, 0), '[', list.length, "])"));
  }
  const std::string wrong = bind_new({random_.one_of({Kind::Boolean, Kind::Tuple})}, 0);
  line(concat("print(", wrong, random_.one_of({" + 1)", "[0])", "())"})));
}

/// The imports and helpers that the text turns out to need.
std::string PythonGenerator::prelude() {
  const auto uses = [&](std::string_view word) {
    return definitions_.find(word) != std::string::npos || body_.text.find(word) != std::string::npos;
  };
  const auto helper = [&](std::string_view name, std::string_view rest) {
    return uses(name) ? concat("def ", name, rest, "\n\n") : "";
  };
  const std::string generic =
      concat(helper("pick", "(c: bool, a: T, b: T) -> T:\n    kept: T = a if c else b\n    return kept"),
             helper("twice", "(f: Callable[[T], T], x: T) -> T:\n    return f(f(x))"),
             helper("second", "(pair: tuple[T, U]) -> U:\n    return pair[1]"));
  return concat("from typing import Any, Callable, TypeVar\n",
                generic.empty() ? "" : "T = TypeVar('T')\nU = TypeVar(\"U\")\n", generic,
                helper("loose", "(x): return x"));
}

std::string PythonGenerator::program(Focus focus) {
  const bool is_large = has(Level::Var) && !is_pure_ && focus != Focus::Small && focus != Focus::AllocatingCall;
  for (std::size_t left = has(Level::Fun) && !is_large ? count(0, 2) : 0; left > 0; --left) {
    Type type = function_type(random_.percent(80) ? count(0, 3) : count(4, 6), 1);
    const bool recurs = type.parts.size() > 1 && random_.percent(30);
    if (recurs) type.parts[0] = {};
    define_at_top(type, recurs ? Role::Recursive : Role::Fixed, count(0, is_free() ? 3 : 2));
  }
  if (is_pure_) {
    if (random_.percent(50)) bind_new(any_type(1), 2);
    line(concat("print(", expression({}, 3).text, ')'));
    return concat(prelude(), definitions_, body_.text);
  }
  if (has(Level::Lambda) && random_.percent(50)) {
    bind_new({}, 1);
    bind_new(function_type(count(0, 2), 1), 1);
  }
  if (is_large) {
    if (focus == Focus::Pressure || focus == Focus::WideCallUnderPressure) add_pressure();
    if (focus == Focus::WideTuple || (focus == Focus::Churn && is_for_harness_)) add_wide_tuple();
    if (focus == Focus::Churn && !is_for_harness_) add_churn();
    if (focus == Focus::WideCall || focus == Focus::WideCallUnderPressure) add_wide_call();
  }
  for (std::size_t left = is_large ? count(0, 1) : count(1, is_free() ? 7 : 4); left > 0; --left) {
    statement(is_large ? 1 : static_cast<int>(count(1, has(Level::Var) ? 2 : 4)));
  }
  if (!is_for_harness_ && !is_free() && (is_dynamic_ || has_lists_) && random_.percent(6)) add_trap();
  // Showing one value may define more functions, and those need not be called.
  for (const Variable& each : std::vector(top_functions_)) {
    if (!each.is_used)
      line(concat("print(", digest(call({each.name}, each.type, each.role, 0), each.type.result()).text, ')'));
  }
  show_since(0);
  if (!body_.text.starts_with("print(") && body_.text.find("\nprint(") == std::string::npos) print(1);
  return concat(is_free() ? prelude() : "", definitions_, body_.text);
}

std::string generate_python(Random& random, Language language, const GeneratorSettings& settings) {
  // Tags and their checks make each operation of pydyn a dozen, and students' passes are often quadratic.
  const std::size_t large_percent = settings.level == Level::Everything ? 4 : settings.level == Level::Dyn ? 25 : 40;
  const Focus focus = choose_focus(random, settings, large_percent);
  return PythonGenerator(random, language, settings).program(focus);
}

}  // namespace lockstep::generator
