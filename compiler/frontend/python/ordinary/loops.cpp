#include "frontend/python/ordinary/translator.hpp"

namespace lockstep::python {

/// A `break` leaves an outer loop of one pass, if it has an `else` to skip.
Node* Translator::loop_statement(const Syntax& tree) {
  const Syntax& otherwise = tree.items().back();
  const ast::LoopLabel pass = new_label();
  Exit exit{in_.body.exit, is_given(otherwise) ? new_label() : pass, pass};
  const auto body = [&] {
    const Setting inside(in_.body.exit, &exit);
    return suite(tree[tree.size() - 2]);
  };
  Node* loop = nullptr;
  if (is(tree, Form::For)) {
    loop = loop_over(source_of(tree[2]), tree[1], pass, body);
  } else {
    Node* goes_on = test(tree[1]);
    loop = build_.loop(at_, goes_on, body(), nullptr, pass);
  }
  return is_given(otherwise) ? labelled(exit.end, steps({loop, suite(otherwise)})) : loop;
}

Source Translator::source_of(const Syntax& iterable) {
  constexpr std::size_t most_bounds = 3;
  const Items bounds = is(iterable, Form::Call) && is_built_in(iterable[1], "range") ? parts(iterable, 2) : Items();
  if (!bounds.empty() && bounds.size() <= most_bounds && are_positional(bounds)) {
    const Setting place(at_, iterable.position);
    return source_of_range(bounds);
  }
  Source source;
  source.items = keep(object(Opcode::Iterate, {expression(iterable)}), source.bindings);
  source.start = integer(0);
  return source;
}

/// A loop over `range` just counts.
Source Translator::source_of_range(Items bounds) {
  Source source;
  // All are evaluated before any is checked.
  std::vector<Variable*> given;
  for (const Syntax& bound : bounds) {
    if (bound.kind() == Syntax::Kind::Integer && (given.size() < 2 || bound.integer() != 0)) {
      given.push_back(nullptr);
    } else {
      given.push_back(keep(expression(bound), source.bindings));
    }
  }
  NodeList checked_bounds;
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (given[i] == nullptr) {
      checked_bounds.push_back(integer(bounds[i].integer()));
      continue;
    }
    Node* value = i == 2 ? library("range_step", {get(given[i])})
                         : choose({apply(Primitive::IsInteger, {get(given[i])}), get(given[i]),
                                   library("as_index", {get(given[i])})});
    checked_bounds.push_back(get(keep(value, source.bindings)));
  }
  source.start = bounds.size() > 1 ? checked_bounds[0] : integer(0);
  source.stop = checked_bounds[bounds.size() > 1 ? 1 : 0];
  source.step = bounds.size() > 2 ? checked_bounds[2] : integer(1);
  return source;
}

Node* Translator::loop_over(const Source& source, const Syntax& target, ast::LoopLabel label, const Make& body) {
  Bindings bindings = source.bindings;
  Variable* counter = keep(source.start, bindings);
  Node* step = apply(Primitive::Successor, {get(counter)});
  Variable* item = counter;
  Node* goes_on = nullptr;
  if (source.items != nullptr) {
    item = keep(none(), bindings);
    goes_on =
        steps({set(item, object(Opcode::NextItem, {get(source.items), get(counter)})), negation(is_absent(item))});
  } else {
    const auto is_short = [&](Primitive order) { return apply(order, {get(counter), again(*source.stop)}); };
    const auto* constant = as<ast::Constant>(*source.step);
    goes_on = constant != nullptr ? is_short(constant->value > 0 ? Primitive::Less : Primitive::Greater)
                                  : choose({apply(Primitive::Greater, {again(*source.step), integer(0)}),
                                            is_short(Primitive::Less), is_short(Primitive::Greater)});
    if (constant == nullptr || constant->value != 1) step = apply(Primitive::Advance, {get(counter), source.step});
  }
  Node* pass = steps({store(target, get(item)), body()});
  return let(bindings, build_.loop(at_, goes_on, pass, set(counter, step), label));
}

}  // namespace lockstep::python
