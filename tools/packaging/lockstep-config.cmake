include(CMakeFindDependencyMacro)
find_dependency(Threads)  # Hosts may count on this package to bring it.
include(${CMAKE_CURRENT_LIST_DIR}/lockstep-targets.cmake)
