// What `steps` works on: a program's expressions and functions, checked to be within the substitution model.
#pragma once

#include <map>
#include <optional>
#include <span>

#include "tree/step_rules.hpp"
#include "trees/source.hpp"

namespace lockstep::trees {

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

  const ast::Variable* assigned_by(const Tree& statement) const { return rules_.assigned_by(statement); }
  std::span<Tree* const> expressions() const { return plan_.expressions; }
  const StepModel& model() const { return model_; }

 private:
  void attach_casts(Source& source);

  bool can_substitute(const ast::Variable* global) const;
  void check(const Tree& tree);

  const TreeRules& trees_;
  const StepRules& rules_;
  const StepModel& model_ = rules_.model();
  ast::Program& program_;
  StepPlan plan_;
  std::vector<const Tree*> unchecked_;
  std::map<const ast::Variable*, bool> is_reached_;
};

}  // namespace lockstep::trees
