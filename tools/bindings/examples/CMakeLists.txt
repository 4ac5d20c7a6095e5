cmake_minimum_required(VERSION 3.22)
project(pricing LANGUAGES CXX)

find_package(lockstep 1 REQUIRED)
find_package(nlohmann_json REQUIRED)
add_executable(pricing pricing.cpp)
target_link_libraries(pricing PRIVATE lockstep::compiler lockstep::vm nlohmann_json::nlohmann_json)
