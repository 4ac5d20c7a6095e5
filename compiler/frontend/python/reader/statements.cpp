#include "frontend/python/reader/parser.hpp"
#include "reader/readers.hpp"
#include "support/failure.hpp"
#include "support/stack.hpp"

namespace lockstep {
namespace {

void check_target(const Syntax& target, bool may_be_several) {
  if (is_stack_low()) return on_more_stack([&] { return check_target(target, may_be_several); });
  if (target.is_name() || target.is_form("index")) return;
  if (!may_be_several || (!target.is_form("tuple") && !target.is_form("list"))) {
    fail(ErrorKind::Syntax, "expected a variable or an element to assign to", target.position);
  }
  for (const Syntax& each : target.items().subspan(1)) check_target(each, true);
}

}  // namespace

std::vector<Syntax> read_python(Cursor cursor, SyntaxStore& store) { return PythonParser(cursor, store).program(); }

std::vector<Syntax> PythonParser::program() {
  Terms statements;
  statements_into(statements);
  if (statements.empty()) statements.push_back(form("block", {here().line, 1, 1}, {}));  // An empty file is a program.
  std::vector<Syntax> forms;
  for (const Term& each : statements) forms.push_back(each.syntax);
  return forms;
}

void PythonParser::statements_into(Terms& statements) {
  while (!at(TokenKind::End) && !at(TokenKind::Dedent)) {
    if (at(TokenKind::Indent)) fail(ErrorKind::Syntax, "this line is indented, but no block starts here", here());
    if (at("else") || at("elif")) {
      fail(ErrorKind::Syntax, concat("this `", tokens_.peek().text, "` lines up with no `if`"), here());
    }
    const Rule compound = at("if")                   ? &PythonParser::choice
                          : at("while") || at("for") ? &PythonParser::loop
                          : at("def")                ? &PythonParser::definition
                                                     : nullptr;
    compound != nullptr ? statements.push_back(nested(compound)) : line_into(statements);
  }
}

void PythonParser::line_into(Terms& statements) {
  do {
    statements.push_back(simple_statement());
  } while (tokens_.take(";") && !at(TokenKind::Newline));
  if (!at(TokenKind::Newline)) {
    const Syntax& last = statements.back().syntax;
    if (last.is_name("match")) refuse_python_form("`match`", last.position);
    tokens_.expected("the end of the line", last.is_name("print") ? "; `print` needs parentheses" : "");
  }
  tokens_.take();
}

PythonParser::Term PythonParser::block(const PythonToken& keyword) {
  if (!tokens_.take(":")) tokens_.expected("`:`", at("=") ? "; to compare, write `==`" : "");
  Terms statements;
  if (!at(TokenKind::Newline)) {
    line_into(statements);
  } else {
    tokens_.take();
    if (!at(TokenKind::Indent)) {
      fail(ErrorKind::Syntax, concat("expected an indented block after `", keyword.text, '`'),
           at(TokenKind::End) || at(TokenKind::Dedent) ? keyword.position : here());
    }
    tokens_.take();
    statements_into(statements);
    tokens_.take();
  }
  return form("block", statements[0].syntax.position, statements);
}

PythonParser::Term PythonParser::simple_statement() {
  const Position start = here();
  if (at("pass") || at("break") || at("continue")) return form(tokens_.take().text, start, {});
  if (tokens_.take("from")) return import(start);
  if (!tokens_.take("return")) return assignment(start, expressions());
  if (!at_expression()) return form("return", start, {});
  const Term value = expressions();
  return form("return", tokens_.since(start), {value});
}

/// Or just `first`, if no assignment follows it.
PythonParser::Term PythonParser::assignment(Position start, const Term& first) {
  Terms parts{first};
  if (at("+=") || at("-=") || at("*=") || at("//=") || at("%=")) {
    check_target(first.syntax, false);
    const std::string_view word = tokens_.take().text;
    parts.push_back(expressions());
    return form(word, tokens_.since(start), parts);
  }
  if (first.syntax.is_name() && tokens_.take(":")) {
    parts.push_back(expression());
    if (tokens_.take("=")) parts.push_back(expressions());
    return form(":", tokens_.since(start), parts);
  }
  while (tokens_.take("=")) {
    check_target(parts.back().syntax, true);
    parts.push_back(expressions());
  }
  return parts.size() == 1 ? first : form("=", tokens_.since(start), parts);
}

PythonParser::Term PythonParser::import(Position keyword) {
  const Position start = here();
  std::string module(name("a module's name").syntax.symbol().text);
  while (tokens_.take(".")) module += concat('.', name("a module's name").syntax.symbol().text);
  Terms parts{{store_.name(module, tokens_.since(start))}};
  if (!tokens_.take("import")) tokens_.expected("`import`");
  if (tokens_.take("*")) return form("from", keyword, {parts[0], {store_.name("*", {})}});
  const PythonToken opener = tokens_.peek();
  const bool is_bracketed = tokens_.take("(");
  do {
    parts.push_back(name("a name to import"));
    if (at("as")) refuse_python_form("`as`", here());
  } while (tokens_.take(",") && !(is_bracketed && at(")")));
  if (is_bracketed) close(opener, "`,`");
  return form("from", keyword, parts);
}

/// From an `if` or an `elif`.
PythonParser::Term PythonParser::choice() {
  const PythonToken keyword = tokens_.take();
  Terms parts{expression()};
  parts.push_back(block(keyword));
  if (at("elif")) {
    parts.push_back(nested(&PythonParser::choice));
  } else if (at("else")) {
    const PythonToken otherwise = tokens_.take();
    if (at("if")) tokens_.expected("`:`", "; Python writes `elif`");
    parts.push_back(block(otherwise));
  }
  return form(keyword.text, keyword.position, parts);
}

PythonParser::Term PythonParser::loop() {
  const PythonToken keyword = tokens_.take();
  Terms parts;
  if (keyword.is("for")) {
    parts.push_back(name("a variable"));
    if (at(",")) refuse_python_form("a `for` with several variables", here());
    if (!tokens_.take("in")) tokens_.expected("`in`");
  }
  parts.push_back(expression());
  parts.push_back(block(keyword));
  if (at("else")) refuse_python_form("`else` after a loop", here());
  return form(keyword.text, keyword.position, parts);
}

PythonParser::Term PythonParser::definition() {
  const PythonToken keyword = tokens_.take();
  Terms parts{name("the function's name")};
  const PythonToken opener = tokens_.peek();
  if (at("[")) refuse_python_form("a list of type parameters", here(), "; declare them with `TypeVar`");
  if (!tokens_.take("(")) tokens_.expected("`(`");
  parts.push_back(parameters(true));
  close(opener, "`,`");
  if (tokens_.take("->")) {
    const Term type = expression();
    parts.push_back(form("->", type.syntax.position, {type}));
  }
  parts.push_back(block(keyword));
  return form("def", keyword.position, parts);
}

}  // namespace lockstep
