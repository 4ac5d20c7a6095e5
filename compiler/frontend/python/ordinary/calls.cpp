#include <algorithm>

#include "frontend/python/ordinary/translator.hpp"

namespace lockstep::python {
namespace {

bool is_named(const Syntax& argument) { return is(argument, Form::Keyword) || is(argument, Form::DoubleStar); }
bool is_spread(const Syntax& argument) { return is(argument, Form::Star) || is(argument, Form::DoubleStar); }

/// Built-ins that are one instruction, when given one argument.
constexpr auto built_in_instructions = std::to_array<std::pair<std::string_view, bc::Opcode>>({
    {"len", bc::Opcode::Length},
    {"str", bc::Opcode::TextOf},
    {"hash", bc::Opcode::HashOf},
    {"bool", bc::Opcode::Truth},
});

}  // namespace

bool are_positional(std::span<const Syntax> arguments) {
  return std::ranges::none_of(arguments, [](const Syntax& each) { return is_named(each) || is_spread(each); });
}

Node* Translator::call_form(const Syntax& tree) {
  const Syntax& callee = tree[1];
  const Items arguments = parts(tree, 2);
  if (Node* simple = are_positional(arguments) ? built_in_call(callee, arguments) : nullptr) return simple;
  if (Node* loop = reduction(callee, arguments)) return loop;
  if (Node* direct = known_call(callee, arguments)) return direct;
  const bool constructs = std::ranges::none_of(arguments, is_spread) && known(callee).may_be_class;
  return constructs ? construction(callee, arguments) : general_call(callee, arguments);
}

/// Where a class does no more than make an instance and call `__init__`, the call does those itself.
Node* Translator::construction(const Syntax& callee, Items arguments) {
  NodeList values{expression(callee)};
  for (const Syntax& each : arguments) values.push_back(expression(is_named(each) ? each[2] : each));
  // The last few may be read again as they are, as nothing runs in between.
  Bindings bindings;
  const auto changes = std::find_if(values.rbegin(), values.rend(), [](const Node* each) {
    return each->kind != ast::NodeKind::Constant && each->kind != ast::NodeKind::Reference;
  });
  std::ranges::copy(keep_apart({values.begin(), changes.base()}, bindings), values.begin());
  const auto call_of = [&](NodeList operands) {
    NodeList keywords;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (is_named(arguments[i])) keywords.push_back(text(arguments[i][1].symbol()));
      (is_named(arguments[i]) ? keywords : operands).push_back(again(*values[1 + i]));
    }
    if (keywords.empty()) return object(Opcode::CallObject, operands);
    return object(Opcode::Apply, {operands[0], tuple({operands.begin() + 1, operands.end()}), tuple(keywords)});
  };
  // The variable holds the `__init__`, and then the result.
  Variable* made = keep(quick_method(again(*values[0]), "$initialiser"), bindings);
  Node* in_general = set(made, call_of({again(*values[0])}));
  Node* quickly = keeping(object(Opcode::NewInstance, {again(*values[0])}), [&](Variable* instance) {
    Node* checking = keeping(call_of({get(made), get(instance)}), [&](Variable* result) {
      return choose({is_none(get(result)), none(), library("initialised", {get(instance), get(result)})});
    });
    return steps({checking, set(made, get(instance))});
  });
  return let(bindings, steps({choose({is_none(get(made)), in_general, quickly}), get(made)}));
}

/// The class and the receiver that `super()` stands for here.
std::optional<NodeList> Translator::implicit_super() {
  const Block* function = in_.block;
  while (function->kind == Block::Kind::Comprehension) function = function->outer;
  const Symbol& name = intern("__class__");
  if (function->kind != Block::Kind::Function || function->for_super == nullptr ||
      resolve(name, in_.block).variable == nullptr) {
    return std::nullopt;
  }
  return NodeList{read(name), read(*function->for_super->name)};
}

/// Null unless it is one of the few that the compiler itself knows.
Node* Translator::built_in_call(const Syntax& callee, Items arguments) {
  for (const auto& [name, opcode] : built_in_instructions) {
    if (arguments.size() == 1 && is_built_in(callee, name)) return object(opcode, expressions(arguments));
  }
  if (Node* chosen = choice_of_several(callee, arguments)) return chosen;
  if (Node* quick = arguments.size() == 1 ? character_call(callee, arguments[0]) : nullptr) return quick;
  if (arguments.size() == 1 && is_built_in(callee, "type")) return library("type_of", expressions(arguments));
  if (arguments.empty() && callee.is_name("super")) {
    // A global of that name hides the built-in only while it has a value.
    Variable* hiding = resolve(callee.symbol(), in_.block).variable;
    if (hiding != nullptr ? !hiding->is_global() : !is_built_in(callee, "super")) return nullptr;
    const auto implicit = implicit_super();
    Node* made = implicit ? library("make_super", *implicit) : library("refuse_super", {});
    return hiding != nullptr ? choose({is_unbound(hiding), made, object(Opcode::CallObject, {get(hiding)})}) : made;
  }

  const bool is_inherited = is(callee, Form::Attribute) && is(callee[1], Form::Call) && callee[1].size() == 2 &&
                            is_built_in(callee[1][1], "super");
  if (const auto implicit = is_inherited ? implicit_super() : std::nullopt) {
    const Symbol& name = attribute_name(callee[2]);
    need_name(name);
    return keeping((*implicit)[1], [&](Variable* receiver) {
      NodeList operands{library("inherited_method", {(*implicit)[0], get(receiver), text(name)}), get(receiver)};
      std::ranges::copy(expressions(arguments), std::back_inserter(operands));
      return object(Opcode::CallObject, operands);
    });
  }

  if (Node* quick = arguments.empty() ? text_call(callee) : container_call(callee, arguments)) return quick;
  if (Node* quick = attribute_call(callee, arguments)) return quick;
  if (!is_in_library() || !callee.is_name() || resolve(callee.symbol(), in_.block).variable != nullptr) return nullptr;
  const LibraryName found = find_in_library(*in_.library, callee.symbol().text);
  if (!found) return primitive(callee.symbol().text, arguments);
  if (found.piece->kind != Piece::Kind::Record) return nullptr;
  return apply(Primitive::MakeStruct, expressions(arguments), struct_of(*found.piece));
}

/// Null unless the compiler can tell which function it reaches, and that the arguments fit.
Node* Translator::known_call(const Syntax& callee, Items arguments) {
  if (std::ranges::any_of(arguments, is_spread)) return nullptr;
  const Known target = known(callee);
  const Definition* definition = target.definition;
  NodeList leading;
  if (target.library) {
    const Linked& linked = link(target.library);
    definition = linked.has_metaclass ? nullptr : &linked.definition;
    if (target.library.piece->kind == Piece::Kind::Class) leading.push_back(get(linked.global));
  }
  if (definition == nullptr || definition->function == nullptr) return nullptr;
  std::vector<std::string> keywords;
  for (const Syntax& each : arguments) {
    if (is_named(each)) keywords.emplace_back(each[1].symbol().text);
  }
  bc::ArgumentPlan plan;
  const std::size_t count = leading.size() + arguments.size() - keywords.size();
  if (!bc::plan_arguments(*definition->function->signature, count, keywords, plan).empty()) return nullptr;
  // The callee is still evaluated, as it may have no value yet.
  return steps({expression(callee), direct_call(*definition, plan, std::move(leading), arguments)});
}

Node* Translator::direct_call(const Definition& callee, const bc::ArgumentPlan& plan, NodeList values,
                              Items arguments) {
  const Items named(std::ranges::find_if(arguments, is_named), arguments.end());
  for (const Syntax& each : arguments) values.push_back(expression(is_named(each) ? each[2] : each));
  const std::size_t count = values.size() - named.size();
  // Keywords may put the parameters in another order than the one that the arguments are evaluated in.
  Bindings bindings;
  if (!named.empty()) values = keep_apart(std::move(values), bindings);
  const bc::Signature& signature = *callee.function->signature;
  NodeList parameters;
  for (const std::size_t index : plan.named)
    parameters.push_back(index == bc::ArgumentPlan::absent ? absent() : values[index]);
  if (signature.takes_rest) {
    const auto rest = std::span(values).first(count).subspan(std::min<std::size_t>(count, signature.positional));
    parameters.push_back(tuple({rest.begin(), rest.end()}));
  }
  if (signature.takes_keywords) {
    NodeList others;
    for (const std::size_t index : plan.other_keywords)
      others.insert(others.end(), {text(named[index][1].symbol()), values[count + index]});
    parameters.push_back(tuple(others));
  }
  return let(bindings, call(callee.global, parameters));
}

Node* Translator::general_call(const Syntax& callee, Items arguments) {
  if (!are_positional(arguments)) {
    return keeping(expression(callee), [&](Variable* function) {
      return object(Opcode::Apply,
                    {get(function), positional_of(arguments, function), keywords_of(arguments, function)});
    });
  }
  const bool is_method = is(callee, Form::Attribute) && known(callee[1]).module == nullptr &&
                         !(is_in_library() && find_record_field(callee[2].symbol().text) != nullptr);
  NodeList operands{is_method ? method_of(expression(callee[1]), callee) : expression(callee)};
  std::ranges::copy(expressions(arguments), std::back_inserter(operands));
  return object(Opcode::CallObject, operands);
}

/// It can only be the first operand of a call.
Node* Translator::method_of(Node* receiver, const Syntax& attribute) {
  const Setting place(at_, attribute.position);
  const Symbol& name = attribute_name(attribute[2]);
  note_if_lacked(name);
  return object(Opcode::GetMethod, name, {receiver});
}

/// As a tuple.
Node* Translator::positional_of(Items arguments, Variable* callee) {
  std::vector<Syntax> positional;
  std::ranges::remove_copy_if(arguments, std::back_inserter(positional), is_named);
  if (positional.size() == 1 && is(positional[0], Form::Star))
    return library("starred_arguments", {expression(positional[0][1]), get(callee)});
  return tuple_of(positional, callee);
}

/// As a tuple of names and values in turn.
Node* Translator::keywords_of(Items arguments, Variable* callee) {
  NodeList all;
  if (std::ranges::none_of(arguments, [](const Syntax& each) { return is(each, Form::DoubleStar); })) {
    for (const Syntax& each : arguments) {
      if (is_named(each)) all.insert(all.end(), {text(each[1].symbol()), expression(each[2])});
    }
    return tuple(all);
  }
  if (std::ranges::count_if(arguments, is_named) == 1)
    return library("starred_keywords", {get(callee), expression((*std::ranges::find_if(arguments, is_named))[1])});
  return keeping(new_table(bc::ValueKind::Dictionary), [&](Variable* table) {
    for (const Syntax& each : arguments) {
      if (is(each, Form::Keyword))
        all.push_back(library("add_keyword", {get(callee), get(table), text(each[1].symbol()), expression(each[2])}));
      if (is(each, Form::DoubleStar))
        all.push_back(library("add_keywords", {get(callee), get(table), expression(each[1])}));
    }
    all.push_back(library("flat_keywords", {get(table)}));
    return steps(all);
  });
}

}  // namespace lockstep::python
