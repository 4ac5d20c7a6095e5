#include "frontend/python/tooling/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/python_text.hpp"
#include "frontend/python/tooling/scopes.hpp"
#include "frontend/python/tooling/source_writer.hpp"
#include "support/text.hpp"

namespace lockstep::python {
namespace {

using trees::Tree;

/// The head of each form whose tree has just those of its parts that are given.
std::string_view plain_head(Form form) {
  using enum Form;
  // clang-format off
  static const std::map<Form, std::string_view> heads{
      {Formatted, "f-string"}, {Tuple, "tuple"}, {List, "list"}, {Set, "set"}, {Dict, "dict"}, {Pair, "pair"},
      {Star, "star"}, {DoubleStar, "double-star"}, {Not, "not"}, {And, "and"}, {Or, "or"}, {IfElse, "if-else"},
      {Call, "call"}, {Index, "index"}, {Walrus, ":="}, {Yield, "yield"}, {YieldFrom, "yield-from"},
      {ForClause, "for-clause"}, {IfClause, "if-clause"}, {Block, "block"}, {Assign, "="}, {Delete, "del"},
      {Pass, "pass"}, {Break, "break"}, {Continue, "continue"}, {Return, "return"}, {Raise, "raise"},
      {Assert, "assert"}, {Global, "global"}, {Nonlocal, "nonlocal"}, {Import, "import"}, {Except, "except"},
      {Decorators, "decorators"}, {Arguments, "bases"}, {Match, "match"}, {MatchOr, "or-pattern"},
      {MatchSequence, "sequence-pattern"}, {MatchClass, "class-pattern"}};
  // clang-format on
  return heads.at(form);
}

constexpr auto comparison_words =
    std::to_array<std::string_view>({"==", "!=", "<", "<=", ">", ">=", "is", "is-not", "in", "not-in"});

ParameterKind kind_of_parameter(const Syntax& parameter) { return static_cast<ParameterKind>(parameter[2].integer()); }

/// A name that is no variable.
Tree word(const Syntax& name) { return Tree::name(name.symbol().text, name.position); }

class Shaper {
 public:
  Shaper(std::span<const Syntax> statements, ast::Program& program, NameLog& names)
      : scopes_(statements, program, names) {}

  Tree tree(const Syntax& form) {
    if (is_stack_low()) return on_more_stack([&] { return tree(form); });
    const Position at = form.position;
    const auto symbol = [&] { return symbol_of(static_cast<bc::Operator>(form[1].integer())); };
    switch (form_of(form)) {
      case Form::Atom: return atom(form);
      case Form::Omitted: return {Tree::Kind::Null, at};
      case Form::HugeInteger: return Tree::name(form[1].symbol().text, at);
      case Form::Ellipsis: return Tree::name("...", at);
      case Form::Field: return field(form);
      case Form::Binary:
      case Form::Unary: return with_given(symbol(), at, parts(form, 2));
      case Form::Augmented: return with_given(concat(symbol(), '='), at, parts(form, 2));
      case Form::Compare: return comparison(form);
      case Form::Keyword: return Tree::form("keyword", at, word(form[1]), tree(form[2]));
      case Form::Attribute: return Tree::form("attribute", at, tree(form[1]), word(form[2]));
      case Form::Slice: return Tree::form("slice", at, bound(form, 1), bound(form, 2), bound(form, 3));
      case Form::ListComprehension: return comprehension("list-comprehension", form);
      case Form::SetComprehension: return comprehension("set-comprehension", form);
      case Form::DictComprehension: return comprehension("dict-comprehension", form);
      case Form::Generator: return comprehension("generator", form);
      case Form::Lambda: return function(Tree::form("lambda", at), form[1], nullptr, form[2]);
      case Form::Def: return function(heading("def", form), form[4], form.size() > 6 ? &form[6] : nullptr, form[5]);
      case Form::Class: return class_definition(form);
      case Form::TypeAlias: return type_alias(form);
      case Form::Annotated: return add_given(Tree::form(":", at, tree(form[1]), type(form[2])), parts(form, 3));
      case Form::ImportFrom: return import_from(form);
      case Form::Alias: return is_given(form[2]) ? Tree::form("as", at, word(form[1]), tree(form[2])) : word(form[1]);
      case Form::If: return choice(form);
      case Form::While: return add_clause(with_given("while", at, parts(form).first(2)), "else", form[3]);
      case Form::For: return add_clause(with_given("for", at, parts(form).first(3)), "else", form[4]);
      case Form::Try: return try_statement(form);
      case Form::With: return add_given(with_given("with", at, parts(form, 2)), parts(form).first(1));
      case Form::Item: return is_given(form[2]) ? with_given("as", at, parts(form)) : tree(form[1]);
      case Form::Case: return case_clause(form);
      case Form::MatchValue:
      case Form::MatchSingleton: return tree(form[1]);
      case Form::MatchAs: return is_given(form[1]) ? with_given("as", at, parts(form)) : capture(form[2], at);
      case Form::MatchStar: return Tree::form("star", at, capture(form[1], at));
      case Form::MatchMapping: return mapping_pattern(form);
      default: return with_given(plain_head(form_of(form)), at, parts(form));
    }
  }

 private:
  Tree add_given(Tree list, std::span<const Syntax> items) {
    for (const Syntax& item : items) {
      if (is_given(item)) list.items.push_back(tree(item));
    }
    return list;
  }

  Tree with_given(std::string_view head, Position at, std::span<const Syntax> items) {
    return add_given(Tree::form(head, at), items);
  }

  Tree add_clause(Tree statement, std::string_view head, const Syntax& block) {
    if (is_given(block)) statement.items.push_back(with_given(head, block.position, parts(block)));
    return statement;
  }

  Tree atom(const Syntax& form) const {
    const Position at = form.position;
    switch (form.kind()) {
      case Syntax::Kind::Name: return scopes_.variable(form);
      case Syntax::Kind::Double:
        return {form.kind(), at, std::isinf(form.real()) ? "1e999" : python_double(form.real())};
      case Syntax::Kind::String: return {form.kind(), at, std::string(form.symbol().text)};
      case Syntax::Kind::Null: return {form.kind(), at};
      default: return {form.kind(), at, {}, form.integer()};
    }
  }

  /// It is never evaluated, so it is one name.
  Tree type(const Syntax& annotation) { return Tree::name(to_source(tree(annotation)), annotation.position); }

  Tree bound(const Syntax& slice, std::size_t index) {
    return is_given(slice[index]) ? tree(slice[index]) : Tree{Tree::Kind::Null, slice.position};
  }

  Tree capture(const Syntax& name, Position at) { return is_given(name) ? tree(name) : Tree::name("_", at); }

  Tree field(const Syntax& form) {
    Tree made = Tree::form("field", form.position, tree(form[1]));
    if (const auto letter = static_cast<char>(form[2].integer()))
      made.items.push_back(Tree::name(concat('!', letter), form.position));
    return add_given(std::move(made), parts(form, 3));
  }

  Tree comparison(const Syntax& form) {
    const auto link = [&](std::size_t at) { return comparison_words[static_cast<std::size_t>(form[at].integer())]; };
    Tree made = Tree::form(form.size() == 4 ? link(2) : "chain", form.position, tree(form[1]));
    for (std::size_t at = 2; at < form.size(); at += 2) {
      if (form.size() > 4) made.items.push_back(Tree::name(link(at), form.position));
      made.items.push_back(tree(form[at + 1]));
    }
    return made;
  }

  /// Its first iterable is evaluated outside it.
  Tree comprehension(std::string_view head, const Syntax& form) {
    Tree iterable = tree(form[2][2]);
    scopes_.enter_comprehension(parts(form, 2));
    Tree first = Tree::form("for-clause", form[2].position, tree(form[2][1]), std::move(iterable));
    Tree made = add_given(Tree::form(head, form.position, tree(form[1]), std::move(first)), parts(form, 3));
    scopes_.leave();
    return made;
  }

  Tree parameter(Tree name, const Syntax& form) {
    if (form.size() > 4 && is_given(form[4])) name = Tree::form(":", form.position, std::move(name), type(form[4]));
    const ParameterKind kind = kind_of_parameter(form);
    if (kind != ParameterKind::Rest && kind != ParameterKind::Keywords) return name;
    return Tree::form(kind == ParameterKind::Rest ? "star" : "double-star", form.position, std::move(name));
  }

  /// Adds the rest to what has been `made` of it. Defaults are evaluated outside it.
  Tree function(Tree made, const Syntax& signature, const Syntax* result, const Syntax& body) {
    const std::span<const Syntax> parameters = parts(signature);
    std::vector<Tree> defaults;
    for (const Syntax& each : parameters) defaults.push_back(tree(each[3]));
    scopes_.enter_function(is(body, Form::Block) ? parts(body) : std::span(&body, 1), parameters);
    Tree list = Tree::form("parameters", signature.position);
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      const Syntax& each = parameters[i];
      const auto kind_at = [&](std::size_t index) {
        return index < parameters.size() ? kind_of_parameter(parameters[index]) : ParameterKind::Positional;
      };
      if (kind_at(i) == ParameterKind::KeywordOnly && (i == 0 || kind_at(i - 1) < ParameterKind::Rest))
        list.items.push_back(Tree::name("*", each.position));
      Tree& added = list.items.emplace_back(parameter(tree(each[1]), each));
      if (is_given(each[3])) added = Tree::form("default", each.position, std::move(added), std::move(defaults[i]));
      if (kind_at(i) == ParameterKind::PositionalOnly && kind_at(i + 1) != ParameterKind::PositionalOnly)
        list.items.push_back(Tree::name("/", each.position));
    }
    made.items.push_back(std::move(list));
    if (result != nullptr && is_given(*result)) made.items.push_back(Tree::form("->", result->position, type(*result)));
    made.items.push_back(tree(body));
    scopes_.leave();
    return made;
  }

  void add_type_parameters(Tree& made, const Syntax& list) {
    if (parts(list).empty()) return;
    Tree& added = made.items.emplace_back(Tree::form("type-parameters", list.position));
    for (const Syntax& each : parts(list))
      added.items.push_back(each.is_list() ? parameter(word(each[1]), each) : word(each));
  }

  /// What a `def` and a `class` both start with.
  Tree heading(std::string_view head, const Syntax& form) {
    Tree made = Tree::form(head, form.position, tree(form[1]));
    if (!parts(form[2]).empty()) made.items.push_back(tree(form[2]));
    add_type_parameters(made, form[3]);
    return made;
  }

  Tree class_definition(const Syntax& form) {
    Tree made = heading("class", form);
    if (!parts(form[4]).empty()) made.items.push_back(tree(form[4]));
    scopes_.enter_class(form[1], parts(form[5]));
    made.items.push_back(tree(form[5]));
    scopes_.leave();
    return made;
  }

  Tree type_alias(const Syntax& form) {
    Tree made = Tree::form("type", form.position, tree(form[1]));
    add_type_parameters(made, form[2]);
    made.items.push_back(form.size() > 3 ? type(form[3]) : Tree::name("...", form.position));
    return made;
  }

  Tree import_from(const Syntax& form) {
    const Position at = form.position;
    const std::string dots(static_cast<std::size_t>(form[1].integer()), '.');
    Tree made = Tree::form("from", at, Tree::name(concat(dots, is_given(form[2]) ? form[2].symbol().text : ""), at));
    for (const Syntax& alias : parts(form, 3)) made.items.push_back(tree(is_given(alias[2]) ? alias : alias[1]));
    if (parts(form, 3).empty()) made.items.push_back(Tree::name("*", at));
    return made;
  }

  /// Each `elif` is inside the one before.
  Tree choice(const Syntax& form) {
    Tree made = with_given("if", form.position, parts(form).first(2));
    Tree* last = &made;
    for (std::size_t at = 3; at + 1 < form.size(); at += 2)
      last = &last->items.emplace_back(with_given("elif", form[at].position, parts(form, at).first(2)));
    if (is_given(form.items().back())) last->items.push_back(tree(form.items().back()));
    return made;
  }

  Tree try_statement(const Syntax& form) {
    Tree made = add_given(Tree::form("try", form.position, tree(form[1])), parts(form, 4));
    return add_clause(add_clause(std::move(made), "else", form[2]), "finally", form[3]);
  }

  Tree case_clause(const Syntax& form) {
    Tree made = Tree::form("case", form.position, tree(form[1]));
    if (is_given(form[2])) made.items.push_back(Tree::form("guard", form[2].position, tree(form[2])));
    return add_given(std::move(made), parts(form, 3));
  }

  Tree mapping_pattern(const Syntax& form) {
    Tree made = with_given("mapping-pattern", form.position, parts(form, 2));
    if (is_given(form[1])) made.items.push_back(Tree::form("double-star", form[1].position, tree(form[1])));
    return made;
  }

  TreeScopes scopes_;
};

}  // namespace

std::vector<Tree> shape(std::span<const Syntax> statements, ast::Program& program, NameLog& names) {
  Shaper shaper(statements, program, names);
  std::vector<Tree> trees;
  for (const Syntax& statement : statements) trees.push_back(shaper.tree(statement));
  return trees;
}

}  // namespace lockstep::python
