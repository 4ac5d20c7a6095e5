cmake_minimum_required(VERSION 3.22)
project(fetched LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(lockstep GIT_REPOSITORY ${REPOSITORY} GIT_TAG ${COMMIT})
FetchContent_MakeAvailable(lockstep)

add_executable(pricing ${lockstep_SOURCE_DIR}/examples/embedding/main.cpp)
target_link_libraries(pricing PRIVATE lockstep::compiler lockstep::vm)
