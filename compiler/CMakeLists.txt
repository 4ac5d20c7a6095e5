# All of the compiler but python's image, which these are needed to make.
set(stages lockstep_compiler_stages)
add_library(${stages} OBJECT)
lockstep_library_settings(${stages})
lockstep_sources(${stages} ${CMAKE_CURRENT_SOURCE_DIR}
  reader=reader/* tree=tree/* ast=ast/*,backend/* check=check/* driver=driver/*,frontend/* prompt=prompt/*)
lockstep_sources(${stages} ${CMAKE_CURRENT_SOURCE_DIR}/frontend/python
  alone=ordinary/library_text grammar=grammar/* ordinary=ordinary/* tooling=tooling/*)
include(frontend/python/library/embed.cmake)
# Each family of languages is a folder, and is compiled as a group of its own.
file(GLOB descriptions CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/frontend frontend/*/*.cpp)
list(TRANSFORM descriptions REPLACE "/.*" "" OUTPUT_VARIABLE families)
list(REMOVE_DUPLICATES families)
foreach(family IN LISTS families)
  lockstep_sources(${stages} ${CMAKE_CURRENT_SOURCE_DIR}/frontend/${family} ${family}=*,reader/*)
endforeach()
lockstep_use_headers(${stages} nlohmann/json.hpp nlohmann-json3-dev)
target_link_libraries(${stages} PUBLIC lockstep_common)

lockstep_part(compiler)
target_sources(lockstep_compiler PRIVATE $<TARGET_OBJECTS:${stages}>)
target_link_libraries(lockstep_compiler PUBLIC lockstep_common)
include(frontend/python/image/image.cmake)
