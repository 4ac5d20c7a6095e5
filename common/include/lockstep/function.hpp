// Turns a C++ function into one that a script can call.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "lockstep/conversions.hpp"

namespace lockstep {

struct KeywordArgument {
  std::string_view name;
  Object value;
};

/// What a script gave a host function. It lasts until that returns.
struct HostCall {
  std::string_view function;
  std::span<const Object> arguments;
  std::span<const KeywordArgument> keywords;
};

/// The `target` of an Object of kind `Function`.
using ObjectFunction = std::function<Result<Object>(const HostCall& call)>;

namespace detail {

template <typename T>
constexpr bool is_optional = false;
template <typename T>
constexpr bool is_optional<std::optional<T>> = true;

Object function_object(std::string name, ObjectFunction function);

/// Points each of `given` at its argument, or says why they do not fit. Those after `required` may be left out.
std::optional<Error> match_arguments(const HostCall& call, std::span<const std::string> names, std::size_t required,
                                     std::span<const Object*> given);
Error wrong_argument(const HostCall& call, std::span<const std::string> names, std::size_t index, const Error& why);

template <typename T>
constexpr bool is_result = false;
template <typename T>
constexpr bool is_result<Result<T>> = true;

template <typename Returned>
Result<Object> as_result(Returned&& returned) {
  using Plain = std::remove_cvref_t<Returned>;
  // A number becomes an Object in its final place, which is faster than moving one there.
  if constexpr (std::is_same_v<Plain, Error> || std::is_arithmetic_v<Plain>) {
    return std::forward<Returned>(returned);
  } else if constexpr (std::is_same_v<Plain, std::optional<Error>>) {
    return returned ? Result<Object>(*returned) : Object();
  } else if constexpr (is_result<Plain>) {
    if (!returned) return returned.error();
    return Object(*std::forward<Returned>(returned));
  } else {
    return Object(std::forward<Returned>(returned));
  }
}

/// A reference to a class that has no conversion means an opaque object.
template <typename Parameter>
concept is_lent = std::is_lvalue_reference_v<Parameter> && std::is_class_v<std::remove_reference_t<Parameter>> &&
    !requires(const Object& object) {
  ObjectConversion<std::remove_cvref_t<Parameter>>::from_object(object);
};

template <typename Function, typename... Parameters>
class TypedFunction {
 public:
  TypedFunction(Function function, std::vector<std::string> names)
      : function_(std::move(function)), names_(std::move(names)) {}

  Result<Object> operator()(const HostCall& call) {
    if constexpr (std::is_same_v<std::tuple<std::remove_cvref_t<Parameters>...>, std::tuple<HostCall>>) {
      return call_with(call);
    } else {
      Given given{};
      if (call.arguments.size() == given.size() && call.keywords.empty()) {
        for (std::size_t i = 0; i < given.size(); ++i) given[i] = &call.arguments[i];
      } else if (std::optional<Error> error = match_arguments(call, names_, required(), given)) {
        return *std::move(error);
      }
      return convert_and_call(call, given);
    }
  }

 private:
  using Given = std::array<const Object*, sizeof...(Parameters)>;

  static constexpr std::size_t required() {
    std::size_t count = 0;
    [[maybe_unused]] std::size_t seen = 0;
    ((++seen, count = is_optional<std::remove_cvref_t<Parameters>> ? count : seen), ...);
    return count;
  }

  /// `done` are the arguments that are converted so far.
  template <typename... Done>
  Result<Object> convert_and_call(const HostCall& call, const Given& given, Done&&... done) {
    constexpr std::size_t next = sizeof...(Done);
    if constexpr (next < sizeof...(Parameters)) {
      using Parameter = std::tuple_element_t<next, std::tuple<Parameters...>>;
      if constexpr (std::is_same_v<Parameter, const Object&>) {
        return convert_and_call(call, given, std::forward<Done>(done)..., *given[next]);
      } else if constexpr (is_lent<Parameter>) {
        const auto lent = given[next]->template as<std::shared_ptr<std::remove_reference_t<Parameter>>>();
        if (!lent) return wrong_argument(call, names_, next, lent.error());
        return convert_and_call(call, given, std::forward<Done>(done)..., **lent);
      } else {
        auto argument = given[next]->template as<std::remove_cvref_t<Parameter>>();
        if (!argument) return wrong_argument(call, names_, next, argument.error());
        return convert_and_call(call, given, std::forward<Done>(done)..., std::move(*argument));
      }
    } else {
      return call_with(std::forward<Done>(done)...);
    }
  }

  template <typename... Arguments>
  Result<Object> call_with(Arguments&&... arguments) {
    if constexpr (std::is_void_v<std::invoke_result_t<Function&, Arguments...>>) {
      function_(std::forward<Arguments>(arguments)...);
      return Object();
    } else {
      return as_result(function_(std::forward<Arguments>(arguments)...));
    }
  }

  Function function_;
  std::vector<std::string> names_;
};

template <typename Function, typename Returned, typename... Parameters>
TypedFunction<Function, Parameters...> adapted_as(const std::function<Returned(Parameters...)>& signature);

}  // namespace detail

/// The function may take a `HostCall`; or parameters of any types that an Object converts to, and references to the
/// types of opaque objects. Those at the end that are `std::optional` may be left out, and those that are named may be
/// given by keyword. Arguments that do not fit are a `TypeError`. It may return nothing, whatever makes an Object, an
/// `Error`, an optional one, or a `Result`.
template <typename Function>
Object host_function(std::string name, Function function, std::vector<std::string> parameter_names = {}) {
  using Adapted = decltype(detail::adapted_as<Function>(std::function(std::move(function))));
  Adapted adapted(std::move(function), std::move(parameter_names));
  if constexpr (std::is_copy_constructible_v<Function>) {
    return detail::function_object(std::move(name), std::move(adapted));
  } else {
    const auto shared = std::make_shared<Adapted>(std::move(adapted));
    return detail::function_object(std::move(name), [shared](const HostCall& call) { return (*shared)(call); });
  }
}

}  // namespace lockstep
