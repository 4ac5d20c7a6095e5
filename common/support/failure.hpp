// How errors travel inside Lockstep: thrown as a Failure, and turned into a Result at the public boundary.
#pragma once

#include <cstdint>
#include <exception>
#include <new>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "lockstep/error.hpp"

namespace lockstep {

class Failure : public std::exception {
 public:
  explicit Failure(Error what) : error(std::move(what)) {}
  const char* what() const noexcept override { return error.message.c_str(); }

  Error error;
};

[[noreturn]] void fail(ErrorKind kind, std::string message, Position position = {});

Error out_of_memory();

/// Limits cannot be caught by a program, and say nothing about what it means.
constexpr bool is_limit(ErrorKind kind) {
  return kind == ErrorKind::Fuel || kind == ErrorKind::Memory || kind == ErrorKind::Depth;
}

constexpr bool is_catchable(ErrorKind kind) {
  return !is_limit(kind) && kind != ErrorKind::Io && kind != ErrorKind::Interrupted;
}

template <typename Work>
Result<std::invoke_result_t<Work>> attempt(Work&& work) {
  try {
    return std::forward<Work>(work)();
  } catch (Failure& failure) {
    return std::move(failure.error);
  } catch (const std::bad_alloc&) {
    return out_of_memory();
  }
}

template <typename T>
T value_or_throw(Result<T> result) {
  if (!result) throw Failure(result.error());
  return *std::move(result);
}

/// Adds the next call outwards to an error's stack, folding repeats and bounding its length.
void add_call(Error& error, std::string_view function, Position called_at);

}  // namespace lockstep
