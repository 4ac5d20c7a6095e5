// Types as Python's annotations write them.
#include "frontend/python/python.hpp"
#include "support/stack.hpp"

namespace lockstep {
namespace {

using namespace ast;

void write_as_python(std::string& out, const Type& type) {
  if (is_stack_low()) return on_more_stack([&] { return write_as_python(out, type); });
  const auto write_list = [&](std::string_view opening, Types types, std::string_view closing) {
    out += opening;
    for (const Type* const& each : types) {
      if (&each != types.data()) out += ", ";
      if (out.size() > TypeNotation::longest) {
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

class PythonTypes final : public TypeNotation {
 public:
  std::string to_string(const Type& type) const override {
    std::string out;
    write_as_python(out, type);
    return out;
  }

  std::string signature(std::string_view function, std::span<const std::string_view> parameters,
                        const Type& type) const override {
    std::string text = concat(function, '(');
    for (std::size_t i = 0; i < parameters.size(); ++i)
      text += concat(i > 0 ? ", " : "", parameters[i], ": ", to_string(*type.parts[i]));
    return concat(text, ") -> ", to_string(*type.last()));
  }
};

}  // namespace

const TypeNotation& PythonFrontEnd::type_notation() {
  static constexpr PythonTypes notation;
  return notation;
}

}  // namespace lockstep
