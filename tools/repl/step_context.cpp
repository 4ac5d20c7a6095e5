#include "repl/step_context.hpp"

#include "ast/children.hpp"
#include "frontend/tll/forms.hpp"
#include "support/stack.hpp"
#include "trees/notation.hpp"

namespace lockstep::repl {
namespace {

std::set<std::string> reachable_globals(const ast::Program& program) {
  std::map<std::string_view, const ast::Node*> latest_bodies;
  for (const ast::Function& function : program.functions) {
    if (function.depth == 1) latest_bodies[function.name] = function.body;
  }
  std::set<std::string> names;
  std::vector<const ast::Node*> waiting{program.main().body};
  const auto reach = [&](const ast::Variable& variable) {
    if (!variable.is_global() || !names.emplace(variable.name->text).second) return;
    if (latest_bodies.contains(variable.name->text)) waiting.push_back(latest_bodies[variable.name->text]);
  };
  while (!waiting.empty()) {
    const ast::Node& node = *waiting.back();
    waiting.pop_back();
    for_each_child(node, [&](const ast::Node* child) { waiting.push_back(child); });
    if (const auto* lambda = ast::as<ast::Lambda>(node)) waiting.push_back(lambda->function->body);
    if (const auto* reference = ast::as<ast::Reference>(node)) reach(*reference->variable);
    if (const auto* assignment = ast::as<ast::Assign>(node)) reach(*assignment->variable);
  }
  return names;
}

/// The name in a form such as (head name ...), or nothing.
std::optional<std::string> name_after(std::string_view head, const Syntax& form) {
  if (form.size() < 2 || !is_text(form[0]) || form[0].symbol().text != head || !is_text(form[1])) return std::nullopt;
  return std::string(form[1].symbol().text);
}

}  // namespace

void StepContext::note_assignments(const Syntax& form) {
  if (is_stack_low()) return on_more_stack([&] { return note_assignments(form); });
  for (const Syntax& item : form.items()) {
    // A TLL `def` inside another form may or may not run, so it counts as an assignment.
    if (const auto name = name_after("def", item)) assigned_.insert(*name);
    note_assignments(item);
  }
  for (const std::string_view head : {"set!", "set"}) {
    if (const auto name = name_after(head, form)) assigned_.insert(*name);
  }
}

void StepContext::add_tll(const Syntax& form) {
  if (is_stack_low()) return on_more_stack([&] { return add_tll(form); });
  if (form.size() > 0 && form[0].symbol().text == "seq") {
    for (const Syntax& step : form.items().subspan(1)) add_tll(step);
    return;
  }
  note_assignments(form);
  if (const auto name = name_after("def", form)) {
    functions_[*name] = to_source(trees::unresolved_tree(form), Language::Tll) + ",\n";
  }
}

void StepContext::add_racket(const Syntax& form) {
  const auto text = [&] { return to_source(trees::unresolved_tree(form), Language::Eoc) + '\n'; };
  note_assignments(form);
  if (const auto type = name_after("struct", form)) {
    structs_[*type] = text();
  } else if (const auto variable = name_after("define", form)) {
    variables_.insert(*variable);
  } else if (form.is_form("define")) {
    const std::string function(form[1][0].symbol().text);
    functions_[function] = text();
    variables_.erase(function);
  }
}

void StepContext::add(const Analysis& analysis) {
  for (const Syntax& form : analysis.forms) {
    if (analysis.language == Language::Tll) add_tll(form);
    if (trees::is_racket(analysis.language)) add_racket(form);
  }
}

std::string StepContext::program_for(const Analysis& analysis, const std::string& entry) const {
  const bool is_tll = analysis.language == Language::Tll;
  std::string text;
  for (const auto& each : structs_) text += each.second;
  for (const std::string& name : reachable_globals(*analysis.program)) {
    if (variables_.contains(name) || assigned_.contains(name)) {
      // It stands here only so that its name is known, and `steps` can refuse it for what it is.
      if (!is_tll) text += concat("(define ", name, ' ', name, ")\n");
    } else if (const auto function = functions_.find(name); function != functions_.end()) {
      text += function->second;
    }
  }
  return is_tll ? concat("[\"seq\",\n", text, entry, ']') : text + entry;
}

}  // namespace lockstep::repl
