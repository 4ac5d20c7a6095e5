// Debian's AsmJit is compiled for programs, and reaches `stderr` in a way that a shared library cannot. So the linker
// is told to give it this copy instead.
#include <cstdio>

extern "C" {
extern std::FILE* __real_stderr;
std::FILE* __wrap_stderr = __real_stderr;
}
