#include "ast/builder.hpp"

#include <algorithm>

namespace lockstep::ast {
namespace {

std::uint32_t tallest(std::span<Node* const> nodes) {
  std::uint32_t height = 0;
  for (const Node* node : nodes) height = std::max<std::uint32_t>(height, node->height);
  return height;
}

std::uint32_t tallest(std::initializer_list<Node*> nodes) { return tallest(std::span(nodes)); }

}  // namespace

template <typename T, typename... Fields>
Node* Builder::make(Position position, std::uint32_t tallest_child, Fields... fields) {
  if (tallest_child >= max_nesting) fail_too_deep(position);
  ++program_.node_count;
  return program_.arena.make(T{{T::tag, (tallest_child + 1) & 0xFFFFFFU, position}, fields...});
}

Node* Builder::constant(Position position, Constant::Sort sort, std::int64_t value) {
  return make<Constant>(position, 0, sort, value);
}

Node* Builder::literal(Position position, std::int64_t value) {
  return constant(position, Constant::Sort::Integer, program_.declarations.arithmetic.reduce(value));
}

Node* Builder::reference(Position position, Variable* variable) { return make<Reference>(position, 0, variable); }

Node* Builder::assign(Position position, Variable* variable, Node* value) {
  variable->assigned = true;
  return make<Assign>(position, value->height, variable, value);
}

Node* Builder::restore(Position position, Variable* global) { return make<Restore>(position, 0, global); }

Node* Builder::let(Position position, std::span<const Binding> bindings, Node* body) {
  if (bindings.empty()) return body;
  std::uint32_t height = body->height;
  std::uint32_t index = 0;
  for (const Binding& binding : bindings) {
    binding.variable->group = bindings[0].variable->id;
    binding.variable->index_in_group = index++;
    height = std::max<std::uint32_t>(height, binding.value->height);
  }
  return make<Let>(position, height, program_.arena.copy(bindings), body);
}

Node* Builder::branch(Position position, Node* test, Node* then_branch, Node* else_branch) {
  return make<If>(position, tallest({test, then_branch, else_branch}), test, then_branch, else_branch);
}

Node* Builder::loop(Position position, Node* test, Node* body, Node* step, LoopLabel label) {
  return make<While>(position, tallest({test, body, step != nullptr ? step : test}), test, body, step, label);
}

Node* Builder::skip(Position position, bool ends_loop, LoopLabel label) {
  return make<Skip>(position, 0, ends_loop, label);
}

Node* Builder::sequence(Position position, Nodes steps) {
  if (steps.empty()) return nothing(position);
  return steps.size() == 1 ? steps[0] : make<Sequence>(position, tallest(steps), steps);
}

Node* Builder::operation(Position position, Primitive primitive, Nodes operands, std::uint32_t index,
                         std::uint32_t field) {
  return make<Operation>(position, tallest(operands), operands, primitive, index, field);
}

Node* Builder::operation(Position position, bc::Opcode on_objects, Nodes operands, std::uint32_t index) {
  return make<ObjectOperation>(position, tallest(operands), operands, on_objects, index);
}

Node* Builder::lambda(Function* function) { return make<Lambda>(function->position, function->body->height, function); }

Node* Builder::call(Position position, Node* callee, Nodes arguments, bool callee_last) {
  return make<Call>(position, std::max<std::uint32_t>(callee->height, tallest(arguments)), callee, arguments,
                    callee_last);
}

Node* Builder::leave(Position position, Node* value, bool inside_catch) {
  return make<Return>(position, value->height, value, inside_catch);
}

Node* Builder::guard(Position position, Node* body, Variable* caught, Node* handler, bool takes_raised) {
  return make<Catch>(position, tallest({body, handler}), body, caught, handler, takes_raised);
}

Node* Builder::ascribe(Position position, Node* value, const Type* from, const Type* to) {
  return make<Ascribe>(position, value->height, value, from, to);
}

std::uint32_t Builder::shallow_cast(bc::Cast::Kind kind, std::size_t part_count) {
  const std::uint32_t keep = part_count > 0 ? shallow_cast(bc::Cast::Kind::Keep, 0) : 0;
  std::vector<bc::Cast>& casts = program_.declarations.casts;
  const auto [entry, is_new] = shallow_casts_.try_emplace({kind, part_count}, casts.size());
  if (is_new) casts.push_back({kind, 0, std::vector(part_count, keep)});
  return entry->second;
}

Node* Builder::expect(Node* value, bc::Cast::Kind kind) {
  return operation(value->position, Primitive::Cast, {value}, shallow_cast(kind, kind == bc::Cast::Kind::List ? 2 : 0));
}

Node* Builder::expect_length(Node* value, std::size_t length) {
  return operation(value->position, Primitive::Cast, {value}, shallow_cast(bc::Cast::Kind::Tuple, 2 * length));
}

Node* Builder::check_bound(Node* value, const Symbol& name, std::string_view hint) {
  const Symbol& message = *program_.syntax.intern(concat(quote(name.text), " has no value", hint));
  return operation(value->position, Primitive::CheckBound, {value}, pool(message));
}

Node* Builder::is_unbound(Position position, Variable* variable) {
  return operation(position, Primitive::IsUnbound, {reference(position, variable)});
}

Node* Builder::absolute(Position position, Variable* integer) {
  Node* is_negative =
      operation(position, Primitive::Less, {value_of(integer), constant(position, Constant::Sort::Integer, 0)});
  return branch(position, is_negative, operation(position, Primitive::Negate, {value_of(integer)}), value_of(integer));
}

Node* Builder::extreme(Position position, Primitive is_better, std::span<Variable* const> integers) {
  Variable* best = integers[0];
  const Nodes steps = nodes(integers.size());
  for (std::size_t i = 1; i < integers.size(); ++i) {
    steps[i - 1] = branch(position, operation(position, is_better, {value_of(integers[i]), value_of(best)}),
                          assign(position, best, value_of(integers[i])), nothing(position));
  }
  steps.back() = value_of(best);
  return sequence(position, steps);
}

template <typename Pooled>
std::uint32_t Builder::pool_once(const Symbol& text, std::vector<std::uint32_t>& pooled) {
  std::vector<bc::Constant>& constants = program_.declarations.constants;
  if (text.id >= pooled.size()) pooled.resize(2 * std::size_t{text.id} + 1);
  if (pooled[text.id] == 0) {
    constants.emplace_back(Pooled{std::string(text.text)});
    pooled[text.id] = static_cast<std::uint32_t>(constants.size());
  }
  return pooled[text.id] - 1;
}

std::uint32_t Builder::pool(const Symbol& text) { return pool_once<std::string>(text, pooled_strings_); }
std::uint32_t Builder::pool_text(const Symbol& text) { return pool_once<bc::Text>(text, pooled_texts_); }

std::uint32_t Builder::pool(double value) {
  program_.declarations.constants.emplace_back(value);
  return static_cast<std::uint32_t>(program_.declarations.constants.size() - 1);
}

}  // namespace lockstep::ast
