#include "system/child.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <set>
#include <thread>
#include <utility>

#include "support/fixnum.hpp"
#include "system/signals.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): macOS does not declare it

namespace lockstep {
namespace {

namespace fs = std::filesystem;

/// For a moment a new pipe does not close on exec, so no other thread may start a command then.
std::mutex starting_a_child;

/// Both ends close on exec, and are clear of 0, 1 and 2 even if we were started without those.
std::array<int, 2> open_pipe() {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) fail_io("create", "a pipe", errno);
  const Descriptor first(ends[0]);
  const Descriptor second(ends[1]);
  for (int& end : ends) end = fcntl(end, F_DUPFD_CLOEXEC, 3);
  if (ends[0] >= 0 && ends[1] >= 0) return ends;
  const Descriptor copied(std::max(ends[0], ends[1]));
  fail_io("create", "a pipe", EMFILE);
}

/// False if some had to be dropped.
bool receive(Descriptor& reader, std::string& kept) {
  std::array<char, 16384> buffer{};
  const ssize_t count = read(reader.get(), buffer.data(), buffer.size());
  if (count <= 0) reader.close();
  const std::string_view received(buffer.data(), count > 0 ? static_cast<std::size_t>(count) : 0);
  const std::size_t room = ProcessResult::most_kept - kept.size();
  kept += received.substr(0, room);
  return received.size() <= room;
}

// A command gets a session of its own where it can, because `timeout` and its like leave the process group.
#ifdef POSIX_SPAWN_SETSID
constexpr short apart_from_us = POSIX_SPAWN_SETSID;
#else
constexpr short apart_from_us = POSIX_SPAWN_SETPGROUP;
#endif

/// Kills the leader's group and, where /proc lists the processes, all else in its session.
void kill_all_under(pid_t leader) {
  kill(-leader, SIGKILL);
  std::set<pid_t> killed{leader};
  // One may start another before it dies, so this goes on until it finds no more.
  for (std::size_t before = 0; std::exchange(before, killed.size()) != killed.size();) {
    std::error_code missing;
    for (fs::directory_iterator entry("/proc", missing); entry != fs::directory_iterator(); entry.increment(missing)) {
      const auto process = static_cast<pid_t>(parse_fixnum(entry->path().filename().native()).value_or(0));
      if (process > 0 && getsid(process) == leader && killed.insert(process).second) kill(process, SIGKILL);
    }
  }
}

pid_t spawn_shell(std::string script, std::vector<std::string> parameters, std::array<int, 3> streams) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (std::size_t i = 0; i < streams.size(); ++i) {
    posix_spawn_file_actions_adddup2(&actions, streams[i], static_cast<int>(i));
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, apart_from_us | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);

  std::string shell = "sh";
  std::string option = "-c";
  std::vector<char*> words{shell.data(), option.data(), script.data(), shell.data()};
  for (std::string& parameter : parameters) words.push_back(parameter.data());
  words.push_back(nullptr);
  pid_t child = 0;
  const int status = posix_spawn(&child, "/bin/sh", &actions, &attributes, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (status != 0) fail_io("start", "/bin/sh", status);
  return child;
}

}  // namespace

Child::Pipe::Pipe() : Pipe(open_pipe()) {}

Child::Child(std::string script, std::vector<std::string> parameters) : starting_(starting_a_child) {
  fcntl(input_.writer.get(), F_SETFL, O_NONBLOCK);
  id_ = spawn_shell(std::move(script), std::move(parameters),
                    {input_.reader.get(), output_.writer.get(), errors_.writer.get()});
  starting_.unlock();
  // The input's reader stays open, so a command that leaves its input unread cannot break the pipe.
  output_.writer.close();
  errors_.writer.close();
}

Child::~Child() { end(); }

void Child::end() {
  if (id_ == 0) return;
  kill_all_under(id_);
  waitpid(std::exchange(id_, 0), nullptr, 0);
}

void Child::send(std::string_view text, bool is_last) {
  unsent_ = text;
  is_last_input_ = is_last;
  send_more();
}

void Child::send_more() {
  const ssize_t count = unsent_.empty() ? 0 : write(input_.writer.get(), unsent_.data(), unsent_.size());
  if (count > 0) unsent_.remove_prefix(static_cast<std::size_t>(count));
  if (unsent_.empty() && is_last_input_) input_.writer.close();
}

/// Moves what is ready either way, waiting briefly if `waits`. False if there was nothing to read.
bool Child::exchange(ProcessResult& result, bool waits) {
  std::array<pollfd, 3> requests{{{output_.reader.get(), POLLIN, 0},
                                  {errors_.reader.get(), POLLIN, 0},
                                  {unsent_.empty() ? -1 : input_.writer.get(), POLLOUT, 0}}};
  // It has closed its streams, so it is about to end. A millisecond is long beside the time of a short command.
  const bool is_ending = std::ranges::all_of(requests, [](const pollfd& each) { return each.fd < 0; });
  if (waits && is_ending) std::this_thread::sleep_for(std::chrono::microseconds(50));
  const int milliseconds = !waits || is_ending ? 0 : output_.reader.get() < 0 ? 1 : 10;
  if (poll(requests.data(), requests.size(), milliseconds) <= 0) return false;
  if (requests[0].revents != 0 && !receive(output_.reader, result.output)) result.is_output_cut = true;
  if (requests[1].revents != 0) receive(errors_.reader, result.errors);
  if (requests[2].revents != 0) send_more();
  return requests[0].revents != 0 || requests[1].revents != 0;
}

ProcessResult Child::wait(std::chrono::duration<double> time_limit, bool takes_answer) {
  using End = ProcessResult::End;
  ProcessResult result;
  const auto start = std::chrono::steady_clock::now();
  const auto is_late = [&] { return interrupt_requested() || std::chrono::steady_clock::now() - start > time_limit; };
  // The child is left unreaped until its group has been killed, so that its number cannot be reused first.
  siginfo_t ended{};
  while (waitid(P_PID, static_cast<id_t>(id_), &ended, WEXITED | WNOHANG | WNOWAIT) == 0 && ended.si_pid == 0 &&
         !is_late()) {
    exchange(result, true);
    if (takes_answer && result.output.ends_with('\0')) {
      result.output.pop_back();
      result.end = End::Answered;
      return result;
    }
  }
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
  end();
  while (exchange(result, false) && !is_late()) {
  }
  stop_if_interrupted();
  result.end = ended.si_pid == 0 ? End::TimedOut : ended.si_code == CLD_EXITED ? End::Exited : End::Signalled;
  result.code = ended.si_status;
  return result;
}

ProcessResult Child::finish(std::chrono::duration<double> time_limit) { return wait(time_limit, false); }

ProcessResult Child::await_answer(std::chrono::duration<double> time_limit) { return wait(time_limit, true); }

}  // namespace lockstep
