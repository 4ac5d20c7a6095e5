#pragma once

#include <atomic>
#include <string>

namespace lockstep {

/// Makes a closed pipe or a full quota into a failed write. Ctrl-C, SIGTERM, SIGHUP and SIGQUIT become a request
/// to stop, so that output is flushed and commands are ended. A Ctrl-C that goes unheeded for a second lets the
/// next one end the process; the others end it after two seconds in any case.
void install_signal_handlers();

/// Set by any of those signals.
std::atomic<bool>& interrupt_requested();

/// Fails with `interrupted` after one.
void stop_if_interrupted();

/// Whether it was more than Ctrl-C, so that even the prompt must end.
bool is_terminating();

/// If so, ends the process by that signal, as whoever sent it expects.
void end_if_terminating();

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
