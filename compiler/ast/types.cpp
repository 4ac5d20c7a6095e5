#include "ast/types.hpp"

#include "reader/limits.hpp"
#include "support/stack.hpp"

namespace lockstep::ast {
namespace {

constexpr std::size_t longest = 300;

void write(std::string& out, const Type& type);

void write_all(std::string& out, Types types) {
  if (is_stack_low()) return on_more_stack([&] { return write_all(out, types); });
  for (const Type* type : types) {
    if (!out.empty() && out.back() != '(') out += ' ';
    if (out.size() > longest) {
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

void write_as_python(std::string& out, const Type& type) {
  if (is_stack_low()) return on_more_stack([&] { return write_as_python(out, type); });
  const auto write_list = [&](std::string_view opening, Types types, std::string_view closing) {
    out += opening;
    for (const Type* const& each : types) {
      if (&each != types.data()) out += ", ";
      if (out.size() > longest) {
        out += "...";
        break;
      }
      write_as_python(out, *each);
    }
    out += closing;
  };
  switch (type.kind) {
    case Type::Kind::Integer: out += "int"; break;
    case Type::Kind::Boolean: out += "bool"; break;
    case Type::Kind::Void: out += "None"; break;
    case Type::Kind::MarkedTuple: return write_list("tuple[", type.parts, type.parts.empty() ? "()]" : "]");
    case Type::Kind::List: return write_list("list[", type.parts, "]");
    case Type::Kind::Function:
      write_list("Callable[[", type.leading(), "], ");
      return write_list("", type.parts.last(1), "]");
    case Type::Kind::All: return write_as_python(out, *type.last());
    default: out += type.name; break;
  }
}

}  // namespace

const Type* type_of(HostType type) {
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

std::string to_string(const Type& type, bc::Notation notation) {
  std::string out;
  notation == bc::Notation::Python ? write_as_python(out, type) : write(out, type);
  return out;
}

}  // namespace lockstep::ast
