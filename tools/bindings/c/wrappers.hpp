// What the C types are, and how a C++ result crosses to C. A `lockstep_value` is never defined: it is an Object.
#pragma once

#include <memory>
#include <stdexcept>
#include <string_view>

#include "lockstep/compiler.hpp"
#include "lockstep/lockstep.h"
#include "lockstep/vm.hpp"
#include "support/failure.hpp"

struct lockstep_error {
  lockstep::Error error;
  std::unique_ptr<lockstep_error> next = nullptr;
};

struct lockstep_options {
  lockstep::CompileOptions options;
};

struct lockstep_program {
  lockstep::Program program;
};

struct lockstep_vm {
  lockstep::Vm vm;
  lockstep::Limits limits = {};
};

namespace lockstep::c {

using OwnedValue = std::unique_ptr<lockstep_value, void (*)(lockstep_value*)>;
using OwnedError = std::unique_ptr<lockstep_error, void (*)(lockstep_error*)>;

inline OwnedValue take(lockstep_value* value) { return {value, lockstep_value_free}; }
inline OwnedError take(lockstep_error* error) { return {error, lockstep_error_free}; }

inline const Object* object_of(const lockstep_value* value) { return reinterpret_cast<const Object*>(value); }
inline const lockstep_value* borrowed(const Object* object) { return reinterpret_cast<const lockstep_value*>(object); }
inline lockstep_value* owned(Object object) { return reinterpret_cast<lockstep_value*>(new Object(std::move(object))); }

/// Fails with `usage` if it is null.
template <typename T>
T& required(T* pointer, std::string_view what) {
  if (pointer == nullptr) fail(ErrorKind::Usage, std::string(what) + " is NULL");
  return *pointer;
}

inline std::string_view text_of(const char* text, std::string_view what) { return &required(text, what); }
inline std::string_view text_of(const char* text, std::size_t size, std::string_view what) {
  return size == 0 ? std::string_view() : std::string_view(&required(text, what), size);
}

/// The exception that is being handled, as an error. It never fails.
lockstep_error* current_error() noexcept;

/// Gives what the work gives, or else null or false.
template <typename Work>
auto guarded(lockstep_error** error, const Work& work) noexcept -> decltype(work()) {
  if (error != nullptr) *error = nullptr;
  try {
    return work();
  } catch (...) {
    if (error != nullptr) *error = current_error();
    return {};
  }
}

/// An error is common enough here that throwing it would be slow.
inline lockstep_value* outcome(Result<Object> result, lockstep_error** error) {
  if (result) return owned(*std::move(result));
  if (error != nullptr) *error = new lockstep_error{result.error()};
  return nullptr;
}

}  // namespace lockstep::c
