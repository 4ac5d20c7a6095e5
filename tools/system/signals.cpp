#include "system/signals.hpp"

#include <unistd.h>

#include <csignal>
#include <ctime>

#include "support/failure.hpp"

namespace lockstep {
namespace {

// A signal handler can reach nothing but globals.
std::atomic<bool> interrupted = false;
std::atomic<std::time_t> interrupted_at = 0;

extern "C" void on_interrupt(int signal) {
  const std::time_t now = std::time(nullptr);
  if (!interrupted.exchange(true)) interrupted_at = now;
  if (now > interrupted_at + 1) _exit(128 + signal);
}

std::atomic<int> terminating_signal = 0;

extern "C" void on_overdue(int /*signal*/) { end_if_terminating(); }

void set_handler(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  sigaction(signal, &action, nullptr);
}

extern "C" void on_terminate(int signal) {
  if (terminating_signal.exchange(signal) == 0) {
    set_handler(SIGALRM, on_overdue);
    alarm(2);
  }
  interrupted = true;
}

thread_local const std::string* crash_note = nullptr;

/// The handler is reset on entry, so returning repeats the fault and ends the process in the usual way.
extern "C" void on_crash(int /*signal*/) {
  if (crash_note == nullptr) return;
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, crash_note->data(), crash_note->size());
}

}  // namespace

CrashNote::CrashNote(std::string text) : text_(std::move(text)) {
  [[maybe_unused]] static const bool is_installed = [] {
    struct sigaction action {};
    action.sa_handler = on_crash;
    action.sa_flags = static_cast<int>(SA_RESETHAND);
    for (const int signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT}) sigaction(signal, &action, nullptr);
    return true;
  }();
  crash_note = &text_;
}

CrashNote::~CrashNote() { crash_note = nullptr; }

void install_signal_handlers() {
  set_handler(SIGPIPE, SIG_IGN);
  set_handler(SIGXFSZ, SIG_IGN);
  set_handler(SIGCHLD, SIG_DFL);  // If our parent left it ignored, a command's exit code would be thrown away.
  set_handler(SIGINT, on_interrupt);
  for (const int signal : {SIGTERM, SIGHUP, SIGQUIT}) {
    struct sigaction inherited {};
    sigaction(signal, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) set_handler(signal, on_terminate);  // `nohup` is obeyed.
  }
}

bool is_terminating() { return terminating_signal != 0; }

void end_if_terminating() {
  if (!is_terminating()) return;
  set_handler(terminating_signal, SIG_DFL);
  static_cast<void>(raise(terminating_signal));
}

std::atomic<bool>& interrupt_requested() { return interrupted; }

void stop_if_interrupted() {
  if (interrupted) fail(ErrorKind::Interrupted, "interrupted");
}

}  // namespace lockstep
