// What the tests of a host's interface share. They use only the public headers.
#pragma once

#include <string>

#include "lockstep/compiler.hpp"
#include "lockstep/native.hpp"
#include "lockstep/vm.hpp"
#include "support/catch.hpp"

namespace lockstep::hosting {

inline Program program_of(std::string_view source, const CompileOptions& options) {
  const Result<Bytecode> bytecode = compile(source, options);
  if (!bytecode) FAIL(to_string(bytecode.error(), source));
  return *Program::load(*bytecode);
}

inline Program python(std::string_view source) {
  return program_of(source, {.language = Language::Python, .file_name = "rules.py"});
}

/// A value as Python would show it, or an error's kind and message.
inline std::string said(const Result<Object>& result) {
  return result ? to_string(*result) : std::string(to_string(result.error().kind)) + ": " + result.error().message;
}

template <typename T>
std::string kind_of(const Result<T>& result) {
  return result ? "no error" : std::string(to_string(result.error().kind));
}

/// One that has run the script's top level.
inline Vm started(std::string_view source, const Limits& limits = {}) {
  Vm vm(python(source), limits);
  REQUIRE(kind_of(vm.evaluate()) == "no error");
  return vm;
}

/// Has the test case run twice, once with each engine.
inline void on_each_engine(Vm& vm) {
  if (GENERATE(false, true)) REQUIRE(use_native(vm) == why_no_native().empty());
}

}  // namespace lockstep::hosting
