#include "ast/signature.hpp"

namespace lockstep::ast {
namespace {

/// As its definition has it, if that is known. A structure's and a host's functions have no names for parameters.
std::string signature(const Function* definition, const Type& type, const TypeNotation& notation) {
  constexpr std::size_t most_parameters = 20;
  const std::span<Variable*> parameters = definition != nullptr ? definition->parameters : std::span<Variable*>();
  if (type.kind == Type::Kind::All || parameters.empty() || parameters[0]->name == nullptr ||
      parameters.size() > most_parameters) {
    return notation.to_string(type);
  }
  std::vector<std::string_view> names;
  for (const Variable* parameter : parameters) names.push_back(parameter->name->text);
  return notation.signature(definition->name, names, type);
}

}  // namespace

void refuse_argument_count(const Variable* callee, const Type& type, std::size_t given, Position position,
                           const TypeNotation& notation) {
  const Type& plain = type.kind == Type::Kind::All ? *type.last() : type;
  fail(ErrorKind::Type,
       concat(wrong_count(callee != nullptr ? quote(callee->name->text) : "this function",
                          counted(plain.leading().size(), "argument"), given),
              "; its signature is ", signature(callee != nullptr ? callee->definition : nullptr, type, notation)),
       position);
}

}  // namespace lockstep::ast
