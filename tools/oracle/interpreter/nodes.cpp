// The meaning of each node, but for calls, handlers and the instructions on objects.
#include <algorithm>

#include "oracle/everyday.hpp"
#include "oracle/interpreter/evaluate.hpp"
#include "oracle/operands.hpp"

namespace lockstep::oracle {

/// The oracle recurses as the program does, so it needs a C++ stack to match.
[[gnu::noinline]] Datum Interpreter::evaluate_on_more_stack(const ast::Node& node, const Datum& scope, Tail tail) {
#ifdef __wasm__
  constexpr std::size_t most_bytes = std::size_t{1} << 27;  // The page allows few more segments than this.
#else
  constexpr std::size_t most_bytes = std::size_t{1} << 30;
#endif
  if (stack_bytes_in_use() >= most_bytes) {
    return trap_with({ErrorKind::Depth, "the oracle has no stack left to go deeper; the VM may have"}, node.position);
  }
  return guarded(node.position, [&] {
    meter_.check_interrupt();  // A new segment takes far longer than the steps that safepoints are spaced by.
    return on_more_stack([&] { return evaluate(node, scope, tail); });
  });
}

[[gnu::flatten]] void Interpreter::push_values(ast::Nodes nodes, const Datum& scope) {
  for (std::size_t i = 0; i < nodes.size() && !leaving(); ++i) operands_.push_back(evaluate(*nodes[i], scope));
}

[[gnu::noinline]] Datum Interpreter::meaning(const ast::Ascribe& node, const Datum& scope, Tail tail) {
  return evaluate(*node.value, scope, tail);
}

[[gnu::noinline]] Datum Interpreter::meaning(const ast::Lambda& node, const Datum& scope, Tail /*tail*/) {
  return guarded(node.position, [&] { return variables_.closure(*node.function, scope); });
}

[[gnu::noinline]] Datum Interpreter::meaning(const ast::Assign& node, const Datum& scope, Tail /*tail*/) {
  Datum value = evaluate(*node.value, scope);
  if (!leaving()) variables_.find(*node.variable, scope) = std::move(value);
  return {};
}

[[gnu::noinline]] Datum Interpreter::meaning(const ast::Restore& node, const Datum& /*scope*/, Tail /*tail*/) {
  // After a tail call the global may be in this call's list already, and it is the first value that counts.
  const auto own = std::span(restores_).subspan(first_own_restore_);
  if (std::ranges::find(own, node.variable, &SavedGlobal::variable) == own.end()) {
    guarded(node.position, [&] { restores_.push_back({node.variable, variables_.global(*node.variable)}); });
  }
  return {};
}

[[gnu::noinline]] Datum Interpreter::meaning(const ast::Let& node, const Datum& scope, Tail tail) {
  const Datum inner = guarded(
      node.position, [&] { return variables_.new_scope(scope, *node.bindings[0].variable, node.bindings.size()); });
  for (std::size_t i = 0; i < node.bindings.size() && !leaving(); ++i) {
    inner.items()[1 + i] = evaluate(*node.bindings[i].value, inner);
  }
  return leaving() ? Datum() : evaluate(*node.body, inner, tail);
}

[[gnu::noinline]] Datum Interpreter::meaning(const ast::If& node, const Datum& scope, Tail tail) {
  const bool is_false = evaluate(*node.test, scope).is_false();
  return leaving() ? Datum() : evaluate(is_false ? *node.else_branch : *node.then_branch, scope, tail);
}

[[gnu::noinline]] Datum Interpreter::meaning(const ast::While& node, const Datum& scope, Tail /*tail*/) {
  while (!leaving() && !evaluate(*node.test, scope).is_false() && !leaving()) {
    evaluate(*node.body, scope);
    if (exit_ == Exit::Continue && skip_->leaves(node.label)) exit_ = Exit::None;
    if (node.step != nullptr && !leaving()) evaluate(*node.step, scope);
    if (!leaving()) guarded(node.position, [&] { meter_.charge(); });
  }
  if (exit_ == Exit::Break && skip_->leaves(node.label)) exit_ = Exit::None;
  return {};
}

[[gnu::noinline]] Datum Interpreter::meaning(const ast::Skip& node, const Datum& /*scope*/, Tail /*tail*/) {
  exit_ = node.ends_loop ? Exit::Break : Exit::Continue;
  skip_ = &node;
  return {};
}

[[gnu::noinline]] Datum Interpreter::meaning(const ast::Sequence& node, const Datum& scope, Tail tail) {
  for (std::size_t i = 0; i + 1 < node.steps.size() && !leaving(); ++i) evaluate(*node.steps[i], scope);
  return leaving() ? Datum() : evaluate(*node.steps.back(), scope, tail);
}

[[gnu::always_inline]] inline Datum Interpreter::apply(const ast::Operation& node, const auto&... operands) {
  const auto work = [&]() __attribute__((always_inline)) { return primitives_.apply(node, operands...); };
  return leaving() ? Datum() : guarded(node.position, work);
}

[[gnu::noinline]] Datum Interpreter::apply_to_one(const ast::Operation& node, const Datum& scope, Tail tail) {
  // A cast on a tail call waits for that call's result, so the call is still a tail call.
  const bool is_cast = node.primitive == ast::Primitive::Cast;
  const Datum operand = evaluate(*node.operands[0], scope, is_cast ? tail : Tail::No);
  if (is_cast && exit_ == Exit::TailCall) {
    tail_call_.result_casts.insert(tail_call_.result_casts.begin(), {node.index, node.position});
  }
  return apply(node, operand);
}

[[gnu::noinline]] Datum Interpreter::apply_to_two(const ast::Operation& node, const Datum& scope) {
  const Datum first = evaluate(*node.operands[0], scope);
  return leaving() ? Datum() : apply(node, first, evaluate(*node.operands[1], scope));
}

[[gnu::noinline]] Datum Interpreter::apply_to_three(const ast::Operation& node, const Datum& scope) {
  const Datum first = evaluate(*node.operands[0], scope);
  const Datum second = leaving() ? Datum() : evaluate(*node.operands[1], scope);
  return leaving() ? Datum() : apply(node, first, second, evaluate(*node.operands[2], scope));
}

[[gnu::noinline]] Datum Interpreter::apply_to_many(const ast::Operation& node, const Datum& scope) {
  const Operands operands(operands_);
  push_values(node.operands, scope);
  return leaving() ? Datum() : guarded(node.position, [&] { return primitives_.apply_other(node, operands.values()); });
}

[[gnu::noinline]] Datum Interpreter::meaning(const ast::Return& node, const Datum& scope, Tail /*tail*/) {
  Datum value = evaluate(*node.value, scope, node.inside_catch ? Tail::No : Tail::Yes);
  if (leaving()) return {};
  returned_ = std::move(value);
  exit_ = Exit::Return;
  return {};
}

}  // namespace lockstep::oracle
