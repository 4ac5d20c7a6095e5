// The reader's entry points, and what all its rules share.
#include "frontend/python/grammar/parser.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "frontend/python/grammar/context_rules.hpp"
#include "frontend/python/grammar/indented.hpp"
#include "reader/limits.hpp"
#include "support/stack.hpp"

namespace lockstep::python {

std::vector<Syntax> read_module(Cursor cursor, SyntaxStore& store) {
  return Parser(PythonScanner(cursor, PythonDialect::Ordinary), store).whole_text();
}

std::vector<Syntax> read_indented(Cursor cursor, SyntaxStore& store) {
  PythonScanner scanner(cursor, PythonDialect::Ordinary);
  scanner.start_indented();
  return Parser(std::move(scanner), store).whole_text();
}

std::vector<Syntax> read_annotated(Cursor cursor, SyntaxStore& store) {
  return Parser(PythonScanner(cursor, PythonDialect::Ordinary), store, Parser::Annotations::Kept).whole_text();
}

Parser::Parser(PythonScanner scanner, SyntaxStore& store, Annotations annotations)
    : scanner_(std::move(scanner)),
      store_(store),
      annotations_(annotations),
      tokens_{scanner_.scan()},
      omitted_(form(Form::Omitted, {})) {}

std::vector<Syntax> Parser::whole_text() {
  Terms statements;
  statements_into(statements);
  if (statements.empty()) statements.push_back(form(Form::Pass, {here().line, 1, 1}));
  if (statements.size() > max_list_length) {
    fail(ErrorKind::TooLarge, concat("a module has more than ", max_list_length, " statements"));
  }
  std::vector<Syntax> module;
  module.reserve(statements.size());
  for (const Term& each : statements) module.push_back(each.syntax);
  if (annotations_ == Annotations::Dropped) check_context_rules(module);
  return module;
}

/// The token that far beyond the next.
const PythonToken& Parser::ahead(std::size_t distance) {
  while (next_ + distance >= tokens_.size()) tokens_.push_back(scanner_.scan());
  return tokens_[next_ + distance];
}

void Parser::forget_tokens_read() {
  tokens_.erase(tokens_.begin(), tokens_.begin() + static_cast<std::ptrdiff_t>(next_));
  next_ = 0;
}

/// From `start` to the end of the last token taken, or to the end of its line.
Position Parser::since(Position start) const {
  constexpr std::uint32_t whole_line = std::numeric_limits<std::uint32_t>::max();
  const Position last = tokens_[next_ - 1].position;
  const bool is_one_line = last.line == start.line && last.width != whole_line;
  start.width = is_one_line ? last.column + last.width - start.column : whole_line;
  return start;
}

Parser::Term Parser::form(Form head, Position position, std::span<const Term> operands) {
  std::uint32_t height = 0;
  items_.clear();
  items_.push_back(code(head).syntax);
  for (const Term& operand : operands) {
    items_.push_back(operand.syntax);
    height = std::max(height, operand.height);
  }
  if (height >= max_nesting) fail_too_deep(position);
  return {store_.list(items_, position), height + 1};
}

Parser::Term Parser::annotated_form(Form head, Position position, Terms operands, const Term& annotation) {
  if (annotations_ == Annotations::Kept) operands.push_back(annotation);
  return form(head, position, operands);
}

/// Every cycle in the grammar passes through here.
Parser::Term Parser::nested(Rule rule) {
  if (is_stack_low()) return on_more_stack([&] { return nested(rule); });
  if (++depth_ > max_nesting) fail_too_deep(here());
  const Term term = (this->*rule)();
  --depth_;
  return term;
}

Parser::Term Parser::name(std::string_view what) {
  if (at(TokenKind::Keyword)) refuse(concat("expected ", what, ", but ", quote(next().text), " is a keyword"), here());
  if (!at(TokenKind::Name)) expected(what);
  const Term term{store_.name(next().text, here())};
  skip();
  return term;
}

/// `what` names the closer, and whatever else could have come next.
void Parser::close(Word closer, const Token& opener, std::string_view what) {
  if (take(closer)) return;
  const Position from = opener.position;
  if (here().line == from.line) expected(what);
  expected(what, concat("; the `", opener.text, "` at ", from.line, ':', from.column, " is still open"));
}

}  // namespace lockstep::python
