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

  /// The variable, if this is a Python statement that gives one the value of its last item.
  const ast::Variable* assigned_by(const Tree& statement) const;

  std::vector<Tree*> expressions;  ///< In Python, assignments too.

 private:
  /// Of a Python variable at the top level. One that is changing cannot be replaced by its value.
  enum class Use : std::uint8_t { Substituted, Captured, Changing };

  void attach_casts(Source& source);
  void add_top_level(Tree& form);
  void add_python_statement(Tree& statement);
  void note_python_functions(const Tree& tree, bool is_in_function);
  bool can_substitute(const ast::Variable* global) const;
  void check(const Tree& tree);
  [[noreturn]] static void refuse(std::string_view what, Position position);

  Language language_;
  ast::Program& program_;
  std::map<const ast::Variable*, const Tree*> definitions_;
  std::map<const ast::Variable*, Use> top_level_;
  std::vector<const Tree*> unchecked_;
  std::map<const ast::Variable*, bool> is_reached_;
};

}  // namespace lockstep::trees
