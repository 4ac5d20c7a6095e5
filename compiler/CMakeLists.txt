lockstep_part(compiler
  reader=reader/* tree=tree/* ast=ast/*,backend/* check=check/* driver=driver/*,frontend/* prompt=prompt/*)
lockstep_sources(lockstep_compiler ${CMAKE_CURRENT_SOURCE_DIR}/frontend/python
  alone=ordinary/library_text grammar=grammar/* ordinary=ordinary/* tooling=tooling/*)
include(frontend/python/library/embed.cmake)
# Each family of languages is a folder, and is compiled as a group of its own.
file(GLOB descriptions CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/frontend frontend/*/*.cpp)
list(TRANSFORM descriptions REPLACE "/.*" "" OUTPUT_VARIABLE families)
list(REMOVE_DUPLICATES families)
foreach(family IN LISTS families)
  lockstep_sources(lockstep_compiler ${CMAKE_CURRENT_SOURCE_DIR}/frontend/${family} ${family}=*,reader/*)
endforeach()
lockstep_use_headers(lockstep_compiler nlohmann/json.hpp nlohmann-json3-dev)
target_link_libraries(lockstep_compiler PUBLIC lockstep_common)
