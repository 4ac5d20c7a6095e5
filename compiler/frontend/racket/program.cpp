// The top level: definitions are declared first, so that they are visible everywhere.
#include <algorithm>

#include "frontend/racket/racket.hpp"
#include "reader/racket_notation.hpp"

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

void RacketFrontEnd::malformed(const Syntax& syntax, std::string_view shape) {
  fail(ErrorKind::Syntax, concat("expected ", shape), syntax.position);
}

Node* RacketFrontEnd::translate(Items forms) {
  top_level_ = forms;
  declare_structs(forms);
  const std::vector<Definition> definitions = declare_definitions(forms);

  std::vector<Node*> steps;
  Node* result = nullptr;  // The latest expression: shown, unless nothing runs after it.
  auto definition = definitions.begin();
  for (const Syntax& form : forms) {
    if (result != nullptr) require(Level::Everything, "anything after the program's expression", form.position);
    if (form.is_form("struct") || form.is_form(":")) continue;
    const bool runs = is_expression(form) || form[1].is_name();
    if (runs && result != nullptr) steps.push_back(show(std::exchange(result, nullptr)));
    if (is_expression(form)) {
      result = expression(form);
    } else if (runs) {
      steps.push_back(build_.assign(form.position, definition++->variable, expression(form[2])));
    } else {
      steps.push_back(define_function(form, *definition++));
    }
  }
  describe_wrong_calls();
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
  if (definers_.find(name) == top_level_.data())
    fail(ErrorKind::Syntax, quote(name.text) + " is defined twice", position);
  definers_.set(name, top_level_.data());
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
  const auto add_function = [&](const std::string& text, Position at, std::vector<const Type*> parts,
                                Primitive primitive, std::size_t field) {
    program.budget.spend(text.size() / 16, at);  // Every field repeats the structure's name.
    const Symbol& symbol = *program.syntax.intern(text);
    claim(symbol, at);
    const Type* type = program.types.compound(Type::Kind::Function, std::move(parts));
    note_struct_function(*scope_.define_wrapper(symbol, at, type, primitive, index, static_cast<std::uint32_t>(field)));
  };
  for (const Syntax& item : form[2].items()) {
    const auto [field, annotation] = annotated_name(item);
    const Type* type = annotation != nullptr ? annotation : &any_type;
    const std::string getter = concat(name, '-', field.symbol().text);
    const std::size_t number = definition.fields.size();
    add_function(getter, field.position, {definition.type, type}, Primitive::GetField, number);
    if (form.size() > 3) {
      add_function(concat("set-", getter, '!'), field.position, {definition.type, type, &void_type},
                   Primitive::SetField, number);
    }
    definition.fields.push_back(type);
    definition.field_names.push_back(&field.symbol());
  }
  std::vector<const Type*> parts = definition.fields;
  parts.push_back(definition.type);
  add_function(std::string(name), form[1].position, parts, Primitive::MakeStruct, 0);
}

const Syntax& RacketFrontEnd::declared_name(const Syntax& declaration) {
  if (declaration.size() != 3 || !declaration[1].is_name()) malformed(declaration, "(: name Type)");
  return declaration[1];
}

const Syntax& RacketFrontEnd::defined_name(const Syntax& form) {
  const bool is_variable = form.size() == 3 && form[1].is_name();
  if (form.size() >= 3 && form[1].size() > 0 && form[1][0].size() > 0)
    refuse_racket_syntax("a curried `define`", "return a `lambda`", form[1].position);
  if (!is_variable && (form.size() < 3 || form[1].size() == 0 || !form[1][0].is_name())) {
    malformed(form, "(define (name parameter ...) body ...) or (define name value)");
  }
  return is_variable ? form[1] : form[1][0];
}

std::vector<RacketFrontEnd::Definition> RacketFrontEnd::declare_definitions(Items forms) {
  for (const Syntax& form : forms) {
    if (!form.is_form(":")) continue;
    require(Level::Everything, "a separate type declaration", form.position);
    const Symbol& name = declared_name(form).symbol();
    check_declared_once(form);
    declared_.set(name, type(form[2]));
  }

  std::vector<Definition> definitions;
  for (const Syntax& form : forms) {
    if (!form.is_form("define")) continue;
    require(Level::Fun, "`define`", form.position);
    const Symbol& name = defined_name(form).symbol();
    definitions.push_back(declare(form, is_typed() ? declared_.find(name) : nullptr));
    declared_.set(name, nullptr);
  }

  for (const Syntax& form : forms) {
    if (form.is_form(":")) check_defined(form);
  }
  return definitions;
}

void RacketFrontEnd::refuse_second_declaration(const Syntax& declaration) {
  fail(ErrorKind::Syntax, concat("the type of ", quote(declaration[1].symbol().text), " is declared twice"),
       declaration.position);
}

void RacketFrontEnd::refuse_idle_declaration(const Syntax& declaration) {
  const Syntax& name = declaration[1];
  fail(ErrorKind::UnboundVariable, quote(name.symbol().text) + " is declared but never defined", name.position);
}

void RacketFrontEnd::check_declared_once(const Syntax& declaration) {
  if (declared_.find(declaration[1].symbol()) != nullptr) refuse_second_declaration(declaration);
}

void RacketFrontEnd::check_defined(const Syntax& declaration) {
  if (declared_.find(declaration[1].symbol()) != nullptr) refuse_idle_declaration(declaration);
}

Variable* RacketFrontEnd::global_for(const Syntax& name, bool is_function) {
  Variable* variable = scope_.new_global(name.symbol(), name.position);
  scope_.log(name.position, variable);
  // Any function will do until the real one is translated: what matters now is that there is one.
  if (is_function) variable->definition = &context_.program.main();
  return variable;
}

/// A definition's signature, if it has one, and its type. A value with no declared type has none until it is checked.
std::pair<RacketFrontEnd::Signature, const Type*> RacketFrontEnd::header_of(const Syntax& form, const Type* declared) {
  if (form[1].is_name()) return {Signature(), declared};
  const Types variables = declared != nullptr && declared->kind == Type::Kind::All ? declared->leading() : Types{};
  const std::vector<const Type*> hidden = bind_type_variables(variables);
  Signature header = signature(form, form[1].items().subspan(1), form.items().subspan(2));
  unbind_type_variables(variables, hidden);
  const Type* type = function_type(header, declared, form[1].position);
  return {std::move(header), type};
}

RacketFrontEnd::Definition RacketFrontEnd::declare(const Syntax& form, const Type* declared) {
  const bool is_function = !form[1].is_name();
  if (!is_function) require(Level::Everything, "defining a variable", form.position);
  auto [header, type] = header_of(form, declared);
  const Syntax& name = is_function ? form[1][0] : form[1];
  claim(name.symbol(), name.position);
  Variable* variable = global_for(name, is_function);
  variable->type = type;
  return {variable, std::move(header)};
}

Function& RacketFrontEnd::defined_function(const Syntax& form, const Definition& definition) {
  const Type* type = definition.variable->type;
  const Types variables = type != nullptr && type->kind == Type::Kind::All ? type->leading() : Types{};
  const std::vector<const Type*> hidden = bind_type_variables(variables);
  Function& defined = function(definition.variable->name->text, form.position, definition.signature, type);
  unbind_type_variables(variables, hidden);
  return defined;
}

Node* RacketFrontEnd::define_function(const Syntax& form, const Definition& definition) {
  Function& defined = defined_function(form, definition);
  defined.is_definition = true;
  definition.variable->definition = &defined;
  // Its value is dropped. It stands in the program so that the checker meets it in source order.
  return build_.lambda(&defined);
}

}  // namespace lockstep
