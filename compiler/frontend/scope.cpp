#include "frontend/scope.hpp"

#include <algorithm>
#include <iterator>

#include "support/suggest.hpp"

namespace lockstep {

using namespace ast;

Scope::Scope(Program& program, Builder& builder, const CompileOptions& options, NameLog* log)
    : program_(program),
      build_(builder),
      host_functions_(options.host_functions),
      host_names_(options.host_names),
      log_(log) {
  for (const HostSignature& signature : host_functions_) {
    importable_.set(*program.syntax.intern(signature.name), &signature);
  }
}

Variable* Scope::new_variable(const Symbol* name, Position position, const Function* owner) {
  const std::uint32_t id = program_.variable_count++;
  states_.push_back({.captured_depth = owner != nullptr ? owner->depth : 0});
  return program_.arena.make(Variable{.name = name, .position = position, .id = id, .group = id, .owner = owner});
}

Variable* Scope::new_local(const Symbol* name, Position position) {
  return new_variable(name, position, &current_function());
}

void Scope::bind(Variable* local) {
  log(local->position, local);
  if (log_ != nullptr) log_->enclosing[local] = visible_.empty() ? nullptr : visible_.back();
  State& state = states_[local->id];
  state.hidden = locals_.find(*local->name);
  state.visible_at = static_cast<std::uint32_t>(visible_.size());
  locals_.set(*local->name, local);
  visible_.push_back(local);
}

void Scope::unbind_to(std::size_t mark) {
  for (; visible_.size() > mark; visible_.pop_back()) locals_.set(*visible_.back()->name, hidden_by(*visible_.back()));
}

void Scope::refuse_repeat(const Syntax& name, std::size_t mark, std::string_view role) const {
  const Variable* earlier = find_local(name.symbol());
  if (earlier != nullptr && states_[earlier->id].visible_at >= mark) {
    fail(ErrorKind::Syntax, concat("the ", role, ' ', quote(name.symbol().text), " is repeated"), name.position);
  }
}

Variable* Scope::new_global(const Symbol& name, Position position) {
  Variable* global = new_variable(&name, position, nullptr);
  globals_.set(name, global);
  program_.globals.push_back(global);
  return global;
}

Variable* Scope::find_global(const Symbol& name) {
  if (Variable* global = globals_.find(name)) {
    undo_log.on_undo([global, type = global->type] { global->type = type; });
    return global;
  }
  if (const HostSignature* signature = importable_.find(name)) return import(name, *signature);
  if (std::ranges::count(host_names_, name.text) == 0) return nullptr;
  Variable* needed = new_global(name, {});
  needed->type = &any_type;
  needed->role = bc::GlobalRole::Needed;
  needed->assigned = true;
  return needed;
}

Variable* Scope::import(const Symbol& name, const HostSignature& signature) {
  std::vector<const Type*> parts;
  parts.reserve(signature.parameters.size() + 1);
  for (const HostType parameter : signature.parameters) parts.push_back(type_of(parameter));
  parts.push_back(type_of(signature.result));
  const auto index = static_cast<std::uint32_t>(program_.declarations.imports.size());
  program_.declarations.imports.push_back(signature);
  return define_wrapper(name, {}, program_.types.compound(Type::Kind::Function, parts), Primitive::CallHost, index);
}

Variable* Scope::resolve(const Syntax& name, std::span<const std::string_view> built_ins) {
  Variable* variable = find(name.symbol());
  log(name.position, variable);
  if (variable != nullptr) return use(variable);
  if (allows_free_names()) {
    log_->occurrences.back().free_name = name.symbol().text;
    return new_variable(&name.symbol(), name.position, nullptr);
  }
  fail(ErrorKind::UnboundVariable,
       concat(quote(name.symbol().text), " is not defined", suggestion(name.symbol(), built_ins)), name.position);
}

std::vector<std::string_view> Scope::global_names(std::size_t most) const {
  std::vector<std::string_view> names;
  for (const Variable* global : std::span(program_.globals).last(std::min(program_.globals.size(), most))) {
    if (globals_.find(*global->name) == global) names.push_back(global->name->text);
  }
  return names;
}

std::string Scope::suggestion(const Symbol& name, std::span<const std::string_view> built_ins) const {
  std::vector<std::string_view> candidates;
  for (std::size_t i = visible_.size(); i-- > 0;) candidates.push_back(visible_[i]->name->text);
  std::ranges::copy(global_names(most_suggested), std::back_inserter(candidates));
  for (const HostSignature& signature : host_functions_) candidates.push_back(signature.name);
  candidates.insert(candidates.end(), host_names_.begin(), host_names_.end());
  candidates.insert(candidates.end(), built_ins.begin(), built_ins.end());
  return did_you_mean(name.text, candidates);
}

Variable* Scope::use(Variable* variable) {
  if (variable->is_global()) return variable;
  for (std::uint32_t& depth = states_[variable->id].captured_depth; depth < current_function().depth;) {
    program_.budget.spend(1, variable->position);
    open_[++depth].function->captures.push_back(variable);
    variable->captured = true;
  }
  return variable;
}

Node* Scope::read(Position position, Variable* variable) {
  Node* value = build_.reference(position, variable);
  const bool may_be_unbound = variable->is_global() ? variable->definition == nullptr : variable->starts_unbound;
  return may_be_unbound ? build_.check_bound(value, *variable->name) : value;
}

void Scope::log(Position position, const Variable* variable) {
  if (log_ != nullptr) log_->occurrences.push_back({position, variable, visible_.empty() ? nullptr : visible_.back()});
}

Function& Scope::new_function(std::string_view name, Position position, std::size_t parameter_count) {
  Function& function = program_.functions.emplace_back();
  function.name = name;
  function.position = position;
  function.index = static_cast<std::uint32_t>(program_.functions.size() - 1);
  function.depth = static_cast<std::uint32_t>(open_.size());
  function.parameters = program_.arena.array<Variable*>(parameter_count);
  for (std::uint32_t i = 0; i < parameter_count; ++i) {
    function.parameters[i] = new_variable(nullptr, position, &function);
    function.parameters[i]->group = function.parameters[0]->id;
    function.parameters[i]->index_in_group = i;
  }
  return function;
}

Function& Scope::begin_function(std::string_view name, Position position, std::span<const Syntax> parameters) {
  Function& function = new_function(name, position, parameters.size());
  open_.push_back({&function, mark()});
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    refuse_repeat(parameters[i], open_.back().mark, "parameter");
    function.parameters[i]->name = &parameters[i].symbol();
    function.parameters[i]->position = parameters[i].position;
    bind(function.parameters[i]);
  }
  return function;
}

void Scope::end_function(Node* body) {
  Function& function = current_function();
  function.body = body;
  for (const Variable* captured : function.captures) --states_[captured->id].captured_depth;
  unbind_to(open_.back().mark);
  open_.pop_back();
}

void Scope::roll_back() {
  while (open_.size() > 1) end_function(nullptr);
  unbind_to(0);
  undo_log.undo();
}

Variable* Scope::define_wrapper(const Symbol& name, Position position, const Type* type, Primitive primitive,
                                std::uint32_t index, std::uint32_t field) {
  Function& function = new_function(name.text, position, type->leading().size());
  const Nodes operands = build_.nodes(function.parameters.size());
  for (std::size_t i = 0; i < operands.size(); ++i) operands[i] = build_.reference(position, function.parameters[i]);
  function.body = build_.operation(position, primitive, operands, index, field);
  function.type = type;
  function.is_definition = true;
  function.is_import = primitive == Primitive::CallHost;

  Variable* global = new_global(name, position);
  global->definition = &function;
  global->type = type;
  states_[global->id].wrapped = as<Operation>(*function.body);
  return global;
}

Node* Scope::call(Position position, Node* callee, Nodes arguments) {
  const auto* named = as<Reference>(*callee);
  const Operation* wrapped = named != nullptr ? states_[named->variable->id].wrapped : nullptr;
  if (wrapped == nullptr || wrapped->operands.size() != arguments.size()) {
    return build_.call(position, callee, arguments);
  }
  return build_.operation(position, wrapped->primitive, arguments, wrapped->index, wrapped->field);
}

}  // namespace lockstep
