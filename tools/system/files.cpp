#include "system/files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <optional>
#include <system_error>

#include "bytecode/codec.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"
#include "system/signals.hpp"

namespace lockstep {

namespace fs = std::filesystem;

namespace {

/// The descriptor by which whoever started us is writing to that file, if there is one.
std::optional<int> inherited_writer(const fs::path& path, const struct stat& file) {
  // A file with an ordinary name may be open on a high descriptor only as someone's lock.
  const bool names_descriptor = path.native().starts_with("/dev/") || path.native().starts_with("/proc/");
  const int descriptors_searched = names_descriptor ? 256 : 3;
  for (int descriptor = 1; descriptor < descriptors_searched; ++descriptor) {
    struct stat open {};
    const bool is_same = fstat(descriptor, &open) == 0 && open.st_dev == file.st_dev && open.st_ino == file.st_ino;
    if (is_same && fcntl(descriptor, F_GETFD) == 0 && (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY) {
      return descriptor;
    }
  }
  return std::nullopt;
}

}  // namespace

bool Descriptor::close() { return number_ < 0 || ::close(std::exchange(number_, -1)) == 0; }

void fail_io(std::string_view action, std::string_view name, int error_number) {
  fail(ErrorKind::Io, concat("cannot ", action, ' ', name, ": ", std::generic_category().message(error_number)));
}

bool read_some(int descriptor, std::string_view name, std::string& bytes) {
  std::array<char, 65536> buffer;  // Not cleared, as read fills it.
  while (true) {
    // The signal may go to another thread, so the wait is in short turns.
    pollfd request{descriptor, POLLIN, 0};
    const bool is_ready = poll(&request, 1, 100) > 0;
    stop_if_interrupted();
    if (!is_ready) continue;
    const ssize_t count = read(descriptor, buffer.data(), buffer.size());
    if (count >= 0) return bytes.append(buffer.data(), static_cast<std::size_t>(count)), count > 0;
    if (errno != EINTR && errno != EAGAIN) fail_io("read", name, errno);
  }
}

std::string read_all(int descriptor, std::string_view name) {
  std::string bytes;
  struct stat status {};
  if (fstat(descriptor, &status) == 0) {
    bytes.reserve(std::min(static_cast<std::size_t>(status.st_size), bc::max_file_size));
  }
  while (bytes.size() <= bc::max_file_size && read_some(descriptor, name, bytes)) {
  }
  return bytes;
}

std::string read_file(const fs::path& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.get() < 0) fail_io("read", path.native(), errno);
  return read_all(file.get(), path.native());
}

void write_all(int descriptor, std::string_view name, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EINTR || errno == EAGAIN) {
      stop_if_interrupted();
      pollfd request{descriptor, POLLOUT, 0};
      poll(&request, 1, 100);
    } else {
      fail_io("write", name, errno);
    }
  }
}

void write_file_atomically(const fs::path& path, std::string_view bytes) {
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (const auto writer = exists ? inherited_writer(path, status) : std::nullopt)
    return write_all(*writer, path.native(), bytes);
  if (exists && !S_ISREG(status.st_mode)) {
    const Descriptor device(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (device.get() < 0) fail_io("write", path.native(), errno);
    return write_all(device.get(), path.native(), bytes);
  }
  std::error_code ignored;
  const fs::path target = exists ? fs::canonical(path, ignored) : path;  // A link stays a link.
  static std::atomic<unsigned> count = 0;
  const fs::path draft = target.parent_path() / concat(".lockstep-", getpid(), '-', count++, ".tmp");
  Descriptor file(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (file.get() < 0) fail_io("write", path.native(), errno);
  try {
    if (exists) fchmod(file.get(), status.st_mode & 0777U);
    write_all(file.get(), path.native(), bytes);
    if (fsync(file.get()) != 0 || !file.close() || rename(draft.c_str(), target.c_str()) != 0) {
      fail_io("write", path.native(), errno);
    }
  } catch (...) {
    unlink(draft.c_str());
    throw;
  }
}

std::string extension_of(const fs::path& path) { return lower_case(path.extension().native()); }

void make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) fail_io("create the folder", path.native(), error.value());
}

TemporaryFolder::TemporaryFolder() {
  std::string pattern = (fs::temp_directory_path() / "lockstep-XXXXXX").native();
  if (mkdtemp(pattern.data()) == nullptr) fail_io("create", pattern, errno);
  path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  if (!path_.empty()) fs::remove_all(path_, ignored);
}

}  // namespace lockstep
