#include "generate/racket/course_generator.hpp"

#include <algorithm>
#include <utility>

namespace lockstep::generator {

CourseGenerator::CourseGenerator(Random& random, Level level, bool with_arrays)
    : random_(random),
      level_(level),
      has_arrays_((with_arrays || level == Level::Array) && random.percent(75)),
      has_wide_literals_(random.percent(15)),
      has_voids_(has(Level::While) && random.percent(15)),
      has_lengths_(random.percent(25)),
      has_shadows_(random.percent(25)),
      has_effects_in_operands_(has(Level::While) && random.percent(35)),
      read_percent_(random.one_of<std::size_t>({0, 25, 25, 60})),
      pointer_percent_(has(Level::Tup) ? random.one_of<std::size_t>({0, 20, 35, 50}) : 0) {}

std::string CourseGenerator::recursive_body(const std::string& name, const Type& type, std::size_t first_parameter) {
  const std::string counter = scope_[first_parameter].name;
  scope_[first_parameter].role = Role::Fixed;
  const std::vector<Variable> before = scope_;
  Block block{first_parameter};
  const std::string base = close(block, type.result());
  scope_ = before;

  // Each argument is, where it can be, the next parameter of its type: moves that go round are the hard ones.
  const std::size_t others = type.parts.size() - 2;
  std::string again = concat('(', name, " (- ", counter, " 1)");
  for (std::size_t i = 0; i < others; ++i) {
    std::size_t next = (i + 1) % others;
    while (type.parts[1 + next] != type.parts[1 + i]) next = (next + 1) % others;
    const std::string passed = scope_[first_parameter + 1 + next].name;
    const bool adds = type.parts[1 + i].kind == Kind::Integer && random_.percent(25);
    again += ' ' + (adds ? list({"+", passed, leaf({})}) : passed);
  }
  again += ')';
  if (type.result().kind == Kind::Integer && random_.percent(35)) again = list({"-", again, leaf({})});
  scope_.resize(first_parameter);
  return list({"if", list({"<=", counter, "0"}), base, again});
}

/// A top-level function sees none of the block's variables.
CourseGenerator::Variable CourseGenerator::define(Block& block, const Type& type, Role role, const Body& write_body) {
  const auto first_local = scope_.begin() + static_cast<std::ptrdiff_t>(block.first_variable);
  const std::vector<Variable> locals(first_local, scope_.end());
  scope_.erase(first_local, scope_.end());
  Variable defined{concat('f', static_cast<char>('a' + definitions_.size())), type, role};
  const std::string header = signature(type, defined.name);
  Block inner{block.first_variable};
  definitions_.push_back(
      list({"define", header,
            role == Role::Recursive ? recursive_body(defined.name, type, inner.first_variable) : write_body(inner)}));
  scope_.push_back(defined);
  ++block.first_variable;
  scope_.insert(scope_.end(), locals.begin(), locals.end());
  return defined;
}

void CourseGenerator::define_functions(Block& block) {
  for (auto left = random_.one_of<std::size_t>({0, 1, 1, 1, 2}); left > 0; --left) {
    Type type = function_type(random_.percent(80) ? count(0, 3) : count(4, 6), 1);
    const bool recurs = type.parts.size() > 1 && random_.percent(30);
    if (recurs) type.parts[0] = {};
    define(block, type, recurs ? Role::Recursive : Role::Fixed, [&](Block& inner) {
      if (random_.percent(60)) add_step(inner, 1);
      return close(inner, type.result());
    });
  }
}

CourseGenerator::Type CourseGenerator::wide_function_type() {
  Type type{Kind::Function, std::vector<Type>((random_.percent(50) ? count(7, 9) : count(10, 20)) + 1)};
  for (std::size_t i = 1; i + 1 < type.parts.size(); ++i) {
    if (random_.percent(pointer_percent_ / 3)) type.parts[i] = tuple_type(1, 0);
  }
  return type;
}

void CourseGenerator::add_wide_call(Block& block) {
  const Type type = wide_function_type();
  if (has(Level::Lambda) && random_.percent(40)) {
    bind(block, {}, leaf({}));
    bind(block, type, construct(type, 0));
  } else {
    const bool recurs = random_.percent(45);
    const Variable defined = define(block, type, recurs ? Role::Recursive : Role::Fixed,
                                    [&](Block& inner) { return close(inner, type.result()); });
    if (!recurs && random_.percent(25)) bind(block, type, defined.name);
  }
  // Otherwise the block's end makes the call, often in tail position.
  if (random_.percent(50)) bind(block, {}, *call_giving({}, 0));
}

/// The call is all that comes between making a tuple and using it, so nothing else makes it a root.
void CourseGenerator::add_allocating_call(Block& block) {
  const Type type{Kind::Function, {Type{}, Type{}}};
  const Type tuple = tuple_type(count(1, 2), 0);
  std::string callee = define(block, type, Role::Fixed, [&](Block& inner) {
                         bind(inner, tuple, construct(tuple, 0));
                         return close(inner, {});
                       }).name;
  scope_[block.first_variable - 1].is_used = true;
  Block around = open();
  // Naming a function may make a closure, and so collect.
  if (random_.percent(70)) callee = bind(around, type, callee);
  const std::string kept = bind(around, tuple, construct(tuple, 0));
  bind(block, {}, close_with(around, list({"-", list({callee, literal()}), digest_of_named(kept, tuple)})));
}

void CourseGenerator::add_wide_tuple(Block& block) {
  const Type small = tuple_type(1, 0);
  for (std::size_t left = count(1, 2); left > 0; --left) bind(block, small, construct(small, 0));
  Type wide{Kind::Tuple,
            std::vector<Type>(random_.one_of({count(4, 12), count(13, 30), count(31, 50), std::size_t{50}}))};
  const auto percent = random_.one_of<std::size_t>({10, 30, 50});
  for (Type& field : wide.parts) {
    if (random_.percent(percent)) field = small;
  }
  bind(block, wide, construct(wide, 0));
  bind(block, small, construct(small, 0));
  if (random_.percent(50)) run(block, *store(0));
}

void CourseGenerator::add_churn(Block& block) {
  pointer_percent_ = 40;
  for (std::size_t left = count(1, 3); left > 0; --left) {
    const Type kept = tuple_type(count(1, 3), 1);
    bind(block, kept, construct(kept, 0));
  }
  // Only the total grows, and nothing is read, however many passes there are.
  const std::string total = bind(block, {}, "0");
  const std::size_t at = scope_.size() - 1;
  scope_[at].is_hidden = true;
  const std::size_t usual_reads = std::exchange(read_percent_, 0);
  const bool usual_literals = std::exchange(has_wide_literals_, false);
  run(block, loop(count(1000, 4000), [&] {
        const Variable kept = *variable_where([](const Variable& each) { return each.type.kind == Kind::Tuple; });
        Type fresh{Kind::Tuple, std::vector<Type>(is_dynamic() ? count(4, 6) : count(6, 12))};
        fresh.parts[random_.below(fresh.parts.size())] = kept.type;
        const std::string adds = list({"set!", total, list({"+", total, digest(construct(fresh, 0), fresh)})});
        return random_.percent(50) ? adds : concat(adds, ' ', list({"set!", kept.name, construct(kept.type, 0)}));
      }));
  scope_[at].is_hidden = false;
  read_percent_ = usual_reads;
  has_wide_literals_ = usual_literals;
}

/// Something for variables to live across.
void CourseGenerator::add_event(Block& block) {
  const std::size_t choice = random_.below(4);
  if (choice == 0 && has(Level::While)) {
    // One variable is live only because the loop comes round again.
    const std::string step = bind(block, {}, "(read)");
    scope_.back().is_used = true;
    scope_.back().is_hidden = true;
    const std::string total = bind(block, {}, literal(), Role::Lasting);
    run(block, loop(count(2, 4), [&] {
          return concat(list({"set!", total, list({"+", total, step})}), ' ', statement(1));
        }));
  } else if (choice == 1 && has(Level::If)) {
    bind(block, {}, list({"if", test(1), expression({}, 1), expression({}, 1)}));
  } else if (const auto called = call_giving({}, 0)) {
    bind(block, {}, *called);
  } else if (choice == 2 && has(Level::Tup)) {
    const Type type = tuple_type(count(1, 3), 0);
    bind(block, type, construct(type, 0));
  } else {
    bind(block, {}, "(read)");
  }
}

void CourseGenerator::add_pressure(Block& block) {
  for (std::size_t left = random_.percent(60) ? count(14, 20) : count(21, 40); left > 0; --left) {
    const Type type = random_.percent(pointer_percent_ / 3)  ? tuple_type(1, 0)
                      : has(Level::If) && random_.percent(4) ? Type{Kind::Boolean}
                                                             : Type{};
    bind(block, type, construct(type, type.kind == Kind::Integer && random_.percent(20) ? 1 : 0), Role::Lasting);
  }
  for (std::size_t left = count(1, 3); left > 0; --left) add_event(block);
}

void CourseGenerator::add_step(Block& block, int depth) {
  if (has(Level::While) && scope_.size() > block.first_variable && random_.percent(35))
    return run(block, statement(depth));
  const Type type = any_type(2);
  bind(block, type, expression(type, type.kind == Kind::Integer || type.kind == Kind::Boolean ? depth : depth - 1));
}

/// With no variables, each left operand waits while the rest is worked out.
std::string CourseGenerator::chain_of_reads() {
  std::string text = literal();
  for (std::size_t left = count(14, 40); left > 0; --left) {
    text = list({random_.one_of({"+", "-"}), random_.percent(75) ? "(read)" : list({"-", literal()}), text});
  }
  return text;
}

/// A failure that the chapter says must be caught.
std::string CourseGenerator::trap() {
  const Type held{Kind::Any, {Type{}}};
  if (has_arrays_ && (!has(Level::Any) || random_.percent(30))) {
    const Type array{Kind::Array, {Type{}}, count(1, 4)};
    return list({"vector-ref", construct(array, 0), index(array.length, true)});
  }
  const std::size_t choice = random_.below(3);
  const Type actual = choice == 0 ? Type{random_.one_of({Kind::Boolean, Kind::Void})}
                                  : Type{choice == 1 ? Kind::Tuple : Kind::Function, {held, held}};
  const std::string value = inject(construct(actual, 0), actual);
  if (choice == 0) return list({"+", "1", project(value, {})});
  if (choice == 1) return project(list({is_dynamic() ? "vector-ref" : "any-vector-ref", value, index(2, true)}), {});
  return project(list({project(value, {Kind::Function, {held}})}), {});
}

std::string CourseGenerator::program(Focus focus) {
  const bool is_large = focus != Focus::Small && focus != Focus::AllocatingCall;
  if (!has(Level::Var)) return (is_large ? chain_of_reads() : expression({}, static_cast<int>(count(1, 4)))) + '\n';
  Block block = open();
  if (has(Level::Fun) && (!is_large || random_.percent(40))) define_functions(block);
  if (focus == Focus::AllocatingCall || (has(Level::Fun) && !is_large && random_.percent(12)))
    add_allocating_call(block);
  if (focus == Focus::Pressure || focus == Focus::WideCallUnderPressure) add_pressure(block);
  if (focus == Focus::WideTuple) add_wide_tuple(block);
  if (focus == Focus::Churn) add_churn(block);
  if (focus == Focus::WideCall || focus == Focus::WideCallUnderPressure) add_wide_call(block);
  for (std::size_t left = is_large ? count(0, 1) : count(1, has(Level::Fun) ? 2 : 3); left > 0; --left) {
    add_step(block, is_large ? 1 : static_cast<int>(count(1, 2)));
  }
  if ((has(Level::Any) || has_arrays_) && random_.percent(6)) bind(block, {}, trap());
  block.first_variable = 0;  // So that any function not yet called is called now.
  const std::string result = close(block, {});

  // A function may be defined after one that calls it.
  if (random_.percent(50)) std::ranges::reverse(definitions_);
  std::string text;
  for (const std::string& definition : definitions_) text += definition + '\n';
  return text + result + '\n';
}

std::string generate_for_course(Random& random, const GeneratorSettings& settings) {
  // Tags and their checks make each operation of dyn a dozen, and students' passes are often quadratic.
  const Focus focus = choose_focus(random, settings, settings.level == Level::Dyn ? 25 : 40);
  return CourseGenerator(random, settings.level, settings.with_arrays).program(focus);
}

}  // namespace lockstep::generator
