#include "system/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <optional>

#include "system/escapes.hpp"
#include "system/files.hpp"
#include "system/signals.hpp"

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
  static std::array<int, 2> open_ends() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) fail_io("create", "a pipe", errno);
    return ends;
  }

  explicit Pipe(std::array<int, 2> ends = open_ends()) : reader(ends[0]), writer(ends[1]) {}

  Descriptor reader;
  Descriptor writer;
};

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
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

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

/// Reads what is ready, waiting up to that long. False if nothing was.
bool drain(std::array<pollfd, 2>& streams, ProcessResult& result, int milliseconds) {
  constexpr std::size_t most_kept = std::size_t{1} << 20;
  if (poll(streams.data(), streams.size(), milliseconds) <= 0) return false;
  for (pollfd& stream : streams) {
    if (stream.revents == 0) continue;
    std::array<char, 16384> buffer{};
    const ssize_t count = read(stream.fd, buffer.data(), buffer.size());
    std::string& kept = &stream == streams.data() ? result.output : result.errors;
    if (count <= 0) stream.fd = -1;
    if (count > 0 && kept.size() < most_kept) kept.append(buffer.data(), static_cast<std::size_t>(count));
  }
  return true;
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

  const Descriptor given(memfd_create("input", MFD_CLOEXEC));
  if (given.get() < 0) fail_io("create", "the command's input", errno);
  write_all(given.get(), "the command's input", input);
  lseek(given.get(), 0, SEEK_SET);
  Pipe output;
  Pipe errors;
  const pid_t child = spawn_shell(script.text, path.native(), {given.get(), output.writer.get(), errors.writer.get()});
  output.writer.close();
  errors.writer.close();

  ProcessResult result;
  std::array<pollfd, 2> streams{{{output.reader.get(), POLLIN, 0}, {errors.reader.get(), POLLIN, 0}}};
  const auto start = std::chrono::steady_clock::now();
  const auto is_late = [&] { return interrupt_requested() || std::chrono::steady_clock::now() - start > time_limit; };
  // The child is left unreaped until its group has been killed, so that its number cannot be reused first.
  siginfo_t ended{};
  while (waitid(P_PID, static_cast<id_t>(child), &ended, WEXITED | WNOHANG | WNOWAIT) == 0 && ended.si_pid == 0 &&
         !is_late()) {
    drain(streams, result, streams[0].fd < 0 ? 1 : 10);
  }
  kill(-child, SIGKILL);
  waitpid(child, nullptr, 0);
  while (drain(streams, result, 0) && !is_late()) {
  }
  stop_if_interrupted();
  using End = ProcessResult::End;
  result.end = ended.si_pid == 0 ? End::TimedOut : ended.si_code == CLD_EXITED ? End::Exited : End::Signalled;
  result.code = ended.si_status;
  return result;
}

}  // namespace lockstep
