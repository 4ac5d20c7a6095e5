// Traps and raised values: how they start, what they note of the calls that they leave, and who takes them.
#include <set>

#include "oracle/interpreter/evaluate.hpp"
#include "oracle/objects/lists.hpp"

namespace lockstep::oracle {

[[gnu::noinline]] Datum Interpreter::trap_with(Error&& error, Position position) {
  error_ = std::move(error);
  exit_ = Exit::Trap;
  chain_.emplace(error_);
  note_place(position);
  return {};
}

[[gnu::noinline]] void Interpreter::note_place(Position position) {
  const ast::Function& function = *running_->function;
  if (chain_ && !function.is_library) chain_->add(function.name, position);
}

[[gnu::noinline]] Datum Interpreter::meaning(const ast::Catch& node, const Datum& scope, Tail tail) {
  if (node.takes_raised) return guard(node, scope, tail);
  Datum value = evaluate(*node.body, scope);
  if (exit_ != Exit::Trap || !is_catchable(error_.kind)) return value;
  exit_ = Exit::None;
  const Datum inner = guarded(node.position, [&] { return bind_caught(*node.caught, scope); });
  return leaving() ? Datum() : evaluate(*node.handler, inner, tail);
}

[[gnu::noinline]] Datum Interpreter::bind_caught(const ast::Variable& caught, const Datum& scope) {
  meter_.charge();
  std::array<Datum, 2> thrown = std::exchange(primitives_.thrown, {Datum(Datum::Kind::Unbound), Datum()});
  if (thrown[0].is(Datum::Kind::Unbound)) {
    thrown = {store_.make_string(to_string(error_.kind)), store_.make_string(error_.message)};
  }
  Datum inner = variables_.new_scope(scope, caught, 1);
  inner.items()[1] = primitives_.make_vector(thrown);
  if (environment_.on_trace) environment_.trace_catch(running_->shown_depth, primitives_.describe(inner.items()[1]));
  return inner;
}

[[gnu::noinline]] Datum Interpreter::guard(const ast::Catch& node, const Datum& scope, Tail tail) {
  const Frame* outer_guard = std::exchange(guarding_, running_);
  Datum value = evaluate(*node.body, scope);
  guarding_ = outer_guard;
  if (exit_ != Exit::Raise) return value;
  exit_ = Exit::None;
  const Datum inner = guarded(node.position, [&] { return bind_raised(*node.caught, scope); });
  return leaving() ? Datum() : evaluate(*node.handler, inner, tail);
}

[[gnu::noinline]] Datum Interpreter::bind_raised(const ast::Variable& caught, const Datum& scope) {
  const std::array<Datum, 2> raised = std::exchange(raised_, {});
  Datum inner = variables_.new_scope(scope, caught, 1);
  inner.items()[1] = primitives_.make_vector(raised);
  if (environment_.on_trace && is_shown(*running_->function)) {
    environment_.trace_catch(running_->shown_depth, primitives_.describe(raised[0]));
  }
  return inner;
}

/// `earlier`, and then the places from here out to the innermost guard, or to the program's own body.
Datum Interpreter::extend_trace(const Datum& earlier, Position position) {
  std::vector<Datum> trace{earlier};
  for (const Frame* frame = running_; frame != nullptr; frame = frame->caller) {
    meter_.charge();
    const ast::Function& function = *frame->function;
    const bool is_in_earlier = frame == running_ && !earlier.is(Datum::Kind::Void);
    if (!function.is_library && !is_in_earlier) {
      for (const std::uint32_t number : {function.index, position.line, position.column, position.width}) {
        trace.push_back(Datum::of_integer(number));
      }
    }
    if (frame == guarding_) break;
    position = *frame->called_at;
  }
  return tuple_of(store_, trace);
}

[[gnu::noinline]] Datum Interpreter::raise(const ast::ObjectOperation& node, std::span<Datum> operands) {
  operands[1] = guarded(node.position, [&] { return extend_trace(operands[1], node.position); });
  if (leaving()) return {};
  if (guarding_ == nullptr) return fall_back(node, operands);
  raised_ = {operands[0], operands[1]};
  exit_ = Exit::Raise;
  return {};
}

void Interpreter::add_places(const Datum& trace, Error& error) const {
  std::vector<std::span<const Datum>> parts;  // The latest first.
  std::set<const Object*> met;                // A trace is only a vector, so it could have been made to hold itself.
  for (const Datum* each = &trace; each->is(Datum::Kind::Vector) && !each->items().empty();
       each = each->items().data()) {
    if (!met.insert(&each->object()).second) break;
    parts.emplace_back(each->items().subspan(1));
  }
  CallChain chain(error);
  for (; !parts.empty(); parts.pop_back()) {
    for (std::size_t at = 0; at + Place::number_count <= parts.back().size(); at += Place::number_count) {
      const auto number = [&](std::size_t offset) {
        const Datum& item = parts.back()[at + offset];
        return item.is(Datum::Kind::Integer) ? static_cast<std::uint32_t>(item.integer()) : 0;
      };
      if (number(0) >= program_.functions.size()) continue;
      chain.add(program_.functions[number(0)].name, {number(1), number(2), number(3)});
    }
  }
}

[[gnu::noinline]] Datum Interpreter::abort(const ast::ObjectOperation& node, std::span<const Datum> operands) {
  return guarded(node.position, [&] {
    const std::string kind = objects_.text(operands[0]).utf8();
    Error error = aborted(kind, objects_.text(operands[1]).utf8());
    if (operands[2].is(Datum::Kind::Void)) fail(std::move(error));
    add_places(operands[2], error);
    error_ = std::move(error);
    exit_ = Exit::Trap;
    chain_.reset();
  });
}

}  // namespace lockstep::oracle
