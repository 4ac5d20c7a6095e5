// Reading and writing files. Everything here fails with `io`.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

namespace lockstep {

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(); }

  int get() const { return number_; }
  bool close();

 private:
  int number_;
};

[[noreturn]] void fail_io(std::string_view action, std::string_view name, int error_number);

/// Appends what is there to read, waiting for it if need be. False at the end. Ctrl-C ends the wait.
bool read_some(int descriptor, std::string_view name, std::string& bytes);

/// Stops a little past the largest file that Lockstep takes, so an endless one is refused quickly.
std::string read_all(int descriptor, std::string_view name);
std::string read_file(const std::filesystem::path& path);

void write_all(int descriptor, std::string_view name, std::string_view bytes);

/// Either the whole file is replaced, or the old one is untouched. A device, a pipe, or one of our own
/// streams, such as /dev/stdout, is written to instead.
void write_file_atomically(const std::filesystem::path& path, std::string_view bytes);

/// Makes the folder, and those above it, unless it is there.
void make_folder(const std::filesystem::path& path);

/// The extension with its dot, in lower case: users' systems often ignore case.
std::string extension_of(const std::filesystem::path& path);

/// A new, private folder that goes away with all that is in it.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::filesystem::path& path() const { return path_; }
  /// Lets it stay after all.
  std::filesystem::path keep() { return std::exchange(path_, {}); }

 private:
  std::filesystem::path path_;
};

}  // namespace lockstep
