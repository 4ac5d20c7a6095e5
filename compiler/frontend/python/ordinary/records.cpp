// The methods that a dataclass uses most, written out for the fields that its body seems to have. They are only on
// offer: the decorator takes them if it finds just those fields. See library/modules/dataclasses/_methods.py.
#include <algorithm>

#include "frontend/python/ordinary/translator.hpp"

namespace lockstep::python {
namespace {

constexpr std::size_t most_fields = 32;

bool is_from_dataclasses(const Known& meant, std::string_view name) {
  return meant.library && meant.library.space->name == "dataclasses" && meant.library.piece->name == name;
}

}  // namespace

bool Translator::is_dataclass(const Syntax& tree) {
  return std::ranges::any_of(parts(tree[2]), [&](const Syntax& each) {
    return is_from_dataclasses(known(is(each, Form::Call) ? each[1] : each), "dataclass");
  });
}

bool Translator::has_default(const Syntax& value) {
  if (!is(value, Form::Call) || !is_from_dataclasses(known(value[1]), "field")) return is_given(value);
  return std::ranges::any_of(parts(value, 2), [](const Syntax& each) {
    return is(each, Form::Keyword) && each[1].symbol().text.starts_with("default");
  });
}

/// Null if there is no such offer. `marked` has the annotated names that are no fields.
Node* Translator::written_methods(const Syntax& tree, const SymbolSet& marked) {
  OrderedSymbols names;
  std::size_t required = 0;
  for (const Syntax& member : parts(tree[5])) {
    if (!is(member, Form::Annotated) || !member[1].is_name() || marked.contains(&mangled(member[1]))) continue;
    names.insert(&mangled(member[1]));
    if (!has_default(member[3])) required = names.in_order.size();
  }
  const Fields fields = names.in_order;
  if (fields.size() > most_fields || names.all.contains(&intern("self"))) return nullptr;
  NodeList texts;
  for (const Symbol* name : fields) texts.push_back(text(*name));
  const auto values = [&](std::span<Variable* const> parameters) {
    NodeList all;
    for (const Symbol* name : fields) all.push_back(object(Opcode::GetAttribute, *name, {get(parameters[0])}));
    return tuple(all);
  };
  return tuple({tuple(texts), integer(required), write_initialiser(fields, required),
                write_function("values", {{"self"}}, values), write_equality(fields)});
}

Node* Translator::write_function(std::string_view name, std::vector<bc::Signature::Parameter> parameters,
                                 const std::function<Node*(std::span<Variable* const>)>& body) {
  std::vector<Variable*> variables(parameters.size());
  for (Variable*& each : variables) each = new_local();
  ast::Function& function = new_function(concat("dataclass.", name), true, variables);
  const auto count = static_cast<std::uint32_t>(variables.size());
  function.signature =
      std::make_shared<bc::Signature>(bc::Signature{.named = std::move(parameters), .positional = count});
  function.body = give_back(body(variables));
  return build_.lambda(&function);
}

/// A function that makes the `__init__`. Each of `factories` may be None, and so may `store` and `hook`. A `store`
/// takes all the values at once, so there must be no factory beside it: one would have to run between two stores.
Node* Translator::write_initialiser(Fields fields, std::size_t required) {
  std::vector<bc::Signature::Parameter> parameters{{"self"}};
  for (const Symbol* name : fields) parameters.push_back({std::string(name->text), parameters.size() > required});
  const auto make = [&](std::span<Variable* const> given) {
    Variable* const defaults = given[0];
    Variable* const factories = given[1];
    Variable* const store = given[2];
    Variable* const hook = given[3];
    return write_function("__init__", parameters, [&](std::span<Variable* const> own) {
      Variable* const self = own[0];
      NodeList stores;
      NodeList stores_together;
      NodeList values;
      for (std::size_t i = 0; i < fields.size(); ++i) {
        Variable* const value = own[1 + i];
        if (i >= required) {
          Node* usual = choose({is_none(element(factories, i)), element(defaults, i),
                                object(Opcode::CallObject, {element(factories, i)})});
          stores.push_back(choose({is_absent(value), set(value, usual)}));
          stores_together.push_back(choose({is_absent(value), set(value, element(defaults, i))}));
        }
        values.push_back(get(value));
        stores.push_back(object(Opcode::SetAttribute, *fields[i], {get(value), get(self)}));
      }
      stores.push_back(none());
      stores_together.push_back(object(Opcode::CallObject, {get(store), get(self), tuple(values)}));
      return steps({choose({is_none(get(store)), steps(stores), steps(stores_together)}),
                    choose({is_none(get(hook)), none(), object(Opcode::CallObject, {get(hook), get(self)})}), none()});
    });
  };
  return write_function("initialiser", {{"defaults"}, {"factories"}, {"store"}, {"hook"}}, make);
}

/// As if it compared two tuples of the fields.
Node* Translator::write_equality(Fields fields) {
  return write_function("__eq__", {{"self"}, {"other"}}, [&](std::span<Variable* const> both) {
    Bindings values;
    for (Variable* instance : both) {
      for (const Symbol* name : fields) keep(object(Opcode::GetAttribute, *name, {get(instance)}), values);
    }
    NodeList tests;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      Variable* const left = values[i].variable;
      Variable* const right = values[fields.size() + i].variable;
      tests.push_back(choose({object(Opcode::Identical, {get(left), get(right)}), boolean(true),
                              object(Opcode::Test, bc::Operator::Equal, {get(left), get(right)})}));
    }
    Node* are_alike =
        apply(Primitive::Same, {object(Opcode::ClassOf, {get(both[0])}), object(Opcode::ClassOf, {get(both[1])})});
    return choose({are_alike, let(values, all_of(tests)), get(library_global("NotImplemented"))});
  });
}

}  // namespace lockstep::python
