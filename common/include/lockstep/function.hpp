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
Result<Object> as_result(T&& value) {
  return Object(std::forward<T>(value));
}
template <typename T>
Result<Object> as_result(Result<T>&& result) {
  if (!result) return result.error();
  return Object(*std::move(result));
}
inline Result<Object> as_result(Error&& error) { return std::move(error); }

template <typename Function, typename... Parameters>
class TypedFunction {
 public:
  TypedFunction(Function function, std::vector<std::string> names)
      : function_(std::move(function)), names_(std::move(names)) {}

  Result<Object> operator()(const HostCall& call) {
    Given given{};
    if (call.arguments.size() == given.size() && call.keywords.empty()) {
      for (std::size_t i = 0; i < given.size(); ++i) given[i] = &call.arguments[i];
    } else if (std::optional<Error> error = match_arguments(call, names_, required(), given)) {
      return *std::move(error);
    }
    return convert_and_call(call, given);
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
      } else {
        auto argument = given[next]->template as<std::remove_cvref_t<Parameter>>();
        if (!argument) return wrong_argument(call, names_, next, argument.error());
        return convert_and_call(call, given, std::forward<Done>(done)..., std::move(*argument));
      }
    } else if constexpr (std::is_void_v<std::invoke_result_t<Function&, Done...>>) {
      function_(std::forward<Done>(done)...);
      return Object();
    } else {
      return as_result(function_(std::forward<Done>(done)...));
    }
  }

  Function function_;
  std::vector<std::string> names_;
};

template <typename Function, typename Returned, typename... Parameters>
TypedFunction<Function, Parameters...> typed_as(const std::function<Returned(Parameters...)>& signature);

}  // namespace detail

/// The function may take `const HostCall&`, or parameters of any types that an Object converts to. Those at the end
/// that are `std::optional` may be left out, and those that are named may be given by keyword. Arguments that do not
/// fit are a `TypeError`. It may return nothing, whatever makes an Object, an `Error`, or a `Result` of one of those.
template <typename Function>
Object host_function(std::string name, Function function, std::vector<std::string> parameter_names = {}) {
  using Typed = decltype(detail::typed_as<Function>(std::function(function)));
  if constexpr (std::is_same_v<Typed, detail::TypedFunction<Function, const HostCall&>>) {
    return detail::function_object(std::move(name), [function = std::move(function)](const HostCall& call) mutable {
      if constexpr (std::is_void_v<decltype(function(call))>) {
        function(call);
        return Result<Object>(Object());
      } else {
        return detail::as_result(function(call));
      }
    });
  } else {
    return detail::function_object(std::move(name), Typed(std::move(function), std::move(parameter_names)));
  }
}

}  // namespace lockstep
