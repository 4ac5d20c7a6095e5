#include "system/thread.hpp"

#include <sys/resource.h>

#include <system_error>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace lockstep {
namespace {

/// glibc reserves 64 MiB for each thread's own heap. Where address space is limited, they share one instead.
void share_one_heap_if_limited() {
#ifdef __GLIBC__
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
    mallopt(M_ARENA_MAX, 1);  // NOLINT(concurrency-mt-unsafe): this comes before the first thread
  }
#endif
}

}  // namespace

Thread::Thread(std::function<void()> work) : work_(std::move(work)) {
  [[maybe_unused]] static const bool is_prepared = (share_one_heap_if_limited(), true);
  constexpr std::size_t stack_bytes = std::size_t{512} << 10;  // Deep recursion brings its own: see support/stack.hpp.
  const auto start = [](void* self) -> void* {
    static_cast<Thread*>(self)->work_();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_bytes);
  const int status = pthread_create(&handle_, &attributes, start, this);
  pthread_attr_destroy(&attributes);
  if (status != 0) throw std::system_error(status, std::generic_category(), "cannot start a thread");
}

}  // namespace lockstep
