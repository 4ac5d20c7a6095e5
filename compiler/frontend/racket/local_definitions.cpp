// `define` inside a body. As with `letrec`, each name is visible in all of the body, and has no value until its turn.
#include <algorithm>
#include <map>

#include "frontend/racket/racket.hpp"

namespace lockstep {

using namespace ast;

/// Whether it is a `define`, or a declaration of one's type. The book's levels have them only at the top level.
bool RacketFrontEnd::is_local_definition(const Syntax& form) {
  return (form.is_form("define") || form.is_form(":")) && context_.level == Level::Everything &&
         scope_.find(form[0].symbol()) == nullptr;
}

/// Makes each name visible. The result has one entry for each `define`, in order.
std::vector<RacketFrontEnd::Definition> RacketFrontEnd::declare_locals(std::span<const Syntax* const> forms) {
  std::map<const Symbol*, const Type*> declared;
  for (const Syntax* form : forms) {
    if (!form->is_form(":")) continue;
    const Syntax& name = declared_name(*form);
    if (!declared.emplace(&name.symbol(), type((*form)[2])).second) refuse_second_declaration(*form);
  }
  const std::size_t mark = scope_.mark();
  std::vector<Definition> definitions;
  for (const Syntax* form : forms) {
    if (form->is_form(":")) continue;
    const Syntax& name = defined_name(*form);
    scope_.refuse_repeat(name, mark, "definition of");
    const auto found = declared.extract(&name.symbol());
    auto [header, written] = header_of(*form, found && is_typed() ? found.mapped() : nullptr);
    Variable* variable = scope_.new_local(&name.symbol(), name.position);
    variable->starts_unbound = true;
    variable->type = written;
    scope_.bind(variable);
    definitions.push_back({variable, std::move(header)});
  }
  for (const Syntax* form : forms) {
    if (!form->is_form(":")) continue;
    const Syntax& name = (*form)[1];
    if (declared.contains(&name.symbol())) refuse_idle_declaration(*form);
    scope_.log(name.position, scope_.find_local(name.symbol()));
  }
  return definitions;
}

Node* RacketFrontEnd::body_with_definitions(Items items) {
  // They are picked out first, because one of them may hide `define` itself.
  std::vector<const Syntax*> defining;
  for (const Syntax& item : items) {
    if (is_local_definition(item)) defining.push_back(&item);
  }
  if (defining.back() == &items.back()) {
    fail(ErrorKind::Syntax, "a body must end with an expression, not a definition", items.back().position);
  }
  const std::size_t mark = scope_.mark();
  const std::vector<Definition> definitions = declare_locals(defining);
  std::vector<Binding> bindings;
  std::vector<Node*> steps;
  for (const Syntax& item : items) {
    if (!std::ranges::binary_search(defining, &item)) {
      steps.push_back(expression(item));
    } else if (item.is_form("define")) {
      const Definition& definition = definitions[bindings.size()];
      Variable* variable = definition.variable;
      Node* value =
          item[1].is_name() ? recursive_value(*variable, item[2]) : build_.lambda(&defined_function(item, definition));
      bindings.push_back({variable, build_.constant(item.position, Constant::Sort::Unbound)});
      steps.push_back(build_.assign(item.position, variable, value));
    }
  }
  scope_.unbind_to(mark);
  const Position at = items.back().position;
  return build_.let(at, bindings, build_.sequence(at, build_.nodes(steps)));
}

}  // namespace lockstep
