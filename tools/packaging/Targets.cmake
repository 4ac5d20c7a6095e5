# How every target of ours is built.

set(CMAKE_CXX_EXTENSIONS OFF)
if(NOT CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD 20)
endif()
# The default for this build type is -O3, which makes the code larger and no faster.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
# A static library need not wait for those that it uses, or all would wait for the dispatch loop.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)

if(LOCKSTEP_SANITIZE)
  add_compile_options(-fsanitize=${LOCKSTEP_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(LOCKSTEP_SANITIZED _GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${LOCKSTEP_SANITIZE})
endif()
if(LOCKSTEP_BUILD_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(EMSCRIPTEN)
  add_compile_options(-fwasm-exceptions "SHELL:-include ${PROJECT_SOURCE_DIR}/tools/web/wasm/stand_ins.hpp")
  add_link_options(-fwasm-exceptions)
endif()

function(lockstep_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Fused multiply-add would round differently on ARM64. A missing case is always an error, as that is how the
  # build tells whoever adds an opcode or a node where it needs a meaning.
  target_compile_options(${target} PRIVATE -ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow -Wconversion
                                           -Werror=switch
                                           $<$<BOOL:${LOCKSTEP_WARNINGS_AS_ERRORS}>:-Werror>)
  if(EMSCRIPTEN)  # Its size_t has 32 bits. A program's own numbers are held to a limit before they become one.
    target_compile_options(${target} PRIVATE -Wno-shorten-64-to-32 -Wno-sign-conversion)
  endif()
  # GCC 12 reports overlaps in std::string that cannot happen (its bug 105329).
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endfunction()

# Parsing the standard library's headers would be half of the build. `owner` precompiles them, for itself and for
# the targets that are built with the same flags. The linter does without, and so finds a missing include.
function(lockstep_precompile target owner)
  if(NOT LOCKSTEP_PRECOMPILE)
    return()
  elseif(target STREQUAL owner)
    target_precompile_headers(${target} PRIVATE ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/precompiled.hpp)
  else()
    target_precompile_headers(${target} REUSE_FROM ${owner})
  endif()
endfunction()

# For a target that is built from the current folder, as a library part is.
function(lockstep_library_settings target)
  lockstep_target(${target})
  lockstep_precompile(${target} lockstep_common)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
  target_include_directories(${target}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/common)
endfunction()

# A library part. `lockstep::NAME` shows a host only the public headers; `lockstep_NAME_internals` shows our
# own code the rest. A part sees only the parts that it links, so a wrong include fails to build.
function(lockstep_part name)
  set(target lockstep_${name})
  add_library(${target} STATIC)
  lockstep_sources(${target} ${CMAKE_CURRENT_SOURCE_DIR} ${ARGN})
  add_library(lockstep::${name} ALIAS ${target})
  lockstep_library_settings(${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  add_library(${target}_internals INTERFACE)
  target_include_directories(${target}_internals INTERFACE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/common)
  target_link_libraries(${target}_internals INTERFACE ${target})
endfunction()

# Gives a target its sources, as NAME=PATTERN or NAME=PATTERN,PATTERN. The files of one name are compiled together,
# which is much quicker for small files that share their templates. Those named `alone` are compiled one by one.
# A file belongs to the first name that matches it, so adding one never moves another.
function(lockstep_sources target folder)
  set(taken)
  foreach(entry IN LISTS ARGN)
    string(REGEX REPLACE "[=,]" ";" patterns ${entry})
    list(POP_FRONT patterns group)
    list(TRANSFORM patterns REPLACE "(.+)" "${folder}/\\1.cpp")
    file(GLOB members CONFIGURE_DEPENDS ${patterns})
    if(taken)
      list(REMOVE_ITEM members ${taken})
    endif()
    list(APPEND taken ${members})
    target_sources(${target} PRIVATE ${members})
    if(NOT group STREQUAL "alone")
      set_source_files_properties(${members} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${LOCKSTEP_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# Gives a target the headers of a library that needs no linking, so that hosts need nothing of it.
function(lockstep_use_headers target header debian_package)
  string(MAKE_C_IDENTIFIER "LOCKSTEP_${header}_DIR" variable)
  string(TOUPPER ${variable} variable)
  find_path(${variable} ${header} PATHS /usr/include CMAKE_FIND_ROOT_PATH_BOTH)
  if(NOT ${variable})
    message(FATAL_ERROR "Cannot find ${header}. On Debian or Ubuntu, install ${debian_package}.")
  endif()
  if(EMSCRIPTEN)  # The host's C library is in the same folder, and must not hide Emscripten's.
    target_compile_options(${target} PRIVATE -idirafter${${variable}})
  else()
    target_include_directories(${target} SYSTEM PRIVATE ${${variable}})
  endif()
endfunction()

# Makes a shared library of a binding, with all that it needs of Lockstep inside.
function(lockstep_binding target)
  lockstep_target(${target})
  set_target_properties(${target} PROPERTIES CXX_VISIBILITY_PRESET hidden)
  target_link_libraries(${target} PRIVATE lockstep_compiler_internals lockstep_native)
  target_compile_definitions(${target} PRIVATE LOCKSTEP_VERSION="${PROJECT_VERSION}")
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_sources(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tools/bindings/asmjit_stderr.cpp)
    target_link_options(${target} PRIVATE LINKER:--wrap=stderr LINKER:--exclude-libs,ALL)
  endif()
endfunction()
