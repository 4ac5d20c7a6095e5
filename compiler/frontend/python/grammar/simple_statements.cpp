// The statements that hold no block.
#include "frontend/python/grammar/parser.hpp"

namespace lockstep::python {
namespace {

/// The operator in a token such as `+=`.
std::optional<bc::Operator> augmenting_operator_for(const PythonToken& token) {
  if (token.kind != PythonToken::Kind::Operator || token.text.size() < 2) return std::nullopt;
  for (std::uint8_t index = 0; index < bc::binary_operator_count; ++index) {
    const auto op = static_cast<bc::Operator>(index);
    if (bc::symbol_of(bc::in_place(op)) == token.text) return op;
  }
  return std::nullopt;
}

bool is_single_target(const Syntax& tree) {
  return tree.is_name() || is(tree, Form::Attribute) || is(tree, Form::Index);
}

/// For a word that starts a statement in another language, what Python has instead.
std::string_view foreign_keyword_hint(const Syntax& word) {
  if (word.is_name("elseif") || word.is_name("elsif")) return "; Python writes `elif`";
  if (word.is_name("function") || word.is_name("func") || word.is_name("fn")) return "; Python writes `def`";
  if (word.is_name("var") || word.is_name("let") || word.is_name("const")) return "; a variable needs no declaration";
  if (word.is_name("catch")) return "; Python writes `except`";
  if (word.is_name("throw")) return "; Python writes `raise`";
  if (word.is_name("switch")) return "; Python writes `match`";
  return word.is_name("case") ? "; a `case` must be directly inside a `match`" : "";
}

}  // namespace

void Parser::line_into(Terms& statements) {
  do {
    statements.push_back(simple_statement());
  } while (take(";") && !at(TokenKind::Newline));
  if (!at(TokenKind::Newline)) {
    expected("the end of the line", at(":=") ? "; as a statement, an assignment is written `=`"
                                             : foreign_keyword_hint(statements.back().syntax));
  }
  skip();
}

Parser::Term Parser::simple_statement() {
  const Position start = here();
  if (at_name("type") && ahead(1).kind == TokenKind::Name && (ahead(2).is("=") || ahead(2).is("["))) {
    skip();
    const Term alias = name("the type's name");
    const Term generics = type_parameters();
    if (!take("=")) expected("`=`");
    const Term value = expression();
    return annotated_form(Form::TypeAlias, since(start), {alias, generics}, value);
  }
  if (!at(TokenKind::Keyword) || at_expression() || at("yield")) return assignment();
  if (at("pass")) return form(Form::Pass, skip());
  if (at("break")) return form(Form::Break, skip());
  if (at("continue")) return form(Form::Continue, skip());
  if (at("del")) return deletion();
  if (at("global")) return declaration(Form::Global);
  if (at("nonlocal")) return declaration(Form::Nonlocal);
  if (at("import")) return import_modules();
  if (at("from")) return import_from();
  if (take("return")) {
    const Term value = at_element() ? expressions() : omitted_;
    return form(Form::Return, since(start), {value});
  }
  if (take("raise")) {
    const Term exception = at_expression() ? expression() : omitted_;
    const Term cause = is_given(exception.syntax) && take("from") ? expression() : omitted_;
    return form(Form::Raise, since(start), {exception, cause});
  }
  if (!take("assert")) expected("a simple statement", "; one that has a block must start its own line");
  const Term test = expression();
  const Term message = take(",") ? expression() : omitted_;
  return form(Form::Assert, since(start), {test, message});
}

/// Or just an expression, if no assignment follows it.
Parser::Term Parser::assignment() {
  const Position start = here();
  const Term first = yield_or_expressions();
  if (at(":")) return annotated(start, first);
  if (const std::optional<bc::Operator> op = augmenting_operator_for(next())) {
    if (!is_single_target(first.syntax)) {
      refuse(concat(quote(next().text), " cannot assign to ", noun_for(first.syntax)), first.position());
    }
    skip();
    const Term value = yield_or_expressions();
    return form(Form::Augmented, since(start), {code(*op), first, value});
  }
  if (!at("=")) return first;
  Terms sides;
  sides.reserve(2);
  sides.push_back(first);
  while (at("=")) {
    check_target(sides.back().syntax, TargetUse::Assign, sides.size() == 1 ? "; to compare, write `==`" : "");
    skip();
    sides.push_back(yield_or_expressions());
  }
  return form(Form::Assign, since(start), sides);
}

/// From the colon.
Parser::Term Parser::annotated(Position start, const Term& target) {
  if (!is_single_target(target.syntax)) {
    const Syntax& head = is(target.syntax, Form::Call) ? target.syntax[1] : target.syntax;
    if (!looks_like([&] { return skip(), expression().height > 0; })) {
      const std::string_view hint = foreign_keyword_hint(head);
      expected("the end of the line", hint.empty() ? "; is a keyword such as `def` or `if` missing?" : hint);
    }
    refuse(concat("only one name, attribute or element can be annotated, and this is ", noun_for(target.syntax)),
           target.position());
  }
  skip();
  if (at(TokenKind::Newline) && target.syntax.is_name()) {
    expected("an annotation",
             concat("; ", quote(target.syntax.symbol().text), " is no keyword, so it starts no block"));
  }
  const Term annotation = expression();
  const Term value = take("=") ? yield_or_expressions() : omitted_;
  // In parentheses a name declares nothing: no variable, and no field.
  if (target.is_parenthesised && target.syntax.is_name()) {
    return is_given(value.syntax) ? form(Form::Assign, since(start), {target, value}) : form(Form::Pass, since(start));
  }
  return form(Form::Annotated, since(start), {target, annotation, value});
}

Parser::Term Parser::deletion() {
  const Position start = skip();
  Terms targets;
  do {
    targets.push_back(starred_expression());
    check_target(targets.back().syntax, TargetUse::Delete);
  } while (take(",") && at_element());
  return form(Form::Delete, since(start), targets);
}

/// A `global` or a `nonlocal`.
Parser::Term Parser::declaration(Form head) {
  const Position start = skip();
  Terms names;
  do {
    names.push_back(name("a variable's name"));
  } while (take(","));
  return form(head, since(start), names);
}

Parser::Term Parser::dotted_name() {
  const Position start = here();
  std::string path(name("a module's name").syntax.symbol().text);
  while (take(".")) path += concat('.', name("a module's name").syntax.symbol().text);
  return {store_.name(path, since(start))};
}

Parser::Term Parser::import_modules() {
  const Position start = skip();
  Terms aliases;
  do {
    const Term module = dotted_name();
    const Term alias = take("as") ? name("a name for the module") : omitted_;
    aliases.push_back(form(Form::Alias, since(module.position()), {module, alias}));
  } while (take(","));
  if (at("from")) expected("the end of the line", "; Python writes `from module import name`");
  return form(Form::Import, since(start), aliases);
}

Parser::Term Parser::import_from() {
  const Position start = skip();
  std::size_t dots = 0;
  for (; at(".") || at("..."); skip()) dots += next().text.size();
  Terms operands{code(dots), dots > 0 && at("import") ? omitted_ : dotted_name()};
  if (!take("import")) expected("`import`");
  if (at("*")) {
    operands[0].syntax.position = skip();  // For the rule on where it may be.
    return form(Form::ImportFrom, since(start), operands);
  }
  const Token opener = next();
  const bool is_bracketed = take("(");
  do {
    if (operands.size() > 2 && at(TokenKind::Newline)) {
      refuse("the names to import can only end with a comma if they are in parentheses", here());
    }
    const Term member = name("a name to import");
    const Term alias = take("as") ? name("a name after `as`") : omitted_;
    operands.push_back(form(Form::Alias, since(member.position()), {member, alias}));
  } while (take(",") && !(is_bracketed && at(")")));
  if (is_bracketed) close(")", opener, "`,` or `)`");
  return form(Form::ImportFrom, since(start), operands);
}

}  // namespace lockstep::python
