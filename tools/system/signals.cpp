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
  struct sigaction action {};
  action.sa_handler = SIG_IGN;
  sigaction(SIGPIPE, &action, nullptr);
  sigaction(SIGXFSZ, &action, nullptr);
  action.sa_handler = on_interrupt;
  sigaction(SIGINT, &action, nullptr);
}

std::atomic<bool>& interrupt_requested() { return interrupted; }

void stop_if_interrupted() {
  if (interrupted) fail(ErrorKind::Interrupted, "interrupted");
}

}  // namespace lockstep
