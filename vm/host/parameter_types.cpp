#include "host/parameter_types.hpp"

#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::vm {
namespace {

/// Removes the first type from a series of them, and gives it.
std::string_view take_type(std::string_view& types) {
  std::size_t end = 0;
  for (std::ptrdiff_t depth = 0; end < types.size() && (end == 0 || depth > 0); ++end) {
    if (types[end] == '(' || types[end] == '[') ++depth;
    if (types[end] == ')' || types[end] == ']') --depth;
  }
  const std::string_view first = types.substr(0, end);
  types.remove_prefix(end);
  return first;
}

std::optional<Error> find_misfit(const Object& object, std::string_view type) {
  using Kind = Object::Kind;
  const auto unless = [&](bool fits, std::string_view wanted) {
    return fits ? std::nullopt : std::optional(unexpected_object(wanted, object));
  };
  if (type == "i") return unless(object.kind() == Kind::Integer, "an integer");
  if (type == "b") return unless(object.kind() == Kind::Boolean, "a Boolean");
  if (type == "v") return unless(object.is_none(), "none");
  if (type.size() < 2) return std::nullopt;
  if (object.kind() != Kind::List && object.kind() != Kind::Tuple) return unless(false, "a list or a tuple");
  std::string_view parts = type.substr(1, type.size() - 2);
  for (const Object& item : object.items()) {
    if (parts.empty()) return unless(false, "fewer items");
    if (std::optional<Error> error = find_misfit(item, type[0] == '[' ? parts : take_type(parts))) return error;
  }
  return unless(type[0] == '[' || parts.empty(), "more items");
}

}  // namespace

void check_parameter_types(const bc::Function& function, std::span<const Object> arguments) {
  std::string_view types = function.parameter_types;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (const std::optional<Error> error = find_misfit(arguments[i], take_type(types)))
      fail(ErrorKind::Type, concat("argument ", i + 1, " of ", quote(function.name), ": ", error->message));
  }
}

void turn_bits_into_booleans(const bc::Function& function, std::span<Object> arguments) {
  std::string_view types = function.parameter_types;
  for (Object& argument : arguments) {
    if (take_type(types) == "b" && (argument == 0 || argument == 1)) argument = argument == 1;
  }
}

}  // namespace lockstep::vm
