#include "lockstep/function.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace lockstep::detail {
namespace {

/// Python raises it, and the other languages trap with that kind.
Error refusal(ErrorKind kind, std::string message) {
  Error error(kind, std::move(message));
  error.exception = {"TypeError", error.message};
  return error;
}

std::string parameter_title(std::span<const std::string> names, std::size_t index) {
  return index < names.size() ? concat("argument '", names[index], '\'') : concat("argument ", index + 1);
}

}  // namespace

Object function_object(std::string name, ObjectFunction function) {
  auto target = std::make_shared<ObjectFunction>(std::move(function));
  const auto address = reinterpret_cast<std::uintptr_t>(target.get());
  return {Object::Kind::Function, {std::move(target), &typeid(ObjectFunction), std::move(name), address, 0}};
}

std::optional<Error> match_arguments(const HostCall& call, std::span<const std::string> names, std::size_t required,
                                     std::span<const Object*> given) {
  static const Object none;
  const auto refuse = [&](const auto&... why) {
    return refusal(ErrorKind::Arity, concat(call.function, "() ", why...));
  };
  const std::size_t count = call.arguments.size();
  if (count > given.size()) {
    return refuse("takes ", required < given.size() ? "at most " : "", counted(given.size(), "argument"), ", but ",
                  count, count == 1 ? " was given" : " were given");
  }
  for (std::size_t i = 0; i < count; ++i) given[i] = &call.arguments[i];
  names = names.first(std::min(names.size(), given.size()));
  for (const auto& [name, value] : call.keywords) {
    const auto index = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    if (names.empty()) return refuse("takes no keyword arguments");
    if (index == names.size()) return refuse("got an unexpected keyword argument '", name, '\'');
    if (given[index] != nullptr) return refuse("got multiple values for argument '", name, '\'');
    given[index] = &value;
  }
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (given[i] == nullptr && i < required) return refuse("is missing ", parameter_title(names, i));
    if (given[i] == nullptr) given[i] = &none;
  }
  return std::nullopt;
}

Error wrong_argument(const HostCall& call, std::span<const std::string> names, std::size_t index, const Error& why) {
  const std::string place = concat(call.function, "() ", parameter_title(names, index), ": ");
  Error error = refusal(why.kind, place + why.message);
  // A host's own conversion may raise another class.
  if (why.exception)
    error.exception = {why.exception->class_name, place + why.exception->message, why.exception->bases};
  return error;
}

}  // namespace lockstep::detail
