#include <algorithm>
#include <set>

#include "course/test_file.hpp"
#include "driver/languages.hpp"
#include "system/files.hpp"

namespace lockstep::course {
namespace {

namespace fs = std::filesystem;

/// Folders hold other JSON too, so a `.json` file is a test only if something says what it should do.
bool is_test(const fs::path& path) {
  if (!language_of_file(path.filename().native())) return false;
  if (path.extension() != ".json") return true;
  return std::ranges::any_of(std::array{".res", ".err", ".tyerr"}, [&](const char* extension) {
    return fs::exists(fs::path(path).replace_extension(extension));
  });
}

}  // namespace

std::vector<fs::path> find_tests(std::span<const std::string> paths) {
  std::set<fs::path> found;
  for (const std::string& path : paths) {
    try {
      if (!fs::is_directory(path)) {
        if (!fs::exists(path)) fail_io("read", path, ENOENT);
        found.insert(path);
        continue;
      }
      for (auto entry = fs::recursive_directory_iterator(path); entry != fs::recursive_directory_iterator(); ++entry) {
        if (entry->path().filename().native().starts_with('.')) {
          entry.disable_recursion_pending();
        } else if (entry->is_regular_file() && is_test(entry->path())) {
          found.insert(entry->path());
        }
      }
    } catch (const fs::filesystem_error& error) {
      fail_io("read", error.path1().empty() ? path : error.path1().native(), error.code().value());
    }
  }
  return {found.begin(), found.end()};
}

}  // namespace lockstep::course
