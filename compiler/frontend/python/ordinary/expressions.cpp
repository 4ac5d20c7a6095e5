#include "frontend/python/ordinary/built_in_names.hpp"
#include "frontend/python/ordinary/translator.hpp"
#include "support/stack.hpp"

namespace lockstep::python {
namespace {

bc::Operator operator_of(const Syntax& tree) { return static_cast<bc::Operator>(tree[1].integer()); }

/// None, True, False or ABSENT, which nothing else is identical to.
bool is_singleton(const Node& node) {
  const auto* constant = as<ast::Constant>(node);
  return constant != nullptr && constant->sort != ast::Constant::Sort::Pooled;
}

}  // namespace

NodeList Translator::expressions(Items trees) {
  NodeList nodes;
  for (const Syntax& each : trees) nodes.push_back(expression(each));
  return nodes;
}

Node* Translator::expression(const Syntax& tree) {
  if (is_stack_low()) return on_more_stack([&] { return expression(tree); });
  const Setting place(at_, tree.position);
  switch (form_of(tree)) {
    case Form::Atom: return atom(tree);
    case Form::HugeInteger: return library("overflow", {text(quote(tree[1].symbol().text))});
    case Form::Ellipsis: return get(library_global("Ellipsis"));
    case Form::Formatted: return formatted(tree);
    case Form::Field: return field(tree);
    case Form::Tuple: return tuple_of(parts(tree));
    case Form::List: return list_of(parts(tree));
    case Form::Set: return table_of(bc::ValueKind::Set, parts(tree));
    case Form::Dict: return table_of(bc::ValueKind::Dictionary, parts(tree));
    case Form::Binary: return object(Opcode::Binary, operator_of(tree), expressions(parts(tree, 2)));
    case Form::Unary:
      if (tree[2].kind() == Syntax::Kind::Double && operator_of(tree) == bc::Operator::Negate)
        return real(-tree[2].real());
      return object(Opcode::Unary, operator_of(tree), {expression(tree[2])});
    case Form::Not: return test(tree);
    case Form::And:
    case Form::Or: return logical(tree, false);
    case Form::Compare: return comparison(tree, false);
    case Form::IfElse: return choose({test(tree[1]), expression(tree[2]), expression(tree[3])});
    case Form::Lambda: return closure(tree);
    case Form::Call: return call_form(tree);
    case Form::Attribute: return attribute(tree);
    case Form::Index: return subscript(tree);
    case Form::Slice:
      return library("make_slice",
                     {expression_or_none(tree[1]), expression_or_none(tree[2]), expression_or_none(tree[3])});
    case Form::Walrus: return steps({store(tree[1], expression(tree[2])), get(variable_named(tree[1]))});
    case Form::Yield: return yield([&] { return expression_or_none(tree[1]); }, true);
    case Form::YieldFrom: return yield_from(tree[1]);
    case Form::ListComprehension:
    case Form::SetComprehension:
    case Form::DictComprehension:
    case Form::Generator: return comprehension(tree);
    default: fail(ErrorKind::Syntax, "this cannot stand here", tree.position);
  }
}

Node* Translator::atom(const Syntax& tree) {
  switch (tree.kind()) {
    case Syntax::Kind::Name: return read(mangled(tree));
    case Syntax::Kind::Integer: return integer(tree.integer());
    case Syntax::Kind::Boolean: return boolean(tree.integer() != 0);
    case Syntax::Kind::Double: return real(tree.real());
    case Syntax::Kind::String: break;
    default: return none();
  }
  // It may be given to `getattr`, or name attributes as "{0.real}" does.
  const Symbol& string = tree.symbol();
  need_name(string);
  std::string_view rest = string.text.substr(std::min(string.text.find('{'), string.text.size()));
  for (std::size_t dot = 0; (dot = rest.find('.')) != std::string_view::npos;) {
    rest.remove_prefix(dot + 1);
    need_name(intern(take_name(rest)));
  }
  return text(string);
}

Node* Translator::test(const Syntax& tree) {
  if (is_stack_low()) return on_more_stack([&] { return test(tree); });
  const Setting place(at_, tree.position);
  if (tree.kind() == Syntax::Kind::Boolean || tree.kind() == Syntax::Kind::Integer) return boolean(tree.integer() != 0);
  switch (form_of(tree)) {
    case Form::Not: return negation(test(tree[1]));
    case Form::And:
    case Form::Or: return logical(tree, true);
    case Form::Compare: return comparison(tree, true);
    case Form::IfElse: return choose({test(tree[1]), test(tree[2]), test(tree[3])});
    default: return object(Opcode::Truth, {expression(tree)});
  }
}

Node* Translator::logical(const Syntax& tree, bool is_test) {
  const bool is_and = is(tree, Form::And);
  NodeList operands;
  for (const Syntax& each : parts(tree)) operands.push_back(is_test ? test(each) : expression(each));
  // As a value, each operand in turn is put in one variable.
  Variable* value = is_test ? nullptr : new_local();
  const auto taking = [&](Node* operand) { return is_test ? operand : set(value, operand); };
  Node* rest = taking(operands.back());
  for (std::size_t i = operands.size() - 1; i-- > 0;) {
    Node* truth = is_test ? operands[i] : object(Opcode::Truth, {get(value)});
    Node* settled = is_test ? boolean(!is_and) : none();
    rest = is_and ? choose({truth, rest, settled}) : choose({truth, settled, rest});
    if (!is_test)
      rest = i > 0 ? steps({taking(operands[i]), rest}) : let({value, operands[0], steps({rest, get(value)})});
  }
  return rest;
}

Node* Translator::compare(Comparison how, Node* left, Node* right, bool is_test) {
  if (how < Comparison::Is) {
    const auto op = static_cast<bc::Operator>(static_cast<int>(bc::Operator::Equal) + static_cast<int>(how));
    return object(is_test ? Opcode::Test : Opcode::Compare, op, {left, right});
  }
  Node* holds = how >= Comparison::In                         ? object(Opcode::Contains, {left, right})
                : is_singleton(*left) || is_singleton(*right) ? apply(Primitive::Same, {left, right})
                                                              : object(Opcode::Identical, {left, right});
  return how == Comparison::IsNot || how == Comparison::NotIn ? negation(holds) : holds;
}

/// In a chain, each operand in the middle waits in a variable.
Node* Translator::comparison(const Syntax& tree, bool is_test) {
  NodeList operands;
  for (std::size_t i = 1; i < tree.size(); i += 2) operands.push_back(expression(tree[i]));
  const auto how = [&](std::size_t link) { return static_cast<Comparison>(tree[2 + 2 * link].integer()); };
  if (operands.size() == 2) return compare(how(0), operands[0], operands[1], is_test);
  std::vector<Variable*> kept(operands.size() - 1);
  for (Variable*& each : kept) each = new_local();
  Node* rest = compare(how(kept.size() - 1), get(kept.back()), operands.back(), is_test);
  for (std::size_t i = kept.size() - 1; i > 0; --i) {
    Node* link = compare(how(i - 1), get(kept[i - 1]), get(kept[i]), is_test);
    Node* both = is_test ? all_of({link, rest}) : keeping(link, [&](Variable* result) {
      return choose({object(Opcode::Truth, {get(result)}), rest, get(result)});
    });
    rest = i > 1 ? let({kept[i], operands[i], both}) : both;
  }
  return let(Bindings{{kept[0], operands[0]}, {kept[1], operands[1]}}, rest);
}

Node* Translator::attribute(const Syntax& tree) {
  const Module* module = known(tree[1]).module;
  if (module == nullptr) return read_attribute(expression(tree[1]), tree[2]);
  return keeping(expression(tree[1]), [&](Variable* value) {
    return module_member(*module, mangled(tree[2]), [&] { return read_attribute(get(value), tree[2]); });
  });
}

Node* Translator::read_attribute(Node* owner, const Syntax& name) {
  const RecordField* field = is_in_library() ? find_record_field(name.symbol().text) : nullptr;
  if (field != nullptr) return record_field(*field, {owner});
  note_if_lacked(attribute_name(name));
  return object(Opcode::GetAttribute, attribute_name(name), {owner});
}

void Translator::note_if_lacked(const Symbol& attribute) {
  if (!is_in_library() && !modules_->defined.contains(&attribute) && is_lacked_attribute(attribute.text))
    note_gap(concat("Lockstep lacks the attribute ", quote(attribute.text)));
}

Node* Translator::subscript(const Syntax& tree) {
  const Syntax& index = tree[2];
  if (!is(index, Form::Slice)) return object(Opcode::Subscript, {expression(tree[1]), expression(index)});
  return object(Opcode::Slice, {expression(tree[1]), expression_or_none(index[1]), expression_or_none(index[2]),
                                expression_or_none(index[3])});
}

Node* Translator::formatted(const Syntax& tree) {
  NodeList pieces;
  for (const Syntax& each : parts(tree)) pieces.push_back(each.is_list() ? field(each) : text(each.symbol()));
  if (pieces.size() < 2) return pieces.empty() ? text("") : pieces[0];
  return object(Opcode::JoinTexts, {text(""), tuple(pieces)});
}

Node* Translator::field(const Syntax& tree) {
  const auto convert = [&](Node* value) {
    const std::int64_t letter = tree[2].integer();
    if (letter == 0) return value;
    return letter == 's' ? object(Opcode::TextOf, {value}) : library(letter == 'r' ? "repr" : "ascii", {value});
  };
  Node* value = expression(tree[1]);
  if (!is_given(tree[3])) {
    if (tree[2].integer() != 0) return convert(value);
    const bool may_differ = !is_in_library() && modules_->defined.contains(&intern("__format__"));
    return may_differ ? library("format_value", {value, text("")}) : object(Opcode::TextOf, {value});
  }
  // The specification is evaluated before the conversion is made.
  Bindings bindings;
  Variable* kept = keep(value, bindings);
  Variable* specification = keep(formatted(tree[3]), bindings);
  return let(bindings, library("format_value", {convert(get(kept)), get(specification)}));
}

}  // namespace lockstep::python
