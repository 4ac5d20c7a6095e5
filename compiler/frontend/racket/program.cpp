// The top level: definitions are declared first, so that they are visible everywhere.
#include <algorithm>

#include "frontend/racket/racket.hpp"

namespace lockstep {

using namespace ast;

namespace {

bool is_expression(const Syntax& form) {
  return !form.is_form("define") && !form.is_form("struct") && !form.is_form(":");
}

}  // namespace

std::unique_ptr<FrontEnd> make_racket_front_end(const FrontEndContext& context) {
  return std::make_unique<RacketFrontEnd>(context);
}

RacketFrontEnd::RacketFrontEnd(const FrontEndContext& context) : FrontEnd(context) {
  SyntaxStore& syntax = context.program.syntax;
  for (const BuiltIn& each : built_ins()) built_ins_.set(*syntax.intern(each.name), &each);
  for (const Type* base : {&integer_type, &boolean_type, &void_type, &any_type}) {
    type_names_.set(*syntax.intern(base->name), base);
  }
}

void RacketFrontEnd::refuse_level(Level level, std::string_view what, Position position) const {
  const std::string when = level == Level::Everything ? "" : concat("; it arrives in ", to_string(level));
  fail(ErrorKind::Level, concat(what, " is not part of ", to_string(context_.level), when), position);
}

void RacketFrontEnd::malformed(const Syntax& syntax, std::string_view shape) {
  fail(ErrorKind::Syntax, concat("expected ", shape), syntax.position);
}

Node* RacketFrontEnd::translate(Items forms) {
  defined_ = {};
  declare_structs(forms);
  const std::vector<Definition> definitions = declare_definitions(forms);

  std::vector<Node*> steps;
  if (std::ranges::any_of(forms, [](const Syntax& form) { return form.is_form("struct"); })) {
    steps = supply_awaited_struct_functions(forms[0].position);
  }
  Node* result = nullptr;  // The latest expression: shown, unless nothing runs after it.
  auto definition = definitions.begin();
  for (const Syntax& form : forms) {
    if (result != nullptr) require(Level::Everything, "anything after the program's expression", form.position);
    if (form.is_form("struct") || form.is_form(":")) continue;
    const bool runs = is_expression(form) || form[1].is_name();
    if (runs && result != nullptr) steps.push_back(show(std::exchange(result, nullptr)));
    if (is_expression(form)) {
      result = expression(form);
    } else if (context_.interactive && !runs) {
      steps.insert(steps.begin(), define(form, *definition++));
    } else {
      steps.push_back(define(form, *definition++));
    }
  }
  steps.push_back(result != nullptr ? result : build_.nothing(forms.back().position));
  return build_.sequence(steps.back()->position, build_.nodes(steps));
}

/// Prints a top-level value, unless it is void.
Node* RacketFrontEnd::show(Node* value) {
  const Position at = value->position;
  Variable* shown = scope_.new_local(nullptr, at);
  Node* is_void = build_.operation(at, Primitive::IsVoid, {build_.reference(at, shown)});
  Node* print = build_.operation(at, Primitive::PrintAll, {build_.reference(at, shown)});
  return build_.let(at, {shown, value}, build_.branch(at, is_void, build_.nothing(at), print));
}

void RacketFrontEnd::claim(const Symbol& name, Position position) {
  if (defined_.find(name) != nullptr) fail(ErrorKind::Syntax, quote(name.text) + " is defined twice", position);
  defined_.set(name, &name);
}

void RacketFrontEnd::declare_structs(Items forms) {
  Program& program = context_.program;
  // Names come first, so that structures can mention each other.
  auto index = static_cast<std::uint32_t>(program.structs.size());
  for (const Syntax& form : forms) {
    if (!form.is_form("struct")) continue;
    require(Level::Everything, "`struct`", form.position);
    const auto is_option = [](const Syntax& item) { return item.is_name("#:mutable"); };
    if (form.size() < 3 || !form[1].is_name() || !form[2].is_list() ||
        !std::ranges::all_of(form.items().subspan(3), is_option)) {
      malformed(form, "(struct name ([field : Type] ...) #:mutable)");
    }
    const Symbol& name = form[1].symbol();
    const Type* earlier = type_names_.find(name);
    if (earlier != nullptr && earlier->kind != Type::Kind::Struct) {
      fail(ErrorKind::Syntax, quote(name.text) + " is already a type", form[1].position);
    }
    const Type* type = program.types.new_struct(name.text, static_cast<std::uint32_t>(program.structs.size()));
    type_names_.set(name, type);
    program.structs.push_back({type, {}});
    program.declarations.structs.push_back({std::string(name.text), static_cast<std::uint32_t>(form[2].size())});
  }
  for (const Syntax& form : forms) {
    if (form.is_form("struct")) define_struct_functions(form, index++);
  }
}

void RacketFrontEnd::define_struct_functions(const Syntax& form, std::uint32_t index) {
  Program& program = context_.program;
  StructDefinition& definition = program.structs[index];
  const std::string_view name = definition.type->name;
  const auto define_function = [&](const std::string& text, Position at, std::vector<const Type*> parts,
                                   Primitive primitive, std::size_t field) {
    program.budget.spend(text.size() / 16, at);  // Every field repeats the structure's name.
    const Symbol& symbol = *program.syntax.intern(text);
    claim(symbol, at);
    const Type* type = program.types.compound(Type::Kind::Function, std::move(parts));
    scope_.define_wrapper(symbol, at, type, primitive, index, static_cast<std::uint32_t>(field));
  };
  for (const Syntax& item : form[2].items()) {
    const auto [field, annotation] = annotated_name(item);
    const Type* type = annotation != nullptr ? annotation : &any_type;
    const std::string getter = concat(name, '-', field.symbol().text);
    const std::size_t number = definition.fields.size();
    define_function(getter, field.position, {definition.type, type}, Primitive::GetField, number);
    if (form.size() > 3) {
      define_function(concat("set-", getter, '!'), field.position, {definition.type, type, &void_type},
                      Primitive::SetField, number);
    }
    definition.fields.push_back(type);
  }
  std::vector<const Type*> parts = definition.fields;
  parts.push_back(definition.type);
  define_function(std::string(name), form[1].position, parts, Primitive::MakeStruct, 0);
}

std::vector<RacketFrontEnd::Definition> RacketFrontEnd::declare_definitions(Items forms) {
  for (const Syntax& form : forms) {
    if (!form.is_form(":")) continue;
    require(Level::Everything, "a separate type declaration", form.position);
    if (form.size() != 3 || !form[1].is_name()) malformed(form, "(: name Type)");
    if (declared_.find(form[1].symbol()) != nullptr && !context_.interactive) {
      fail(ErrorKind::Syntax, concat("the type of ", quote(form[1].symbol().text), " is declared twice"),
           form.position);
    }
    declared_.set(form[1].symbol(), type(form[2]));
  }

  std::vector<Definition> definitions;
  for (const Syntax& form : forms) {
    if (!form.is_form("define")) continue;
    require(Level::Fun, "`define`", form.position);
    const bool is_variable = form.size() == 3 && form[1].is_name();
    if (!is_variable && (form.size() < 3 || form[1].size() == 0 || !form[1][0].is_name())) {
      malformed(form, "(define (name parameter ...) body ...) or (define name value)");
    }
    const Symbol& name = (is_variable ? form[1] : form[1][0]).symbol();
    definitions.push_back(declare(form, is_typed() ? declared_.find(name) : nullptr));
    declared_.set(name, nullptr);
  }

  for (const Syntax& form : forms) {
    if (form.is_form(":") && declared_.find(form[1].symbol()) != nullptr && !context_.interactive) {
      fail(ErrorKind::UnboundVariable, quote(form[1].symbol().text) + " is declared but never defined",
           form[1].position);
    }
  }
  return definitions;
}

RacketFrontEnd::Definition RacketFrontEnd::global_for(const Syntax& name, const Type* type) {
  claim(name.symbol(), name.position);
  if (context_.interactive) return redefinable_global(name, type);
  Variable* variable = scope_.new_global(name.symbol(), name.position);
  scope_.log(name.position, variable);
  variable->type = type;
  return {variable};
}

RacketFrontEnd::Definition RacketFrontEnd::declare(const Syntax& form, const Type* declared) {
  if (form[1].is_name()) {
    require(Level::Everything, "defining a variable", form.position);
    return global_for(form[1], declared);
  }
  const Types variables = declared != nullptr && declared->kind == Type::Kind::All ? declared->leading() : Types{};
  const std::vector<const Type*> hidden = bind_type_variables(variables);
  Signature header = signature(form, form[1].items().subspan(1), form.items().subspan(2));
  unbind_type_variables(variables, hidden);
  Definition definition = global_for(form[1][0], function_type(header, declared, form[1].position));
  definition.signature = std::move(header);
  // Any function will do until the real one is translated: what matters now is that there is one.
  if (!context_.interactive) definition.variable->definition = &context_.program.main();
  return definition;
}

Node* RacketFrontEnd::define(const Syntax& form, const Definition& definition) {
  Variable* variable = definition.variable;
  if (form[1].is_name()) return build_.assign(form.position, variable, expression(form[2]));

  // A slip in a replacement is refused, so that it does not cost the user a function that worked.
  may_await_ = definition.is_first;
  const Type* type = variable->type;
  const Types variables = type != nullptr && type->kind == Type::Kind::All ? type->leading() : Types{};
  const std::vector<const Type*> hidden = bind_type_variables(variables);
  Function& defined = function(variable->name->text, form.position, definition.signature, type);
  unbind_type_variables(variables, hidden);
  may_await_ = false;
  if (context_.interactive) return build_.assign(form.position, variable, build_.lambda(&defined));
  defined.is_definition = true;
  variable->definition = &defined;
  // Its value is dropped. It stands in the program so that the checker meets it in source order.
  return build_.lambda(&defined);
}

}  // namespace lockstep
