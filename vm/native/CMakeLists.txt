if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|amd64)$")
  set(back_end machine/x86_64.cpp)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  set(back_end machine/arm64.cpp)
endif()

if(LOCKSTEP_NATIVE AND back_end)
  include(FindAsmJit.cmake)
endif()

if(LOCKSTEP_NATIVE AND back_end AND LOCKSTEP_ASMJIT_WORKS)
  set(LOCKSTEP_HAS_BACK_END ON PARENT_SCOPE)
  lockstep_part(native
    api.cpp listing.cpp ${back_end}
    machine/assembly.cpp machine/code_space.cpp
    plan/liveness.cpp plan/region.cpp
    lower/calls.cpp lower/conditions.cpp lower/doubles.cpp lower/flow.cpp lower/frame_state.cpp lower/integers.cpp
    lower/loop_tops.cpp lower/lowering.cpp lower/moves.cpp lower/objects.cpp lower/values.cpp
    run/code_cache.cpp run/exits.cpp run/restoring.cpp run/single_step.cpp run/stubs.cpp run/tier.cpp
  )
  target_include_directories(lockstep_native SYSTEM PRIVATE ${LOCKSTEP_ASMJIT_HEADERS})
  target_link_libraries(lockstep_native PRIVATE ${LOCKSTEP_ASMJIT_LIBRARY})
  lockstep_unite(lockstep_native "^lower/" "^(api|listing|machine/(assembly|code)|plan/|run/)")
else()
  if(LOCKSTEP_NATIVE)
    message(STATUS "The native tier is left out: it needs x86-64 or ARM64, and AsmJit 1.9 to 1.14 (libasmjit-dev).")
  endif()
  lockstep_part(native api.cpp absent.cpp)
endif()
target_include_directories(lockstep_native PRIVATE ${PROJECT_SOURCE_DIR}/vm)
target_link_libraries(lockstep_native PUBLIC lockstep_vm)
target_link_libraries(lockstep_native_internals INTERFACE lockstep_vm_internals)
# A host that embeds the source builds this only if it links it.
if(NOT LOCKSTEP_INSTALL)
  set_target_properties(lockstep_native PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
