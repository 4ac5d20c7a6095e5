#include "support/terminal.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <stdexcept>

namespace lockstep::test {

Terminal::Terminal(const Sandbox& box, std::string_view command) : keyboard_(posix_openpt(O_RDWR | O_NOCTTY)) {
  if (keyboard_.get() < 0 || grantpt(keyboard_.get()) != 0 || unlockpt(keyboard_.get()) != 0) {
    throw std::runtime_error("there is no terminal to be had");
  }
  // NOLINTNEXTLINE(concurrency-mt-unsafe): tests run one at a time
  const Descriptor screen(open(ptsname(keyboard_.get()), O_RDWR | O_NOCTTY));
  const std::string script = concat(box.preamble(), "export TERM=xterm\nexec ", command);
  child_ = fork();
  if (child_ < 0) throw std::runtime_error("cannot start a command");
  if (child_ > 0) return;
  setsid();
  ioctl(screen.get(), TIOCSCTTY, 0);  // So that Ctrl-C sends it a signal.
  for (const int stream : {0, 1, 2}) dup2(screen.get(), stream);
  execl("/bin/sh", "sh", "-c", script.c_str(), nullptr);
  _exit(127);
}

Terminal::~Terminal() {
  kill(child_, SIGKILL);
  waitpid(child_, nullptr, 0);
}

std::string Terminal::wait_for(std::string_view text) {
  constexpr int patience_in_milliseconds = 60'000;
  while (!contains(shown_, text)) {
    pollfd request{keyboard_.get(), POLLIN, 0};
    if (poll(&request, 1, patience_in_milliseconds) <= 0 || !read_some(keyboard_.get(), "the terminal", shown_)) {
      throw std::runtime_error(concat("the terminal never showed ", text, ", only:\n", shown_));
    }
  }
  return shown_;
}

}  // namespace lockstep::test
