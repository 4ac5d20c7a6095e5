// What `steps` can rewrite of the book's Python.
#include "frontend/python/modules.hpp"
#include "frontend/python/trees.hpp"
#include "frontend/python/writer.hpp"

namespace lockstep::trees {
namespace {

bool does_nothing(const Tree& statement) {
  return statement.kind == Tree::Kind::String || statement.head() == "pass" || statement.head() == "from" ||
         (statement.head() == "block" && statement.items.size() == 1);
}

/// The statements that are still to run in a block, and then in those around it.
struct Rest {
  std::span<const Tree> statements;
  const Rest* outer;
};

/// What they return, as one expression. A statement that cannot be part of one stands in its place, so that it is
/// refused only if the function is used. Both branches of an `if` get a copy of what follows it, hence the budget.
Tree returned_by(Rest rest, Position function, WorkBudget& budget) {
  if (is_stack_low()) return on_more_stack([&] { return returned_by(rest, function, budget); });
  while (rest.statements.empty() || does_nothing(rest.statements[0])) {
    budget.spend(1, function);
    if (rest.statements.empty() && rest.outer == nullptr) return {Tree::Kind::Null, function};
    rest = rest.statements.empty() ? *rest.outer : Rest{rest.statements.subspan(1), rest.outer};
  }
  const auto copy = [&](const Tree& tree) {
    for_each_node(tree, [&](const Tree& /*node*/) { budget.spend(1, function); });
    return tree;
  };
  const Tree& first = rest.statements[0];
  const std::span<const Tree> parts = first.items;
  const Rest after{rest.statements.subspan(1), rest.outer};
  if (first.head() == "block") return returned_by({parts.subspan(1), &after}, function, budget);
  if (first.head() == "return") return parts.size() > 1 ? copy(parts[1]) : Tree{Tree::Kind::Null, first.position};
  if (first.head() != "if" && first.head() != "elif")
    return Tree::form(is_python_statement(first) ? first.head() : "block", first.position);
  return Tree::form("if-else", first.position, copy(parts[1]),
                    returned_by({parts.subspan(2, 1), &after}, function, budget),
                    returned_by({parts.subspan(3), &after}, function, budget));
}

/// A function sees later assignments, which a value put in its place would not.
void note_captures(const Tree& tree, StepPlan& plan, bool is_in_function) {
  if (is_stack_low()) return on_more_stack([&] { return note_captures(tree, plan, is_in_function); });
  if (is_in_function && tree.variable != nullptr && tree.variable->is_global()) {
    const auto [use, is_new] = plan.variables.try_emplace(tree.variable, StepPlan::Use::Changing);
    if (use->second == StepPlan::Use::Substituted) use->second = StepPlan::Use::Captured;
  }
  for (const Tree& item : tree.items) note_captures(item, plan, is_in_function || tree.head() == "lambda");
}

/// What an `import *` replaces has no value to substitute.
void forget_imported(std::string_view module, StepPlan& plan) {
  const auto is_imported = [&](const auto& entry) {
    return entry.first != nullptr && module_exports(module, entry.first->name->text);
  };
  std::erase_if(plan.definitions, is_imported);
  for (auto& entry : plan.variables) {
    if (is_imported(entry)) entry.second = StepPlan::Use::Changing;
  }
}

class PythonSteps final : public StepRules {
 public:
  const StepModel& model() const override {
    using enum Rule;
    static const StepModel model{
        .rules = {{"+", Add},       {"-", Subtract}, {"*", Multiply},   {"//", Quotient}, {"%", Remainder},
                  {"abs", Abs},     {"min", Min},    {"max", Max},      {"is", Same},     {"==", Equal},
                  {"!=", NotEqual}, {"<", Less},     {"<=", LessEqual}, {">", Greater},   {">=", GreaterEqual},
                  {"not", Not},     {"and", And},    {"or", Or},        {"if-else", If},  {"lambda", Value},
                  {"call", Call}},
        .only_booleans_are_tests = true,
        .equates_any_values = true,
        .has_infix_operators = true,
        .unusable_at_prompt = "variables"};
    return model;
  }

  /// It takes `print`, assignments at the top level, and functions that only choose what to return.
  void plan(Tree& statement, StepPlan& plan, WorkBudget& budget) const override {
    const std::string_view head = statement.head();
    const std::span<Tree> parts = statement.items;
    if (head == "from" && parts[2].text == "*") forget_imported(parts[1].text, plan);
    if (does_nothing(statement) || (head == "=" && parts.back().head() == "TypeVar")) return;
    if (head == "def") {
      if (parts[1].variable->assigned)
        refuse_to_step("a function whose name has another meaning elsewhere", statement.position);
      plan.definitions[parts[1].variable] = &statement;
      for_each_node(parts.back(), [&](const Tree& each) { plan.variables[each.variable] = StepPlan::Use::Changing; });
      parts.back() = returned_by({parts.last(1), nullptr}, statement.position, budget);
      return;
    }
    if (head == "if") refuse_to_step("an `if` statement outside a function", statement.position);
    note_captures(statement, plan, false);
    if (head == "print") {
      for (Tree& operand : parts.subspan(1)) plan.expressions.push_back(&operand);
      return;
    }
    if (const ast::Variable* variable = assigned_by(statement)) {
      const auto [use, is_new] = plan.variables.try_emplace(variable, StepPlan::Use::Substituted);
      if (use->second == StepPlan::Use::Captured) use->second = StepPlan::Use::Changing;
    }
    plan.expressions.push_back(&statement);
  }

  std::vector<const ast::Variable*> parameters_of(const Tree& function, bool is_definition) const override {
    std::vector<const ast::Variable*> parameters;
    for (const Tree& each : std::span(function.items[is_definition ? 2 : 1].items).subspan(1))
      parameters.push_back((each.is_list() ? each.items[1] : each).variable);
    return parameters;
  }

  const ast::Variable* assigned_by(const Tree& statement) const override {
    const std::size_t size = statement.items.size();
    const bool assigns = (statement.head() == "=" && size == 3) || (statement.head() == ":" && size == 4);
    return assigns ? statement.items[1].variable : nullptr;
  }

  std::string name_of(const Tree& form) const override {
    if (form.head() == "chain") return "a chain of comparisons";
    return form.head() == "block" ? "a body of several statements" : quote(form.head());
  }

  /// A variable is left out, so that `steps` finds its name unbound.
  void remember(std::span<const Syntax> entry, const TreeRules& trees, SavedDefinitions& saved) const override {
    for (const Syntax& form : entry) {
      if (form.is_form("=") && form[2].is_form("call") && form[2][1].is_name("TypeVar"))
        saved.preamble += source_of(form, trees) + '\n';
      if (form.is_form("from") && form[2].is_name("*"))
        std::erase_if(saved.functions,
                      [&](const auto& each) { return module_exports(form[1].symbol().text, each.first); });
      if (const auto name = name_after("def", form)) saved.add_function(*name, source_of(form, trees) + '\n');
    }
  }
};

}  // namespace

const StepRules& python_steps() {
  static constexpr PythonSteps rules;
  return rules;
}

}  // namespace lockstep::trees
