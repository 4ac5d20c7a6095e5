//   formula = [ name [ "(" names ")" ] "=" ] sum
//   sum     = product { ("+" | "-") product }
//   product = factor { ("*" | "/" | "%") factor }
//   factor  = integer | name [ "(" sums ")" ] | "-" factor | "(" sum ")"
#include <algorithm>
#include <array>

#include "frontend/intex/intex.hpp"
#include "reader/limits.hpp"
#include "support/stack.hpp"

namespace lockstep {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

class InfixReader {
 public:
  InfixReader(Cursor cursor, SyntaxStore& store) : cursor_(cursor), store_(store) {}

  /// Nothing; or the formula; or its header, which is a name or a list of names, and then the formula.
  std::vector<Syntax> read() {
    skip_comments();
    if (cursor_.at_end()) return {};
    std::vector<Syntax> parts{sum().syntax};
    if (take('=')) {
      parts[0] = checked_header(parts[0]);
      parts.push_back(sum().syntax);
    }
    if (!cursor_.at_end()) expected("an operator");
    return parts;
  }

 private:
  struct Term {
    Syntax syntax;
    std::uint32_t height;
  };

  /// A header has the shape of a call, so it is read as one and checked here.
  static Syntax checked_header(const Syntax& header) {
    if (header.is_name()) return header;
    if (!header.is_form("call") || !std::ranges::all_of(header.items(), [](const Syntax& s) { return s.is_name(); })) {
      fail(ErrorKind::Syntax, "expected a header such as `f(a, b)` before `=`", header.position);
    }
    return {header.position, header.items().subspan(1)};
  }

  void skip_comments() {
    last_token_end_ = cursor_;
    for (cursor_.skip_spaces(); cursor_.peek() == '#'; cursor_.skip_spaces()) cursor_.skip_line();
  }

  bool take(char token) {
    if (cursor_.peek() != token) return false;
    cursor_.advance();
    skip_comments();
    return true;
  }

  [[noreturn]] void expected(std::string_view what) const {
    if (cursor_.at_end()) {
      throw UnfinishedText(concat("expected ", what, ", but the text ends"), last_token_end_.here());
    }
    if (cursor_.peek() < '!' || cursor_.peek() > '~') cursor_.refuse_character();
    fail(ErrorKind::Syntax, concat("expected ", what, ", found `", cursor_.peek(), '`'), cursor_.here());
  }

  void close(Position opener) {
    if (cursor_.at_end()) throw UnfinishedText("this `(` is never closed", opener);
    if (!take(')')) expected("an operator or `)`");
  }

  Term operation(std::string_view name, Position start, const Term& left, const Term& right) {
    const Position position = last_token_end_.since(start);
    const std::uint32_t height = std::max(left.height, right.height) + 1;
    if (height > max_nesting) fail_too_deep(position);
    return {store_.list(std::array{store_.name(name, {}), left.syntax, right.syntax}, position), height};
  }

  template <typename ReadOperand>
  Term chain(std::string_view operators, const ReadOperand& operand) {
    const Position start = cursor_.here();
    Term left = operand();
    for (char next = cursor_.peek(); operators.find(next) != std::string_view::npos; next = cursor_.peek()) {
      take(next);
      const Term right = operand();
      left = operation({&next, 1}, start, left, right);
    }
    return left;
  }

  Term sum() {
    return chain("+-", [this] { return chain("*/%", [this] { return factor(); }); });
  }

  Term factor() {
    if (is_stack_low()) return on_more_stack([&] { return factor(); });
    const Position start = cursor_.here();
    if (++depth_ > max_nesting) fail_too_deep(start);
    const Term term = factor_from(start);
    --depth_;
    return term;
  }

  Term factor_from(Position start) {
    if (take('(')) {
      const Term inner = sum();
      close(start);
      return inner;
    }
    if (take('-')) {
      // The sign joins a literal, or the smallest fixnum could not be written.
      if (is_digit(cursor_.peek())) return integer("-", start);
      const Term operand = factor();
      return operation("-", start, {{Syntax::Kind::Integer, start, std::int64_t{0}}, 1}, operand);
    }
    if (is_digit(cursor_.peek())) return integer("", start);
    if (!at_letter()) expected("a number, a name or `(`");
    return name_or_call(start);
  }

  bool at_letter() const {
    const char c = cursor_.peek();
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || cursor_.at_wide_letter();
  }

  Term integer(std::string digits, Position start) {
    for (; is_digit(cursor_.peek()); cursor_.advance()) digits += cursor_.peek();
    if (cursor_.peek() == '.') fail(ErrorKind::Syntax, "this language has integers only", cursor_.here());
    const Position position = cursor_.since(start);
    skip_comments();
    return {{Syntax::Kind::Integer, position, integer_literal(digits, position)}, 1};
  }

  Term name_or_call(Position start) {
    const std::string_view text = cursor_.rest();
    while (at_letter() || is_digit(cursor_.peek())) cursor_.advance();
    const Syntax name = store_.name(text.substr(0, text.size() - cursor_.rest().size()), cursor_.since(start));
    skip_comments();
    const Position opener = cursor_.here();
    if (!take('(')) return {name, 1};

    std::vector<Syntax> items{store_.name("call", {}), name};
    std::uint32_t height = 1;
    for (bool more = cursor_.peek() != ')'; more; more = take(',')) {
      const Term argument = sum();
      items.push_back(argument.syntax);
      height = std::max(height, argument.height + 1);
    }
    close(opener);
    if (height > max_nesting) fail_too_deep(start);
    return {store_.list(items, last_token_end_.since(start)), height};
  }

  Cursor cursor_;
  Cursor last_token_end_ = cursor_;
  SyntaxStore& store_;
  std::uint32_t depth_ = 0;
};

}  // namespace

std::vector<Syntax> read_infix(Cursor cursor, SyntaxStore& store) {
  std::vector<Syntax> parts = InfixReader(cursor, store).read();
  if (parts.size() < 2) return parts;
  const Syntax parameters(parts[0].position, parts[0].items().subspan(parts[0].is_name() ? 0 : 1));
  return {store.list(std::array{store.name("program", {}), parameters, parts[1]}, parts[0].position)};
}

std::vector<Syntax> read_infix_entry(Cursor cursor, SyntaxStore& store) {
  std::vector<Syntax> parts = InfixReader(cursor, store).read();
  if (parts.size() < 2) return parts;
  return {store.list(std::array{store.name("define", {}), parts[0], parts[1]}, parts[0].position)};
}

}  // namespace lockstep
