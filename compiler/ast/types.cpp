#include "ast/types.hpp"

#include "reader/limits.hpp"
#include "support/stack.hpp"

namespace lockstep::ast {
namespace {

void write(std::string& out, const Type& type);

void write_all(std::string& out, Types types) {
  if (is_stack_low()) return on_more_stack([&] { return write_all(out, types); });
  for (const Type* type : types) {
    if (!out.empty() && out.back() != '(') out += ' ';
    if (out.size() > TypeNotation::longest) {
      out += "...";
      return;
    }
    write(out, *type);
  }
}

void write(std::string& out, const Type& type) {
  switch (type.kind) {
    case Type::Kind::Tuple:
    case Type::Kind::Array:
      out += type.kind == Type::Kind::Tuple ? "(Vector" : "(Vectorof";
      write_all(out, type.parts);
      break;
    case Type::Kind::Function:
      out += '(';
      write_all(out, type.leading());
      out += type.leading().empty() ? "->" : " ->";
      write_all(out, type.parts.last(1));
      break;
    case Type::Kind::All:
      out += "(All (";
      write_all(out, type.leading());
      out += ')';
      write_all(out, type.parts.last(1));
      break;
    default: out += type.name; return;
  }
  out += ')';
}

}  // namespace

const Type* type_of(HostType type) {
  if (type == HostType::Any) return &any_type;
  return type == HostType::Integer ? &integer_type : type == HostType::Boolean ? &boolean_type : &void_type;
}

const Type* TypeTable::compound(Type::Kind kind, std::vector<const Type*> parts) {
  auto& [key, known] = *compounds_.try_emplace({kind, std::move(parts)}).first;
  if (known != nullptr) return known;
  Type type{kind, key.second};
  for (const Type* part : type.parts) {
    type.height = std::max(type.height, part->height + 1);
    type.has_variables = type.has_variables || part->has_variables;
  }
  if (type.height > max_nesting) fail_too_deep({});
  return known = arena_.make(type);
}

const Type* TypeTable::new_struct(std::string_view name, std::uint32_t index) {
  return arena_.make(Type{Type::Kind::Struct, {}, name, index});
}

const Type* TypeTable::new_variable(std::string_view name) {
  return arena_.make(Type{.kind = Type::Kind::Variable, .name = name, .has_variables = true});
}

std::string TypeNotation::to_string(const Type& type) const {
  std::string out;
  write(out, type);
  return out;
}

std::string TypeNotation::signature(std::string_view function, std::span<const std::string_view> parameters,
                                    const Type& type) const {
  std::string text = concat('(', function);
  for (std::size_t i = 0; i < parameters.size(); ++i)
    text += concat(" [", parameters[i], " : ", to_string(*type.parts[i]), ']');
  return concat(text, ") : ", to_string(*type.last()));
}

}  // namespace lockstep::ast
