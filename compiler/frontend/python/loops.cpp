#include "frontend/python/python.hpp"
#include "frontend/python/reader/tokens.hpp"

namespace lockstep {

using namespace ast;

Node* PythonFrontEnd::loop_body(const Syntax& body, bool is_endless) {
  const bool was_reachable = body_.is_reachable;
  const bool was_in_loop = std::exchange(body_.is_in_loop, true);
  const bool outer_has_break = std::exchange(body_.loop_has_break, false);
  Node* made = block(body);
  body_.is_reachable = was_reachable && (!is_endless || body_.loop_has_break);
  body_.is_in_loop = was_in_loop;
  body_.loop_has_break = outer_has_break;
  return made;
}

Node* PythonFrontEnd::while_loop(const Syntax& form, const Form& /*self*/) {
  const bool was_in_loop = std::exchange(body_.is_in_loop, true);  // The test runs again too.
  Node* condition = test(form[1]);
  body_.is_in_loop = was_in_loop;
  const bool is_endless = form[1].kind() == Syntax::Kind::Boolean && form[1].integer() != 0;
  return build_.loop(form.position, condition, loop_body(form[2], is_endless));
}

PythonFrontEnd::Range PythonFrontEnd::range(const Syntax& call, std::vector<Binding>& bindings) {
  const Position at = call.position;
  const Form* callee = call.is_form("call") ? built_in(call[1]) : nullptr;
  if (callee == nullptr || callee->name != "range") refuse_python_form("a `for` over anything but `range(...)`", at);
  check_argument_count(call, 1, 3);
  const Items arguments = call.items().subspan(2);
  Variable* counter = keep(
      while_not_hidden(call[1], arguments.size() > 1 ? typed(arguments[0], &integer_type) : integer(at, 0)), bindings);
  Variable* end = keep(typed(arguments[arguments.size() > 1 ? 1 : 0], &integer_type), bindings);
  Variable* step = keep(arguments.size() > 2 ? typed(arguments[2], &integer_type) : integer(at, 1), bindings);
  const auto is = [&](Variable* left, Primitive relation, Node* right) {
    return build_.operation(at, relation, {value_of(left), right});
  };
  Node* advance = build_.assign(at, counter, is(counter, Primitive::Advance, value_of(step)));
  const bool is_fixed = arguments.size() < 3 || arguments[2].kind() == Syntax::Kind::Integer;
  const std::int64_t fixed =
      arguments.size() < 3 ? 1 : context_.program.declarations.arithmetic.reduce(arguments[2].integer());
  if (is_fixed && fixed != 0) {
    return {counter, is(counter, fixed > 0 ? Primitive::Less : Primitive::Greater, value_of(end)), advance};
  }

  // Of these two bounds one can never be met, so a pass upwards costs a single comparison.
  const auto text = [&](std::string_view words) {
    return build_.constant(at, Constant::Sort::Pooled, build_.pool(*context_.program.syntax.intern(words)));
  };
  Node* complaint = build_.operation(arguments[2].position, Primitive::Throw,
                                     {text("ValueError"), text("the step of a range cannot be zero")});
  Node* refuse_zero = build_.branch(at, is(step, Primitive::Equal, integer(at, 0)), complaint, build_.nothing(at));
  const auto rises = [&] { return is(step, Primitive::Greater, integer(at, 0)); };
  Variable* high = keep(
      build_.branch(at, rises(), value_of(end), build_.sequence(at, {refuse_zero, integer(at, fixnum_min)})), bindings);
  Variable* low = keep(build_.branch(at, rises(), integer(at, fixnum_max), value_of(end)), bindings);
  return {counter,
          build_.branch(at, is(counter, Primitive::Less, value_of(high)), build_.boolean(at, true),
                        is(counter, Primitive::Greater, value_of(low))),
          advance};
}

Node* PythonFrontEnd::for_loop(const Syntax& form, const Form& /*self*/) {
  const Position at = form.position;
  std::vector<Binding> bindings;
  const Range counting = range(form[2], bindings);
  Variable* variable = scope_.resolve(form[1]);
  note_assigned(*variable);
  Facts& seen = facts(*variable);
  seen.is_assigned_in_loop = true;
  if (seen.loop != nullptr) seen.is_only_counter = false;  // An inner loop changes the outer one's variable.

  CountedLoop& loop = body_.loops.emplace_back(CountedLoop{variable, counting.counter});
  CountedLoop* outer = std::exchange(seen.loop, &loop);
  scope_.undo_log.on_undo([&seen] { seen.loop = nullptr; });
  const Nodes pass = build_.nodes(2);
  pass[0] = build_.assign(form[1].position, variable, build_.reference(form[1].position, counting.counter));
  pass[0] = reclaiming(*variable, pass[0]);
  if (seen.is_replaced != nullptr) seen.is_only_counter = false;
  pass[1] = loop_body(form[3], false);
  loop.copying = pass.data();
  seen.loop = outer;
  return build_.let(at, bindings, build_.loop(at, counting.test, build_.sequence(at, pass), counting.step));
}

Node* PythonFrontEnd::skip(const Syntax& form, const Form& self) {
  if (!body_.is_in_loop) fail(ErrorKind::Syntax, quote(self.name) + " is outside any loop", form.position);
  const bool is_break = self.name == "break";
  body_.loop_has_break = body_.loop_has_break || is_break;
  body_.is_reachable = false;
  return build_.skip(form.position, is_break);
}

}  // namespace lockstep
