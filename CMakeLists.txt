cmake_minimum_required(VERSION 3.22)
project(lockstep VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Bytecode compiler and virtual machine for small teaching languages")

# A project that embeds Lockstep gets the libraries alone, and needs nothing that the rest depends on.
option(LOCKSTEP_BUILD_TOOLS "Build the lockstep program" ${PROJECT_IS_TOP_LEVEL})
option(LOCKSTEP_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(LOCKSTEP_BUILD_BENCHMARKS "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(LOCKSTEP_BUILD_FUZZERS "Build the libFuzzer targets (Clang only)" OFF)
option(LOCKSTEP_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})
option(LOCKSTEP_LINE_EDITING "Use libedit at the prompt" ON)
option(LOCKSTEP_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
set(LOCKSTEP_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

include(GNUInstallDirs)
include(cmake/Targets.cmake)

add_subdirectory(common)
add_subdirectory(compiler)
add_subdirectory(vm)
if(LOCKSTEP_BUILD_TOOLS)
  add_subdirectory(tools)
endif()
