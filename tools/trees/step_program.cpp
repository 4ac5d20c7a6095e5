#include "trees/step_program.hpp"

#include "ast/children.hpp"
#include "support/stack.hpp"

namespace lockstep::trees {

StepProgram::StepProgram(Source& source)
    : trees_(source.rules()), rules_(*info(source.language()).step_rules), program_(*source.analysis.program) {
  if (!program_.declarations.other_files.empty())
    refuse_to_step("the imported file " + quote(program_.declarations.other_files[0].name), source.forms[0].position);
  attach_casts(source);
  for (Tree& form : source.forms) rules_.plan(form, plan_, program_.budget);
  unchecked_.assign(plan_.expressions.rbegin(), plan_.expressions.rend());
  while (!unchecked_.empty()) {
    const Tree* next = unchecked_.back();
    unchecked_.pop_back();
    check(assigned_by(*next) != nullptr ? next->items.back() : *next);
  }
}

/// The checker's casts belong to the core AST. Each is matched, by position, with the text that it checks.
void StepProgram::attach_casts(Source& source) {
  const auto key = [&](Position at) {
    return std::array{at.line, at.column, model_.has_infix_operators ? at.width : 0};
  };
  std::multimap<std::array<std::uint32_t, 3>, std::uint32_t> casts;
  std::vector<const ast::Node*> waiting;
  waiting.reserve(program_.functions.size());
  for (const ast::Function& function : program_.functions) waiting.push_back(function.body);
  while (!waiting.empty()) {
    const ast::Node& node = *waiting.back();
    waiting.pop_back();
    if (const auto* cast = as_operation(node, ast::Primitive::Cast)) {
      casts.insert({key(node.position), cast->index});
    }
    for_each_child(node, [&](const ast::Node* child) { waiting.push_back(child); });
  }
  for (Tree& form : source.forms) {
    for_each_node(form, [&](Tree& tree) {
      for (auto [cast, end] = casts.equal_range(key(tree.position)); cast != end; ++cast) {
        tree.casts.emplace(tree.casts.begin(), cast->second, tree.position);
      }
    });
  }
}

std::optional<Rule> StepProgram::rule_of(const Tree& tree) const {
  if (tree.is_variable() || tree.kind == Tree::Kind::Integer || tree.kind == Tree::Kind::Boolean) return Rule::Value;
  const auto& rules = model_.rules;
  const auto found = rules.find(tree.head());
  if (!tree.is_list() || found == rules.end()) return std::nullopt;
  if (found->second == Rule::ExactQuotient && !program_.has_exact_division.value_or(false)) return Rule::Quotient;
  if (program_.declarations.division != Division::Floor) return found->second;
  return found->second == Rule::Quotient    ? Rule::FloorQuotient
         : found->second == Rule::Remainder ? Rule::Modulo
                                            : found->second;
}

std::optional<StepFunction> StepProgram::function_of(const Tree& value) const {
  const auto defined = plan_.definitions.find(value.variable);
  const bool is_named = defined != plan_.definitions.end();
  if (!is_named && !value.is_list()) return std::nullopt;
  const Tree& form = is_named ? *defined->second : value;
  return StepFunction{is_named ? value.variable->name->text : "lambda", rules_.parameters_of(form, is_named),
                      &form.items.back()};
}

bool StepProgram::can_substitute(const ast::Variable* global) const {
  const auto use = plan_.variables.find(global);
  return plan_.definitions.contains(global) || (use != plan_.variables.end() && use->second != StepPlan::Use::Changing);
}

void StepProgram::check(const Tree& tree) {
  if (is_stack_low()) return on_more_stack([&] { return check(tree); });
  const std::optional<Rule> rule = rule_of(tree);
  if (!rule) {
    refuse_to_step(tree.is_list()                    ? rules_.name_of(tree)
                   : tree.kind == Tree::Kind::String ? "a string"
                   : tree.kind == Tree::Kind::Name   ? quote(tree.text)
                   : tree.kind == Tree::Kind::Null   ? std::string(trees_.literals().null)
                                                     : "a double",
                   tree.position);
  }
  for (const auto& [cast, blame] : tree.casts) {
    if (program_.declarations.wraps(program_.declarations.casts[cast])) {
      refuse_to_step("a cast on a function or a vector", blame);
    }
  }
  if (tree.is_variable() && (tree.is_free || tree.variable->is_global()) && !can_substitute(tree.variable)) {
    refuse_to_step("the global variable " + quote(tree.is_list() ? tree.items[1].text : tree.text), tree.position);
  }
  const std::span<const Tree> items = tree.items;
  if (rule == Rule::Value) {
    const bool is_new =
        !tree.is_variable() || (tree.variable->is_global() && !std::exchange(is_reached_[tree.variable], true));
    if (const auto function = is_new ? function_of(tree) : std::nullopt) unchecked_.push_back(function->body);
  } else if (rule == Rule::Let || rule == Rule::LetStar) {
    if (!items[1].is_list()) refuse_to_step("a named `let`", tree.position);
    if (items.size() != 3) refuse_to_step("a body of several expressions", tree.position);
    for (const Tree& binding : items[1].items) check(binding.items[1]);
    check(items[2]);
  } else if (rule == Rule::Cond) {
    if (items.back().head() != "else") refuse_to_step("a `cond` without `else`", tree.position);
    for (const Tree& clause : items.subspan(1)) {
      if (clause.items.size() != 2) refuse_to_step("a body of several expressions", clause.position);
      for (const Tree& part : std::span(clause.items).subspan(clause.head() == "else" ? 1 : 0)) check(part);
    }
  } else {
    for (const Tree& item : items.subspan(tree.head().empty() ? 0 : 1)) check(item);
  }
}

}  // namespace lockstep::trees
