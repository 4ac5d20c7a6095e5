// Which of Python's statements the substitution model can take: `print`, assignments at the top level, and functions
// that only choose what to return.
#include "trees/python_notation.hpp"
#include "trees/step_program.hpp"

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

}  // namespace

/// A function sees later assignments, which a value put in its place would not.
void StepProgram::note_python_functions(const Tree& tree, bool is_in_function) {
  if (is_stack_low()) return on_more_stack([&] { return note_python_functions(tree, is_in_function); });
  if (is_in_function && tree.variable != nullptr && tree.variable->is_global()) {
    const auto [use, is_new] = top_level_.try_emplace(tree.variable, Use::Changing);
    if (use->second == Use::Substituted) use->second = Use::Captured;
  }
  for (const Tree& item : tree.items) note_python_functions(item, is_in_function || tree.head() == "lambda");
}

void StepProgram::add_python_statement(Tree& statement) {
  const std::string_view head = statement.head();
  const std::span<Tree> parts = statement.items;
  if (does_nothing(statement) || (head == "=" && parts.back().head() == "TypeVar")) return;
  if (head == "def") {
    if (parts[1].variable->assigned) refuse("a function whose name has another meaning elsewhere", statement.position);
    definitions_[parts[1].variable] = &statement;
    for_each_node(parts.back(), [&](const Tree& each) { top_level_[each.variable] = Use::Changing; });
    parts.back() = returned_by({parts.last(1), nullptr}, statement.position, program_.budget);
    return;
  }
  if (head == "if") refuse("an `if` statement outside a function", statement.position);
  note_python_functions(statement, false);
  if (head == "print") {
    for (Tree& operand : parts.subspan(1)) expressions.push_back(&operand);
    return;
  }
  if (const ast::Variable* variable = assigned_by(statement)) {
    const auto [use, is_new] = top_level_.try_emplace(variable, Use::Substituted);
    if (use->second == Use::Captured) use->second = Use::Changing;
  }
  expressions.push_back(&statement);
}

const ast::Variable* StepProgram::assigned_by(const Tree& statement) const {
  const std::size_t size = statement.items.size();
  const bool assigns = (statement.head() == "=" && size == 3) || (statement.head() == ":" && size == 4);
  return is_python(language_) && assigns ? statement.items[1].variable : nullptr;
}

}  // namespace lockstep::trees
