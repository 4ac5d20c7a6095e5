// Lists, tuples, sets and dictionaries, written out or as comprehensions.
#include <algorithm>

#include "frontend/python/ordinary/translator.hpp"
#include "support/stack.hpp"

namespace lockstep::python {
namespace {

bool is_starred(const Syntax& item) { return is(item, Form::Star); }

std::string_view name_of_comprehension(Form form) {
  return form == Form::ListComprehension   ? "<listcomp>"
         : form == Form::SetComprehension  ? "<setcomp>"
         : form == Form::DictComprehension ? "<dictcomp>"
                                           : "<genexpr>";
}

}  // namespace

Node* Translator::list_of(Items items, Variable* callee) {
  const Items plain(items.begin(), std::ranges::find_if(items, is_starred));
  Node* start = object(Opcode::List, expressions(plain));
  if (plain.size() == items.size()) return start;
  return keeping(start, [&](Variable* list) {
    NodeList all;
    for (const Syntax& item : items.subspan(plain.size())) {
      if (is_starred(item)) {
        const bool is_alone = callee != nullptr && items.size() == 1;
        all.push_back(library("add_starred", {get(list), expression(item[1]), is_alone ? get(callee) : absent()}));
      } else {
        all.push_back(object(Opcode::ListAppend, {get(list), expression(item)}));
      }
    }
    all.push_back(get(list));
    return steps(all);
  });
}

Node* Translator::tuple_of(Items items, Variable* callee) {
  if (std::ranges::none_of(items, is_starred)) return tuple(expressions(items));
  return object(Opcode::ToTuple, {list_of(items, callee)});
}

Node* Translator::add_to_table(Variable* table, const Syntax& item) {
  switch (form_of(item)) {
    case Form::Pair: return object(Opcode::TablePut, {get(table), expression(item[1]), expression(item[2])});
    case Form::Star: return library("add_to_set", {get(table), expression(item[1])});
    case Form::DoubleStar: return library("add_double_starred", {get(table), expression(item[1])});
    default: return object(Opcode::TablePut, {get(table), expression(item), none()});
  }
}

Node* Translator::table_of(bc::ValueKind kind, Items items) {
  if (items.empty()) return new_table(kind);
  return keeping(new_table(kind), [&](Variable* table) {
    NodeList all;
    for (const Syntax& item : items) all.push_back(add_to_table(table, item));
    all.push_back(get(table));
    return steps(all);
  });
}

Node* Translator::clauses(Items rest, const Make& innermost) {
  if (rest.empty()) return innermost();
  if (is_stack_low()) return on_more_stack([&] { return clauses(rest, innermost); });
  const auto inner = [&] { return clauses(rest.subspan(1), innermost); };
  if (is(rest[0], Form::IfClause)) return choose({test(rest[0][1]), inner()});
  return loop_over(source_of(rest[0][2]), rest[0][1], new_label(), inner);
}

/// The first iterable is evaluated at once, and outside the comprehension's scope.
Node* Translator::comprehension(const Syntax& tree) {
  const Form form = form_of(tree);
  Source first = source_of(tree[2][2]);
  const Bindings outside = std::exchange(first.bindings, {});
  const std::string name = concat(in_.block->prefix, name_of_comprehension(form));
  Block block = new_block(Block::Kind::Comprehension, names_of_clauses(parts(tree, 2), in_.block->mangle), name + ".");
  const Setting scope(in_.block, &block);
  Bindings locals = declare(block);
  if (form == Form::Generator) {
    // Its step may outlive this pass of a loop, so it gets its own copy of the source.
    if (first.items != nullptr) first.items = keep(get(first.items), locals);
    for (Node** bound : {&first.start, &first.stop, &first.step}) {
      if (*bound != nullptr && (*bound)->kind != ast::NodeKind::Constant) *bound = get(keep(*bound, locals));
    }
  }
  const auto for_each = [&](const Make& action) {
    return loop_over(first, tree[2][1], new_label(), [&] { return clauses(parts(tree, 3), action); });
  };
  const auto element = [&] { return expression(tree[1]); };
  if (form == Form::Generator) {
    const auto body = [&] { return for_each([&] { return yield(element, true); }); };
    return let(outside, generator(name, std::move(locals), body));
  }
  const bool is_list = form == Form::ListComprehension;
  const bc::ValueKind kind = form == Form::SetComprehension ? bc::ValueKind::Set : bc::ValueKind::Dictionary;
  Variable* result = keep(is_list ? object(Opcode::List, {}) : new_table(kind), locals);
  Node* filling = for_each([&] {
    return is_list ? object(Opcode::ListAppend, {get(result), element()}) : add_to_table(result, tree[1]);
  });
  return let(outside, let(locals, steps({filling, get(result)})));
}

}  // namespace lockstep::python
