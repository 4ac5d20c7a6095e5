// The rewrites of `steps` that calculate: an operator applied to values.
#pragma once

#include <string>

#include "trees/step_program.hpp"

namespace lockstep::trees {

class Calculator {
 public:
  Calculator(const Source& source, const StepProgram& program)
      : declarations_(source.analysis.program->declarations), program_(program) {}

  /// The value of a form whose operands are values. Of a long sum or product it takes the first two.
  Tree calculate(const Tree& form, Rule rule) const;

  bool is_true(const Tree& value) const;
  /// As the engines print it.
  std::string describe(const Tree& value) const;

 private:
  bool is_function(const Tree& value) const { return program_.function_of(value).has_value(); }
  bc::Notation notation() const { return declarations_.notation; }
  std::int64_t number(const Tree& value, Rule rule) const;
  std::int64_t apply(Rule rule, std::int64_t left, std::int64_t right) const;

  const bc::Declarations& declarations_;
  const StepProgram& program_;
};

/// Whether the operator takes any number of operands, and works along them two at a time.
constexpr bool folds(Rule rule) { return rule == Rule::Add || rule == Rule::Subtract || rule == Rule::Multiply; }

}  // namespace lockstep::trees
