#include <algorithm>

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
  const Items arguments = is(iterable, Form::Call) ? parts(iterable, 2) : Items();
  const auto calls = [&](std::string_view name) { return !arguments.empty() && is_built_in(iterable[1], name); };
  if (are_positional(arguments)) {
    const Setting place(at_, iterable.position);
    if (calls("range") && arguments.size() <= most_bounds) return source_of_range(arguments);
    if (calls("zip") && arguments.size() > 1) return source_of_several(arguments, nullptr);
    if (calls("enumerate") && arguments.size() <= 2) {
      Source numbered = source_of_several(arguments.first(1), arguments.size() == 2 ? &arguments[1] : nullptr);
      if (arguments.size() == 1) numbered.first_number = integer(0);
      return numbered;
    }
  }
  Source source;
  source.items = {keep(object(Opcode::Iterate, {expression(iterable)}), source.bindings)};
  source.start = integer(0);
  return source;
}

/// A loop over `zip` or `enumerate` takes the items itself.
Source Translator::source_of_several(Items iterables, const Syntax* first_number) {
  Source source;
  NodeList given = expressions(iterables);
  if (first_number != nullptr) given.push_back(expression(*first_number));
  given = given.size() == 1 ? given : keep_apart(given, source.bindings);
  if (first_number != nullptr) {
    Node* number = given.back();
    const bool is_plain = first_number->kind() == Syntax::Kind::Integer;
    source.first_number = is_plain ? number : get(keep(library("as_index", {number}), source.bindings));
    given.pop_back();
  }
  for (Node* each : given) source.items.push_back(keep(object(Opcode::Iterate, {each}), source.bindings));
  source.start = integer(0);
  return source;
}

/// Several items make a tuple, unless the target would only take that apart.
Node* Translator::store_items(const Syntax& target, const NodeList& items) {
  if (items.size() == 1) return store(target, items[0]);
  const bool is_display = is(target, Form::Tuple) || is(target, Form::List);
  if (!is_display || parts(target).size() != items.size() || std::ranges::count(parts(target), Form::Star, form_of) > 0)
    return store(target, tuple(items));
  NodeList stores;
  for (std::size_t i = 0; i < items.size(); ++i) stores.push_back(store(parts(target)[i], items[i]));
  return steps(stores);
}

/// A loop over `range` just counts.
Source Translator::source_of_range(Items bounds) {
  Source source;
  // All are evaluated before any is checked.
  const NodeList given = bounds.size() == 1 ? expressions(bounds) : keep_apart(expressions(bounds), source.bindings);
  NodeList checked_bounds;
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (bounds[i].kind() == Syntax::Kind::Integer && (i < 2 || bounds[i].integer() != 0)) {
      checked_bounds.push_back(given[i]);
      continue;
    }
    Node* value = i == 2 ? library("range_step", {given[i]}) : keeping(given[i], [&](Variable* bound) {
      Node* is_integer = apply(Primitive::IsInteger, {get(bound)});
      return steps({choose({is_integer, none(), set(bound, library("as_index", {get(bound)}))}), get(bound)});
    });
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
  NodeList items;
  Node* goes_on = nullptr;
  if (!source.items.empty()) {
    if (source.first_number != nullptr) {
      const auto* constant = as<ast::Constant>(*source.first_number);
      items.push_back(constant != nullptr && constant->value == 0
                          ? get(counter)
                          : object(Opcode::Binary, bc::Operator::Add, {get(counter), again(*source.first_number)}));
    }
    NodeList tests;
    for (Variable* each : source.items) {
      Variable* item = keep(none(), bindings);
      tests.push_back(
          steps({set(item, object(Opcode::NextItem, {get(each), get(counter)})), negation(is_absent(item))}));
      items.push_back(get(item));
    }
    goes_on = all_of(tests);
  } else {
    items.push_back(get(counter));
    const auto is_short = [&](Primitive order) { return apply(order, {get(counter), again(*source.stop)}); };
    const auto* constant = as<ast::Constant>(*source.step);
    goes_on = constant != nullptr ? is_short(constant->value > 0 ? Primitive::Less : Primitive::Greater)
                                  : choose({apply(Primitive::Greater, {again(*source.step), integer(0)}),
                                            is_short(Primitive::Less), is_short(Primitive::Greater)});
    if (constant == nullptr || constant->value != 1) step = apply(Primitive::Advance, {get(counter), source.step});
  }
  Node* pass = steps({store_items(target, items), body()});
  return let(bindings, build_.loop(at_, goes_on, pass, set(counter, step), label));
}

}  // namespace lockstep::python
