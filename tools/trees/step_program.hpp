// What `steps` works on: a program's expressions and functions, checked to be within the substitution model.
#pragma once

#include <map>
#include <optional>
#include <span>

#include "trees/tree.hpp"

namespace lockstep::trees {

/// The forms that can be rewritten, whatever each language calls them.
enum class Rule : std::uint8_t {
  Value,
  Add,
  Subtract,
  Multiply,
  Quotient,
  FloorQuotient,
  Remainder,
  Modulo,
  Negate,
  Abs,
  Increment,
  Decrement,
  Min,
  Max,
  Same,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Not,
  IsZero,
  IsPositive,
  IsNegative,
  IsEven,
  IsOdd,
  IsInteger,
  IsBoolean,
  IsProcedure,
  And,
  Or,
  If,
  Cond,
  Let,
  LetStar,
  Bind,
  Call,
};

struct StepFunction {
  std::string_view name;
  std::vector<const ast::Variable*> parameters;
  const Tree* body;
};

class StepProgram {
 public:
  /// Fails with `level`, naming the first form that it cannot rewrite.
  explicit StepProgram(Source& source);

  /// Nothing for a form outside the model.
  std::optional<Rule> rule_of(const Tree& tree) const;
  /// The function that a value is, if it is one.
  std::optional<StepFunction> function_of(const Tree& value) const;

  std::vector<Tree*> expressions;

 private:
  void attach_casts(Source& source);
  void add_top_level(Tree& form);
  void check(const Tree& tree);
  [[noreturn]] static void refuse(std::string_view what, Position position);

  Language language_;
  const ast::Program& program_;
  std::map<const ast::Variable*, const Tree*> definitions_;
  std::vector<const Tree*> unchecked_;
  std::map<const ast::Variable*, bool> is_reached_;
};

}  // namespace lockstep::trees
