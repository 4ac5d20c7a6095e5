// `match`, and its patterns.
#include "frontend/python/grammar/parser.hpp"

namespace lockstep::python {

/// `match` is a keyword only where it could not be a name.
bool Parser::at_match_statement() {
  if (!at_name("match")) return false;
  const Token after = ahead(1);
  if (!starts_expression(after) && !after.is("*")) return false;
  if (after.packed == 0) return true;
  return looks_like([&] {
    skip();
    tuple_or_one(&Parser::starred_named_expression);
    // With an indent next, it is a statement that lacks its colon.
    return at(":") ? ahead(1).kind == TokenKind::Newline : at(TokenKind::Newline) && ahead(1).kind == TokenKind::Indent;
  });
}

Parser::Term Parser::match_statement() {
  const Token keyword = next();
  skip();
  Terms operands{tuple_or_one(&Parser::starred_named_expression)};
  if (!take(":")) expected("`:`");
  if (!at(TokenKind::Newline)) expected("the end of the line");
  open_block(keyword);
  while (!at(TokenKind::Dedent)) operands.push_back(case_clause());
  skip();
  return form(Form::Match, keyword.position, operands);
}

Parser::Term Parser::case_clause() {
  const Token keyword = next();
  if (!at_name("case")) expected("`case`", at("else") || at_name("default") ? "; `case _` matches anything" : "");
  skip();
  const Position start = here();
  Term whole = sequence_element();
  if (at(",") || is(whole.syntax, Form::MatchStar)) {
    if (!at(",")) expected("`,` after a starred pattern");
    Terms all{whole};
    while (take(",") && at_element()) all.push_back(sequence_element());
    whole = form(Form::MatchSequence, since(start), all);
  }
  const Term guard = take("if") ? named_expression() : omitted_;
  return form(Form::Case, keyword.position, {whole, guard, block(keyword)});
}

Parser::Term Parser::sequence_element() {
  if (!at("*")) return pattern();
  const Position start = skip();
  const Term variable = name("a name after `*`");
  return form(Form::MatchStar, since(start), {variable.syntax.is_name("_") ? omitted_ : variable});
}

Parser::Term Parser::pattern() {
  const Position start = here();
  Term whole = nested(&Parser::closed_pattern);
  if (at("|")) {
    Terms alternatives{whole};
    while (take("|")) alternatives.push_back(nested(&Parser::closed_pattern));
    whole = form(Form::MatchOr, since(start), alternatives);
  }
  if (!take("as")) return whole;
  const Term variable = capture_name();
  return form(Form::MatchAs, since(start), {whole, variable});
}

Parser::Term Parser::closed_pattern() {
  const Position start = here();
  if (at("(") || at("[")) return sequence_pattern();
  if (at("{")) return mapping_pattern();
  if (at("None") || at("True") || at("False")) return form(Form::MatchSingleton, start, {atom()});
  if (at_name("_")) return form(Form::MatchAs, skip(), {omitted_, omitted_});
  const Term value = at(TokenKind::Name) ? dotted_value() : pattern_literal();
  if (at("(") && (value.syntax.is_name() || is(value.syntax, Form::Attribute))) return class_pattern(value);
  return value.syntax.is_name() ? form(Form::MatchAs, start, {omitted_, value})
                                : form(Form::MatchValue, since(start), {value});
}

/// After `as` or `**`.
Parser::Term Parser::capture_name() {
  if (at_name("_")) refuse("`_` binds nothing in a pattern, so it cannot be used here", here());
  return name("a name to bind");
}

/// A string, or a number with its sign.
Parser::Term Parser::pattern_literal() {
  const Position start = here();
  if (at_string()) return strings();
  const bool is_negative = take("-");
  if (!at(TokenKind::Integer) && !at(TokenKind::Real) && !at(TokenKind::Imaginary)) {
    expected(is_negative ? "a number" : "a pattern");
  }
  Term number = at(TokenKind::Integer) ? integer(start, is_negative) : atom();
  if (is_negative && number.syntax.kind() == Syntax::Kind::Double) {
    number = form(Form::Unary, since(start), {code(bc::Operator::Negate), number});
  }
  if (take("+") || take("-")) {
    if (at(TokenKind::Imaginary)) atom();  // That refuses it as unsupported.
    refuse("a pattern cannot do arithmetic; test the value in a guard, with `if`", here());
  }
  return number;
}

Parser::Term Parser::dotted_value() {
  const Position start = here();
  Term value = name("a name");
  while (take(".")) {
    const Term attribute = name("an attribute's name");
    value = form(Form::Attribute, since(start), {value, attribute});
  }
  return value;
}

/// Or one pattern in parentheses.
Parser::Term Parser::sequence_pattern() {
  const Token opener = next();
  const bool is_round = at("(");
  skip();
  Terms all;
  while (at_element()) {
    all.push_back(sequence_element());
    if (is_round && all.size() == 1 && at(")")) {
      if (is(all[0].syntax, Form::MatchStar)) expected("`,` after a starred pattern");
      skip();
      return all[0];
    }
    if (!take(",")) break;
  }
  is_round ? close(")", opener, "`,` or `)`") : close("]", opener, "`,` or `]`");
  return form(Form::MatchSequence, since(opener.position), all);
}

Parser::Term Parser::mapping_pattern() {
  const Token opener = next();
  skip();
  Terms operands{omitted_};
  while (!at("}")) {
    if (take("**")) {
      operands[0] = capture_name();
      if (take(",") && !at("}")) expected("`}`", "; the `**` must come last");
      break;
    }
    const Position start = here();
    const bool is_singleton = at("None") || at("True") || at("False");
    const Term key = is_singleton ? atom() : at(TokenKind::Name) ? dotted_value() : pattern_literal();
    if (key.syntax.is_name()) expected("`.`", "; a key in a pattern is a literal or a dotted name");
    if (!take(":")) expected("`:`");
    const Term value = pattern();
    operands.push_back(form(Form::Pair, since(start), {key, value}));
    if (!take(",")) break;
  }
  close("}", opener, "`,` or `}`");
  return form(Form::MatchMapping, since(opener.position), operands);
}

Parser::Term Parser::class_pattern(const Term& type) {
  const Token opener = next();
  skip();
  Terms operands{type};
  while (!at(")")) {
    if (at(TokenKind::Name) && ahead(1).is("=")) {
      const Term attribute = name("an attribute's name");
      skip();
      const Term value = pattern();
      operands.push_back(form(Form::Keyword, since(attribute.position()), {attribute, value}));
    } else {
      const Term value = pattern();
      if (is(operands.back().syntax, Form::Keyword)) {
        refuse("a positional pattern cannot follow a keyword pattern", value.position());
      }
      operands.push_back(value);
    }
    if (!take(",")) break;
  }
  close(")", opener, "`,` or `)`");
  return form(Form::MatchClass, since(type.position()), operands);
}

}  // namespace lockstep::python
