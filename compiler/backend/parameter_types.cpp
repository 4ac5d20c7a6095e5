#include "backend/parameter_types.hpp"

namespace lockstep::ast {
namespace {

/// Sharing lets a short program have an astronomically long type, so the rest of a long one is left unchecked.
void write_for_host(std::string& out, const Type& type, std::size_t longest) {
  using Kind = Type::Kind;
  const bool is_tuple = type.kind == Kind::Tuple || type.kind == Kind::MarkedTuple;
  if ((is_tuple || type.kind == Kind::Array || type.kind == Kind::List) && out.size() + type.parts.size() < longest) {
    out += is_tuple ? '(' : '[';
    for (const Type* part : type.parts) write_for_host(out, *part, longest);
    out += is_tuple ? ')' : ']';
  } else {
    out += type.kind == Kind::Integer ? 'i' : type.kind == Kind::Boolean ? 'b' : type.kind == Kind::Void ? 'v' : '*';
  }
}

}  // namespace

std::string types_for_host(const Type& function) {
  constexpr std::size_t longest_type = 100;
  const Type& plain = function.kind == Type::Kind::All ? *function.last() : function;
  if (plain.kind != Type::Kind::Function) return "";
  std::string out;
  for (const Type* parameter : plain.leading()) write_for_host(out, *parameter, out.size() + longest_type);
  return out.find('b') != std::string::npos ? out : "";
}

}  // namespace lockstep::ast
