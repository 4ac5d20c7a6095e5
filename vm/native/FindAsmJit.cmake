# Sets LOCKSTEP_ASMJIT_WORKS. AsmJit is found by its files: its CMake package is not there for a cross-compiler.
find_path(LOCKSTEP_ASMJIT_HEADERS asmjit/core.h PATHS /usr/include)
find_library(LOCKSTEP_ASMJIT_LIBRARY asmjit)
if(NOT LOCKSTEP_ASMJIT_HEADERS OR NOT LOCKSTEP_ASMJIT_LIBRARY)
  return()
endif()

# Later versions rename what the back ends use. One that is unusable must cost only the tier, not the whole build.
include(CheckCXXSourceCompiles)
set(CMAKE_REQUIRED_INCLUDES ${LOCKSTEP_ASMJIT_HEADERS})
set(CMAKE_REQUIRED_LIBRARIES ${LOCKSTEP_ASMJIT_LIBRARY})
set(CMAKE_REQUIRED_DEFINITIONS -DNEWEST=${newest_asmjit})
check_cxx_source_compiles([[
  #include <asmjit/core.h>
  static_assert(ASMJIT_LIBRARY_VERSION >= 0x010900 && ASMJIT_LIBRARY_VERSION >> 8 <= 0x0100 + NEWEST);
  int main() { return asmjit::CodeHolder().init(asmjit::Environment::host()) != asmjit::kErrorOk; }
]] LOCKSTEP_ASMJIT_WORKS)
