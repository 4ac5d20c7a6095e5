// `def` and `lambda`.
#include <algorithm>

#include "frontend/python/ordinary/translator.hpp"

namespace lockstep::python {
namespace {

ParameterKind kind_of(const Syntax& parameter) { return static_cast<ParameterKind>(parameter[2].integer()); }

std::span<const Syntax> parameters_of(const Syntax& function) {
  return parts(function[is(function, Form::Lambda) ? 1 : 4]);
}

/// In the order of bc::Signature, where `*rest` comes after those that are given by keyword.
std::vector<const Syntax*> in_slot_order(const Syntax& function) {
  std::vector<const Syntax*> all;
  for (const Syntax& each : parameters_of(function)) all.push_back(&each);
  std::ranges::stable_sort(all, {}, [](const Syntax* each) {
    return kind_of(*each) == ParameterKind::Rest || kind_of(*each) == ParameterKind::Keywords;
  });
  return all;
}

}  // namespace

ast::Function& Translator::declare_function(const Syntax& tree, std::string_view name, const Mangler& mangle) {
  auto signature = std::make_shared<bc::Signature>();
  std::vector<Variable*> variables;
  for (const Syntax* parameter : in_slot_order(tree)) {
    const Symbol& own_name = mangle((*parameter)[1]);
    variables.push_back(new_local(&own_name));
    variables.back()->is_restored = !is_in_library() && in_.module->deleted.contains(&own_name);
    const ParameterKind kind = kind_of(*parameter);
    if (kind == ParameterKind::Rest || kind == ParameterKind::Keywords) {
      (kind == ParameterKind::Rest ? signature->takes_rest : signature->takes_keywords) = true;
      continue;
    }
    signature->named.push_back({std::string(own_name.text), is_given((*parameter)[3])});
    if (kind == ParameterKind::PositionalOnly) ++signature->positional_only;
    if (kind != ParameterKind::KeywordOnly) ++signature->positional;
  }
  if (!is_in_library() && is(tree, Form::Def)) signature->documentation = documentation(parts(tree[5]));
  ast::Function& function = new_function(name, is_in_library(), variables);
  function.signature = std::move(signature);
  return function;
}

/// Gives the variable that holds each parameter's default. It is null if the function can just evaluate that itself,
/// as the library's always do.
std::vector<Variable*> Translator::evaluate_defaults(const Syntax& tree, const std::function<Variable*(Node*)>& hold) {
  std::vector<Variable*> holders;
  for (const Syntax* parameter : in_slot_order(tree)) {
    const Syntax& value = (*parameter)[3];
    const bool may_change = is_given(value) && (value.is_list() || value.is_name()) && !is_in_library();
    holders.push_back(may_change ? hold(expression(value)) : nullptr);
  }
  return holders;
}

void Translator::define_function(ast::Function& function, const Syntax& tree, std::span<Variable* const> defaults) {
  const bool is_lambda = is(tree, Form::Lambda);
  const Items body = is_lambda ? parts(tree, 2) : parts(tree[5]);
  Block block = new_block(Block::Kind::Function, names_of_block(body, parameters_of(tree), in_.block->mangle),
                          concat(function.name, ".<locals>."));
  const Setting scope(in_.block, &block);
  const Setting fresh(in_.body, {});
  if (function.signature->positional > 0) block.for_super = function.parameters[0];

  NodeList all;
  const std::vector<const Syntax*> parameters = in_slot_order(tree);
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    Variable* variable = function.parameters[i];
    const Syntax& value = (*parameters[i])[3];
    if (kind_of(*parameters[i]) == ParameterKind::Keywords) {
      if (!is_in_library() || variable->name->text != "flat")
        all.push_back(set(variable, library("keywords_to_dict", {get(variable)})));
    } else if (is_given(value) && !(is_in_library() && value.is_name("ABSENT"))) {
      all.push_back(
          choose({is_absent(variable), set(variable, defaults[i] != nullptr ? get(defaults[i]) : expression(value))}));
    }
  }
  for (Variable* parameter : function.parameters) block.variables[parameter->name] = parameter;

  Bindings locals = declare(block);
  const auto run = [&] { return is_lambda ? leave(Jump::Return, expression(body[0])) : statements(body); };
  if (block.names.has_yield) {
    all.push_back(give_back(generator(function.name, function.parameters, std::move(locals), run)));
  } else {
    all.push_back(let(locals, is_lambda ? run() : steps({run(), give_back(none())})));
  }
  function.body = steps(all);
}

std::string Translator::qualified(const Syntax& name) const {
  const NameFacts* facts = in_.block->names.find(mangled(name));
  return concat(facts != nullptr && facts->is_global ? "" : in_.block->prefix, name.symbol().text);
}

Node* Translator::closure(const Syntax& tree) {
  Bindings bindings;
  Bindings copies;
  const auto defaults =
      evaluate_defaults(tree, [&](Node* value) { return keep_for_closures(value, bindings, copies); });
  const std::string name = is(tree, Form::Lambda) ? in_.block->prefix + "<lambda>" : qualified(tree[1]);
  ast::Function& function = declare_function(tree, name, in_.block->mangle);
  define_function(function, tree, defaults);
  return let(bindings, let(copies, build_.lambda(&function)));
}

Node* Translator::def_statement(const Syntax& tree) {
  const Definition* definition = in_.block->kind == Block::Kind::Module ? known(tree[1]).definition : nullptr;
  if (definition == nullptr) return store(tree[1], decorated(tree, [&] { return closure(tree); }));
  NodeList all;
  const auto defaults = evaluate_defaults(tree, [&](Node* value) {
    Variable* global = new_global(concat("$default ", tree[1].symbol().text, ' ', all.size()));
    all.push_back(set(global, value));
    return global;
  });
  define_function(*definition->function, tree, defaults);
  // The lambda does nothing. It shows the optimiser which globals are sure to have values when the function runs.
  all.insert(all.end(), {store(tree[1], get(definition->global)), build_.lambda(definition->function), none()});
  return steps(all);
}

Node* Translator::decorated(const Syntax& tree, const Make& definition) {
  const Items decorators = parts(tree[2]);
  const NodeList functions = expressions(decorators);
  Node* value = with_type_parameters(tree[3], definition);
  for (std::size_t i = decorators.size(); i-- > 0;) {
    const Setting place(at_, decorators[i].position);
    value = object(Opcode::CallObject, {functions[i], value});
  }
  return value;
}

Node* Translator::with_type_parameters(const Syntax& parameters, const Make& definition) {
  if (parts(parameters).empty()) return definition();
  Block block = new_block(Block::Kind::TypeParameters, {}, in_.block->prefix);
  Bindings bindings;
  for (const Syntax& name : parts(parameters))
    block.variables[&mangled(name)] = keep(library("type_variable", {text(name.symbol())}), bindings);
  const Setting scope(in_.block, &block);
  return let(bindings, definition());
}

}  // namespace lockstep::python
