// Annotations, which are written as expressions. Without static types they are skipped unread.
#include <algorithm>

#include "frontend/python/python.hpp"
#include "frontend/python/reader/tokens.hpp"
#include "support/stack.hpp"
#include "support/suggest.hpp"

namespace lockstep {

using namespace ast;

bool PythonFrontEnd::declares_type_variable(const Syntax& statement) {
  return statement.is_form("=") && statement.size() == 3 && statement[1].is_name() && statement[2].is_form("call") &&
         statement[2][1].is_name("TypeVar");
}

/// A type variable that no function around here binds is added to `generics`.
const Type* PythonFrontEnd::type(const Syntax& syntax, Generics* generics) {
  if (is_stack_low()) return on_more_stack([&] { return type(syntax, generics); });
  if (syntax.is_name()) return named_type(syntax, generics);
  if (syntax.is_form("index") && syntax[1].is_name()) return applied_type(syntax, generics);
  if (syntax.kind() == Syntax::Kind::String) refuse_python_form("a type in a string", syntax.position);
  if (syntax.kind() != Syntax::Kind::Null) {
    fail(ErrorKind::Syntax, "expected a type, such as int, tuple[int, bool], list[int] or Callable[[int], int]",
         syntax.position);
  }
  require(Level::Everything, "the type `None`", syntax.position);
  return &void_type;
}

const Type* PythonFrontEnd::named_type(const Syntax& name, Generics* generics) {
  const std::string_view text = name.symbol().text;
  if (text == "int") return &integer_type;
  if (text == "bool") return &boolean_type;
  if (const Type* bound = bound_types_.find(name.symbol())) return bound;
  if (type_variables_.find(name.symbol()) != nullptr) {
    bound_types_.set(name.symbol(), generics->emplace_back(context_.program.types.new_variable(text)));
    return generics->back();
  }
  const auto is_one_of = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, text) > 0;
  };
  if (is_one_of({"Any", "list", "List", "tuple", "Tuple", "Callable"})) {
    require(Level::Everything, text == "Any" ? "`Any`" : quote(text) + " without its parts", name.position);
    return is_one_of({"list", "List"}) ? context_.program.types.compound(Type::Kind::List, {&any_type}) : &any_type;
  }
  if (is_one_of({"str", "float", "bytes", "dict", "Dict", "set", "Set", "object", "Optional", "Union"})) {
    refuse_python_form("the type " + quote(text), name.position);
  }
  static constexpr std::array<std::string_view, 7> known{"int", "bool", "tuple", "list", "Callable", "Any", "None"};
  const std::string hint = text.size() == 1
                               ? concat("; a type variable needs `", text, " = TypeVar('", text, "')` first")
                               : did_you_mean(text, known);
  fail(ErrorKind::Type, concat(quote(text), " is not a type", hint), name.position);
}

const Type* PythonFrontEnd::applied_type(const Syntax& syntax, Generics* generics) {
  const Syntax& head = syntax[1];
  const Items operands = syntax[2].is_form("tuple") ? syntax[2].items().subspan(1) : syntax.items().subspan(2);
  const auto compound = [&](Type::Kind kind, Items first, Items second) {
    std::vector<const Type*> parts;
    for (const Items items : {first, second}) {
      for (const Syntax& item : items) parts.push_back(type(item, generics));
    }
    return context_.program.types.compound(kind, std::move(parts));
  };
  if (head.is_name("tuple") || head.is_name("Tuple")) return compound(Type::Kind::MarkedTuple, operands, {});
  if (head.is_name("list") || head.is_name("List")) {
    if (operands.size() != 1) fail(ErrorKind::Syntax, "expected one type, as in list[int]", syntax[2].position);
    return compound(Type::Kind::List, operands, {});
  }
  if (!head.is_name("Callable")) {
    named_type(head, generics);
    fail(ErrorKind::Type, concat("the type ", quote(head.symbol().text), " has no parts"), syntax.position);
  }
  if (operands.size() != 2 || !operands[0].is_form("list")) {
    fail(ErrorKind::Syntax, "expected the parameters' types and the result's, as in Callable[[int, int], bool]",
         syntax[2].position);
  }
  return compound(Type::Kind::Function, operands[0].items().subspan(1), operands.last(1));
}

const Type* PythonFrontEnd::generalised(const Type* type, Generics generics, Position position) {
  if (generics.empty()) return type;
  if (type->kind != Type::Kind::Function) {
    fail(ErrorKind::Type, concat("the type variable ", quote(generics[0]->name), " belongs to no function around here"),
         position);
  }
  generics.push_back(type);
  const Type* generic = context_.program.types.compound(Type::Kind::All, std::move(generics));
  bind_type_variables(generic, false);
  return generic;
}

const Type* PythonFrontEnd::variable_type(const Syntax& syntax) {
  Generics generics;
  const Type* written = type(syntax, &generics);
  return generalised(written, std::move(generics), syntax.position);
}

const Type* PythonFrontEnd::signature(const Syntax& definition) {
  if (!is_typed()) return nullptr;
  Generics generics;
  std::vector<const Type*> parts;
  for (const Syntax& parameter : definition[2].items().subspan(1)) {
    if (parameter.is_name()) require(Level::Everything, "a parameter without a type", parameter.position);
    parts.push_back(parameter.is_name() ? &any_type : type(parameter[2], &generics));
  }
  const bool has_result = definition[3].is_form("->");
  if (!has_result) require(Level::Everything, "a function without a result type", definition[1].position);
  parts.push_back(has_result ? type(definition[3][1], &generics) : &any_type);
  const Type* plain = context_.program.types.compound(Type::Kind::Function, std::move(parts));
  return generalised(plain, std::move(generics), definition.position);
}

void PythonFrontEnd::bind_type_variables(const Type* function_type, bool are_bound) {
  if (function_type == nullptr || function_type->kind != Type::Kind::All) return;
  for (const Type* each : function_type->leading()) {
    bound_types_.set(*context_.program.syntax.intern(each->name), are_bound ? each : nullptr);
  }
}

}  // namespace lockstep
