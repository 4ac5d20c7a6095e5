// What `steps` can rewrite of ordinary Python. It puts each statement in the book's terms, and leaves it to their
// rules. What would mean something else there becomes a form with no rule, which is refused if it can be reached.
#include <algorithm>

#include "engine/traps.hpp"
#include "frontend/python/ordinary/built_in_names.hpp"
#include "frontend/python/ordinary/library_index.hpp"
#include "frontend/python/tooling/rules.hpp"
#include "frontend/python/tooling/shapes.hpp"
#include "frontend/python/tooling/source_writer.hpp"
#include "frontend/python/trees.hpp"

namespace lockstep::python {
namespace {

using trees::refuse_to_step;
using trees::Rule;
using trees::StepPlan;
using trees::Tree;
using Variables = std::set<const ast::Variable*>;

constexpr std::string_view stepped_built_ins = "abs max min print";

Tree refused(std::string_view what, Position at) { return Tree::form("refused", at, Tree::name(what, at)); }

std::string noun_for(const Tree& form) {
  static const std::map<std::string_view, std::string_view> nouns{{"attribute", "an attribute"},
                                                                  {"index", "a subscript"},
                                                                  {"chain", "a chain of comparisons"},
                                                                  {"tuple", "a tuple"},
                                                                  {"list", "a list"},
                                                                  {"set", "a set"},
                                                                  {"dict", "a dictionary"},
                                                                  {"f-string", "an f-string"},
                                                                  {"keyword", "a keyword argument"},
                                                                  {"star", "`*`"},
                                                                  {"double-star", "`**`"},
                                                                  {"generator", "a generator expression"},
                                                                  {"is-not", "`is not`"},
                                                                  {"not-in", "`not in`"},
                                                                  {"yield-from", "`yield from`"},
                                                                  {":", "an annotated target"},
                                                                  {"default", "a default value"},
                                                                  {"decorators", "a decorator"},
                                                                  {"print", "`print` within an expression"},
                                                                  {"type-parameters", "type parameters"}};
  const std::string_view head = form.head();
  if (head == "refused") return form.items[1].text;
  if (head.ends_with("-comprehension")) return "a comprehension";
  return nouns.contains(head) ? std::string(nouns.at(head)) : quote(head);
}

Error trap_in_arithmetic(Rule rule, std::int64_t left, std::int64_t right) {
  using Operator = bc::Operator;
  if (right == 0) {
    return {ErrorKind::Exception,
            concat("ZeroDivisionError: integer ", rule == Rule::Modulo ? "" : "division or ", "modulo by zero")};
  }
  return trap::overflow(rule == Rule::Add             ? Operator::Add
                        : rule == Rule::Subtract      ? Operator::Subtract
                        : rule == Rule::Multiply      ? Operator::Multiply
                        : rule == Rule::FloorQuotient ? Operator::FloorDivide
                                                      : Operator::Negate,
                        left, right);
}

/// Gives the first parameter that is more than a name, if there is one.
const Tree* add_parameters(const Tree& list, Variables& parameters) {
  for (const Tree& each : std::span(list.items).subspan(1)) {
    if (each.head() != ":" && !each.is_variable()) return &each;
    parameters.insert((each.is_list() ? each.items[1] : each).variable);
  }
  return nullptr;
}

std::string noun_for_parameter(const Tree& parameter) {
  return parameter.is_list() ? noun_for(parameter) : quote(parameter.text) + " among parameters";
}

void adapt_expression(Tree& tree, Variables& parameters) {
  if (is_stack_low()) return on_more_stack([&] { return adapt_expression(tree, parameters); });
  const Position at = tree.position;
  if (tree.head() == "call" && tree.items[1].is_free && has_word(stepped_built_ins, tree.items[1].text)) {
    tree.items.erase(tree.items.begin());
    tree.items[0].is_free = false;
    const std::size_t count = tree.items.size() - 1;
    if (tree.head() == "abs" ? count != 1 : tree.head() != "print" && count < 2)
      tree = refused(concat(quote(tree.head()), " of ", counted(count, "argument")), at);
  } else if (tree.head() == "lambda") {
    if (const Tree* odd = add_parameters(tree.items[1], parameters)) tree = refused(noun_for_parameter(*odd), at);
  } else if (tree.is_free) {
    tree = refused(concat(is_built_in_name(tree.text) ? "the built-in " : "the undefined name ", quote(tree.text)), at);
  } else if (tree.is_variable() && !tree.variable->is_global() && !parameters.contains(tree.variable)) {
    tree = refused("the local variable " + quote(tree.text), at);
  }
  for (Tree& item : tree.items) adapt_expression(item, parameters);
}

/// Of a function.
void adapt_statement(Tree& tree, Variables& parameters) {
  if (is_stack_low()) return on_more_stack([&] { return adapt_statement(tree, parameters); });
  const std::string_view head = tree.head();
  if (!has_word("block if elif return pass", head) || head.empty()) {
    if (tree.kind == Tree::Kind::String) return;
    const std::string what = is_statement(tree) ? quote(head) : "a statement that is only an expression";
    tree = Tree::form("return", tree.position, refused(what + " in a function", tree.position));
    return;
  }
  for (std::size_t i = 1; i < tree.items.size(); ++i)
    (i == 1 && head != "block" ? adapt_expression : adapt_statement)(tree.items[i], parameters);
}

void adapt_definition(Tree& definition, const StepPlan& plan) {
  const Position at = definition.position;
  if (plan.reached.contains(definition.items[1].variable))
    refuse_to_step("a function that is used before its `def`", at);
  if (definition.items[2].head() == "type-parameters") definition.items.erase(definition.items.begin() + 2);
  if (definition.items[2].head() != "parameters") refuse_to_step(noun_for(definition.items[2]), at);
  Variables parameters;
  if (const Tree* odd = add_parameters(definition.items[2], parameters))
    refuse_to_step(noun_for_parameter(*odd), odd->position);
  Tree& body = definition.items.back();
  bool yields = false;
  for_each_node(body, [&](const Tree& node) { yields = yields || node.head().starts_with("yield"); });
  if (yields) body = Tree::form("return", at, refused("a generator", at));
  adapt_statement(body, parameters);
}

/// A global that has no value yet is never substituted.
void note_reached(const Tree& expression, StepPlan& plan) {
  for (std::vector<const Tree*> waiting{&expression}; !waiting.empty();) {
    const Tree& next = *waiting.back();
    waiting.pop_back();
    for_each_node(next, [&](const Tree& node) {
      if (node.variable == nullptr || !node.variable->is_global() || !plan.reached.insert(node.variable).second) return;
      plan.variables.try_emplace(node.variable, StepPlan::Use::Changing);
      const auto defined = plan.definitions.find(node.variable);
      if (defined != plan.definitions.end()) waiting.push_back(&defined->second->items.back());
    });
  }
}

/// An import from the library shows nothing, and what it binds has no value to substitute.
void plan_import(const Tree& statement, StepPlan& plan) {
  const auto source_name = [](const Tree& alias) { return (alias.is_list() ? alias.items[1] : alias).text; };
  const bool is_from = statement.head() == "from";
  for (const Tree& alias : std::span(statement.items).subspan(is_from ? 2 : 1)) {
    const std::string module = source_name(is_from ? statement.items[1] : alias);
    const LibraryNamespace* source = library_module(module);
    const bool is_star = is_from && alias.text == "*";
    if (source == nullptr || (is_from && !is_star && !exported_by(*source, source_name(alias))))
      refuse_to_step("this import from " + quote(module), statement.position);
    const std::string_view own = (alias.is_list() ? alias.items[2] : alias).text;
    const auto binds = [&](std::string_view name) {
      return is_star ? static_cast<bool>(exported_by(*source, name)) : name == own.substr(0, own.find('.'));
    };
    const auto binds_variable = [&](const auto& entry) {
      return entry.first != nullptr && binds(entry.first->name->text);
    };
    if ((is_star && (std::ranges::any_of(words_of(stepped_built_ins), binds) ||
                     std::ranges::any_of(plan.definitions, binds_variable))) ||
        std::ranges::any_of(plan.variables, [&](const auto& entry) {
          return entry.second != StepPlan::Use::Changing && binds_variable(entry);
        })) {
      refuse_to_step("an import that gives a name another meaning", statement.position);
    }
    if (module == "typing" && alias.variable != nullptr && !alias.variable->assigned)
      plan.imported.insert(alias.variable);
  }
}

/// Such as `T = TypeVar("T")`, or `x: int` with no value.
bool is_only_for_types(const Tree& statement, const StepPlan& plan) {
  if (statement.items.size() != 3 || statement.items[1].variable == nullptr) return false;
  const Tree& value = statement.items[2];
  return statement.head() == ":" ||
         (statement.head() == "=" && !statement.items[1].variable->assigned && value.head() == "call" &&
          value.items.size() == 3 && value.items[1].text == "TypeVar" &&
          plan.imported.contains(value.items[1].variable) && value.items[2].kind == Tree::Kind::String);
}

class OrdinarySteps final : public trees::StepRules {
 public:
  const trees::StepModel& model() const override {
    static const trees::StepModel model = [] {
      trees::StepModel made = trees::python_steps().model();
      made.rules["//"] = Rule::FloorQuotient;
      made.rules["%"] = Rule::Modulo;
      made.only_booleans_are_tests = false;
      made.booleans_are_numbers = made.defines_as_it_runs = made.has_objects = true;
      made.arithmetic_trap = trap_in_arithmetic;
      return made;
    }();
    return model;
  }

  void plan(Tree& statement, StepPlan& plan, WorkBudget& budget) const override {
    const std::string head(statement.head());
    if (head == "import" || head == "from") return plan_import(statement, plan);
    if (is_only_for_types(statement, plan)) return;
    if (head == "def") {
      adapt_definition(statement, plan);
    } else if (!is_statement(statement) || assigned_by(statement) != nullptr) {
      Tree& value = is_statement(statement) ? statement.items.back() : statement;
      Variables parameters;
      adapt_expression(value, parameters);
      note_reached(value, plan);
    } else if (head != "pass") {
      refuse_to_step(head == "if"                 ? "an `if` statement outside a function"
                     : head == "=" || head == ":" ? "an assignment to anything but one name"
                                                  : quote(head),
                     statement.position);
    }
    trees::python_steps().plan(statement, plan, budget);
  }

  std::vector<const ast::Variable*> parameters_of(const Tree& function, bool is_definition) const override {
    return trees::python_steps().parameters_of(function, is_definition);
  }
  const ast::Variable* assigned_by(const Tree& statement) const override {
    return trees::python_steps().assigned_by(statement);
  }
  std::string name_of(const Tree& form) const override { return noun_for(form); }

  /// A name is a function's only if a plain `def` is all that binds it.
  void remember(std::span<const Syntax> entry, const trees::TreeRules& /*trees*/,
                trees::SavedDefinitions& saved) const override {
    ast::Program scratch;
    scratch.functions.emplace_back();
    scratch.budget.allow_for(max_source_bytes);
    NameLog names;
    for (const Tree& statement : shape(entry, scratch, names)) {
      for_each_node(statement, [&](const Tree& node) {
        if (node.head() != "global") return;
        for (const Tree& name : std::span(node.items).subspan(1)) saved.assigned.insert(name.text);
      });
      if (statement.head() != "def" || statement.items[1].variable->assigned) continue;
      saved.variables.erase(statement.items[1].text);
      saved.add_function(statement.items[1].text, to_source(statement) + '\n');
    }
  }

  std::string stand_in_for(const std::string& variable) const override { return variable + ": object\n"; }
};

}  // namespace

const trees::StepRules& step_rules() {
  static constexpr OrdinarySteps rules;
  return rules;
}

}  // namespace lockstep::python
