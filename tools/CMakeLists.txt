# One folder of tools/ as a library. It is seen through a link that stands alone in a folder of its own, so
# that "NAME/header.hpp" is found only by the targets that link it, and a wrong include fails to build.
function(lockstep_tool name)
  cmake_parse_arguments(PARSE_ARGV 1 tool "" "" "SOURCES;USES")
  set(target lockstep_${name})
  list(TRANSFORM tool_SOURCES PREPEND ${name}/)
  add_library(${target} STATIC ${tool_SOURCES})
  lockstep_target(${target})
  set(view ${CMAKE_CURRENT_BINARY_DIR}/views/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${name} ${view}/${name} SYMBOLIC)
  target_include_directories(${target} PUBLIC ${view})
  target_link_libraries(${target} PUBLIC ${tool_USES})
  lockstep_precompile(${target} lockstep_system)
  # Much of each file's time goes on the same templates. The linter does without, and so sees each file alone.
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${LOCKSTEP_UNITY} UNITY_BUILD_BATCH_SIZE 12)
  lockstep_use_headers(${target} fmt/format.h libfmt-dev)
endfunction()

find_package(Threads REQUIRED)

lockstep_tool(system USES lockstep_compiler_internals Threads::Threads
  SOURCES child.cpp escapes.cpp files.cpp format.cpp integer_input.cpp process.cpp settings.cpp signals.cpp thread.cpp)
lockstep_use_headers(lockstep_system nlohmann/json.hpp nlohmann-json3-dev)

# The oracle is not given the VM's headers: code that they shared could hide a bug from both.
lockstep_tool(oracle USES lockstep_compiler_internals
  SOURCES objects.cpp oracle.cpp primitives.cpp python_operators.cpp)
# It is the benchmark's baseline, so it is compiled as the VM is.
set_target_properties(lockstep_oracle PROPERTIES UNITY_BUILD OFF)

lockstep_tool(trees USES lockstep_system
  SOURCES desugar.cpp layout.cpp notation.cpp outline.cpp python_notation.cpp step_arithmetic.cpp step_program.cpp
          step_python.cpp steps.cpp substitute.cpp tree.cpp)

lockstep_tool(difftest USES lockstep_oracle lockstep_system lockstep_native_internals
  SOURCES coverage.cpp cross_check.cpp directives.cpp engines.cpp outcome.cpp)

lockstep_tool(generate USES lockstep_difftest lockstep_trees
  SOURCES course_blocks.cpp course_expressions.cpp course_generator.cpp formula_generator.cpp generator.cpp
          kernel_generator.cpp numeric_generator.cpp python_blocks.cpp python_expressions.cpp python_generator.cpp
          pressure_generator.cpp python_pieces.cpp python_values.cpp racket_expressions.cpp racket_generator.cpp
          racket_pieces.cpp racket_words.cpp relay_generator.cpp shrinker.cpp tll_generator.cpp)

lockstep_tool(x86 USES lockstep_system ${CMAKE_DL_LIBS}
  SOURCES arithmetic.cpp assembler.cpp forms.cpp frames.cpp heap.cpp linker.cpp machine.cpp memory.cpp mnemonics.cpp
          operand_reader.cpp processor.cpp runtime.cpp scanner.cpp state.cpp trace.cpp word.cpp)

lockstep_tool(web USES lockstep_difftest lockstep_trees lockstep_x86
  SOURCES engine/job.cpp engine/protocol.cpp engine/recording.cpp engine/running.cpp engine/stages.cpp
          engine/timeline.cpp engine/vm_picture.cpp engine/x86_picture.cpp)
lockstep_use_headers(lockstep_web nlohmann/json.hpp nlohmann-json3-dev)
add_executable(lockstep_wasm web/wasm/exports.cpp)
lockstep_target(lockstep_wasm)
lockstep_precompile(lockstep_wasm lockstep_system)
target_link_libraries(lockstep_wasm PRIVATE lockstep_web)
if(EMSCRIPTEN)
  # A module alone, with none of Emscripten's JavaScript. The page supplies its few imports.
  set_target_properties(lockstep_wasm PROPERTIES OUTPUT_NAME lockstep SUFFIX .wasm)
  target_link_options(lockstep_wasm PRIVATE --no-entry -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=1MB
                                            -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0)
  return()
endif()
# Otherwise these only tell the linter how their files are compiled.
set_target_properties(lockstep_web lockstep_wasm PROPERTIES EXCLUDE_FROM_ALL ON)

lockstep_tool(course USES lockstep_generate lockstep_x86
  SOURCES answers.cpp causes.cpp checkout.cpp compiler.cpp emit.cpp find_tests.cpp foreign.cpp hunt.cpp
          junit.cpp run_test.cpp samples.cpp trial.cpp)
# The adapters travel inside the program, so that there is nothing more to install or to find.
file(READ course/adapter.rkt racket_adapter)
file(READ course/adapter.py python_adapter)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS course/adapter.rkt course/adapter.py)
file(CONFIGURE OUTPUT embedded/adapter_text.hpp @ONLY CONTENT [[#pragma once
constexpr const char* racket_adapter = R"racket(@racket_adapter@)racket";
constexpr const char* python_adapter = R"python(@python_adapter@)python";
]])
target_include_directories(lockstep_course PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)

lockstep_tool(repl USES lockstep_trees lockstep_vm_internals
  SOURCES plain_reader.cpp step_context.cpp transcript.cpp workspace.cpp)

if(LOCKSTEP_LINE_EDITING)
  lockstep_use_headers(lockstep_repl histedit.h libedit-dev)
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
  target_sources(lockstep_repl PRIVATE repl/editing_reader.cpp repl/shared_history.cpp)
  target_compile_definitions(lockstep_repl PRIVATE LOCKSTEP_LINE_EDITING)
  target_link_libraries(lockstep_repl PRIVATE ${edit_libraries})
endif()

lockstep_tool(cli USES lockstep_course lockstep_repl
  SOURCES ast.cpp bench.cpp bench_report.cpp check.cpp command_line.cpp commands.cpp compile.cpp console.cpp diff.cpp
          disasm.cpp flags.cpp fuzz.cpp input.cpp output_file.cpp profile.cpp repl.cpp run.cpp steps.cpp
          students_compiler.cpp test.cpp x86.cpp)
target_compile_definitions(lockstep_cli PRIVATE LOCKSTEP_VERSION="${PROJECT_VERSION}")
lockstep_use_headers(lockstep_cli CLI/CLI.hpp libcli11-dev)

add_executable(lockstep cli/main.cpp)
lockstep_target(lockstep)
target_link_libraries(lockstep PRIVATE lockstep_cli)
lockstep_precompile(lockstep lockstep_system)
# Loading the shared C++ library would be most of the time that a small program takes.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT LOCKSTEP_SANITIZE)
  include(CheckLinkerFlag)
  check_linker_flag(CXX "-static-libstdc++;-static-libgcc" LOCKSTEP_CAN_LINK_STATIC_RUNTIME)
  if(LOCKSTEP_CAN_LINK_STATIC_RUNTIME AND NOT CMAKE_CXX_FLAGS MATCHES "libc\\+\\+")
    target_link_options(lockstep PRIVATE -static-libstdc++ -static-libgcc)
  endif()
endif()
