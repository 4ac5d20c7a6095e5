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

/// A syntax error that more text could mend, such as a bracket left open. The prompt asks for another line.
class UnfinishedText : public Failure {
 public:
  UnfinishedText(std::string message, Position position) : Failure({ErrorKind::Syntax, std::move(message), position}) {}
};

[[noreturn]] void fail(ErrorKind kind, std::string message, Position position = {});
[[noreturn]] void fail(Error error);

Error out_of_memory();

/// Limits cannot be caught by a program, and say nothing about what it means.
constexpr bool is_limit(ErrorKind kind) {
  return kind == ErrorKind::Fuel || kind == ErrorKind::Memory || kind == ErrorKind::Depth ||
         kind == ErrorKind::Deadline || kind == ErrorKind::Output;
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

/// Runs `work`, and says of any fault in the program that it is in that file, unless it names another.
template <typename Work>
auto naming_file(const std::string& file_name, const Work& work) {
  try {
    return work();
  } catch (Failure& failure) {
    if (failure.error.kind != ErrorKind::Usage && failure.error.file.empty()) failure.error.file = file_name;
    throw;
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
