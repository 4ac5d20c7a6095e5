// Blocks, and the statements that hold them. `match` is with the patterns.
#include "frontend/python/grammar/parser.hpp"

namespace lockstep::python {

void Parser::statements_into(Terms& statements) {
  while (!at(TokenKind::End) && !at(TokenKind::Dedent)) {
    forget_tokens_read();
    // Nothing later in the text can be the cause of this.
    if (at(TokenKind::Indent)) fail(ErrorKind::Syntax, "this line is indented, but no block starts here", here());
    const Rule compound = compound_rule();
    compound != nullptr ? statements.push_back(nested(compound)) : line_into(statements);
  }
}

/// For the statement that starts here, or null if it is a simple one.
Parser::Rule Parser::compound_rule() {
  if (at(TokenKind::Name)) return at_match_statement() ? &Parser::match_statement : nullptr;
  if (at("if")) return &Parser::if_statement;
  if (at("def") || at("class") || at("@")) return &Parser::definition;
  if (at("for")) return &Parser::for_statement;
  if (at("while")) return &Parser::while_statement;
  if (at("try")) return &Parser::try_statement;
  if (at("with")) return &Parser::with_statement;
  if (at("async") && (ahead(1).is("def") || ahead(1).is("for") || ahead(1).is("with"))) refuse_async();
  if (at("else") || at("elif")) refuse(concat("this `", next().text, "` lines up with no `if`"), here());
  if (at("except") || at("finally")) refuse(concat("this `", next().text, "` lines up with no `try`"), here());
  if (at("as") || at("in") || at("is") || at("and") || at("or") || at("async")) name("a statement");
  return nullptr;
}

/// From the end of the line that has the colon, to the first token of the block.
void Parser::open_block(const Token& keyword) {
  skip();
  if (!at(TokenKind::Indent)) {
    refuse(concat("expected an indented block after the `", keyword.text, "` on line ", keyword.position.line), here());
  }
  skip();
}

/// From its colon.
Parser::Term Parser::block(const Token& keyword) {
  if (!take(":")) {
    expected("`:`", at("=")                                 ? "; to compare, write `==`"
                    : at("if") && keyword.is("else")        ? "; Python writes `elif`"
                    : at("{")                               ? "; a block is indented, and has no braces"
                    : keyword.is("else") && at_expression() ? "; an `else` has no test, but an `elif` does"
                                                            : "");
  }
  Terms statements;
  if (at(TokenKind::Newline)) {
    open_block(keyword);
    statements_into(statements);
    skip();
  } else {
    line_into(statements);
  }
  return form(Form::Block, statements[0].position(), statements);
}

/// An `else` or a `finally`, if it comes next.
Parser::Term Parser::optional_block(Word keyword) {
  const Token token = next();
  return take(keyword) ? block(token) : omitted_;
}

Parser::Term Parser::if_statement() {
  const Position start = here();
  Terms operands;
  operands.reserve(3);
  do {
    const Token keyword = next();
    skip();
    operands.push_back(named_expression());
    operands.push_back(block(keyword));
  } while (at("elif"));
  operands.push_back(optional_block("else"));
  return form(Form::If, start, operands);
}

Parser::Term Parser::while_statement() {
  const Token keyword = next();
  skip();
  return form(Form::While, keyword.position, {named_expression(), block(keyword), optional_block("else")});
}

Parser::Term Parser::for_statement() {
  const Token keyword = next();
  skip();
  return form(Form::For, keyword.position, {loop_targets(), expressions(), block(keyword), optional_block("else")});
}

Parser::Term Parser::try_statement() {
  const Token keyword = next();
  skip();
  Terms operands{block(keyword), omitted_, omitted_};
  if (!at("except") && !at("finally")) {
    refuse(concat("expected an `except` or a `finally` for the `try` on line ", keyword.position.line), here());
  }
  while (at("except")) operands.push_back(except_clause());
  operands[1] = optional_block("else");
  operands[2] = optional_block("finally");
  return form(Form::Try, keyword.position, operands);
}

Parser::Term Parser::except_clause() {
  const Token keyword = next();
  skip();
  if (at("*")) unsupported("`except*`", since(keyword.position), "; catch one exception at a time with `except`");
  const Term type = at_expression() ? expression() : omitted_;
  const auto has_more_classes = [&] {
    skip();
    expressions();
    if (take("as")) name("a name");
    return at(":");
  };
  if (is_given(type.syntax) && at(",") && looks_like(has_more_classes)) {
    refuse("several classes of exception need parentheses; to name the exception, write `as`", type.position());
  }
  const Term variable = is_given(type.syntax) && take("as") ? name("a name for the exception") : omitted_;
  return form(Form::Except, keyword.position, {type, variable, block(keyword)});
}

Parser::Term Parser::with_statement() {
  const Token keyword = next();
  skip();
  const Token opener = next();
  const bool is_parenthesised = at_parenthesised_items() && take("(");
  Terms operands{omitted_};
  do {
    operands.push_back(with_item());
  } while (take(",") && !(is_parenthesised && at(")")));
  if (is_parenthesised) close(")", opener, "`,` or `)`");
  operands[0] = block(keyword);
  return form(Form::With, keyword.position, operands);
}

/// Rather than at a parenthesis that is part of the first item.
bool Parser::at_parenthesised_items() {
  return at("(") && looks_like([&] {
           skip();
           do {
             expression();
             if (at("as")) return true;
           } while (take(",") && !at(")"));
           return take(")") && at(":");
         });
}

Parser::Term Parser::with_item() {
  const Position start = here();
  const Term manager = expression();
  Term variable = omitted_;
  if (take("as")) {
    variable = target();
    check_target(variable.syntax, TargetUse::Assign);
  }
  return form(Form::Item, since(start), {manager, variable});
}

/// A `def` or a `class`, from its first decorator.
Parser::Term Parser::definition() {
  const Position start = here();
  Terms values;
  while (take("@")) {
    values.push_back(named_expression());
    if (!at(TokenKind::Newline)) expected("the end of the line");
    skip();
  }
  const Term decorators = form(Form::Decorators, start, values);
  if (at("async")) refuse_async();
  const Token keyword = next();
  if (!take("def") && !take("class")) expected("`def` or `class` after a decorator");
  const bool is_class = keyword.is("class");
  const Term title = name(is_class ? "the class's name" : "the function's name");
  const Term generics = type_parameters();
  const Token opener = next();
  if (is_class) {
    Terms bases;
    if (at("(")) arguments_into(bases, false);
    const Term arguments = form(Form::Arguments, opener.is("(") ? since(opener.position) : title.position(), bases);
    return form(Form::Class, keyword.position, {title, decorators, generics, arguments, block(keyword)});
  }
  if (!take("(")) expected("`(`");
  const Term signature = parameters(false);
  close(")", opener, "`,` or `)`");
  if (at("->") && !starts_expression(ahead(1))) refuse("expected a type after this `->`", here());
  const Term result = take("->") ? expression() : omitted_;
  return annotated_form(Form::Def, keyword.position, {title, decorators, generics, signature, block(keyword)}, result);
}

}  // namespace lockstep::python
