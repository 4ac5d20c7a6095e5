// An import gives the program nothing here, but in CPython a `*` may replace one of the program's own globals. Whether
// that value is then read depends on the path taken. So a global at risk has a flag, which the import sets, an
// assignment clears, and a read tests.
#include "frontend/python/modules.hpp"
#include "frontend/python/python.hpp"
#include "frontend/python/reader/tokens.hpp"

namespace lockstep {

using namespace ast;

namespace {

bool is_star_import(const Syntax& statement) { return statement.is_form("from") && statement[2].is_name("*"); }

}  // namespace

/// Declarations are met in the order of the text, so this finds the globals that are bound above it.
void PythonFrontEnd::declare_import(const Syntax& statement, bool is_outermost) {
  if (!is_top_level() || !is_star_import(statement)) return;
  const std::string_view module = statement[1].symbol().text;
  if (!is_known_module(module)) return;
  StarImport& above = star_imports_[module];
  above.is_nested = above.is_nested || !is_outermost;
  for (; above.globals_above < body_.variables.size(); ++above.globals_above) {
    const Variable& global = *body_.variables[above.globals_above];
    if (module_exports(module, global.name->text)) make_replaceable(global);
  }
}

/// For a global that is first bound below some imports. One in a loop may yet run after it, and a function that is
/// hoisted may be called between an import and its `def`.
void PythonFrontEnd::note_imports_above(const Variable& global, bool may_be_read_early) {
  for (const auto& [module, above] : star_imports_) {
    if ((above.is_nested || may_be_read_early) && module_exports(module, global.name->text)) make_replaceable(global);
  }
}

void PythonFrontEnd::make_replaceable(const Variable& global) {
  Facts& seen = facts(global);
  if (seen.is_replaced != nullptr) return;
  const Symbol& name = *context_.program.syntax.intern(concat(global.name->text, " is replaced"));
  seen.is_replaced = scope_.new_global(name, global.position);
  seen.is_replaced->type = &boolean_type;
  scope_.set_global(name, nullptr);
  replaceable_.push_back(&global);
}

Node* PythonFrontEnd::import(const Syntax& form, const Form& /*self*/) {
  const Position at = form.position;
  const std::string_view module = form[1].symbol().text;
  if (!is_known_module(module)) refuse_python_form("the module " + quote(module), form[1].position);
  for (const Syntax& name : form.items().subspan(2)) refuse_if_variable(name, "imported");
  if (!is_top_level() || !is_star_import(form)) return build_.nothing(at);
  std::vector<Node*> steps;
  for (const Variable* global : replaceable_) {
    context_.program.budget.spend(1, at);
    if (module_exports(module, global->name->text))
      steps.push_back(build_.assign(at, facts(*global).is_replaced, build_.boolean(at, true)));
  }
  return build_.sequence(at, build_.nodes(steps));
}

/// A step that gives the variable a value, and so undoes any import.
Node* PythonFrontEnd::reclaiming(const Variable& variable, Node* step) {
  Variable* flag = facts(variable).is_replaced;
  if (flag == nullptr) return step;
  const Position at = step->position;
  return build_.sequence(at, {step, build_.assign(at, flag, build_.boolean(at, false))});
}

/// `use` starts by reading that name.
Node* PythonFrontEnd::unless_replaced(const Syntax& name, Node* use) {
  const Variable* variable = scope_.find(name.symbol());
  Variable* flag = variable != nullptr ? facts(*variable).is_replaced : nullptr;
  if (flag == nullptr) return use;
  const Position at = name.position;
  // The flag has no value until something sets or clears it.
  Node* is_set = build_.branch(at, build_.is_unbound(at, flag), build_.boolean(at, false), build_.reference(at, flag));
  Node* mark = build_.branch(at, is_set, build_.constant(at, Constant::Sort::Unbound), build_.nothing(at));
  const std::string message =
      quote(name.symbol().text) + " has been replaced by an `import *`; give yours another name";
  Node* check =
      build_.operation(at, Primitive::CheckBound, {mark}, build_.pool(*context_.program.syntax.intern(message)));
  return build_.sequence(use->position, {check, use});
}

}  // namespace lockstep
