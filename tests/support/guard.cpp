// Preloaded, this plays a system that lets memory be made executable only $ALLOWED times, and never while it is
// writable.
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the system's names are reserved
extern "C" int mprotect(void* start, std::size_t bytes, int access) noexcept {
  static const char* const allowed = std::getenv("ALLOWED");  // NOLINT(concurrency-mt-unsafe): nothing sets it
  static long times = 0;
  if ((access & PROT_EXEC) != 0 && (access & PROT_WRITE) != 0) std::abort();
  if ((access & PROT_EXEC) != 0 && (allowed == nullptr || ++times > std::strtol(allowed, nullptr, 10))) {
    errno = EACCES;
    return -1;
  }
  return static_cast<int>(syscall(SYS_mprotect, start, bytes, access));
}
