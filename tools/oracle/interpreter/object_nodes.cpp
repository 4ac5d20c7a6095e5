// The instructions on objects: their operands, their fallbacks, and those that call.
#include "engine/traps.hpp"
#include "oracle/interpreter/evaluate.hpp"
#include "oracle/objects/lists.hpp"
#include "oracle/operands.hpp"

namespace lockstep::oracle {

[[gnu::noinline]] Datum Interpreter::meaning(const ast::ObjectOperation& node, const Datum& scope, Tail /*tail*/) {
  if (node.opcode == bc::Opcode::CallObject) return call_object(node, scope);
  if (node.operands.size() == 2) return operate_on_two(node, scope);
  return node.operands.size() == 1 ? operate_on_one(node, scope) : operate_on_many(node, scope);
}

[[gnu::always_inline]] inline Datum Interpreter::operate(const ast::ObjectOperation& node, std::span<Datum> operands) {
  if (leaving()) return {};
  switch (node.opcode) {
    case bc::Opcode::Apply: return apply_callee(node, operands);
    case bc::Opcode::Raise: return raise(node, operands);
    case bc::Opcode::Abort: return abort(node, operands);
    case bc::Opcode::Routine: return call_routine(node, operands);
    default: break;
  }
  Datum result = guarded(node.position, [&] { return objects_.apply(node, operands); });
  if (result.is(Datum::Kind::Declined)) result = fall_back(node, operands);
  return result;
}

[[gnu::noinline]] Datum Interpreter::operate_on_one(const ast::ObjectOperation& node, const Datum& scope) {
  Datum operand = evaluate(*node.operands[0], scope);
  return operate(node, {&operand, 1});
}

[[gnu::noinline]] Datum Interpreter::operate_on_two(const ast::ObjectOperation& node, const Datum& scope) {
  std::array operands{evaluate(*node.operands[0], scope), leaving() ? Datum() : evaluate(*node.operands[1], scope)};
  if (node.opcode != bc::Opcode::NextItem || !operands[0].is(Datum::Kind::Closure) || leaving()) {
    return operate(node, operands);
  }
  guarded(node.position, [&] { prepare_object(operands[0], {}); });
  return leaving() ? Datum() : call(node.position);
}

[[gnu::noinline]] Datum Interpreter::operate_on_many(const ast::ObjectOperation& node, const Datum& scope) {
  const Operands operands(operands_);
  push_values(node.operands, scope);
  return operate(node, operands.values());
}

[[gnu::noinline]] Datum Interpreter::fall_back(const ast::ObjectOperation& node, std::span<const Datum> operands) {
  guarded(node.position, [&] {
    const Datum getter = node.opcode == bc::Opcode::GetAttribute ? objects_.getter(operands[0], constants_[node.index])
                                                                 : Datum(Datum::Kind::Unbound);
    if (getter.is(Datum::Kind::Unbound)) return prepare_fallback(node.opcode, node.index, operands);
    Datum owner = operands[0];
    prepare_object(getter, {&owner, 1});
  });
  return leaving() ? Datum() : call(node.position);
}

[[gnu::noinline]] Datum Interpreter::call_routine(const ast::ObjectOperation& node, std::span<const Datum> operands) {
  try {
    return guarded(node.position, [&] { return objects_.apply(node, operands); });
  } catch (const ExitRequest& request) {
    returned_ = Datum::of_integer(request.status);
    exit_ = Exit::Stop;
    return {};
  }
}

[[gnu::noinline]] Datum Interpreter::call_object(const ast::ObjectOperation& node, const Datum& scope) {
  {
    const Operands arguments(operands_);
    const ast::ObjectOperation* get_method = as_operation(*node.operands[0], bc::Opcode::GetMethod);
    const Datum callee = get_method != nullptr ? push_receiver(*get_method, scope) : evaluate(*node.operands[0], scope);
    push_values(node.operands.subspan(1), scope);
    if (!leaving()) guarded(node.position, [&] { prepare_object(callee, arguments.values()); });
  }
  return leaving() ? Datum() : call(node.position);
}

/// Gives what to call.
[[gnu::noinline]] Datum Interpreter::push_receiver(const ast::ObjectOperation& get_method, const Datum& scope) {
  Datum receiver = evaluate(*get_method.operands[0], scope);
  operands_.push_back(receiver);
  return operate(get_method, {&receiver, 1});
}

[[gnu::noinline]] Datum Interpreter::apply_callee(const ast::ObjectOperation& node, std::span<const Datum> operands) {
  guarded(node.position, [&] {
    const std::span<const Datum> arguments = objects_.expect(operands[1], bc::ValueKind::Tuple).items();
    const std::span<const Datum> keywords = objects_.expect(operands[2], bc::ValueKind::Tuple).items();
    meter_.charge_bytes(bytes_per_element * arguments.size());
    if (!prepare_if_it_fits(operands[0], arguments, keywords)) prepare_fallback(bc::Opcode::Apply, 0, operands);
  });
  return leaving() ? Datum() : call(node.position);
}

[[gnu::noinline]] void Interpreter::prepare_object(const Datum& callee, std::span<Datum> arguments) {
  if (callee.is(Datum::Kind::Closure) && takes_just(*callee.object().function, arguments.size())) {
    prepare_exactly(*callee.object().function, callee.items()[0], arguments);
  } else if (!prepare_if_it_fits(callee, arguments, {})) {
    prepare_fallback(bc::Opcode::Apply, 0, std::array{callee, tuple_of(store_, arguments), tuple_of(store_, {})});
  }
}

[[gnu::noinline]] bool Interpreter::prepare_if_it_fits(const Datum& callee, std::span<const Datum> arguments,
                                                       std::span<const Datum> keywords) {
  std::vector<Datum> values;
  values.reserve(arguments.size() + 4);  // Few calls gain more than that from receivers and defaults.
  values.assign(arguments.begin(), arguments.end());
  const Datum closure = objects_.resolve_call(callee, values, keywords);
  if (closure.is(Datum::Kind::Declined)) return false;
  prepare_exactly(*closure.object().function, closure.items()[0], values);
  return true;
}

[[gnu::noinline]] void Interpreter::prepare_fallback(bc::Opcode opcode, std::uint32_t operand,
                                                     std::span<const Datum> operands) {
  const ast::Function* function = fallbacks_.empty() ? nullptr : fallbacks_[bc::Fallback::key(opcode, operand)];
  if (function == nullptr) fail(trap::no_fallback(opcode, primitives_.describe(operands[0])));
  std::array<Datum, bc::Fallback::parameter_count(bc::Opcode::Slice)> parameters;  // No fallback has more.
  std::ranges::copy(operands, parameters.begin());
  if (info(opcode).operand == bc::OperandKind::Text) parameters[operands.size()] = constants_[operand];
  prepare_exactly(*function, {}, std::span(parameters).first(function->parameters.size()));
}

void Interpreter::prepare_exactly(const ast::Function& function, const Datum& outer, std::span<Datum> parameters) {
  meter_.charge();
  tail_call_.function = &function;
  tail_call_.result_casts.clear();
  tail_call_.scope = variables_.bind_parameters(function, outer, parameters);
}

}  // namespace lockstep::oracle
