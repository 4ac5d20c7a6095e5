// Simple statements, and `if`.
#include <algorithm>

#include "frontend/python/ordinary/translator.hpp"
#include "support/stack.hpp"

namespace lockstep::python {
namespace {

bool is_display(const Syntax& tree) { return is(tree, Form::Tuple) || is(tree, Form::List); }

bool has_star(const Syntax& display) {
  return std::ranges::any_of(parts(display), [](const Syntax& each) { return is(each, Form::Star); });
}

}  // namespace

Node* Translator::statements(Items trees) {
  NodeList all;
  for (const Syntax& each : trees) {
    if (Node* showing = shown(each)) {
      all.push_back(showing);
    } else if (each.kind() != Syntax::Kind::String && !is(each, Form::Ellipsis)) {
      all.push_back(statement(each));
    }
  }
  return steps(all);
}

Node* Translator::statement(const Syntax& tree) {
  if (is_stack_low()) return on_more_stack([&] { return statement(tree); });
  const Setting place(at_, tree.position);
  switch (form_of(tree)) {
    case Form::Block: return suite(tree);
    case Form::Assign: return assignment(tree);
    case Form::Augmented: return augmented(tree);
    case Form::Annotated:
      if (is_given(tree[3])) return store(tree[1], expression(tree[3]));
      if (tree[1].is_name()) return none();
      return steps({expression(tree[1][1]), is(tree[1], Form::Index) ? expression(tree[1][2]) : none()});
    case Form::Delete: return deletion(tree);
    case Form::Nonlocal: check_nonlocals(tree); return none();
    case Form::Pass:
    case Form::Global: return none();
    case Form::Break: return leave(Jump::Break);
    case Form::Continue: return leave(Jump::Continue);
    case Form::Return: return leave(Jump::Return, expression_or_none(tree[1]));
    case Form::Raise: return raise_statement(tree);
    case Form::Assert:
      return choose({test(tree[1]), none(),
                     raise(library("assertion_error", {is_given(tree[2]) ? expression(tree[2]) : absent()}))});
    case Form::Import: return import_statement(tree);
    case Form::ImportFrom: return import_from(tree);
    case Form::TypeAlias: return store(tree[1], library("type_alias", {text(tree[1].symbol())}));
    case Form::If: return choice(tree);
    case Form::While:
    case Form::For: return loop_statement(tree);
    case Form::Try: return try_statement(tree);
    case Form::With: return with_items(parts(tree, 2), tree[1]);
    case Form::Def: return def_statement(tree);
    case Form::Class: return store(tree[1], decorated(tree, [&] { return class_value(tree); }));
    case Form::Match: return match_statement(tree);
    default: return expression(tree);
  }
}

Node* Translator::assignment(const Syntax& tree) {
  const Syntax& value = tree.items().back();
  const Items targets = parts(tree).first(tree.size() - 2);
  const bool needs_no_tuple = targets.size() == 1 && is_display(targets[0]) && is_display(value) &&
                              targets[0].size() == value.size() && !has_star(targets[0]) && !has_star(value);
  if (targets.size() == 1 && !needs_no_tuple) return store(targets[0], expression(value));
  Bindings bindings;
  NodeList stores;
  if (needs_no_tuple) {
    for (const Syntax& each : parts(value)) keep(expression(each), bindings);
    for (std::size_t i = 0; i < bindings.size(); ++i)
      stores.push_back(store(targets[0][i + 1], get(bindings[i].variable)));
  } else {
    Variable* kept = keep(expression(value), bindings);
    for (const Syntax& target : targets) stores.push_back(store(target, get(kept)));
  }
  return let(bindings, steps(stores));
}

/// The value is evaluated before any part of the target.
Node* Translator::store(const Syntax& target, Node* value) {
  if (is_stack_low()) return on_more_stack([&] { return store(target, value); });
  if (target.is_name()) return set(variable_named(target), value);
  const Setting place(at_, target.position);
  switch (form_of(target)) {
    case Form::Star: return store(target[1], value);
    case Form::Attribute: return store_attribute(expression(target[1]), target[2], value);
    case Form::Index: return object(Opcode::StoreSubscript, {value, expression(target[1]), expression(target[2])});
    default: return unpack(target, value);
  }
}

Node* Translator::store_attribute(Node* owner, const Syntax& name, Node* value) {
  const RecordField* field = is_in_library() ? find_record_field(name.symbol().text) : nullptr;
  if (field != nullptr) return record_field(*field, {owner, value});
  return object(Opcode::SetAttribute, attribute_name(name), {value, owner});
}

Node* Translator::unpack(const Syntax& targets, Node* value) {
  const Items all = parts(targets);
  const auto star = std::ranges::find(all, Form::Star, form_of);
  Node* items = star == all.end()
                    ? object(Opcode::Unpack, {value, integer(all.size())})
                    : library("unpack_starred", {value, integer(star - all.begin()), integer(all.end() - star - 1)});
  return keeping(items, [&](Variable* kept) {
    NodeList stores;
    for (std::size_t i = 0; i < all.size(); ++i) stores.push_back(store(all[i], element(kept, i)));
    return steps(stores);
  });
}

Node* Translator::augmented(const Syntax& tree) {
  const Syntax& target = tree[2];
  const auto updated = [&](Node* old) {
    const Setting place(at_, tree.position);
    return object(Opcode::Binary, in_place(static_cast<bc::Operator>(tree[1].integer())), {old, expression(tree[3])});
  };
  if (target.is_name()) return store(target, updated(expression(target)));
  const Setting place(at_, target.position);
  Bindings bindings;
  Variable* owner = keep(expression(target[1]), bindings);
  if (is(target, Form::Attribute))
    return let(bindings, store_attribute(get(owner), target[2], updated(read_attribute(get(owner), target[2]))));
  Variable* index = keep(expression(target[2]), bindings);
  return let(bindings, object(Opcode::StoreSubscript,
                              {updated(object(Opcode::Subscript, {get(owner), get(index)})), get(owner), get(index)}));
}

/// Of a target, or of all those in a `del`.
Node* Translator::deletion(const Syntax& target) {
  if (is_stack_low()) return on_more_stack([&] { return deletion(target); });
  const Setting place(at_, target.position);
  if (target.is_name()) {
    const Symbol& name = mangled(target);
    return steps({checked(name, resolve(name, in_.block)), set(variable_named(target), absent())});
  }
  if (is(target, Form::Index)) return library("delete_item", {expression(target[1]), expression(target[2])});
  if (is(target, Form::Attribute)) {
    need_name(attribute_name(target[2]));
    return library("delete_attribute", {expression(target[1]), text(attribute_name(target[2]))});
  }
  NodeList all;
  for (const Syntax& each : parts(target)) all.push_back(deletion(each));
  return steps(all);
}

Node* Translator::choice(const Syntax& tree) {
  std::vector<Choice> branches;
  for (std::size_t i = 1; i + 1 < tree.size(); i += 2) {
    const std::pair noted(program_.gaps.size(), program_.undefined_names.size());
    branches.push_back({test(tree[i]), suite(tree[i + 1])});
    // No run reaches what is there only for a type checker.
    if (!(is(tree[i], Form::Attribute) ? tree[i][2] : tree[i]).is_name("TYPE_CHECKING")) continue;
    program_.gaps.resize(noted.first);
    program_.undefined_names.resize(noted.second);
  }
  return first_of(branches, suite(tree.items().back()));
}

}  // namespace lockstep::python
