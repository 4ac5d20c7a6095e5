// What `steps` must know of a language: which of its forms the substitution model can rewrite, and by which rule. Each
// family says so in `steps.cpp`, beside its front end.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tree/rules.hpp"

namespace lockstep::trees {

/// The forms that can be rewritten, whatever each language calls them.
enum class Rule : std::uint8_t {
  Value,
  Add,
  Subtract,
  Multiply,
  Quotient,
  ExactQuotient,  ///< It is Quotient, unless the program has exact division.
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

struct StepModel {
  std::map<std::string_view, Rule> rules;                  ///< By the head of the form. A bare call has none.
  bool booleans_are_numbers = false;                       ///< Then 0 is false too.
  bool only_booleans_are_tests = false;                    ///< In `and`, `or` and `not` too.
  bool equates_any_values = false;                         ///< Equal takes Booleans and functions.
  bool has_infix_operators = false;                        ///< So an operation starts where its first operand does.
  std::string_view unusable_at_prompt = "";                ///< What `:steps` cannot take from earlier entries.
  std::array<std::string_view, 2> thrown_if_inexact = {};  ///< By ExactQuotient.
  bool defines_as_it_runs = false;                         ///< A function has no value until its definition is reached.
  /// Values are objects. Min and Max give one of their operands. What only their classes can say is refused: how a
  /// function is printed, and what is raised when it is an operand or gets the wrong arguments.
  bool has_objects = false;
  /// For a division by zero or an overflow, if the language has its own words for those.
  Error (*arithmetic_trap)(Rule rule, std::int64_t left, std::int64_t right) = nullptr;
};

/// A program's top level, sorted out.
struct StepPlan {
  /// Of a variable at the top level. One that is changing cannot be replaced by its value.
  enum class Use : std::uint8_t { Substituted, Captured, Changing };

  std::vector<Tree*> expressions;  ///< To be rewritten in turn. They may be assignments.
  std::map<const ast::Variable*, const Tree*> definitions;
  std::map<const ast::Variable*, Use> variables;
  // For a language that defines as it runs.
  std::set<const ast::Variable*> reached;  ///< The globals that the expressions so far may use.
  std::set<const ast::Variable*> imported;
};

/// The prompt's definitions as text, since `:steps` rewrites source.
struct SavedDefinitions {
  void add_function(const std::string& name, std::string text) {
    functions[name] = std::move(text);
    mentions[name].clear();
  }
  /// Adds each name that this form or any inside it has after one of those heads.
  void note_assignments(const Syntax& form, std::initializer_list<std::string_view> heads);
  void collect_structs(const Syntax& form, std::set<std::string>& found) const;

  std::map<std::string, std::string> functions;           ///< The latest text of each.
  std::map<std::string, std::set<std::string>> mentions;  ///< The globals and structures that each uses.
  std::map<std::string, std::string> structs;
  std::map<std::string, std::string, std::less<>> struct_of;  ///< For its own name, and for each of its functions'.
  std::set<std::string> variables;                            ///< Last defined as a value, rather than a function.
  std::set<std::string> assigned;                             ///< Their values may no longer be what was defined.
  std::string preamble;                                       ///< What every entry may need.
};

class StepRules {
 public:
  virtual const StepModel& model() const = 0;

  /// Takes the next form of the top level. Fails with `level` on one that is outside the model.
  virtual void plan(Tree& form, StepPlan& plan, WorkBudget& budget) const = 0;
  /// Of a definition, or else of a lambda. Its body is its last item.
  virtual std::vector<const ast::Variable*> parameters_of(const Tree& /*function*/, bool /*is_definition*/) const {
    return {};
  }
  /// The variable, if this is a statement that gives one the value of its last item.
  virtual const ast::Variable* assigned_by(const Tree& /*statement*/) const { return nullptr; }
  /// For a message about a form that has no rule.
  virtual std::string name_of(const Tree& form) const { return quote(form.head()); }

  // For `:steps` at the prompt.
  virtual void remember(std::span<const Syntax> /*entry*/, const TreeRules& /*trees*/,
                        SavedDefinitions& /*saved*/) const {}
  /// Text that only makes a variable's name known, so that it can be refused for what it is.
  virtual std::string stand_in_for(const std::string& /*variable*/) const { return ""; }
  virtual std::string program_of(const std::string& definitions, const std::string& entry) const {
    return definitions + entry;
  }
};

[[noreturn]] void refuse_to_step(std::string_view what, Position position);

/// The name in a form such as (head name ...), or nothing.
std::optional<std::string> name_after(std::string_view head, const Syntax& form);

/// What was read, as source text again.
std::string source_of(const Syntax& form, const TreeRules& trees);

}  // namespace lockstep::trees
