#include "driver/deep_stack.hpp"

#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <exception>

#include "reader/limits.hpp"

namespace lockstep {
namespace {

// Several times the most that any pass needs; tests/limits_test.cpp nests every form to the limit.
#if defined(__OPTIMIZE__) && !defined(LOCKSTEP_SANITIZED)
constexpr std::size_t bytes_per_level = 2048;
constexpr std::size_t longest_text_in_place = 256;
#else
constexpr std::size_t bytes_per_level = 8192;
constexpr std::size_t longest_text_in_place = 32;
#endif

struct Job {
  const std::function<void()>& work;
  std::exception_ptr thrown;
};

void* run_job(void* argument) {
  Job& job = *static_cast<Job*>(argument);
  try {
    job.work();
  } catch (...) {
    job.thrown = std::current_exception();
  }
  return nullptr;
}

/// The main thread's stack may yet fail to grow, so it is never counted on.
bool has_stack_left(std::size_t bytes) {
  pthread_attr_t attributes;
  if (gettid() == getpid() || pthread_getattr_np(pthread_self(), &attributes) != 0) return false;
  void* lowest = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  const auto left =
      reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - reinterpret_cast<std::uintptr_t>(lowest);
  return left >= bytes && left <= size;  // A fibre's stack is somewhere else altogether.
}

}  // namespace

void run_with_stack(std::size_t bytes, const std::function<void()>& work) {
  if (has_stack_left(bytes)) return work();
  Job job{work, nullptr};
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, bytes);
  pthread_t thread{};
  const int status = pthread_create(&thread, &attributes, run_job, &job);
  pthread_attr_destroy(&attributes);
  if (status != 0) throw std::bad_alloc();
  pthread_join(thread, nullptr);
  if (job.thrown) std::rethrow_exception(job.thrown);
}

void run_tree_walk(std::size_t source_bytes, const std::function<void()>& work) {
  if (source_bytes <= longest_text_in_place) return work();
  // A level takes at least a byte of text. Generic types can nest faster than that, so they get a margin.
  constexpr std::size_t margin = 8;
  const std::size_t levels = std::min<std::size_t>(source_bytes * margin, max_nesting);
  run_with_stack((levels + 256) * bytes_per_level, work);
}

}  // namespace lockstep
