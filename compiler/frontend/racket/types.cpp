// Type annotations. Without static types they are skipped unread.
#include <algorithm>

#include "frontend/racket/missing_parameters.hpp"
#include "frontend/racket/racket.hpp"
#include "support/stack.hpp"
#include "support/suggest.hpp"

namespace lockstep {

using namespace ast;

const Type* RacketFrontEnd::type(const Syntax& syntax) {
  if (is_stack_low()) return on_more_stack([&] { return type(syntax); });
  if (!is_typed()) return &any_type;
  if (syntax.is_name()) return named_type(syntax);
  if (syntax.is_form("All")) return generic_type(syntax);

  const std::size_t size = syntax.size();
  std::vector<const Type*> parts;
  const auto compound = [&](Type::Kind kind, Items first, Items second) {
    for (const Items items : {first, second}) {
      for (const Syntax& item : items) parts.push_back(type(item));
    }
    return context_.program.types.compound(kind, std::move(parts));
  };
  if (size >= 2 && syntax[size - 2].is_name("->")) {
    return compound(Type::Kind::Function, syntax.items().first(size - 2), syntax.items().last(1));
  }
  if (size >= 2 && syntax.is_form("->")) {
    require(Level::Everything, "a function type that starts with `->`", syntax.position);
    return compound(Type::Kind::Function, syntax.items().subspan(1), {});
  }
  if (syntax.is_form("Vector")) return compound(Type::Kind::Tuple, syntax.items().subspan(1), {});
  if (syntax.is_form("Vectorof") && size == 2) return compound(Type::Kind::Array, syntax.items().subspan(1), {});
  malformed(syntax, "a type, such as Integer, (Vector Type ...), (Vectorof Type) or (Type ... -> Type)");
}

const Type* RacketFrontEnd::named_type(const Syntax& name) {
  const Type* found = type_names_.find(name.symbol());
  if (found == &any_type) require(Level::Any, "`Any`", name.position);
  if (found != nullptr) return found;
  std::vector<std::string_view> known{"Integer", "Boolean", "Void", "Any"};
  const std::span<const StructDefinition> structs = context_.program.structs;
  for (const StructDefinition& each : structs.last(std::min(structs.size(), scope_.most_suggested))) {
    if (type_names_.find(*context_.program.syntax.intern(each.type->name)) == each.type)
      known.push_back(each.type->name);
  }
  const std::string_view text = name.symbol().text;
  if (text == "->") malformed(name, "one `->` in a function's type, as in (Integer Integer -> Integer)");
  fail(ErrorKind::Type, concat(quote(text), " is not a type", did_you_mean(text, known)), name.position);
}

const Type* RacketFrontEnd::generic_type(const Syntax& syntax) {
  require(Level::Everything, "`All`", syntax.position);
  if (syntax.size() != 3 || syntax[1].size() == 0) malformed(syntax, "(All (Name ...) Type)");
  std::vector<const Type*> variables;
  for (const Syntax& name : syntax[1].items()) {
    if (!name.is_name()) malformed(name, "the name of a type variable");
    variables.push_back(context_.program.types.new_variable(name.symbol().text));
  }
  const std::vector<const Type*> hidden = bind_type_variables(variables);
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (type_names_.find(syntax[1][i].symbol()) != variables[i]) {
      fail(ErrorKind::Syntax, concat("the type variable ", quote(variables[i]->name), " is repeated"),
           syntax[1][i].position);
    }
  }
  const Type* body = type(syntax[2]);
  unbind_type_variables(variables, hidden);
  if (body->kind != Type::Kind::Function) {
    fail(ErrorKind::Type, "only a function type can be generic", syntax[2].position);
  }
  variables.push_back(body);
  return context_.program.types.compound(Type::Kind::All, std::move(variables));
}

std::vector<const Type*> RacketFrontEnd::bind_type_variables(Types variables) {
  std::vector<const Type*> hidden;
  for (const Type* variable : variables) {
    const Symbol& name = *context_.program.syntax.intern(variable->name);
    hidden.push_back(type_names_.find(name));
    type_names_.set(name, variable);
  }
  return hidden;
}

void RacketFrontEnd::unbind_type_variables(Types variables, const std::vector<const Type*>& hidden) {
  for (std::size_t i = variables.size(); i-- > 0;) {
    type_names_.set(*context_.program.syntax.intern(variables[i]->name), hidden[i]);
  }
}

std::pair<Syntax, const Type*> RacketFrontEnd::annotated_name(const Syntax& syntax) {
  if (syntax.is_name() && !syntax.is_name(".") && !syntax.is_name(":")) {
    require(Level::Dyn, "a parameter without a type", syntax.position);
    return {syntax, nullptr};
  }
  if (syntax.size() != 3 || !syntax[0].is_name() || !syntax[1].is_name(":")) {
    const auto holds_colon = [](const Syntax& item) {
      return item.is_name() && !item.is_name(":") && item.symbol().text.find(':') != std::string_view::npos;
    };
    if (std::ranges::any_of(syntax.items(), holds_colon))
      malformed(syntax, "[name : Type], with a space on each side of the `:`");
    malformed(syntax, "a name, or [name : Type]");
  }
  if (context_.level == Level::Dyn) refuse_level(Level::Everything, "a parameter's type", syntax.position);
  return {syntax[0], type(syntax[2])};
}

RacketFrontEnd::Signature RacketFrontEnd::signature(const Syntax& form, Items parameters, Items rest) {
  Signature result;
  result.parameters.reserve(parameters.size());
  result.annotations.reserve(parameters.size() + 1);
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    refuse_if_missing_kind(parameters, i, type_names_);
    const auto [name, annotation] = annotated_name(parameters[i]);
    result.parameters.push_back(name);
    result.annotations.push_back(annotation);
  }
  const bool has_result_type = rest[0].is_name(":");
  if (has_result_type && rest.size() < 3) malformed(form, "a type and then a body after `:`");
  if (!has_result_type) require(Level::Dyn, "a function without a result type", form.position);
  if (has_result_type && context_.level == Level::Dyn)
    refuse_level(Level::Everything, "a result type", rest[0].position);
  result.annotations.push_back(has_result_type ? type(rest[1]) : nullptr);
  result.body = rest.subspan(has_result_type ? 2 : 0);
  return result;
}

const Type* RacketFrontEnd::function_type(const Signature& signature, const Type* declared, Position position) {
  if (!is_typed()) return nullptr;
  std::vector<const Type*> parts = signature.annotations;
  const Type* plain = declared != nullptr && declared->kind == Type::Kind::All ? declared->last() : declared;
  const bool fits = plain != nullptr && plain->kind == Type::Kind::Function && plain->parts.size() == parts.size();
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i] == nullptr) parts[i] = fits ? plain->parts[i] : &any_type;
  }
  const Type* written = context_.program.types.compound(Type::Kind::Function, std::move(parts));
  if (declared == nullptr) return written;
  if (written != plain) {
    fail(ErrorKind::Type, concat("expected the declared type ", to_string(*declared), ", found ", to_string(*written)),
         position);
  }
  return declared;
}

}  // namespace lockstep
