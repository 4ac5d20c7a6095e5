#pragma once

#include <atomic>
#include <string>

namespace lockstep {

/// Makes a closed pipe or a full quota into a failed write, and Ctrl-C into a request to stop. A Ctrl-C that
/// goes unheeded for a second lets the next one end the process.
void install_signal_handlers();

/// Set by Ctrl-C.
std::atomic<bool>& interrupt_requested();

/// Fails with `interrupted` after Ctrl-C.
void stop_if_interrupted();

/// While one exists, a crash on this thread first writes its text to standard error.
class CrashNote {
 public:
  explicit CrashNote(std::string text);
  CrashNote(const CrashNote&) = delete;
  CrashNote& operator=(const CrashNote&) = delete;
  ~CrashNote();

 private:
  std::string text_;
};

}  // namespace lockstep
