// How faults are reported, and the well-known mistakes that several rules can meet.
#include <array>
#include <utility>

#include "frontend/python/grammar/parser.hpp"
#include "support/stack.hpp"

namespace lockstep::python {

void Parser::refuse(std::string message, Position position) {
  if (is_looking_ahead_) throw Mismatch();
  scanner_.look_for_cause(tokens_.back().position.line);
  fail(ErrorKind::Syntax, std::move(message), position);
}

void Parser::expected(std::string_view what, std::string_view hint) {
  const Token found = next();
  Position position = found.position;
  const Token* before = next_ > 0 ? &tokens_[next_ - 1] : nullptr;
  const auto follows = [&](std::string_view word) { return before != nullptr && before->is(word); };
  if (!python_spelling_hint(found).empty()) {
    hint = python_spelling_hint(found);
    // CPython takes the first half of `&&` or `||` as an operator, if a value is before it.
    if (!found.is("!") && what != "a value") position = {position.line, position.column + 1, 1};
  } else if (found.is(">") && follows("<")) {
    position = before->position;
    hint = "; Python writes `!=`";
  } else if (found.is("=") && (follows("==") || follows("!="))) {
    hint = "; Python compares with `==` and `!=`";
  } else if (found.is("?")) {
    hint = "; to choose between values, write `a if test else b`";
  } else if (found.is("//") && what == "a value") {
    hint = "; a comment starts with `#`";
  } else if (next_ > 1 && (follows("+") || follows("-")) && tokens_[next_ - 2].is(before->text)) {
    hint = follows("+") ? "; Python has no `++`, so write `+= 1`" : "; Python has no `--`, so write `-= 1`";
  } else if (what.starts_with("`,`") && hint.empty() && starts_expression(found)) {
    hint = "; perhaps you forgot a comma?";
  }
  refuse(concat("expected ", what, ", found ", describe(found), hint), position);
}

void Parser::unsupported(std::string_view what, Position position, std::string_view way_round) {
  fail(ErrorKind::Unsupported, concat(what, " is not supported", way_round), position);
}

void Parser::refuse_async() const {
  unsupported(quote(next().text), here(), "; a generator can also pause, and be resumed");
}

/// CPython 3.11 takes any start of `case` or `match` for that keyword, and then looks for no missing comma after it.
bool Parser::is_like_soft_keyword(const Token& token) {
  return token.kind == TokenKind::Name && (token.text == "_" || std::string_view("case").starts_with(token.text) ||
                                           std::string_view("match").starts_with(token.text));
}

/// Whether at least the first operand of an expression is next, and is whole.
bool Parser::at_whole_operand() {
  const bool is_whole = looks_like([&] {
    while (at("not") || at("-") || at("+") || at("~")) skip();
    at("lambda") ? lambda() : atom();
    return true;
  });
  // How far the expression goes decides whether a bracket that is never closed takes the blame.
  looks_like([&] { return expression().height > 0; });
  return is_whole;
}

/// For a value that another follows at once. If this returns, the fault is just that the second is unexpected.
void Parser::check_adjacent_value(const Term& first, std::size_t first_token) {
  if (first.is_bare_name() && (first.syntax.is_name("print") || first.syntax.is_name("exec"))) {
    if (!at_whole_operand()) return;
    const std::string_view function = first.syntax.symbol().text;
    refuse(concat('`', function, "` needs parentheses: write `", function, "(...)`"), first.position());
  }
  // A name that touches a string is more likely a wrong prefix, or a quote that ended a string too soon.
  const bool is_prefix = tokens_[first_token].kind == TokenKind::Name && next_ == first_token + 1 && at_string();
  const bool is_in_brackets = next().is_in_brackets;
  if (is_prefix || is_like_soft_keyword(tokens_[first_token]) || !at_whole_operand() || !is_in_brackets) return;
  refuse(concat("this value is followed at once by ", describe(next()), "; perhaps you forgot a comma?"),
         first.position());
}

/// For an `=` after a value, where no assignment can be.
void Parser::check_equals_for_comparison(const Term& left, std::size_t first_token) {
  const Token& first = tokens_[first_token];
  if (first.is("True") || first.is("False") || first.is("None") || first.is("[")) return;
  for (const Form each :
       {Form::Tuple, Form::Generator, Form::Compare, Form::Not, Form::And, Form::Or, Form::IfElse, Form::Lambda}) {
    if (left.is_bare(each)) return;
  }
  bool is_chain = false;
  const bool has_value = looks_like([&] { return skip(), !at("not") && !at("lambda") && at_expression(); });
  looks_like([&] {
    skip();
    bitwise_or();
    return is_chain = at("=") || at(":=");
  });
  if (!has_value || is_chain) return;
  refuse(concat("`=` cannot assign here; to compare, write `==`", left.is_bare_name() ? ", or to assign, `:=`" : ""),
         left.position());
}

void Parser::check_target(const Syntax& target, TargetUse use, std::string_view hint) {
  if (target.is_name() || is(target, Form::Attribute) || is(target, Form::Index)) return;
  if (is_stack_low()) return on_more_stack([&] { return check_target(target, use, hint); });
  if (!is(target, Form::Tuple) && !is(target, Form::List) && (!is(target, Form::Star) || use == TargetUse::Delete)) {
    refuse(concat(use == TargetUse::Delete ? "cannot delete " : "cannot assign to ", noun_for(target), hint),
           target.position);
  }
  for (const Syntax& each : parts(target)) check_target(each, use);
}

std::string_view Parser::noun_for(const Syntax& value) {
  if (value.kind() == Syntax::Kind::Null) return "`None`";
  if (value.kind() == Syntax::Kind::Boolean) return value.integer() != 0 ? "`True`" : "`False`";
  if (value.is_name()) return "a name in parentheses";
  switch (form_of(value)) {
    case Form::Atom:
    case Form::HugeInteger: return "a literal";
    case Form::Ellipsis: return "`...`";
    case Form::Formatted: return "an f-string";
    case Form::Tuple: return "a tuple";
    case Form::List: return "a list";
    case Form::Set: return "a set";
    case Form::Dict: return "a dictionary";
    case Form::Star: return "a starred value";
    case Form::Compare: return "a comparison";
    case Form::IfElse: return "a conditional expression";
    case Form::Lambda: return "a `lambda`";
    case Form::Call: return "a call";
    case Form::Attribute: return "an attribute";
    case Form::Index: return "an element";
    case Form::Walrus: return "a `:=`";
    case Form::Yield:
    case Form::YieldFrom: return "a `yield`";
    case Form::ListComprehension:
    case Form::SetComprehension:
    case Form::DictComprehension: return "a comprehension";
    case Form::Generator: return "a generator expression";
    default: return "the result of an operator";
  }
}

}  // namespace lockstep::python
