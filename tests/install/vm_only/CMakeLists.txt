cmake_minimum_required(VERSION 3.22)
project(vm_only LANGUAGES CXX)

find_package(lockstep 1 REQUIRED)
add_executable(vm_only main.cpp)
target_link_libraries(vm_only PRIVATE lockstep::vm)
