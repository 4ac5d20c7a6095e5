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
  if (std::ranges::any_of(items, is_starred)) return object(Opcode::ToTuple, {list_of(items, callee)});
  const NodeList values = expressions(items);
  const auto is_constant = [&](const Node* value) {
    const auto* reference = as<ast::Reference>(*value);
    return reference != nullptr ? constant_tuples_.contains(reference->variable)
                                : value->kind == ast::NodeKind::Constant;
  };
  const bool runs_once = in_.block->kind == Block::Kind::Module && in_.body.exit == nullptr;
  if (items.empty() || runs_once || is_in_library() || session_ != nullptr || !std::ranges::all_of(values, is_constant))
    return tuple(values);
  // A tuple of constants is made when the program starts.
  Variable* global = new_global(concat("$tuple ", constant_tuples_.size()));
  constant_tuples_.insert(global);
  core_variables_.push_back(set(global, tuple(values)));
  return get(global);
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

/// A generator turns a StopIteration that escapes from it into another error.
Node* Translator::as_in_generator(Node* value) {
  if (value->height == 1) return value;
  Variable* caught = new_local();
  return guard(
      {value, caught, object(Opcode::Raise, {library("leaving_generator", {element(caught, 0)}), element(caught, 1)})});
}

Node* Translator::clauses(Items rest, bool is_for_generator, const Make& innermost) {
  if (rest.empty()) return innermost();
  if (is_stack_low()) return on_more_stack([&] { return clauses(rest, is_for_generator, innermost); });
  const auto inner = [&] { return clauses(rest.subspan(1), is_for_generator, innermost); };
  const auto own = [&](Node* value) { return is_for_generator ? as_in_generator(value) : value; };
  if (is(rest[0], Form::IfClause)) return choose({own(test(rest[0][1])), inner()});
  Source source = source_of(rest[0][2]);
  for (ast::Binding& each : source.bindings) each.value = own(each.value);
  return loop_over(source, rest[0][1], new_label(), inner);
}

Block Translator::block_of_comprehension(const Syntax& tree) {
  return new_block(Block::Kind::Comprehension, names_of_clauses(parts(tree, 2), in_.block->mangle),
                   concat(in_.block->prefix, name_of_comprehension(form_of(tree)), '.'));
}

Node* Translator::consume(const Syntax& tree, const Bindings& before, const Use& use, const Make& result,
                          std::optional<ast::LoopLabel> end) {
  const Position call = at_;
  const Setting place(at_, tree.position);
  Source first = source_of(tree[2][2]);
  const Bindings outside = std::exchange(first.bindings, {});
  Block block = block_of_comprehension(tree);
  const Setting scope(in_.block, &block);
  const Bindings locals = declare(block);
  const bool may_stop = is_in_library() || modules_->may_raise_stop();
  const auto use_element = [&] {
    Node* item = may_stop ? as_in_generator(expression(tree[1])) : expression(tree[1]);
    const Setting using_it(at_, call);
    return use(item);
  };
  Node* loop =
      loop_over(first, tree[2][1], new_label(), [&] { return clauses(parts(tree, 3), may_stop, use_element); });
  at_ = call;
  return let(outside, let(before, steps({let(locals, end ? labelled(*end, loop) : loop), result()})));
}

/// The first iterable is evaluated at once, and outside the comprehension's scope.
Node* Translator::comprehension(const Syntax& tree) {
  const Form form = form_of(tree);
  Source first = source_of(tree[2][2]);
  const Bindings outside = std::exchange(first.bindings, {});
  const std::string name = concat(in_.block->prefix, name_of_comprehension(form));
  Block block = block_of_comprehension(tree);
  const Setting scope(in_.block, &block);
  Bindings locals = declare(block);
  if (form == Form::Generator) {
    // Its step may outlive this pass of a loop, so it gets its own copy of the source.
    for (Variable*& items : first.items) items = keep(get(items), locals);
    for (Node** bound : {&first.first_number, &first.start, &first.stop, &first.step}) {
      if (*bound != nullptr && (*bound)->kind != ast::NodeKind::Constant) *bound = get(keep(*bound, locals));
    }
  }
  const auto for_each = [&](const Make& action) {
    return loop_over(first, tree[2][1], new_label(), [&] { return clauses(parts(tree, 3), false, action); });
  };
  const auto element = [&] { return expression(tree[1]); };
  if (form == Form::Generator) {
    const auto body = [&] { return for_each([&] { return yield(element, true); }); };
    return let(outside, generator(name, {}, std::move(locals), body));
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
