#include "oracle/oracle.hpp"

#include <algorithm>

#include "engine/traps.hpp"
#include "oracle/everyday.hpp"
#include "oracle/operands.hpp"
#include "oracle/variables.hpp"
#include "support/stack.hpp"

namespace lockstep::oracle {
namespace {

using namespace ast;
using Kind = Datum::Kind;

/// Whether a node's value is its function's result, so that a call there takes no stack.
enum class Tail : bool { No, Yes };

class Interpreter {
 public:
  Interpreter(const Program& program, const Environment& environment) : program_(program), environment_(environment) {}

  Value run(std::span<const std::int64_t> arguments) {
    constexpr std::uint64_t steps_per_node = 4;
    meter_.start(environment_.limits.fuel, environment_.interrupt, steps_per_node * program_.node_count);
    for (const Variable* global : program_.globals) {
      variables_.global(*global) =
          global->definition != nullptr ? variables_.closure(*global->definition, {}) : Datum(Kind::Unbound);
    }
    for (const bc::Constant& constant : program_.declarations.constants) {
      const auto* text = std::get_if<std::string>(&constant);
      constants_.push_back(text != nullptr ? store_.make_string(*text) : Datum::of_double(std::get<double>(constant)));
    }
    std::vector<Datum> values;
    for (const std::int64_t argument : arguments) values.push_back(primitives_.input(argument));
    const Datum result = evaluate(*program_.main().body, variables_.bind_parameters(program_.main(), {}, values));
    if (exit_ == Exit::Trap) {
      error_.file = program_.source_name;
      throw Failure(std::move(error_));
    }
    return primitives_.to_value(Primitives::handle(result), meter_, environment_.limits);
  }

  Usage usage() const { return primitives_.usage(); }

 private:
  /// Why evaluation is being abandoned. Every case passes it straight up, until one can deal with it.
  /// A C++ exception would do, but takes seconds to cross a million frames.
  enum class Exit : std::uint8_t { None, Break, Continue, Return, TailCall, Trap };

  /// A call whose arguments have been checked and bound.
  struct Activation {
    const Function* function = nullptr;
    Datum scope;
    std::vector<Coercion> result_casts;  ///< The last applies first.
  };

  struct SavedGlobal {
    const Variable* variable;
    Datum value;
  };

  bool leaving() const { return exit_ != Exit::None; }
  bool is_too_deep() const { return depth_ + waiting_casts_.size() > environment_.limits.max_depth; }

  /// Runs work that may throw a trap, and turns that into an exit.
  template <typename Work>
  [[gnu::always_inline]] Datum guarded(const Position& position, const Work& work) {
    try {
      if constexpr (std::is_void_v<std::invoke_result_t<Work>>) {
        work();
        return {};
      } else {
        return work();
      }
    } catch (Failure& failure) {
      return raise(std::move(failure.error), position);
    } catch (const std::bad_alloc&) {
      return raise(out_of_memory(), position);
    }
  }

  [[gnu::noinline]] Datum raise(Error&& error, Position position) {
    error_ = std::move(error);
    if (error_.position.line == 0) error_.position = position;
    exit_ = Exit::Trap;
    return {};
  }

  /// The oracle recurses as the program does, so it needs a C++ stack to match.
  [[gnu::noinline]] Datum evaluate_on_more_stack(const Node& node, const Datum& scope, Tail tail) {
#ifdef __wasm__
    constexpr std::size_t most_bytes = std::size_t{1} << 27;  // The page allows few more segments than this.
#else
    constexpr std::size_t most_bytes = std::size_t{1} << 30;
#endif
    if (stack_bytes_in_use() >= most_bytes) {
      return raise({ErrorKind::Depth, "the oracle has no stack left to go deeper; the VM may have"}, node.position);
    }
    return guarded(node.position, [&] {
      meter_.check_interrupt();  // A new segment takes far longer than the steps that safepoints are spaced by.
      return on_more_stack([&] { return evaluate(node, scope, tail); });
    });
  }

  /// Half of all nodes are leaves, so those are evaluated with no call.
  [[gnu::always_inline]] Datum evaluate(const Node& node, const Datum& scope, Tail tail = Tail::No) {
    if (const auto* reference = as<Reference>(node)) return meaning(*reference, scope, tail);
    if (const auto* constant = as<Constant>(node)) return meaning(*constant, scope, tail);
    if (is_stack_low()) return evaluate_on_more_stack(node, scope, tail);
    if (const auto* operation = as<Operation>(node)) return meaning(*operation, scope, tail);
    return visit(
        node, [&](const auto& each) __attribute__((always_inline)) { return this->meaning(each, scope, tail); });
  }

  [[gnu::flatten]] void push_values(Nodes nodes, const Datum& scope) {
    for (std::size_t i = 0; i < nodes.size() && !leaving(); ++i) operands_.push_back(evaluate(*nodes[i], scope));
  }

  [[gnu::always_inline]] Datum meaning(const Constant& node, const Datum& /*scope*/, Tail /*tail*/) {
    switch (node.sort) {
      case Constant::Sort::Integer: return Datum::of_integer(node.value);
      case Constant::Sort::Boolean: return Datum::of_boolean(node.value != 0);
      case Constant::Sort::Unbound: return Datum(Kind::Unbound);
      case Constant::Sort::Pooled: return constants_[static_cast<std::size_t>(node.value)];
      case Constant::Sort::Void: break;
    }
    return {};
  }

  [[gnu::always_inline]] Datum meaning(const Reference& node, const Datum& scope, Tail /*tail*/) {
    return variables_.find(*node.variable, scope);
  }

  [[gnu::noinline]] Datum meaning(const ObjectOperation& node, const Datum& /*scope*/, Tail /*tail*/) {
    return raise({ErrorKind::Unsupported, "the oracle has no objects"}, node.position);
  }

  [[gnu::noinline]] Datum meaning(const Ascribe& node, const Datum& scope, Tail tail) {
    return evaluate(*node.value, scope, tail);
  }

  [[gnu::noinline]] Datum meaning(const Lambda& node, const Datum& scope, Tail /*tail*/) {
    return guarded(node.position, [&] { return variables_.closure(*node.function, scope); });
  }

  [[gnu::noinline]] Datum meaning(const Assign& node, const Datum& scope, Tail /*tail*/) {
    Datum value = evaluate(*node.value, scope);
    if (!leaving()) variables_.find(*node.variable, scope) = std::move(value);
    return {};
  }

  [[gnu::noinline]] Datum meaning(const Restore& node, const Datum& /*scope*/, Tail /*tail*/) {
    // After a tail call the global may be in this call's list already, and it is the first value that counts.
    const auto own = std::span(restores_).subspan(first_own_restore_);
    if (std::ranges::find(own, node.variable, &SavedGlobal::variable) == own.end()) {
      guarded(node.position, [&] { restores_.push_back({node.variable, variables_.global(*node.variable)}); });
    }
    return {};
  }

  [[gnu::noinline]] Datum meaning(const Let& node, const Datum& scope, Tail tail) {
    const Datum inner = guarded(
        node.position, [&] { return variables_.new_scope(scope, *node.bindings[0].variable, node.bindings.size()); });
    for (std::size_t i = 0; i < node.bindings.size() && !leaving(); ++i) {
      inner.items()[1 + i] = evaluate(*node.bindings[i].value, inner);
    }
    return leaving() ? Datum() : evaluate(*node.body, inner, tail);
  }

  [[gnu::noinline]] Datum meaning(const If& node, const Datum& scope, Tail tail) {
    const bool is_false = evaluate(*node.test, scope).is_false();
    return leaving() ? Datum() : evaluate(is_false ? *node.else_branch : *node.then_branch, scope, tail);
  }

  [[gnu::noinline]] Datum meaning(const While& node, const Datum& scope, Tail /*tail*/) {
    while (!leaving() && !evaluate(*node.test, scope).is_false() && !leaving()) {
      evaluate(*node.body, scope);
      if (exit_ == Exit::Continue) exit_ = Exit::None;
      if (node.step != nullptr && !leaving()) evaluate(*node.step, scope);
      if (!leaving()) guarded(node.position, [&] { meter_.charge(); });
    }
    if (exit_ == Exit::Break) exit_ = Exit::None;
    return {};
  }

  [[gnu::noinline]] Datum meaning(const Skip& node, const Datum& /*scope*/, Tail /*tail*/) {
    exit_ = node.ends_loop ? Exit::Break : Exit::Continue;
    return {};
  }

  [[gnu::noinline]] Datum meaning(const Sequence& node, const Datum& scope, Tail tail) {
    for (std::size_t i = 0; i + 1 < node.steps.size() && !leaving(); ++i) evaluate(*node.steps[i], scope);
    return leaving() ? Datum() : evaluate(*node.steps.back(), scope, tail);
  }

  [[gnu::always_inline]] Datum meaning(const Operation& node, const Datum& scope, Tail tail) {
    if (node.operands.size() == 2) return apply_to_two(node, scope);
    if (const Variable* read = variable_read_by(node)) {
      if (const Datum& value = variables_.find(*read, scope); !value.is(Kind::Unbound)) return value;
    }
    if (node.operands.size() == 1) return apply_to_one(node, scope, tail);
    return node.operands.size() == 3 ? apply_to_three(node, scope) : apply_to_many(node, scope);
  }

  [[gnu::always_inline]] Datum apply(const Operation& node, const auto&... operands) {
    return leaving() ? Datum() : guarded(node.position, [&] { return primitives_.apply(node, operands...); });
  }

  [[gnu::noinline]] Datum apply_to_one(const Operation& node, const Datum& scope, Tail tail) {
    // A cast on a tail call waits for that call's result, so the call is still a tail call.
    const bool is_cast = node.primitive == Primitive::Cast;
    const Datum operand = evaluate(*node.operands[0], scope, is_cast ? tail : Tail::No);
    if (is_cast && exit_ == Exit::TailCall) {
      tail_call_.result_casts.insert(tail_call_.result_casts.begin(), {node.index, node.position});
    }
    return apply(node, operand);
  }

  [[gnu::noinline]] Datum apply_to_two(const Operation& node, const Datum& scope) {
    const Datum first = evaluate(*node.operands[0], scope);
    return leaving() ? Datum() : apply(node, first, evaluate(*node.operands[1], scope));
  }

  [[gnu::noinline]] Datum apply_to_three(const Operation& node, const Datum& scope) {
    const Datum first = evaluate(*node.operands[0], scope);
    const Datum second = leaving() ? Datum() : evaluate(*node.operands[1], scope);
    return leaving() ? Datum() : apply(node, first, second, evaluate(*node.operands[2], scope));
  }

  [[gnu::noinline]] Datum apply_to_many(const Operation& node, const Datum& scope) {
    const Operands operands(operands_);
    push_values(node.operands, scope);
    return leaving() ? Datum()
                     : guarded(node.position, [&] { return primitives_.apply_other(node, operands.values()); });
  }

  [[gnu::noinline]] Datum meaning(const Return& node, const Datum& scope, Tail /*tail*/) {
    Datum value = evaluate(*node.value, scope, node.inside_catch ? Tail::No : Tail::Yes);
    if (leaving()) return {};
    returned_ = std::move(value);
    exit_ = Exit::Return;
    return {};
  }

  [[gnu::noinline]] Datum meaning(const Catch& node, const Datum& scope, Tail tail) {
    Datum value = evaluate(*node.body, scope);
    if (exit_ != Exit::Trap || !is_catchable(error_.kind)) return value;
    exit_ = Exit::None;
    const Datum inner = guarded(node.position, [&] { return bind_caught(*node.caught, scope); });
    return leaving() ? Datum() : evaluate(*node.handler, inner, tail);
  }

  [[gnu::noinline]] Datum bind_caught(const Variable& caught, const Datum& scope) {
    meter_.charge();
    std::array<Datum, 2> thrown = std::exchange(primitives_.thrown, {Datum(Kind::Unbound), Datum()});
    if (thrown[0].is(Kind::Unbound)) {
      thrown = {store_.make_string(to_string(error_.kind)), store_.make_string(error_.message)};
    }
    Datum inner = variables_.new_scope(scope, caught, 1);
    inner.items()[1] = primitives_.make_vector(thrown);
    if (environment_.on_trace) environment_.trace_catch(depth_, primitives_.describe(inner.items()[1]));
    return inner;
  }

  [[gnu::noinline]] Datum meaning(const Call& node, const Datum& scope, Tail tail) {
    {
      const Operands arguments(operands_);
      Datum callee = node.callee_last ? Datum() : evaluate(*node.callee, scope);
      push_values(node.arguments, scope);
      if (node.callee_last && !leaving()) callee = evaluate(*node.callee, scope);
      if (!leaving()) guarded(node.position, [&] { prepare(callee, arguments.values()); });
    }
    if (leaving()) return {};
    if (tail == Tail::No) return call(node.position);
    exit_ = Exit::TailCall;
    return {};
  }

  /// Checks a call, and leaves it in `tail_call_`.
  [[gnu::noinline]] void prepare(const Datum& callee, std::span<Datum> arguments) {
    const Function& function = primitives_.function(callee);
    const std::size_t fixed = function.parameters.size() - (function.has_rest ? 1 : 0);
    if (function.has_rest ? arguments.size() < fixed : arguments.size() != fixed) {
      fail(trap::arity(function.name, function.parameters.size(), function.has_rest, arguments.size()));
    }
    meter_.charge();
    tail_call_.function = &function;
    tail_call_.result_casts.clear();
    if (callee.is(Kind::Wrapper)) cast_arguments(callee, arguments);
    const Datum& outer = callee.unwrapped().items()[0];
    tail_call_.scope = function.has_rest ? bind_with_rest(function, outer, arguments)
                                         : variables_.bind_parameters(function, outer, arguments);
  }

  [[gnu::noinline]] void cast_arguments(const Datum& callee, std::span<Datum> arguments) {
    for (const Coercion& layer : primitives_.layers_of(callee)) {
      for (std::size_t i = 0; i < arguments.size(); ++i) {
        arguments[i] = primitives_.coerce(arguments[i], primitives_.part_of(layer, i));
      }
      tail_call_.result_casts.push_back(primitives_.part_of(layer, arguments.size()));
    }
  }

  [[gnu::noinline]] Datum bind_with_rest(const Function& function, const Datum& outer, std::span<Datum> arguments) {
    const std::span<Datum> fixed = arguments.first(function.parameters.size() - 1);
    std::vector<Datum> values(fixed.begin(), fixed.end());
    values.push_back(primitives_.make_vector(arguments.subspan(fixed.size())));
    return variables_.bind_parameters(function, outer, values);
  }

  /// Runs the prepared call, and then each tail call that it leads to.
  Datum call(Position position) {
    const std::size_t outer_casts = waiting_casts_.size();
    const std::size_t outer_restores = std::exchange(first_own_restore_, restores_.size());
    ++depth_;
    store_.allowance += bytes_per_call;
    Datum result;
    do {
      const Function& function = *tail_call_.function;
      const Datum scope = std::move(tail_call_.scope);
      exit_ = Exit::None;
      if (!tail_call_.result_casts.empty() || is_too_deep() || environment_.on_trace) {
        guarded(position, [&] { enter(function, scope, outer_casts); });
      }
      if (!leaving()) result = evaluate(*function.body, scope, Tail::Yes);
      if (exit_ == Exit::Trap) note_call(function, position);
    } while (exit_ == Exit::TailCall);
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
      if (!leaving()) result = guarded(position, [&] { return leave(std::move(result), outer_casts); });
      waiting_casts_.resize(outer_casts);
    }
    return result;
  }

  [[gnu::noinline]] void enter(const Function& function, const Datum& scope, std::size_t outer_casts) {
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
    if (is_too_deep()) trap::too_deep(environment_.limits.max_depth);
    if (!environment_.on_trace) return;
    std::vector<std::string> arguments;
    for (const Variable* parameter : function.parameters) {
      arguments.push_back(primitives_.describe(variables_.find(*parameter, scope)));
    }
    environment_.trace_call(depth_ - 1, function.name, arguments);
  }

  [[gnu::noinline]] Datum leave(Datum result, std::size_t outer_casts) {
    if (environment_.on_trace) environment_.trace_result(depth_, primitives_.describe(result));
    for (std::size_t i = waiting_casts_.size(); i-- > outer_casts;) {
      result = primitives_.coerce(result, waiting_casts_[i]);
    }
    return result;
  }

  [[gnu::noinline]] void note_call(const Function& function, Position position) {
    if (error_.position.line == 0) error_.position = position;
    add_call(error_, function.name, position);
  }

  static constexpr std::uint64_t bytes_per_call = 512;

  const Program& program_;
  const Environment& environment_;
  Meter meter_;
  Store store_{environment_.limits.max_heap};
  Primitives primitives_{program_.declarations, environment_, store_, meter_};
  Variables variables_{program_, store_};
  std::vector<Datum> constants_;
  std::vector<Datum> operands_;
  std::vector<Coercion> waiting_casts_;  ///< For the results of the calls in progress.
  std::vector<SavedGlobal> restores_;    ///< For the ends of the calls in progress.
  std::size_t first_own_restore_ = 0;    ///< Of the running call.
  std::size_t depth_ = 0;

  // What an exit carries.
  Exit exit_ = Exit::None;
  Datum returned_;
  Activation tail_call_;
  Error error_;
};

}  // namespace

Result<Value> run(const Program& program, const Environment& environment, std::span<const std::int64_t> arguments,
                  Usage* usage) {
  return attempt([&] {
    check_arguments(arguments, program.main().parameters.size());
    Interpreter interpreter(program, environment);
    Result<Value> result = attempt([&] { return interpreter.run(arguments); });
    if (usage != nullptr) *usage = interpreter.usage();
    return value_or_throw(std::move(result));
  });
}

}  // namespace lockstep::oracle
