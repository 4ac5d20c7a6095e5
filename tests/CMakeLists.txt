find_package(Catch2 QUIET)
if(NOT Catch2_FOUND)
  message(STATUS "Catch2 was not found, so the tests are left out. On Debian or Ubuntu, install catch2.")
  return()
endif()
find_package(Threads REQUIRED)

add_library(lockstep_test_main STATIC support/main.cpp)
lockstep_target(lockstep_test_main)
target_link_libraries(lockstep_test_main PUBLIC Catch2::Catch2)
target_include_directories(lockstep_test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(lockstep_test_main PUBLIC CATCH_CONFIG_FAST_COMPILE)
# Optimising the tests themselves would take far longer than it saves.
target_compile_options(lockstep_test_main PUBLIC -O0)

add_executable(embedding_tests)
lockstep_sources(embedding_tests ${CMAKE_CURRENT_SOURCE_DIR} alone=embedding_test hosting=hosting/*,bindings/c_test)
lockstep_target(embedding_tests)
target_link_libraries(embedding_tests PRIVATE lockstep_test_main lockstep::compiler lockstep::native lockstep::c Threads::Threads)
add_test(NAME embedding COMMAND embedding_tests)

add_executable(c_fuzzer)
lockstep_sources(c_fuzzer ${CMAKE_CURRENT_SOURCE_DIR}/bindings fuzzer=fuzzer/*)
lockstep_target(c_fuzzer)
target_link_libraries(c_fuzzer PRIVATE lockstep::c Threads::Threads)
add_test(NAME embedding-fuzz COMMAND c_fuzzer --rounds 40)

if(LOCKSTEP_PYTHON)
  add_test(NAME python-package COMMAND ${LOCKSTEP_PYTHON} -m unittest discover -s ${CMAKE_CURRENT_SOURCE_DIR}/bindings)
  set_tests_properties(python-package PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()

add_executable(embedding_example ../examples/embedding/main.cpp)
lockstep_target(embedding_example)
target_link_libraries(embedding_example PRIVATE lockstep::compiler lockstep::vm)
# A pattern makes CTest ignore the exit code, so the shell prints it.
add_test(NAME embedding-example COMMAND sh -c "\"$0\"; echo \"exit $?\"" $<TARGET_FILE:embedding_example>)
set_tests_properties(embedding-example PROPERTIES PASS_REGULAR_EXPRESSION "^240\n1000\n.*error.overflow.*\nexit 0\n$")

# tests/install builds and runs these. This tells the linter how.
add_library(installed_hosts OBJECT EXCLUDE_FROM_ALL install/vm_only/main.cpp ../tools/bindings/examples/pricing.cpp)
lockstep_target(installed_hosts)
target_link_libraries(installed_hosts PRIVATE lockstep::compiler lockstep::vm)

if(NOT LOCKSTEP_BUILD_TOOLS)
  return()
endif()

add_library(lockstep_test_modules STATIC modules/linkings.cpp modules/mutator.cpp modules/object_module.cpp
                                         modules/random_module.cpp modules/table_mutator.cpp)
lockstep_target(lockstep_test_modules)
lockstep_precompile(lockstep_test_modules lockstep_system)
target_link_libraries(lockstep_test_modules PUBLIC lockstep_generate)
target_include_directories(lockstep_test_modules PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})

set(areas arithmetic bench bytecode_compiler casts checkout clock codegen commands company compiler course docs edition format generator grade
          grammar layout limits loop modules passes python python_prompt python_start python_trees refusal repl saving
          sandbox scripts text_form trap trees verifier x86)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  list(APPEND areas processor)
endif()
if(LOCKSTEP_HAS_BACK_END)
  list(APPEND areas native)
endif()
list(TRANSFORM areas APPEND _test OUTPUT_VARIABLE sources)
list(JOIN sources , sources)
add_executable(lockstep_tests)
lockstep_sources(lockstep_tests ${CMAKE_CURRENT_SOURCE_DIR}
  courses=assembler_test,checkout_test,compiler_test,course_test,edition_test,grade_test,passes_test,promises_test,x86_test
  commands=clock_test,commands_test,docs_test,layout_test,python_prompt_test,python_trees_test,repl_test,sandbox_test,saving_test,scripts_test,trees_test,support/running,support/terminal
  languages=arithmetic_test,casts_test,grammar_test,limits_test,python_start_test,python_test,refusal_test,trap_test
  bytecode=codegen_test,format_test,loop_test,modules_test,verifier_test
  text=bench_test,bytecode_compiler_test,rules_test,text_form_test
  alone=${sources})
lockstep_target(lockstep_tests)
lockstep_use_headers(lockstep_tests nlohmann/json.hpp nlohmann-json3-dev)
if(LOCKSTEP_PRECOMPILE)
  target_precompile_headers(lockstep_tests PRIVATE support/catch.hpp ../tools/packaging/precompiled.hpp)
endif()
target_link_libraries(lockstep_tests PRIVATE lockstep_test_main lockstep_test_modules lockstep_fuzz lockstep_measure)
target_compile_definitions(lockstep_tests PRIVATE LOCKSTEP_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                  LOCKSTEP_PROGRAM_DIR="$<TARGET_FILE_DIR:lockstep>")
if(LOCKSTEP_LINE_EDITING)
  target_compile_definitions(lockstep_tests PRIVATE LOCKSTEP_LINE_EDITING)
endif()
add_dependencies(lockstep_tests lockstep)
if(LOCKSTEP_HAS_BACK_END AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_library(lockstep_guard MODULE support/guard.cpp)
  lockstep_target(lockstep_guard)
  add_dependencies(lockstep_tests lockstep_guard)
  set_source_files_properties(native_test.cpp PROPERTIES COMPILE_DEFINITIONS
                              LOCKSTEP_GUARD_LIBRARY="$<TARGET_FILE:lockstep_guard>")
  set(native_large native)

  # A build uses only one of these. This tells the linter how to compile the others.
  add_library(other_back_ends OBJECT ../vm/native/absent.cpp ../vm/native/machine/arm64.cpp
                                     ../vm/native/machine/x86_64.cpp)
  lockstep_target(other_back_ends)
  target_link_libraries(other_back_ends PRIVATE lockstep_native_internals)
  set_target_properties(other_back_ends PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
list(REMOVE_ITEM areas sandbox)
foreach(area IN LISTS areas)
  add_test(NAME ${area} COMMAND lockstep_tests "[${area}]~[large]")
endforeach()
# These take too long, or too much address space, under a sanitizer. All the sandbox tests are of that kind.
foreach(area bytecode_compiler checkout commands company compiler edition generator grammar limits ${native_large} python_start repl sandbox
        text_form x86)
  add_test(NAME ${area}-large COMMAND lockstep_tests "[${area}][large]")
  set_tests_properties(${area}-large PROPERTIES LABELS large)
endforeach()

# Each of these starts a student's compiler thousands of times. `.ci/run slow-courses` runs them.
set_property(TEST checkout-large edition-large APPEND PROPERTY LABELS slow)

find_program(LOCKSTEP_RACKET racket)
if(NOT LOCKSTEP_RACKET)
  message(STATUS "Racket was not found, so the tests of --compiler DIR are disabled.")
  set_tests_properties(checkout checkout-large passes PROPERTIES DISABLED ON)
endif()

add_test(NAME cpython COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/cpython/compare.py --lockstep $<TARGET_FILE:lockstep>
                              --count 4000)
add_test(NAME python-generated COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/cpython/generated.py
                                       --lockstep $<TARGET_FILE:lockstep> --count 2000)
set_tests_properties(cpython python-generated PROPERTIES LABELS large)

add_test(NAME programs COMMAND lockstep test --gc-stress --timeout 120 tests/programs examples
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

add_test(NAME python-programs COMMAND lockstep test --timeout 120 tests/python WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
add_test(NAME python-programs-stress COMMAND lockstep test --gc-stress --timeout 120 tests/python
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
add_test(NAME python-expectations COMMAND python3 tests/cpython/expectations.py tests/python examples/python
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
add_test(NAME python-syntax COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/cpython/syntax_errors.py)
set_tests_properties(python-programs-stress python-expectations PROPERTIES LABELS large)

add_executable(reached_lines coverage/reached_lines.cpp)
lockstep_target(reached_lines)
lockstep_precompile(reached_lines lockstep_system)
target_link_libraries(reached_lines PRIVATE lockstep_generate)
add_test(NAME python-coverage COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/coverage/library_lines.py
                                      --runner $<TARGET_FILE:reached_lines>)
set_tests_properties(python-coverage PROPERTIES LABELS large)

add_test(NAME planted COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/planted/run --check)

add_subdirectory(fuzz)
