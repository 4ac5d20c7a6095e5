# One folder of tools/ as a library. It is seen through a link that stands alone in a folder of its own, so
# that "NAME/header.hpp" is found only by the targets that link it, and a wrong include fails to build.
function(lockstep_tool name)
  cmake_parse_arguments(PARSE_ARGV 1 tool "" "" "SOURCES;USES")
  set(target lockstep_${name})
  add_library(${target} STATIC)
  lockstep_sources(${target} ${CMAKE_CURRENT_SOURCE_DIR}/${name} ${tool_SOURCES})
  lockstep_target(${target})
  set(view ${CMAKE_CURRENT_BINARY_DIR}/views/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${name} ${view}/${name} SYMBOLIC)
  target_include_directories(${target} PUBLIC ${view})
  target_link_libraries(${target} PUBLIC ${tool_USES})
  lockstep_precompile(${target} lockstep_system)
  lockstep_use_headers(${target} fmt/format.h libfmt-dev)
endfunction()

find_package(Threads REQUIRED)

lockstep_tool(system USES lockstep_compiler_internals Threads::Threads SOURCES system=*)

# The oracle is not given the VM's headers: code that they shared could hide a bug from both.
lockstep_tool(oracle USES lockstep_compiler_internals
  SOURCES interpreter=oracle,interpreter/* objects=objects/* values=*,*/*)

lockstep_tool(trees USES lockstep_system SOURCES trees=*)

lockstep_tool(lsa USES lockstep_system lockstep_vm_internals SOURCES lsa=*)

lockstep_tool(difftest USES lockstep_oracle lockstep_lsa lockstep_native_internals SOURCES difftest=*)

include(generate/python/calls/embed.cmake)
lockstep_tool(generate USES lockstep_difftest lockstep_trees
  SOURCES course=racket/course_* racket=racket/* python=python/* ordinary=python/ordinary/*
          calls=python/calls/* generate=*,*/*)

lockstep_tool(x86 USES lockstep_system
  SOURCES assembler=assembler,forms,linker,mnemonics,operand_reader,scanner machine=*)

lockstep_tool(web USES lockstep_difftest lockstep_trees lockstep_x86 SOURCES engine=engine/*)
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
  SOURCES tests=answers,emit,examination,find_tests,foreign,junit,run_test,samples grading=grading/* compilers=*,*/*)
include(course/embed.cmake)

lockstep_tool(repl USES lockstep_trees lockstep_vm_internals
  SOURCES repl=completion,import_path,plain_reader,step_context,transcript,workspace)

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
  lockstep_sources(lockstep_repl ${CMAKE_CURRENT_SOURCE_DIR}/repl repl=editing_reader,shared_history)
  target_compile_definitions(lockstep_repl PRIVATE LOCKSTEP_LINE_EDITING)
  target_link_libraries(lockstep_repl PRIVATE ${edit_libraries})
endif()

lockstep_tool(measure USES lockstep_difftest SOURCES measure=*)
set(build "${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}, $<CONFIG>")
if(LOCKSTEP_SANITIZE)
  string(APPEND build " with sanitizers")
endif()
target_compile_definitions(lockstep_measure PRIVATE LOCKSTEP_VERSION="${PROJECT_VERSION}" LOCKSTEP_BUILD="${build}")

lockstep_tool(fuzz USES lockstep_course SOURCES fuzz=*)

lockstep_tool(cli USES lockstep_fuzz lockstep_measure lockstep_repl
  SOURCES alone=command_line courses=bench*,fuzz,grade,students_compiler,test,x86 commands=*)
target_compile_definitions(lockstep_cli PRIVATE LOCKSTEP_VERSION="${PROJECT_VERSION}")
lockstep_use_headers(lockstep_cli CLI/CLI.hpp libcli11-dev)

add_executable(lockstep main.cpp)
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
  # A template's code goes where it is first used. With the libraries first, all that a run needs lies together, and
  # the pages of the other commands stay out of its memory.
  set(libraries $<TARGET_FILE:lockstep_common> $<TARGET_FILE:lockstep_vm> $<TARGET_FILE:lockstep_compiler>)
  target_link_options(lockstep PRIVATE LINKER:--whole-archive ${libraries} LINKER:--no-whole-archive LINKER:--gc-sections)
endif()
