add_library(lockstep_c SHARED)
add_library(lockstep::c ALIAS lockstep_c)
lockstep_sources(lockstep_c ${CMAKE_CURRENT_SOURCE_DIR} c=*)
lockstep_binding(lockstep_c)
# Its users need no C++.
set_target_properties(lockstep_c PROPERTIES INTERFACE_COMPILE_FEATURES "" EXPORT_NAME c
                      OUTPUT_NAME lockstep VERSION ${PROJECT_VERSION} SOVERSION 1)
target_include_directories(lockstep_c
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
if(APPLE)
  target_link_options(lockstep_c PRIVATE LINKER:-exported_symbol,_lockstep_*)
else()
  target_link_options(lockstep_c PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()

file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(lockstep.pc.in ${PROJECT_BINARY_DIR}/lockstep.pc @ONLY)

# A host that embeds the source builds this only if it links it.
if(NOT LOCKSTEP_INSTALL)
  set_target_properties(lockstep_c PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
