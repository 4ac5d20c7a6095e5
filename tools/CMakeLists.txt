function(lockstep_tool_library name)
  add_library(${name} STATIC ${ARGN})
  lockstep_target(${name})
  target_include_directories(${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
endfunction()

# The oracle is not given the VM's headers: code that they shared could hide a bug from both.
lockstep_tool_library(lockstep_oracle
  oracle/objects.cpp oracle/oracle.cpp oracle/primitives.cpp oracle/python_operators.cpp oracle/stack.cpp)
target_link_libraries(lockstep_oracle PUBLIC lockstep_compiler_internals)

find_package(Threads REQUIRED)
lockstep_tool_library(lockstep_tools
  system/escapes.cpp system/files.cpp system/integer_input.cpp system/process.cpp system/settings.cpp
  system/signals.cpp
  trees/desugar.cpp trees/notation.cpp trees/outline.cpp trees/step_arithmetic.cpp trees/step_program.cpp
  trees/steps.cpp trees/substitute.cpp trees/tree.cpp
  difftest/coverage.cpp difftest/cross_check.cpp difftest/engines.cpp difftest/foreign.cpp difftest/outcome.cpp
  difftest/formula_generator.cpp difftest/generator.cpp difftest/kernel_generator.cpp difftest/racket_expressions.cpp
  difftest/racket_generator.cpp difftest/shrinker.cpp difftest/tll_generator.cpp
  suite/directives.cpp suite/emit.cpp suite/find_tests.cpp suite/junit.cpp suite/run_test.cpp
  repl/plain_reader.cpp repl/step_context.cpp repl/workspace.cpp)
target_link_libraries(lockstep_tools PUBLIC lockstep_oracle lockstep_vm_internals Threads::Threads)
target_compile_definitions(lockstep_tools PUBLIC FMT_HEADER_ONLY)
lockstep_use_headers(lockstep_tools fmt/format.h libfmt-dev)
lockstep_use_headers(lockstep_tools nlohmann/json.hpp nlohmann-json3-dev)

if(LOCKSTEP_LINE_EDITING)
  lockstep_use_headers(lockstep_tools histedit.h libedit-dev)
  # Loading libedit and what it needs would add a quarter to every start, so static copies are preferred.
  set(edit_libraries)
  foreach(name edit tinfo bsd)
    find_library(LOCKSTEP_STATIC_${name} lib${name}.a)
    list(APPEND edit_libraries ${LOCKSTEP_STATIC_${name}})
  endforeach()
  if(edit_libraries MATCHES NOTFOUND)
    find_library(LOCKSTEP_SHARED_edit edit REQUIRED)
    set(edit_libraries ${LOCKSTEP_SHARED_edit})
  endif()
  target_sources(lockstep_tools PRIVATE repl/editing_reader.cpp)
  target_compile_definitions(lockstep_tools PRIVATE LOCKSTEP_LINE_EDITING)
  target_link_libraries(lockstep_tools PRIVATE ${edit_libraries})
endif()

add_executable(lockstep
  cli/ast.cpp cli/bench.cpp cli/check.cpp cli/command_line.cpp cli/commands.cpp cli/compile.cpp cli/console.cpp
  cli/diff.cpp cli/disasm.cpp cli/flags.cpp cli/fuzz.cpp cli/input.cpp cli/main.cpp cli/output_file.cpp cli/profile.cpp
  cli/repl.cpp cli/run.cpp cli/steps.cpp cli/test.cpp)
lockstep_target(lockstep)
target_link_libraries(lockstep PRIVATE lockstep_tools)
target_compile_definitions(lockstep PRIVATE LOCKSTEP_VERSION="${PROJECT_VERSION}")
lockstep_use_headers(lockstep CLI/CLI.hpp libcli11-dev)
lockstep_use_headers(lockstep fmt/format.h libfmt-dev)
if(NOT LOCKSTEP_SANITIZE)
  # Loading the shared C++ library would be most of the time that a small program takes.
  target_link_options(lockstep PRIVATE -static-libstdc++ -static-libgcc)
endif()
