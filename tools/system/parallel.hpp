#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <exception>
#include <list>
#include <mutex>
#include <system_error>
#include <thread>

#include "system/signals.hpp"
#include "system/thread.hpp"

namespace lockstep {

/// Calls `work(0)`, `work(1)` and so on, on `jobs` threads (0 for one a core), until `count` are done or one
/// gives false. What one throws stops the others and is passed on. So is Ctrl-C.
template <typename Work>
void for_each_in_parallel(std::uint64_t count, unsigned jobs, const Work& work) {
  std::atomic<std::uint64_t> next = 0;
  std::atomic<bool> stopped = false;
  std::exception_ptr thrown;
  std::once_flag first_throw;
  const auto take_turns = [&] {
    for (std::uint64_t index = 0; !stopped && (index = next++) < count;) {
      stop_if_interrupted();
      if (!work(index)) stopped = true;
    }
  };
  const auto worker = [&] {
    try {
      take_turns();
    } catch (...) {
      std::call_once(first_throw, [&] { thrown = std::current_exception(); });
      stopped = true;
    }
  };
  {
    const std::uint64_t wanted = std::min<std::uint64_t>(jobs != 0 ? jobs : std::thread::hardware_concurrency(), count);
    std::list<Thread> threads;
    try {
      while (threads.size() + 1 < wanted) threads.emplace_back(worker);
    } catch (const std::system_error&) {  // The threads that did start can do all the work.
    }
    worker();
  }
  if (thrown) std::rethrow_exception(thrown);
}

}  // namespace lockstep
