#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>

#include "system/signals.hpp"
#include "system/thread.hpp"

namespace lockstep {

/// Sets its flag when the time is up, or when the process is asked to stop.
class Deadline {
 public:
  explicit Deadline(std::chrono::duration<double> allowed) : watcher_([this, allowed] { watch(allowed); }) {}
  Deadline(const Deadline&) = delete;
  Deadline& operator=(const Deadline&) = delete;

  ~Deadline() {
    const std::scoped_lock lock(mutex_);
    is_over_ = true;
    woken_.notify_one();
  }

  const std::atomic<bool>& flag() const { return flag_; }

 private:
  void watch(std::chrono::duration<double> allowed) {
    const auto start = std::chrono::steady_clock::now();
    std::unique_lock lock(mutex_);
    while (!interrupt_requested() && std::chrono::steady_clock::now() - start < allowed) {
      if (woken_.wait_for(lock, std::chrono::milliseconds(20), [&] { return is_over_; })) return;
    }
    flag_ = true;
  }

  std::atomic<bool> flag_ = false;
  std::mutex mutex_;
  std::condition_variable woken_;
  bool is_over_ = false;
  Thread watcher_;  ///< Last, so that it starts after the rest and is joined before them.
};

}  // namespace lockstep
