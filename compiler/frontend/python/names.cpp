// A name that a body assigns anywhere belongs to all of that body, so each body's names are declared before any of it
// is translated. Where they are to live is settled afterwards, when all their uses are known.
#include "frontend/python/python.hpp"
#include "support/stack.hpp"

namespace lockstep {

using namespace ast;

PythonFrontEnd::Facts& PythonFrontEnd::facts(const Variable& variable) {
  if (variable.id >= facts_.size()) facts_.resize(variable.id + 1);
  return facts_[variable.id];
}

/// `is_outermost` if the statements are the program's own, and so are sure to run, once and in order.
void PythonFrontEnd::declare_all(Items statements, bool is_outermost) {
  if (is_stack_low()) return on_more_stack([&] { return declare_all(statements, is_outermost); });
  bool has_run_anything = false;
  for (const Syntax& each : statements) {
    if (is_expression(each)) {
      has_run_anything = has_run_anything || each.is_list();
    } else if (declares_type_variable(each)) {
      type_variables_.set(each[1].symbol(), &each[1].symbol());
    } else if (each.is_form("def")) {
      if (!is_outermost) require(Level::Everything, "a `def` inside another statement", each.position);
      // Until its `def` runs, a name such as `abs` means the built-in function.
      declare_function(each, is_outermost && !(has_run_anything && built_ins_.find(each[1].symbol()) != nullptr));
      if (has_run_anything && hoisted_.contains(&each)) note_imports_above(*scope_.find(each[1].symbol()), true);
    } else if (each.is_form(":")) {
      has_run_anything = true;
      require(Level::Lambda, "a variable's annotation", each.position);
      Variable* variable = declare(each[1]);
      if (!each[2].is_name() || each.items().back().is_form("lambda")) facts(*variable).may_be_function = true;
      if (is_typed()) declare_annotated(each, *variable, variable_type(each[2]), is_outermost);
    } else if (each.is_form("from")) {
      declare_import(each, is_outermost);
    } else {
      has_run_anything = true;
      const std::string_view head = each[0].symbol().text;
      const std::size_t targets = head == "for" ? 1 : head.ends_with('=') ? each.size() - 2 : 0;
      for (const Syntax& target : each.items().subspan(1, targets)) declare_targets(target);
      if (head == "=" && each[1].is_name() &&
          (each.items().back().is_form("lambda") || each.items().back().is_name())) {
        facts(*scope_.find(each[1].symbol())).may_be_function = true;
      }
      if (!head.ends_with('=')) declare_all(each.items().subspan(1), false);
    }
  }
}

void PythonFrontEnd::declare_targets(const Syntax& target) {
  if (is_stack_low()) return on_more_stack([&] { return declare_targets(target); });
  if (target.is_name()) declare(target);
  if (!target.is_form("tuple") && !target.is_form("list")) return;
  for (const Syntax& each : target.items().subspan(1)) declare_targets(each);
}

/// A name that is first bound by a `def` has its type from the start, so functions may call each other in any order.
void PythonFrontEnd::declare_function(const Syntax& definition, bool may_hoist) {
  require(Level::Fun, "`def`", definition.position);
  const std::size_t declared_before = declared_.size();
  Variable* variable = declare(definition[1]);
  const Type* type = signatures_[&definition] = signature(definition);
  facts(*variable).may_be_function = true;
  if (declared_.size() == declared_before)
    return require(Level::Everything, "a `def` of a name that is already bound", definition.position);
  if (may_hoist) {
    hoisted_.insert(&definition);
    note_assigned(*variable);
    hoist(*variable, type);
  } else if (variable->type == nullptr) {
    annotate(*variable, type, definition.position);
  }
}

void PythonFrontEnd::hoist(Variable& variable, const Type* type) {
  // Any function will do until the real one is translated: what matters now is that there is one.
  variable.definition = &context_.program.main();
  annotate(variable, type, variable.position);
}

Variable* PythonFrontEnd::declare_global(const Syntax& name) {
  Variable* known = scope_.find_global(name.symbol());
  if (known != nullptr && !scope_.is_wrapper(*known)) return known;
  return body_.variables.emplace_back(scope_.new_global(name.symbol(), name.position));
}

Variable* PythonFrontEnd::declare(const Syntax& name) {
  Variable* variable = is_top_level() ? declare_global(name) : scope_.find_local(name.symbol());
  if (!is_top_level() && variable != nullptr && variable->owner == &scope_.current_function()) return variable;
  if (!is_top_level()) {
    variable = body_.variables.emplace_back(scope_.new_local(&name.symbol(), name.position));
    variable->starts_unbound = true;
    scope_.bind(variable);
  }
  if (is_top_level()) note_imports_above(*variable, false);
  scope_.log(name.position, variable);
  declared_.insert(variable);
  return variable;
}

/// For a statement that CPython takes as an assignment, and we do not.
void PythonFrontEnd::refuse_if_variable(const Syntax& name, std::string_view role) {
  const Variable* variable = scope_.find(name.symbol());
  if (variable == nullptr || !facts(*variable).is_assigned) return;
  fail(ErrorKind::Syntax, concat(quote(name.symbol().text), " is a variable, and so cannot also be ", role),
       name.position);
}

void PythonFrontEnd::declare_annotated(const Syntax& statement, Variable& variable, const Type* type,
                                       bool /*is_outermost*/) {
  annotate(variable, type, statement[2].position);
}

void PythonFrontEnd::annotate(Variable& variable, const Type* type, Position position) {
  if (variable.type != nullptr && variable.type != type) {
    fail(ErrorKind::Type,
         concat(quote(variable.name->text), " already has the type ", type_notation().to_string(*variable.type)),
         position);
  }
  variable.type = type;
  facts(variable).is_only_counter = false;
}

Node* PythonFrontEnd::read_variable(const Syntax& name) {
  if (scope_.find(name.symbol()) == nullptr) {
    refuse_if_built_in(name);
    note_missing(name);
  }
  static constexpr std::array<std::string_view, 7> known{"True", "False", "None", "print", "input_int", "len", "range"};
  Variable* variable = scope_.resolve(name, known);
  Facts& seen = facts(*variable);
  Function& reader = scope_.current_function();
  const bool is_own = variable->is_global() ? is_top_level() : variable->owner == &reader;
  if (is_own && seen.loop != nullptr) {
    return seen.loop->reads.emplace_back(static_cast<Reference*>(build_.reference(name.position, variable)));
  }
  seen.is_only_counter = false;
  seen.is_used_by_inner_function = seen.is_used_by_inner_function || !is_own;
  const bool is_too_early = !seen.is_assigned && !scope_.is_wrapper(*variable);
  if (is_too_early && is_own && !scope_.allows_free_names()) {
    const bool hides =
        !is_top_level() && (scope_.hidden_by(*variable) != nullptr || scope_.find_global(name.symbol()) != nullptr);
    fail(ErrorKind::UnboundVariable,
         concat(quote(name.symbol().text), " is read before anything assigns it",
                hides ? "; a name that a function assigns is local to all of that function" : ""),
         name.position);
  }
  if (is_too_early && !is_own) reader.is_checked_last = true;
  return scope_.read(name.position, variable);
}

void PythonFrontEnd::note_assigned(Variable& variable) {
  Facts& seen = facts(variable);
  if (!seen.is_assigned) scope_.undo_log.on_undo([&seen] { seen.is_assigned = false; });
  seen.is_assigned = true;
  seen.is_assigned_in_loop = seen.is_assigned_in_loop || body_.is_in_loop;
}

Node* PythonFrontEnd::assign(const Syntax& name, Node* value, Position position) {
  Variable* variable = scope_.resolve(name);
  note_assigned(*variable);
  facts(*variable).is_only_counter = false;
  return reclaiming(*variable, build_.assign(position, variable, value));
}

/// Gives the body its variables. A slot in the frame is quicker than a global, so the top level gets one for each
/// variable that a loop changes and no function can see. Unoptimised, each variable stays as the text has it.
Node* PythonFrontEnd::with_variables(Node* body) {
  const bool optimises = context_.options.optimise;
  for (const CountedLoop& loop : body_.loops) {
    if (!optimises || !facts(*loop.variable).is_only_counter) continue;
    for (Reference* each : loop.reads) each->variable = loop.counter;
    *loop.copying = build_.nothing((*loop.copying)->position);
  }
  std::vector<Binding> bindings;
  for (Variable* variable : body_.variables) {
    const Facts& seen = facts(*variable);
    if (variable->definition != nullptr) continue;  // It has a value from the start, which a slot would not.
    if (variable->is_global() && (!optimises || !seen.is_assigned_in_loop || seen.is_used_by_inner_function)) continue;
    variable->owner = &scope_.current_function();
    if (optimises && seen.is_only_counter) continue;
    bindings.push_back({variable, build_.constant(body->position, Constant::Sort::Unbound)});
  }
  if (is_top_level()) std::erase_if(context_.program.globals, [](const Variable* each) { return !each->is_global(); });
  return build_.let(body->position, bindings, body);
}

}  // namespace lockstep
