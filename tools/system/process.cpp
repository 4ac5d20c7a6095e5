#include "system/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <mutex>
#include <optional>
#include <set>
#include <utility>

#include "support/fixnum.hpp"
#include "system/escapes.hpp"
#include "system/files.hpp"
#include "system/signals.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): macOS does not declare it

namespace lockstep {
namespace {

namespace fs = std::filesystem;

struct Script {
  std::string text;
  /// A `{}` stands among other words inside quotes, as in `sh -c 'cc {}'`, where a second shell may read it.
  bool may_be_reread = false;
};

Script with_parameter(std::string_view command) {
  if (command.find("{}") == std::string_view::npos) return {std::string(command) + " \"$1\""};
  Script script;
  char open_quote = 0;
  for (std::size_t at = 0; at < command.size(); ++at) {
    const char c = command[at];
    if (command.substr(at).starts_with("{}")) {
      script.text += open_quote == '"' ? "${1}" : open_quote == '\'' ? R"('"$1"')" : R"("$1")";
      const bool is_alone =
          open_quote != 0 && command[at - 1] == open_quote && command.substr(at + 2).starts_with(open_quote);
      script.may_be_reread = script.may_be_reread || (open_quote != 0 && !is_alone);
      ++at;
      continue;
    }
    script.text += c;
    if (c == '\\' && open_quote != '\'' && at + 1 < command.size()) {
      script.text += command[++at];
    } else if (c == open_quote || (open_quote == 0 && (c == '"' || c == '\''))) {
      open_quote = open_quote == 0 ? c : '\0';
    }
  }
  return script;
}

struct Pipe {
  /// Both ends close on exec, and are clear of 0, 1 and 2 even if we were started without those.
  static std::array<int, 2> open_ends() {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) fail_io("create", "a pipe", errno);
    const Descriptor first(ends[0]);
    const Descriptor second(ends[1]);
    for (int& end : ends) end = fcntl(end, F_DUPFD_CLOEXEC, 3);
    if (ends[0] >= 0 && ends[1] >= 0) return ends;
    const Descriptor copied(std::max(ends[0], ends[1]));
    fail_io("create", "a pipe", EMFILE);
  }

  explicit Pipe(std::array<int, 2> ends = open_ends()) : reader(ends[0]), writer(ends[1]) {}

  Descriptor reader;
  Descriptor writer;
};

/// A command's three streams, from our side.
class Streams {
 public:
  explicit Streams(std::string_view input) : unsent_(input) {
    fcntl(input_.writer.get(), F_SETFL, O_NONBLOCK);
    send();
  }

  std::array<int, 3> childs_ends() const { return {input_.reader.get(), output_.writer.get(), errors_.writer.get()}; }

  /// The input's reader stays open, so a command that leaves its input unread cannot break the pipe.
  void close_childs_ends() {
    output_.writer.close();
    errors_.writer.close();
  }

  /// Moves what is ready either way, waiting briefly if `waits`. False if there was nothing to read.
  bool exchange(ProcessResult& result, bool waits) {
    std::array<pollfd, 3> requests{
        {{output_.reader.get(), POLLIN, 0}, {errors_.reader.get(), POLLIN, 0}, {input_.writer.get(), POLLOUT, 0}}};
    const int milliseconds = !waits ? 0 : output_.reader.get() < 0 ? 1 : 10;
    if (poll(requests.data(), requests.size(), milliseconds) <= 0) return false;
    if (requests[0].revents != 0 && !receive(output_.reader, result.output)) result.is_output_cut = true;
    if (requests[1].revents != 0) receive(errors_.reader, result.errors);
    if (requests[2].revents != 0) send();
    return requests[0].revents != 0 || requests[1].revents != 0;
  }

 private:
  void send() {
    const ssize_t count = unsent_.empty() ? 0 : write(input_.writer.get(), unsent_.data(), unsent_.size());
    if (count > 0) unsent_.remove_prefix(static_cast<std::size_t>(count));
    if (unsent_.empty()) input_.writer.close();
  }

  /// False if some had to be dropped.
  static bool receive(Descriptor& reader, std::string& kept) {
    std::array<char, 16384> buffer{};
    const ssize_t count = read(reader.get(), buffer.data(), buffer.size());
    if (count <= 0) reader.close();
    const std::string_view received(buffer.data(), count > 0 ? static_cast<std::size_t>(count) : 0);
    const std::size_t room = ProcessResult::most_kept - kept.size();
    kept += received.substr(0, room);
    return received.size() <= room;
  }

  std::string_view unsent_;
  Pipe input_;
  Pipe output_;
  Pipe errors_;
};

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

pid_t spawn_shell(std::string script, std::string parameter, std::array<int, 3> streams) {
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
  std::array<char*, 6> words{shell.data(), option.data(), script.data(), shell.data(), parameter.data(), nullptr};
  pid_t child = 0;
  const int status = posix_spawn(&child, "/bin/sh", &actions, &attributes, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (status != 0) fail_io("start", "/bin/sh", status);
  return child;
}

}  // namespace

ProcessResult run_command(std::string_view command, const fs::path& file, std::string_view input,
                          std::chrono::duration<double> time_limit) {
  const Script script = with_parameter(command);
  fs::path path = file.native().starts_with('-') ? "." / file : file;
  std::optional<TemporaryFolder> folder;
  if (script.may_be_reread && shell_word(path.native()) != path.native()) {
    const std::string extension = path.extension().native();
    path = folder.emplace().path() / ("program" + (shell_word(extension) == extension ? extension : ""));
    fs::create_symlink(fs::absolute(file), path);
  }

  // For a moment a new pipe does not close on exec, so no other thread may start a command then.
  static std::mutex starting;
  std::unique_lock lock(starting);
  Streams streams(input);
  const pid_t child = spawn_shell(script.text, path.native(), streams.childs_ends());
  lock.unlock();
  streams.close_childs_ends();

  ProcessResult result;
  const auto start = std::chrono::steady_clock::now();
  const auto is_late = [&] { return interrupt_requested() || std::chrono::steady_clock::now() - start > time_limit; };
  // The child is left unreaped until its group has been killed, so that its number cannot be reused first.
  siginfo_t ended{};
  while (waitid(P_PID, static_cast<id_t>(child), &ended, WEXITED | WNOHANG | WNOWAIT) == 0 && ended.si_pid == 0 &&
         !is_late()) {
    streams.exchange(result, true);
  }
  kill_all_under(child);
  waitpid(child, nullptr, 0);
  while (streams.exchange(result, false) && !is_late()) {
  }
  stop_if_interrupted();
  using End = ProcessResult::End;
  result.end = ended.si_pid == 0 ? End::TimedOut : ended.si_code == CLD_EXITED ? End::Exited : End::Signalled;
  result.code = ended.si_status;
  return result;
}

}  // namespace lockstep
