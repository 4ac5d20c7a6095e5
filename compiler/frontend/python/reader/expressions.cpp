// One function for each level of precedence, from the loosest to the tightest.
#include <algorithm>

#include "frontend/python/reader/parser.hpp"
#include "reader/limits.hpp"
#include "support/fixnum.hpp"
#include "support/stack.hpp"

namespace lockstep {

PythonParser::Term PythonParser::form(std::string_view head, Position position, std::span<const Term> operands) {
  std::uint32_t height = 0;
  items_.assign(1, store_.name(head, {}));
  for (const Term& operand : operands) {
    items_.push_back(operand.syntax);
    height = std::max(height, operand.height);
  }
  if (height >= max_nesting) fail_too_deep(position);
  return {store_.list(items_, position), height + 1};
}

/// Every cycle in the grammar passes through here.
PythonParser::Term PythonParser::nested(Rule rule) {
  if (is_stack_low()) return on_more_stack([&] { return nested(rule); });
  if (++depth_ > max_nesting) fail_too_deep(here());
  const Term term = (this->*rule)();
  --depth_;
  return term;
}

PythonParser::Term PythonParser::name(std::string_view what) {
  if (at(TokenKind::Keyword)) {
    fail(ErrorKind::Syntax, concat("expected ", what, ", but ", quote(tokens_.peek().text), " is a keyword"), here());
  }
  if (!at(TokenKind::Name)) tokens_.expected(what);
  const PythonToken token = tokens_.take();
  return {store_.name(token.text, token.position)};
}

/// `what` else could have come next.
void PythonParser::close(const PythonToken& opener, std::string_view what) {
  const std::string_view closer = opener.is("(") ? ")" : "]";
  if (tokens_.take(closer)) return;
  if (at(TokenKind::End)) fail(ErrorKind::Syntax, concat("this `", opener.text, "` is never closed"), opener.position);
  const Position from = opener.position;
  const bool is_same_line = here().line == from.line;
  if (at("for") && is_same_line) refuse_python_form("a comprehension", here());
  if (at(":") && opener.is("[")) refuse_python_form("a slice", here());
  if (at("=") && is_same_line) refuse_python_form("a keyword argument", here());
  tokens_.expected(
      concat(what, " or `", closer, '`'),
      is_same_line ? "" : concat("; the `", opener.text, "` at ", from.line, ':', from.column, " is still open"));
}

bool PythonParser::at_expression() const {
  return !at(TokenKind::Newline) && !at(TokenKind::End) && !at(";") && !at("=") && !at(":") && !at(")") && !at("]");
}

/// One expression, or a tuple without its parentheses.
PythonParser::Term PythonParser::expressions() {
  const Position start = here();
  const Term first = expression();
  if (!at(",")) return first;
  Terms elements{first};
  while (tokens_.take(",") && at_expression()) elements.push_back(expression());
  return form("tuple", tokens_.since(start), elements);
}

PythonParser::Term PythonParser::conditional() {
  if (at("lambda")) return lambda();
  const Position start = here();
  const Term if_true = disjunction();
  if (!tokens_.take("if")) return if_true;
  const Term test = disjunction();
  if (!tokens_.take("else")) tokens_.expected("`else`");
  const Term if_false = expression();
  return form("if-else", tokens_.since(start), {test, if_true, if_false});
}

PythonParser::Term PythonParser::lambda() {
  const Position start = tokens_.take().position;
  const Term header = parameters(false);
  if (!tokens_.take(":")) tokens_.expected("`,` or `:`");
  const Term body = expression();
  return form("lambda", tokens_.since(start), {header, body});
}

PythonParser::Term PythonParser::parameters(bool has_types) {
  const Position start = here();
  Terms all;
  for (bool has_more = true; has_more && !at(has_types ? ")" : ":"); has_more = tokens_.take(",")) {
    if (at("*") || at("**") || at("/")) refuse_python_form(quote(tokens_.peek().text) + " among parameters", here());
    Term& parameter = all.emplace_back(name("a parameter's name"));
    if (has_types && tokens_.take(":")) {
      const Term type = expression();
      parameter = form(":", tokens_.since(parameter.syntax.position), {parameter, type});
    }
    if (at("=")) refuse_python_form("a default value", here());
  }
  return form("parameters", start, all);
}

PythonParser::Term PythonParser::logical(std::string_view word, Rule operand) {
  const Position start = here();
  const Term first = (this->*operand)();
  if (!at(word)) return first;
  Terms operands{first};
  while (tokens_.take(word)) operands.push_back((this->*operand)());
  return form(word, tokens_.since(start), operands);
}

PythonParser::Term PythonParser::negation() {
  const Position start = here();
  if (!tokens_.take("not")) return comparison();
  const Term operand = nested(&PythonParser::negation);
  return form("not", tokens_.since(start), {operand});
}

/// Takes one, or gives nothing.
std::string_view PythonParser::comparison_operator() {
  if (tokens_.take("is")) return tokens_.take("not") ? "is-not" : "is";
  if (tokens_.take("not")) tokens_.expected("an operator before this `not`");
  const bool is_next = at("==") || at("!=") || at("<") || at("<=") || at(">") || at(">=");
  return is_next ? tokens_.take().text : "";
}

PythonParser::Term PythonParser::comparison() {
  const Position start = here();
  const Term first = sum();
  std::string_view word = comparison_operator();
  if (word.empty()) return first;
  Terms parts{first};
  for (; !word.empty(); word = comparison_operator()) {
    parts.push_back({store_.name(word, {})});
    parts.push_back(sum());
  }
  if (parts.size() > 3) return form("chain", tokens_.since(start), parts);
  return form(parts[1].syntax.symbol().text, tokens_.since(start), {parts[0], parts[2]});
}

PythonParser::Term PythonParser::left_to_right(std::initializer_list<std::string_view> operators, Rule operand) {
  const Position start = here();
  Term left = (this->*operand)();
  while (std::ranges::any_of(operators, [&](std::string_view each) { return at(each); })) {
    const std::string_view word = tokens_.take().text;
    const Term right = (this->*operand)();
    left = form(word, tokens_.since(start), {left, right});
  }
  return left;
}

PythonParser::Term PythonParser::signed_value() {
  const Position start = here();
  if (!at("-") && !at("+")) return suffixed(start, atom());
  const std::string_view sign = tokens_.take().text;
  // The sign joins a literal, or the smallest fixnum could not be written.
  if (sign == "-" && at(TokenKind::Integer)) return suffixed(start, integer(start, true));
  const Term operand = nested(&PythonParser::signed_value);
  return form(sign, tokens_.since(start), {operand});
}

PythonParser::Term PythonParser::integer(Position start, bool is_negative) {
  const PythonToken token = tokens_.take();
  const Int128 value = is_negative ? -Int128{token.magnitude} : Int128{token.magnitude};
  if (!is_fixnum(value)) refuse_integer_literal(concat(is_negative ? "-" : "", token.text), tokens_.since(start));
  return {{Syntax::Kind::Integer, tokens_.since(start), static_cast<std::int64_t>(value)}};
}

/// With any calls and indices that follow it.
PythonParser::Term PythonParser::suffixed(Position start, Term term) {
  while (at("(") || at("[")) {
    const PythonToken opener = tokens_.take();
    if (opener.is("(")) {
      Terms parts = bracketed(opener);
      parts.insert(parts.begin(), term);
      term = form("call", tokens_.since(start), parts);
    } else {
      if (at(":")) refuse_python_form("a slice", here());
      const Term index = expressions();
      close(opener, "an operator");
      term = form("index", tokens_.since(start), {term, index});
    }
  }
  return term;
}

/// The expressions up to the closing bracket.
PythonParser::Terms PythonParser::bracketed(const PythonToken& opener, bool* has_comma) {
  Terms items;
  while (!at(")") && !at("]") && !at(TokenKind::End)) {
    items.push_back(expression());
    if (!tokens_.take(",")) break;
    if (has_comma != nullptr) *has_comma = true;
  }
  close(opener, "`,`");
  return items;
}

PythonParser::Term PythonParser::atom() {
  const Position start = here();
  if (at(TokenKind::Name)) return name("a name");
  if (at(TokenKind::Integer)) return integer(start, false);
  if (at("True") || at("False"))
    return {{Syntax::Kind::Boolean, start, std::int64_t{tokens_.take().is("True") ? 1 : 0}}};
  if (tokens_.take("None")) return {{Syntax::Kind::Null, start, std::int64_t{0}}};
  if (at(TokenKind::String)) {
    std::string text;
    while (at(TokenKind::String)) text += tokens_.take().text;
    return {{Syntax::Kind::String, tokens_.since(start), store_.intern(text)}};
  }
  if (at("*")) refuse_python_form("`*` before a value", start);
  if (!at("(") && !at("[")) tokens_.expected("an expression");
  const PythonToken opener = tokens_.take();
  bool has_comma = false;
  const Terms items = bracketed(opener, &has_comma);
  if (opener.is("(") && items.size() == 1 && !has_comma) return items[0];
  return form(opener.is("(") ? "tuple" : "list", tokens_.since(start), items);
}

}  // namespace lockstep
