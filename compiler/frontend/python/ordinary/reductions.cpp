// Calls of built-ins that become loops or choices. `sum(x * x for x in xs)` makes no generator: it is a loop that adds.
#include <algorithm>

#include "frontend/python/ordinary/translator.hpp"

namespace lockstep::python {

/// Null unless it is `min` or `max` of several values.
Node* Translator::choice_of_several(const Syntax& callee, Items arguments) {
  const bool is_max = is_built_in(callee, "max");
  if (arguments.size() < 2 || (!is_max && !is_built_in(callee, "min"))) return nullptr;
  Bindings bindings;
  for (const Syntax& each : arguments) keep(expression(each), bindings);
  Variable* best = bindings[0].variable;
  NodeList all;
  for (const ast::Binding& other : std::span(bindings).subspan(1))
    all.push_back(keep_if_better(best, other.variable, is_max));
  all.push_back(get(best));
  return let(bindings, steps(all));
}

Node* Translator::keep_if_better(Variable* best, Variable* other, bool is_max) {
  Node* is_better = object(Opcode::Test, is_max ? bc::Operator::Greater : bc::Operator::Less, {get(other), get(best)});
  return choose({is_better, set(best, get(other))});
}

/// Null unless the first argument is a generator expression, and the callee takes all its items at once.
Node* Translator::reduction(const Syntax& callee, Items arguments) {
  if (arguments.empty() || !is(arguments[0], Form::Generator)) return nullptr;
  const Syntax& tree = arguments[0];
  const Items others = arguments.subspan(1);
  if (is_built_in(callee, "sum") && others.size() <= 1 && are_positional(others)) {
    Bindings before;
    Variable* total = keep(others.empty() ? integer(0) : library("start_of_sum", expressions(others)), before);
    const auto add = [&](Node* item) {
      return set(total, object(Opcode::Binary, bc::Operator::Add, {get(total), item}));
    };
    return consume(tree, before, add, [&] { return get(total); });
  }
  if (is_built_in(callee, "sorted")) return sorted_items(tree, others);
  if (!others.empty()) return nullptr;
  if (is_built_in(callee, "any") || is_built_in(callee, "all")) return search(tree, callee.is_name("any"));
  if (is_built_in(callee, "max") || is_built_in(callee, "min")) return extreme(tree, callee.symbol());
  if (is_built_in(callee, "list")) return gathered(tree, {}, [&](Node* list) { return list; });
  if (is_built_in(callee, "tuple"))
    return gathered(tree, {}, [&](Node* list) { return object(Opcode::ToTuple, {list}); });
  if (is_built_in(callee, "set")) {
    Bindings before;
    Variable* table = keep(new_table(bc::ValueKind::Set), before);
    const auto add = [&](Node* item) { return object(Opcode::TablePut, {get(table), item, none()}); };
    return consume(tree, before, add, [&] { return get(table); });
  }
  if (!is(callee, Form::Attribute) || callee[1].kind() != Syntax::Kind::String || !callee[2].is_name("join"))
    return nullptr;
  return gathered(tree, {}, [&](Node* list) { return library("joined_items", {text(callee[1].symbol()), list}); });
}

Node* Translator::gathered(const Syntax& tree, Bindings before, const Use& finish) {
  Variable* list = keep(object(Opcode::List, {}), before);
  const auto add = [&](Node* item) { return object(Opcode::ListAppend, {get(list), item}); };
  return consume(tree, before, add, [&] { return finish(get(list)); });
}

Node* Translator::sorted_items(const Syntax& tree, Items options) {
  const auto is_option = [](const Syntax& each) {
    return is(each, Form::Keyword) && (each[1].is_name("key") || each[1].is_name("reverse"));
  };
  if (!std::ranges::all_of(options, is_option)) return nullptr;
  Bindings before;
  Variable* key = nullptr;
  Variable* reverse = nullptr;
  for (const Syntax& each : options) (each[1].is_name("key") ? key : reverse) = keep(expression(each[2]), before);
  return gathered(tree, before, [&](Node* list) {
    return library("sorted_as_asked",
                   {list, key != nullptr ? get(key) : none(), reverse != nullptr ? get(reverse) : boolean(false)});
  });
}

/// `any` looks for a true item, and `all` for a false one.
Node* Translator::search(const Syntax& tree, bool is_any) {
  Bindings before;
  Variable* answer = keep(boolean(!is_any), before);
  const ast::LoopLabel found = new_label();
  const auto look = [&](Node* item) {
    Node* truth = object(Opcode::Truth, {item});
    return choose({is_any ? truth : negation(truth), steps({set(answer, boolean(is_any)), skip(found)})});
  };
  return consume(
      tree, before, look, [&] { return get(answer); }, found);
}

Node* Translator::extreme(const Syntax& tree, const Symbol& name) {
  Bindings before;
  Variable* best = keep(absent(), before);
  const auto weigh = [&](Node* value) {
    return keeping(value, [&](Variable* item) {
      return choose({is_absent(best), set(best, get(item)), keep_if_better(best, item, name.text == "max")});
    });
  };
  return consume(tree, before, weigh, [&] {
    return choose({is_absent(best), library("refuse_empty_sequence", {text(name)}), get(best)});
  });
}

}  // namespace lockstep::python
