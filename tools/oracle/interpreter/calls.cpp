// Calling a function, with any tail calls that it makes and any casts that wait for its result.
#include <algorithm>

#include "engine/traps.hpp"
#include "oracle/interpreter/evaluate.hpp"
#include "oracle/operands.hpp"

namespace lockstep::oracle {

[[gnu::noinline]] Datum Interpreter::meaning(const ast::Call& node, const Datum& scope, Tail tail) {
  {
    const Operands arguments(operands_);
    Datum callee = node.callee_last ? Datum() : evaluate(*node.callee, scope);
    push_values(node.arguments, scope);
    if (node.callee_last && !leaving()) callee = evaluate(*node.callee, scope);
    if (!leaving()) guarded(node.position, [&] { prepare(callee, arguments.values()); });
  }
  if (leaving()) return {};
  if (tail == Tail::No) return run_prepared(node.position);
  exit_ = Exit::TailCall;
  return {};
}

[[gnu::noinline]] void Interpreter::prepare(const Datum& callee, std::span<Datum> arguments) {
  const ast::Function& function = primitives_.function(callee);
  const std::size_t fixed = function.parameters.size() - (function.has_rest ? 1 : 0);
  if (function.has_rest ? arguments.size() < fixed : arguments.size() != fixed) {
    fail(trap::arity(function.name, function.parameters.size(), function.has_rest, arguments.size()));
  }
  meter_.charge();
  tail_call_.function = &function;
  tail_call_.result_casts.clear();
  if (callee.is(Datum::Kind::Wrapper)) cast_arguments(callee, arguments);
  const Datum& outer = callee.unwrapped().items()[0];
  tail_call_.scope = function.has_rest ? bind_with_rest(function, outer, arguments)
                                       : variables_.bind_parameters(function, outer, arguments);
}

[[gnu::noinline]] void Interpreter::cast_arguments(const Datum& callee, std::span<Datum> arguments) {
  for (const Coercion& layer : primitives_.layers_of(callee)) {
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      arguments[i] = primitives_.coerce(arguments[i], primitives_.part_of(layer, i));
    }
    tail_call_.result_casts.push_back(primitives_.part_of(layer, arguments.size()));
  }
}

[[gnu::noinline]] Datum Interpreter::bind_with_rest(const ast::Function& function, const Datum& outer,
                                                    std::span<Datum> arguments) {
  const std::span<Datum> fixed = arguments.first(function.parameters.size() - 1);
  std::vector<Datum> values(fixed.begin(), fixed.end());
  values.push_back(primitives_.make_vector(arguments.subspan(fixed.size())));
  return variables_.bind_parameters(function, outer, values);
}

[[gnu::noinline]] Datum Interpreter::call(const Position& position) { return run_prepared(position); }

[[gnu::always_inline]] inline Datum Interpreter::run_prepared(const Position& position) {
  const std::size_t outer_casts = waiting_casts_.size();
  const std::size_t outer_restores = std::exchange(first_own_restore_, restores_.size());
  Frame frame{.function = nullptr, .called_at = &position, .caller = running_};
  running_ = &frame;
  ++depth_;
  store_.allowance += bytes_per_call;
  Datum result;
  do {
    const ast::Function& function = *tail_call_.function;
    frame.function = &function;
    const Datum scope = std::move(tail_call_.scope);
    exit_ = Exit::None;
    if (!tail_call_.result_casts.empty() || is_too_deep() || environment_.on_trace) enter(scope, outer_casts);
    if (!leaving()) result = evaluate(*function.body, scope, Tail::Yes);
  } while (exit_ == Exit::TailCall);
  running_ = frame.caller;
  if (exit_ == Exit::Trap) note_place(position);
  --depth_;
  store_.allowance -= bytes_per_call;
  for (; restores_.size() > first_own_restore_; restores_.pop_back()) {
    variables_.global(*restores_.back().variable) = std::move(restores_.back().value);
  }
  first_own_restore_ = outer_restores;

  if (exit_ == Exit::Return) {
    exit_ = Exit::None;
    result = std::move(returned_);
  }
  if (waiting_casts_.size() > outer_casts || environment_.on_trace) {
    if (!leaving()) result = guarded(position, [&] { return leave(*frame.function, std::move(result), outer_casts); });
    waiting_casts_.resize(outer_casts);
  }
  return result;
}

[[gnu::noinline]] void Interpreter::enter(const Datum& scope, std::size_t outer_casts) {
  guarded(running_->caller->function->is_library ? Position() : *running_->called_at, [&] {
    add_waiting_casts(outer_casts);
    if (is_too_deep()) trap::too_deep(environment_.limits.max_depth);
    if (environment_.on_trace) trace_call(scope);
  });
}

void Interpreter::add_waiting_casts(std::size_t outer_casts) {
  for (const Coercion& next : tail_call_.result_casts) {
    const bc::Cast& cast = program_.declarations.casts[next.cast];
    if (!program_.declarations.wraps(cast)) {  // Of two equal checks, only the first to run can fail.
      const auto is_equal = [&](const Coercion& waiting) { return waiting.cast == next.cast; };
      waiting_casts_.erase(std::remove_if(waiting_casts_.begin() + static_cast<std::ptrdiff_t>(outer_casts),
                                          waiting_casts_.end(), is_equal),
                           waiting_casts_.end());
    }
    if (cast.kind != bc::Cast::Kind::Keep) add_coercion(waiting_casts_, outer_casts, next);
  }
}

void Interpreter::trace_call(const Datum& scope) {
  const ast::Function& function = *running_->function;
  running_->shown_depth = running_->caller->shown_depth;
  if (!is_shown(function)) return;
  std::vector<std::string> arguments;
  for (const ast::Variable* parameter : function.parameters) {
    const Datum& argument = variables_.find(*parameter, scope);
    const bool is_left_out = function.signature && argument.is(Datum::Kind::Unbound);
    if (!is_left_out) arguments.push_back(primitives_.describe(argument));
  }
  environment_.trace_call(running_->shown_depth++, function.name, arguments);
}

[[gnu::noinline]] Datum Interpreter::leave(const ast::Function& function, Datum result, std::size_t outer_casts) {
  if (environment_.on_trace && is_shown(function))
    environment_.trace_result(running_->shown_depth, primitives_.describe(result));
  for (std::size_t i = waiting_casts_.size(); i-- > outer_casts;) {
    result = primitives_.coerce(result, waiting_casts_[i]);
  }
  return result;
}

}  // namespace lockstep::oracle
