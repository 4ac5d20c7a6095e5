#include "check/checker.hpp"

#include "ast/signature.hpp"
#include "support/stack.hpp"

namespace lockstep::ast {

void Checker::begin(Strictness strictness) {
  strictness_ = strictness;
  instances_.clear();
  put_off_.clear();
}

void Checker::finish() {
  for (; !put_off_.empty(); put_off_.pop_front()) check_body(*put_off_.front());
  for (const Instance& each : instances_) {
    if (!casts_.skipped_a_check()) break;
    cast(*each.function, relations_.instantiate(each.generic, {}), each.plain, (*each.function)->position);
  }
}

const Type* Checker::check(Node*& node, const Type* hint) {
  if (is_stack_low()) return on_more_stack([&] { return check(node, hint); });
  return visit(*node, [&]<typename Each>(Each& each) {
    if constexpr (Each::tag == NodeKind::If || Each::tag == NodeKind::Lambda || Each::tag == NodeKind::Operation) {
      return this->rule(each, hint);
    } else {
      return this->rule(each);
    }
  });
}

/// Moves a node into one of its own, and gives its place there, which stays put whatever is later wrapped around it.
Node** Checker::hold(Node*& node, const Type* type) {
  node = build_.ascribe(node->position, node, type, type);
  return &static_cast<Ascribe*>(node)->value;
}

const Type* Checker::instantiate(Node*& function, const Type* generic, Types actual) {
  const Type* plain = relations_.instantiate(generic, actual);
  instances_.push_back({hold(function, plain), generic, plain});
  return plain;
}

void Checker::mismatch(const Node& node, std::string_view expected, const Type* found) const {
  const std::string actual = shown(found);
  fail(ErrorKind::Type,
       concat("expected ", expected, ", found ", actual,
              actual == expected ? ", which is another type of the same name" : ""),
       node.position);
}

void Checker::require_gradual(std::string_view what, Position position) const {
  if (level_ == Level::Everything) return;
  fail(ErrorKind::Level, concat(what, " needs gradual typing, which is not part of ", to_string(level_)), position);
}

void Checker::expect_test(Node*& test) {
  const Type* found = check(test);
  if (!is_lenient()) coerce(test, found, &boolean_type);
  // A language whose tests are always Booleans says so with an Ascribe, which has now done its work.
  const auto* demand = as<Ascribe>(*test);
  if (demand != nullptr && demand->from == &boolean_type && !demand->is_only_static) test = demand->value;
}

void Checker::coerce(Node*& node, const Type* found, const Type* expected) {
  if (found == expected) return;
  const bool instantiates = found->kind == Type::Kind::All && expected->kind == Type::Kind::Function;
  const Type* actual = instantiates ? instantiate(node, found, expected->parts) : found;
  if (!relations_.consistent(actual, expected)) mismatch(*node, shown(expected), found);
  if (level_ != Level::Everything) {
    require_gradual(concat("using ", shown(found), " as ", shown(expected)), node->position);
  }
  cast(node, actual, expected, node->position);
}

void Checker::cast(Node*& node, const Type* from, const Type* to, Position blame) {
  if (const auto index = casts_.plan(from, to)) node = build_.operation(blame, Primitive::Cast, {node}, *index);
}

const Type* Checker::rule(const Constant& node) {
  switch (node.sort) {
    case Constant::Sort::Integer: return &integer_type;
    case Constant::Sort::Boolean: return &boolean_type;
    case Constant::Sort::Void: return &void_type;
    case Constant::Sort::Unbound:
    case Constant::Sort::Pooled: break;
  }
  return &any_type;
}

const Type* Checker::rule(const Reference& node) {
  // A global used above its definition has had no chance to get a better type.
  if (node.variable->type == nullptr) node.variable->type = &any_type;
  return node.variable->type;
}

const Type* Checker::rule(Assign& node) {
  const Type* found = check(node.value, node.variable->type);
  if (node.variable->type == nullptr) node.variable->type = found;
  if (is_lenient() && !relations_.consistent(found, node.variable->type)) node.variable->type = found;
  coerce(node.value, found, node.variable->type);
  return &void_type;
}

const Type* Checker::rule(Let& node) {
  for (Binding& binding : node.bindings) {
    // One that starts unbound is typed as a global is: by the front end, or else by its first use.
    const auto* constant = as<Constant>(*binding.value);
    if (constant == nullptr || constant->sort != Constant::Sort::Unbound) binding.variable->type = check(binding.value);
  }
  return check(node.body);
}

const Type* Checker::rule(If& node, const Type* hint) {
  expect_test(node.test);
  const Type* first = check(node.then_branch, hint);
  const Type* second = check(node.else_branch, hint);
  const Type* both = relations_.join(first, second);
  if (both == nullptr && (node.allows_unlike_branches || is_lenient())) both = &any_type;
  if (both == nullptr) {
    // An else-branch that starts before the test was not written: the front end supplied it.
    const auto start = [](const Node* part) { return std::pair(part->position.line, part->position.column); };
    if (second == &void_type && start(node.else_branch) < start(node.test)) {
      mismatch(*node.then_branch, "Void, as this `cond` has no `else`", first);
    }
    mismatch(*node.else_branch, shown(first) + " like the other branch", second);
  }
  coerce(node.then_branch, first, both);
  coerce(node.else_branch, second, both);
  return both;
}

const Type* Checker::rule(While& node) {
  expect_test(node.test);
  check(node.body);
  if (node.step != nullptr) check(node.step);
  return &void_type;
}

const Type* Checker::rule(Sequence& node) {
  const Type* last = nullptr;
  for (Node*& step : node.steps) last = check(step);
  return last;
}

const Type* Checker::type_for_lambda(const Lambda& node, const Type* hint) {
  const std::size_t part_count = node.function->parameters.size() + 1;
  const Type* plain = hint != nullptr && hint->kind == Type::Kind::All ? hint->last() : hint;
  const bool expects_function = plain != nullptr && plain->kind == Type::Kind::Function;
  if (expects_function && plain->parts.size() == part_count) return hint;
  if (hint == nullptr) require_gradual("a `lambda` where no type is expected", node.position);
  return program_.types.compound(Type::Kind::Function, std::vector(part_count, &any_type));
}

void Checker::check_body(Function& function) {
  const Type* plain = function.type->kind == Type::Kind::All ? function.type->last() : function.type;
  for (std::size_t i = 0; i < function.parameters.size(); ++i) function.parameters[i]->type = plain->parts[i];
  const Type* outer = std::exchange(result_, plain->last());
  if (function.has_statements) {
    check(function.body);
  } else {
    expect(function.body, result_);
  }
  result_ = outer;
}

const Type* Checker::rule(Lambda& node, const Type* hint) {
  Function& function = *node.function;
  if (function.type == nullptr) function.type = type_for_lambda(node, hint);
  if (function.is_checked_last) {
    put_off_.push_back(&function);
  } else {
    check_body(function);
  }
  return function.type;
}

/// A lambda with no type has no say in the choice of the variables, and then takes the type that was chosen.
const Type* Checker::call_generic(Call& node, const Type* generic) {
  const auto awaits_type = [](const Node& argument) {
    const auto* lambda = as<Lambda>(argument);
    return lambda != nullptr && lambda->function->type == nullptr;
  };
  std::vector<const Type*> found;
  for (Node*& argument : node.arguments) found.push_back(awaits_type(*argument) ? &any_type : check(argument));
  const Type* plain = instantiate(node.callee, generic, found);
  for (std::size_t i = 0; i < found.size(); ++i) {
    Node*& argument = node.arguments[i];
    coerce(argument, awaits_type(*argument) ? check(argument, plain->parts[i]) : found[i], plain->parts[i]);
  }
  return plain->last();
}

const Type* Checker::rule(Call& node) {
  const Variable* named = variable_read_by(*node.callee);
  const Type* callee = check(node.callee);
  const std::size_t count = node.arguments.size();
  if (callee == &any_type) {
    callee = program_.types.compound(Type::Kind::Function, std::vector(count + 1, &any_type));
    coerce(node.callee, &any_type, callee);
  }
  const bool is_generic = callee->kind == Type::Kind::All;
  const Type* plain = is_generic ? callee->last() : callee;
  if (plain->kind != Type::Kind::Function) mismatch(*node.callee, "a function", callee);
  if (plain->leading().size() != count) {
    refuse_argument_count(named, *callee, count, node.position, *program_.type_notation);
  }
  if (is_generic) return call_generic(node, callee);
  for (std::size_t i = 0; i < count; ++i) expect(node.arguments[i], plain->parts[i]);
  return plain->last();
}

const Type* Checker::rule(Ascribe& node) {
  if (is_lenient() && node.is_only_static) return check(node.value);
  expect(node.value, node.from);
  cast(node.value, node.from, node.to, node.position);
  return node.to;
}

const Type* Checker::rule(Return& node) {
  if (node.is_implicit) {
    cast(node.value, result_ == &void_type ? result_ : &any_type, result_, node.position);
  } else {
    expect(node.value, result_);
  }
  return &void_type;
}

/// No typed language has this yet, so it is as dynamic as can be.
const Type* Checker::rule(Catch& node) {
  expect(node.body, &any_type);
  expect(node.handler, &any_type);
  return &any_type;
}

}  // namespace lockstep::ast
