// Ordinary Python's grammar, by recursive descent. The trees are described in forms.hpp.
//
// A fault is reported where CPython 3.11 reports it. That is the first token that cannot continue the program, unless
// the tokens around it show a well-known mistake, such as a missing comma.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

#include "frontend/python/grammar/forms.hpp"
#include "frontend/python/reader/scanner.hpp"

namespace lockstep::python {

class Parser {
 public:
  enum class Annotations : bool { Dropped, Kept };

  Parser(PythonScanner scanner, SyntaxStore& store, Annotations annotations = Annotations::Dropped);

  std::vector<Syntax> whole_text();

 private:
  using Token = PythonToken;
  using TokenKind = PythonToken::Kind;

  /// A keyword or an operator.
  struct Word {
    consteval Word(const char* spelling) : packed(pack_python_word(spelling)) {}
    std::uint64_t packed;
  };

  struct Term {
    Syntax syntax;
    std::uint32_t height = 1;
    bool is_parenthesised = false;

    Position position() const { return syntax.position; }
    bool is_bare(Form form) const { return !is_parenthesised && is(syntax, form); }
    bool is_bare_name() const { return !is_parenthesised && syntax.is_name(); }
  };
  using Terms = std::vector<Term>;
  using Rule = Term (Parser::*)();

  /// What a fault throws during `looks_like`.
  struct Mismatch {};

  enum class TargetUse : std::uint8_t { Assign, Delete };

  /// Only valid until another token is read.
  const Token& next() const { return tokens_[next_]; }
  bool at(TokenKind kind) const { return next().kind == kind; }
  bool at(Word word) const { return next().packed == word.packed; }
  bool at_name(std::string_view text) const { return at(TokenKind::Name) && next().text == text; }
  bool at_string() const { return at(TokenKind::String) || at(TokenKind::FormatStart) || at(TokenKind::Bytes); }
  Position here() const { return next().position; }

  /// Moves over a token, and gives its position.
  Position skip() {
    if (++next_ == tokens_.size()) tokens_.push_back(scanner_.scan());
    return tokens_[next_ - 1].position;
  }

  bool take(Word word) {
    if (!at(word)) return false;
    skip();
    return true;
  }

  /// Whether `test` reads on without a fault and is true. Either way, its tokens are left to be read again. Reading
  /// stays linear, because only a statement's start or a fault calls this, and a fault within it is not looked into.
  template <typename Test>
  bool looks_like(const Test& test) {
    if (is_looking_ahead_) throw Mismatch();
    const std::size_t start = next_;
    const std::uint32_t depth = depth_;
    is_looking_ahead_ = true;
    bool is_match = false;
    try {
      is_match = test();
    } catch (const Mismatch&) {
      depth_ = depth;
    }
    is_looking_ahead_ = false;
    next_ = start;
    return is_match;
  }

  // parser.cpp
  const Token& ahead(std::size_t distance);
  void forget_tokens_read();
  Position since(Position start) const;
  Term form(Form head, Position position, std::span<const Term> operands);
  Term form(Form head, Position position, std::initializer_list<Term> operands = {}) {
    return form(head, position, std::span(operands));
  }
  template <typename Code>
  static Term code(Code value) {
    return {{Syntax::Kind::Integer, {}, static_cast<std::int64_t>(value)}};
  }
  /// With one more item, if annotations are kept.
  Term annotated_form(Form head, Position position, Terms operands, const Term& annotation);
  Term nested(Rule rule);
  Term name(std::string_view what);
  void close(Word closer, const Token& opener, std::string_view what);

  // mistakes.cpp
  [[noreturn]] void refuse(std::string message, Position position);
  [[noreturn]] void expected(std::string_view what, std::string_view hint = "");
  [[noreturn]] static void unsupported(std::string_view what, Position position, std::string_view way_round = "");
  [[noreturn]] void refuse_async() const;
  static bool is_like_soft_keyword(const Token& token);
  bool at_whole_operand();
  void check_adjacent_value(const Term& first, std::size_t first_token);
  void check_equals_for_comparison(const Term& left, std::size_t first_token);
  void check_target(const Syntax& target, TargetUse use, std::string_view hint = "");
  static std::string_view noun_for(const Syntax& value);

  // expressions.cpp
  static bool starts_expression(const Token& token);
  bool at_expression() const { return starts_expression(next()); }
  bool at_element() const { return at_expression() || at("*"); }
  Term tuple_or_one(Rule element);
  Term expressions() { return tuple_or_one(&Parser::starred_expression); }
  Term yield_or_expressions() { return at("yield") ? yield() : expressions(); }
  Term yield();
  Term starred(Rule operand);
  Term starred_expression() { return at("*") ? starred(&Parser::bitwise_or) : expression(); }
  Term starred_named_expression() { return at("*") ? starred(&Parser::bitwise_or) : named_expression(); }
  Term target() { return at("*") ? starred(&Parser::bitwise_or) : bitwise_or(); }
  Term loop_targets();
  Term named_expression();
  Term walrus_or_expression();
  Term expression() { return conditional(true); }
  Term conditional(bool may_lack_comma);
  Term logical(Word word, Form head, Rule operand);
  Term disjunction() { return logical("or", Form::Or, &Parser::conjunction); }
  Term conjunction() { return logical("and", Form::And, &Parser::negation); }
  Term negation();
  std::optional<Comparison> comparison_operator();
  Term comparison();
  Term bitwise_or() { return binary(1); }
  Term binary(int least_precedence);
  Term signed_value();

  // primaries.cpp
  Term primary();
  Term atom();
  Term parenthesised();
  Term list_display();
  Term braces();
  Term dictionary(const Token& opener, const Term& first);
  Term entry();
  Term pair(Position start, const Term& key);
  Terms elements(const Token& opener, Word closer, const Term& first);
  Terms comprehension(const Term& element);
  Term slice();
  Term subscript();

  // parameters.cpp
  void arguments_into(Terms& arguments, bool may_be_generator);
  Term argument();
  Term parameters(bool is_lambda);
  Term lambda();
  Term type_parameters();

  // constants.cpp
  Term integer(Position start, bool is_negative);
  Term real();
  Term strings();
  void append_string_text(std::string& text);
  std::size_t append_escape(std::string& text, std::string_view escape);
  void formatted_pieces_into(Terms& pieces, std::string& text, Position start);
  void end_string_piece(Terms& pieces, std::string& text, Position start);
  void field_into(Terms& pieces, std::string& text, Position start);
  Term specification();

  // simple_statements.cpp
  void line_into(Terms& statements);
  Term simple_statement();
  Term assignment();
  Term annotated(Position start, const Term& target);
  Term deletion();
  Term declaration(Form head);
  Term dotted_name();
  Term import_modules();
  Term import_from();

  // compound_statements.cpp
  void statements_into(Terms& statements);
  Rule compound_rule();
  void open_block(const Token& keyword);
  Term block(const Token& keyword);
  Term optional_block(Word keyword);
  Term if_statement();
  Term while_statement();
  Term for_statement();
  Term try_statement();
  Term except_clause();
  Term with_statement();
  bool at_parenthesised_items();
  Term with_item();
  Term definition();

  // patterns.cpp
  bool at_match_statement();
  Term match_statement();
  Term case_clause();
  Term sequence_element();
  Term pattern();
  Term closed_pattern();
  Term capture_name();
  Term pattern_literal();
  Term dotted_value();
  Term sequence_pattern();
  Term mapping_pattern();
  Term class_pattern(const Term& type);

  PythonScanner scanner_;
  SyntaxStore& store_;
  Annotations annotations_;
  std::vector<Token> tokens_;  ///< From the start of the statement, up to the furthest that has been looked at.
  std::size_t next_ = 0;
  std::vector<Syntax> items_;  ///< Of the list being made.
  std::uint32_t depth_ = 0;
  bool is_looking_ahead_ = false;
  Term omitted_;
};

}  // namespace lockstep::python
