// Atoms, all that is in brackets, and the suffixes that follow a value.
#include "frontend/python/grammar/parser.hpp"

namespace lockstep::python {

Parser::Term Parser::primary() {
  const Position start = here();
  Term value = atom();
  while (true) {
    if (take(".")) {
      const Term attribute = name("an attribute's name");
      value = form(Form::Attribute, since(start), {value, attribute});
    } else if (at("(")) {
      Terms call;
      call.reserve(4);
      call.push_back(value);
      arguments_into(call, true);
      value = form(Form::Call, since(start), call);
    } else if (at("[")) {
      const Term index = subscript();
      value = form(Form::Index, since(start), {value, index});
    } else {
      return value;
    }
  }
}

Parser::Term Parser::atom() {
  if (at(TokenKind::Name)) return name("a value");
  if (at(TokenKind::Integer)) return integer(here(), false);
  if (at(TokenKind::Real)) return real();
  if (at_string()) return strings();
  if (at("(")) return parenthesised();
  if (at("[")) return list_display();
  if (at("{")) return braces();
  if (at("None")) return {{Syntax::Kind::Null, skip(), std::int64_t{0}}};
  if (at("False")) return {{Syntax::Kind::Boolean, skip(), std::int64_t{0}}};
  if (at("True")) return {{Syntax::Kind::Boolean, skip(), std::int64_t{1}}};
  if (at("...")) return form(Form::Ellipsis, skip());
  if (at(TokenKind::Imaginary)) unsupported("a complex number", here(), "; keep its two parts in a tuple or a class");
  if (at("await")) refuse_async();
  const bool needs_parentheses = at("yield") || at("lambda") || at("not");
  expected("a value", needs_parentheses ? "; here it needs parentheses around it" : "");
}

Parser::Term Parser::parenthesised() {
  const Token opener = next();
  skip();
  if (take(")")) return form(Form::Tuple, since(opener.position));
  if (at("**") && looks_like([&] { return starred(&Parser::expression), at(")"); })) {
    refuse("`**` can only unpack into a call or a dictionary", here());
  }
  const bool is_yield = at("yield");
  Term first = is_yield ? yield() : starred_named_expression();
  if (!is_yield && (at("for") || at("async"))) {
    const Terms clauses = comprehension(first);
    close(")", opener, "`)`");
    return form(Form::Generator, since(opener.position), clauses);
  }
  if (!is_yield && at(",")) {
    const Terms all = elements(opener, ")", first);
    return form(Form::Tuple, since(opener.position), all);
  }
  close(")", opener, is_yield ? "`)`" : "`,` or `)`");
  if (is(first.syntax, Form::Star)) {
    refuse("a starred value cannot stand alone; for a tuple, put a comma after it", first.position());
  }
  first.is_parenthesised = true;
  return first;
}

Parser::Term Parser::list_display() {
  const Token opener = next();
  skip();
  if (take("]")) return form(Form::List, since(opener.position));
  const Term first = starred_named_expression();
  const bool is_comprehension = at("for") || at("async");
  const Terms all = is_comprehension ? comprehension(first) : elements(opener, "]", first);
  if (is_comprehension) close("]", opener, "`]`");
  return form(is_comprehension ? Form::ListComprehension : Form::List, since(opener.position), all);
}

Parser::Term Parser::braces() {
  const Token opener = next();
  skip();
  if (take("}")) return form(Form::Dict, since(opener.position));
  if (at("**")) return dictionary(opener, entry());
  const Position start = here();
  const Term first = starred_named_expression();
  if (at(":") && !first.is_bare(Form::Star) && !first.is_bare(Form::Walrus)) {
    return dictionary(opener, pair(start, first));
  }
  const bool is_comprehension = at("for") || at("async");
  const Terms all = is_comprehension ? comprehension(first) : elements(opener, "}", first);
  if (is_comprehension) close("}", opener, "`}`");
  return form(is_comprehension ? Form::SetComprehension : Form::Set, since(opener.position), all);
}

Parser::Term Parser::dictionary(const Token& opener, const Term& first) {
  if (at("for") || at("async")) {
    const Terms clauses = comprehension(first);
    close("}", opener, "`}`");
    return form(Form::DictComprehension, since(opener.position), clauses);
  }
  Terms entries{first};
  while (take(",") && !at("}")) entries.push_back(entry());
  close("}", opener, "`,` or `}`");
  return form(Form::Dict, since(opener.position), entries);
}

Parser::Term Parser::entry() {
  if (at("**")) return starred(&Parser::bitwise_or);
  const Position start = here();
  const Term key = conditional(false);
  return pair(start, key);
}

/// From just after the key.
Parser::Term Parser::pair(Position start, const Term& key) {
  if (!at(":")) {
    const Position last = tokens_[next_ - 1].position;
    const bool is_one_line = since(start).width < UINT32_MAX;
    refuse("expected `:` and a value after this key",
           is_one_line ? Position{last.line, last.column + last.width - 1, 1} : start);
  }
  const Position colon = skip();
  if (at("}") || at(",")) refuse("expected a value after this `:`", colon);
  if (at("*")) refuse("a dictionary's value cannot be starred", here());
  const Term value = expression();
  return form(Form::Pair, since(start), {key, value});
}

/// The rest of a tuple, a list or a set, and its closer.
Parser::Terms Parser::elements(const Token& opener, Word closer, const Term& first) {
  Terms all{first};
  while (take(",") && at_element()) all.push_back(starred_named_expression());
  if (at("for") && !opener.is("(") && looks_like([&] { return !comprehension(omitted_).empty(); })) {
    refuse("a tuple that is a comprehension's element needs parentheses", first.position());
  }
  close(closer, opener, opener.is("(") ? "`,` or `)`" : opener.is("[") ? "`,` or `]`" : "`,` or `}`");
  return all;
}

/// The element, and then the clauses that come next.
Parser::Terms Parser::comprehension(const Term& element) {
  Terms clauses{element};
  while (at("for") || at("if") || at("async")) {
    if (at("async")) refuse_async();
    const Position start = here();
    if (take("if")) {
      const Term test = disjunction();
      clauses.push_back(form(Form::IfClause, since(start), {test}));
      if (at("else")) refuse("a comprehension's `if` has no `else`; write `a if test else b` before the `for`", here());
    } else {
      skip();
      const Term targets = loop_targets();
      const Term iterable = disjunction();
      clauses.push_back(form(Form::ForClause, since(start), {targets, iterable}));
    }
  }
  if (is(element.syntax, Form::Star) || is(element.syntax, Form::DoubleStar)) {
    refuse("a comprehension cannot unpack its element; add another `for`", element.position());
  }
  return clauses;
}

/// Or any other element of a subscript.
Parser::Term Parser::slice() {
  if (at("*")) return starred(&Parser::expression);
  const Position start = here();
  const Term lower = at(":") ? omitted_ : named_expression();
  if (lower.is_bare(Form::Walrus) || !take(":")) return lower;
  const Term upper = at_expression() ? expression() : omitted_;
  const Term step = take(":") && at_expression() ? expression() : omitted_;
  return form(Form::Slice, since(start), {lower, upper, step});
}

Parser::Term Parser::subscript() {
  const Token opener = next();
  skip();
  const Position start = here();
  Term index = slice();
  if (at(",") || is(index.syntax, Form::Star)) {
    Terms all{index};
    while (take(",") && !at("]")) all.push_back(slice());
    index = form(Form::Tuple, since(start), all);
  }
  close("]", opener, "`]`");
  return index;
}

}  // namespace lockstep::python
