cmake_minimum_required(VERSION 3.22)
project(pricing LANGUAGES CXX)

find_package(lockstep 1 REQUIRED)
add_executable(pricing main.cpp)
target_link_libraries(pricing PRIVATE lockstep::compiler lockstep::vm)
