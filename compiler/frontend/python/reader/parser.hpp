// Python's grammar, as far as the book's Python edition needs it. Every list that comes out starts with the name of
// its form, which has no position. A type is read as an expression.
//
//   (= target ... value)  (+= target value)  (: name type [value])  (return [value])  (pass)  (break)  (continue)
//   (if test block [block | (elif test block ...)])  (while test block)  (for name value block)  (block statement ...)
//   (def name (parameters name|(: name type) ...) [(-> type)] block)  (from module name ...)
//
//   (+ a b)  (- a)  (not a)  (and a b ...)  (< a b)  (is-not a b)  (chain a < b <= c)  (if-else test a b)
//   (call f a ...)  (index a i)  (tuple a ...)  (list a ...)  (lambda (parameters name ...) body)
#pragma once

#include <initializer_list>
#include <memory>
#include <vector>

#include "frontend/python/reader/tokens.hpp"
#include "reader/line_scanner.hpp"
#include "reader/syntax.hpp"

namespace lockstep {

class PythonParser {
 public:
  PythonParser(Cursor cursor, SyntaxStore& store) : tokens_(cursor), store_(store) {}

  std::vector<Syntax> program();

 private:
  using TokenKind = PythonToken::Kind;

  struct Term {
    Syntax syntax;
    std::uint32_t height = 1;
  };
  using Terms = std::vector<Term>;
  using Rule = Term (PythonParser::*)();

  bool at(TokenKind kind) const { return tokens_.peek().kind == kind; }
  bool at(std::string_view word) const { return tokens_.peek().is(word); }
  Position here() const { return tokens_.peek().position; }

  // expressions.cpp
  Term form(std::string_view head, Position position, std::span<const Term> operands);
  Term form(std::string_view head, Position position, std::initializer_list<Term> operands) {
    return form(head, position, std::span(operands));
  }
  Term nested(Rule rule);
  Term name(std::string_view what);
  void close(const PythonToken& opener, std::string_view what);
  bool at_expression() const;
  Term expressions();
  Term expression() { return nested(&PythonParser::conditional); }
  Term conditional();
  Term lambda();
  Term parameters(bool has_types);
  Term logical(std::string_view word, Rule operand);
  Term disjunction() { return logical("or", &PythonParser::conjunction); }
  Term conjunction() { return logical("and", &PythonParser::negation); }
  Term negation();
  std::string_view comparison_operator();
  Term comparison();
  Term left_to_right(std::initializer_list<std::string_view> operators, Rule operand);
  Term sum() { return left_to_right({"+", "-"}, &PythonParser::product); }
  Term product() { return left_to_right({"*", "//", "%"}, &PythonParser::signed_value); }
  Term signed_value();
  Term integer(Position start, bool is_negative);
  Term suffixed(Position start, Term term);
  Terms bracketed(const PythonToken& opener, bool* has_comma = nullptr);
  Term atom();

  // statements.cpp
  void statements_into(Terms& statements);
  void line_into(Terms& statements);
  Term block(const PythonToken& keyword);
  Term simple_statement();
  Term assignment(Position start, const Term& first);
  Term import(Position keyword);
  Term choice();
  Term loop();
  Term definition();

  PythonTokens tokens_;
  SyntaxStore& store_;
  std::vector<Syntax> items_;  ///< Of the list being made.
  std::uint32_t depth_ = 0;
};

/// Gives the statements.
std::vector<Syntax> read_python(Cursor cursor, SyntaxStore& store);

std::unique_ptr<LineScanner> make_python_line_scanner(PythonDialect dialect);

}  // namespace lockstep
