#include "trees/step_program.hpp"

#include "ast/children.hpp"
#include "support/stack.hpp"

namespace lockstep::trees {
namespace {

using Rules = std::map<std::string_view, Rule>;

const Rules& rules_of(Language language) {
  using enum Rule;
  static const Rules racket{{"+", Add},
                            {"-", Subtract},
                            {"*", Multiply},
                            {"/", Quotient},
                            {"quotient", Quotient},
                            {"remainder", Remainder},
                            {"modulo", Modulo},
                            {"abs", Abs},
                            {"add1", Increment},
                            {"sub1", Decrement},
                            {"min", Min},
                            {"max", Max},
                            {"zero?", IsZero},
                            {"positive?", IsPositive},
                            {"negative?", IsNegative},
                            {"even?", IsEven},
                            {"odd?", IsOdd},
                            {"equal?", Same},
                            {"eq?", Same},
                            {"=", Equal},
                            {"<", Less},
                            {"<=", LessEqual},
                            {">", Greater},
                            {">=", GreaterEqual},
                            {"not", Not},
                            {"integer?", IsInteger},
                            {"boolean?", IsBoolean},
                            {"procedure?", IsProcedure},
                            {"and", And},
                            {"or", Or},
                            {"if", If},
                            {"cond", Cond},
                            {"let", Let},
                            {"let*", LetStar},
                            {"lambda", Value},
                            {"lambda:", Value},
                            {"λ", Value},
                            {"", Call}};
  static const Rules intex{{"+", Add},        {"-", Subtract},  {"*", Multiply},    {"/", Quotient},
                           {"div", Quotient}, {"%", Remainder}, {"mod", Remainder}, {"bind", Bind}};
  static const Rules tll{{"add", Add},    {"sub", Subtract},     {"mul", Multiply}, {"mod", Modulo}, {"neg", Negate},
                         {"abs", Abs},    {"eq", Equal},         {"neq", NotEqual}, {"lt", Less},    {"leq", LessEqual},
                         {"gt", Greater}, {"geq", GreaterEqual}, {"not", Not},      {"and", And},    {"or", Or},
                         {"if", If},      {"call", Call}};
  static const Rules python{
      {"+", Add},        {"-", Subtract},   {"*", Multiply},      {"//", Quotient}, {"%", Remainder}, {"abs", Abs},
      {"min", Min},      {"max", Max},      {"is", Same},         {"==", Equal},    {"!=", NotEqual}, {"<", Less},
      {"<=", LessEqual}, {">", Greater},    {">=", GreaterEqual}, {"not", Not},     {"and", And},     {"or", Or},
      {"if-else", If},   {"lambda", Value}, {"call", Call}};
  if (is_python(language)) return python;
  return is_racket(language) ? racket : language == Language::Tll ? tll : intex;
}

}  // namespace

StepProgram::StepProgram(Source& source) : language_(source.language()), program_(*source.analysis.program) {
  attach_casts(source);
  for (Tree& form : source.forms) add_top_level(form);
  unchecked_.assign(expressions.rbegin(), expressions.rend());
  while (!unchecked_.empty()) {
    const Tree* next = unchecked_.back();
    unchecked_.pop_back();
    check(assigned_by(*next) != nullptr ? next->items.back() : *next);
  }
}

void StepProgram::refuse(std::string_view what, Position position) {
  fail(
      ErrorKind::Level,
      concat("steps cannot rewrite ", what,
             ": it covers integers, Booleans, conditionals, local bindings and calls of functions that assign nothing"),
      position);
}

/// The checker's casts belong to the core AST. Each is matched, by position, with the text that it checks.
void StepProgram::attach_casts(Source& source) {
  // In Python an operation starts where its first operand does.
  const auto key = [&](Position at) { return std::array{at.line, at.column, is_python(language_) ? at.width : 0}; };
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

void StepProgram::add_top_level(Tree& form) {
  if (is_stack_low()) return on_more_stack([&] { return add_top_level(form); });
  const std::string_view head = form.head();
  if (is_python(language_)) return add_python_statement(form);
  if (language_ == Language::Tll) {
    if (head == "seq" && form.items.size() > 1) {
      for (Tree& step : std::span(form.items).subspan(1, form.items.size() - 2)) {
        if (step.head() == "def") definitions_[step.items[1].variable] = &step;
        if (step.head() != "def" && step.head() != "comment") {
          refuse("a `seq` of anything but definitions", step.position);
        }
      }
      return add_top_level(form.items.back());
    }
  } else if (!is_racket(language_)) {
    if (head == "program" || head == "bindex" || head == "intex") return expressions.push_back(&form.items[2]);
  } else if (head == "define") {
    // A variable is refused where it is used. One with a literal value can trap nothing until then.
    if (form.items[1].is_list()) definitions_[form.items[1].items[0].variable] = &form;
    if (!form.items[1].is_list() && form.items[2].is_list()) refuse("the definition of a variable", form.position);
    return;
  } else if (head == ":" || head == "struct") {
    return;
  }
  expressions.push_back(&form);
}

std::optional<Rule> StepProgram::rule_of(const Tree& tree) const {
  if (tree.is_variable() || tree.kind == Tree::Kind::Integer || tree.kind == Tree::Kind::Boolean) return Rule::Value;
  const Rules& rules = rules_of(language_);
  const auto found = rules.find(tree.head());
  if (!tree.is_list() || found == rules.end()) return std::nullopt;
  if (program_.declarations.division != Division::Floor) return found->second;
  return found->second == Rule::Quotient    ? Rule::FloorQuotient
         : found->second == Rule::Remainder ? Rule::Modulo
                                            : found->second;
}

std::optional<StepFunction> StepProgram::function_of(const Tree& value) const {
  const auto defined = definitions_.find(value.variable);
  const bool is_named = defined != definitions_.end();
  if (!is_named && !value.is_list()) return std::nullopt;
  const Tree& form = is_named ? *defined->second : value;
  StepFunction function{is_named ? value.variable->name->text : "lambda", {}, &form.items.back()};
  if (is_python(language_)) {
    for (const Tree& parameter : std::span(form.items[is_named ? 2 : 1].items).subspan(1)) {
      function.parameters.push_back((parameter.is_list() ? parameter.items[1] : parameter).variable);
    }
    return function;
  }
  const std::span<const Tree> header = form.items[language_ == Language::Tll ? 2 : 1].items;
  for (const Tree& parameter : header.subspan(is_named && language_ != Language::Tll ? 1 : 0)) {
    if (language_ == Language::Tll && parameter.text.starts_with('*')) refuse("a rest parameter", parameter.position);
    function.parameters.push_back((parameter.is_list() ? parameter.items[0] : parameter).variable);
  }
  if (language_ != Language::Tll && body_start(form) + 1 != form.items.size()) {
    refuse("a body of several expressions", form.position);
  }
  return function;
}

bool StepProgram::can_substitute(const ast::Variable* global) const {
  const auto use = top_level_.find(global);
  return definitions_.contains(global) || (use != top_level_.end() && use->second != Use::Changing);
}

void StepProgram::check(const Tree& tree) {
  if (is_stack_low()) return on_more_stack([&] { return check(tree); });
  const std::optional<Rule> rule = rule_of(tree);
  if (!rule) {
    refuse(tree.head() == "chain" && is_python(language_) ? "a chain of comparisons"
           : tree.head() == "block"                       ? "a body of several statements"
           : tree.is_list()                               ? quote(tree.head())
           : tree.kind == Tree::Kind::String              ? "a string"
           : tree.kind == Tree::Kind::Null                ? (is_python(language_) ? "None" : "null")
                                                          : "a double",
           tree.position);
  }
  for (const auto& [cast, blame] : tree.casts) {
    if (program_.declarations.wraps(program_.declarations.casts[cast])) {
      refuse("a cast on a function or a vector", blame);
    }
  }
  if (tree.is_variable() && (tree.is_free || tree.variable->is_global()) && !can_substitute(tree.variable)) {
    refuse("the global variable " + quote(tree.is_list() ? tree.items[1].text : tree.text), tree.position);
  }
  const std::span<const Tree> items = tree.items;
  if (rule == Rule::Value) {
    const bool is_new =
        !tree.is_variable() || (tree.variable->is_global() && !std::exchange(is_reached_[tree.variable], true));
    if (const auto function = is_new ? function_of(tree) : std::nullopt) unchecked_.push_back(function->body);
  } else if (rule == Rule::Let || rule == Rule::LetStar) {
    if (!items[1].is_list()) refuse("a named `let`", tree.position);
    if (items.size() != 3) refuse("a body of several expressions", tree.position);
    for (const Tree& binding : items[1].items) check(binding.items[1]);
    check(items[2]);
  } else if (rule == Rule::Cond) {
    if (items.back().head() != "else") refuse("a `cond` without `else`", tree.position);
    for (const Tree& clause : items.subspan(1)) {
      if (clause.items.size() != 2) refuse("a body of several expressions", clause.position);
      for (const Tree& part : std::span(clause.items).subspan(clause.head() == "else" ? 1 : 0)) check(part);
    }
  } else {
    for (const Tree& item : items.subspan(tree.head().empty() ? 0 : 1)) check(item);
  }
}

}  // namespace lockstep::trees
