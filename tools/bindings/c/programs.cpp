#include <algorithm>

#include "driver/languages.hpp"
#include "wrappers.hpp"

using namespace lockstep;
using namespace lockstep::c;

namespace {

const CompileOptions& options_of(const lockstep_options* options) {
  static const CompileOptions defaults;
  return options != nullptr ? options->options : defaults;
}

Bytecode compiled(const char* source, size_t size, const lockstep_options* options) {
  return value_or_throw(compile(text_of(source, size, "the source"), options_of(options)));
}

template <typename Change>
bool changing(lockstep_options* options, const char* name, const Change& change) noexcept {
  return guarded(nullptr, [&] {
    return change(required(options, "the options").options, std::string(text_of(name, "the name"))), true;
  });
}

}  // namespace

const char* lockstep_version() { return LOCKSTEP_VERSION; }

lockstep_options* lockstep_options_new(const char* language, const char* file_name, lockstep_error** error) {
  return guarded(error, [&] {
    CompileOptions options{.file_name = file_name != nullptr ? file_name : ""};
    if (language != nullptr) options.language = require_language(language);
    return new lockstep_options{std::move(options)};
  });
}

bool lockstep_options_add_module(lockstep_options* options, const char* name, const char* source, size_t size) {
  return changing(options, name, [&](CompileOptions& all, const std::string& module) {
    all.modules.insert_or_assign(module, std::string(text_of(source, size, "the source")));
  });
}

bool lockstep_options_add_name(lockstep_options* options, const char* name) {
  return changing(options, name,
                  [](CompileOptions& all, const std::string& added) { all.host_names.push_back(added); });
}

bool lockstep_options_add_function(lockstep_options* options, const char* name, size_t parameters) {
  return changing(options, name, [&](CompileOptions& all, const std::string& added) {
    all.host_functions.push_back({added, std::vector(parameters, HostType::Any), HostType::Any});
  });
}

void lockstep_options_free(lockstep_options* options) { delete options; }

lockstep_program* lockstep_program_compile(const char* source, size_t size, const lockstep_options* options,
                                           lockstep_error** error) {
  return guarded(error,
                 [&] { return new lockstep_program{value_or_throw(Program::load(compiled(source, size, options)))}; });
}

uint8_t* lockstep_bytecode_compile(const char* source, size_t size, const lockstep_options* options,
                                   size_t* bytecode_size, lockstep_error** error) {
  return guarded(error, [&] {
    const Bytecode bytecode = compiled(source, size, options);
    required(bytecode_size, "the place for the size") = bytecode.size();
    auto* copy = new uint8_t[bytecode.size()];
    std::ranges::copy(bytecode, copy);
    return copy;
  });
}

void lockstep_bytecode_free(uint8_t* bytecode) { delete[] bytecode; }

lockstep_error* lockstep_find_errors(const char* source, size_t size, const lockstep_options* options) {
  try {
    std::vector<Error> errors = find_errors(text_of(source, size, "the source"), options_of(options));
    std::unique_ptr<lockstep_error> first;
    for (; !errors.empty(); errors.pop_back())
      first = std::make_unique<lockstep_error>(lockstep_error{std::move(errors.back()), std::move(first)});
    return first.release();
  } catch (...) {
    return current_error();
  }
}

lockstep_program* lockstep_program_load(const uint8_t* bytecode, size_t size, lockstep_error** error) {
  return guarded(error, [&] {
    return new lockstep_program{value_or_throw(Program::load({&required(bytecode, "the bytecode"), size}))};
  });
}

lockstep_value* lockstep_program_definitions(const lockstep_program* program) {
  return guarded(nullptr, [&] {
    std::vector<Object> all;
    for (const Program::Definition& each : required(program, "the program").program.definitions()) {
      all.push_back(Object::dictionary({{"name", each.name},
                                        {"is_function", each.is_function},
                                        {"parameters", each.parameters},
                                        {"takes_more", each.takes_more},
                                        {"documentation", each.documentation}}));
    }
    return owned(Object::list(all));
  });
}

lockstep_value* lockstep_program_needs(const lockstep_program* program) {
  return guarded(nullptr, [&] { return owned(required(program, "the program").program.needs()); });
}

void lockstep_program_free(lockstep_program* program) { delete program; }
