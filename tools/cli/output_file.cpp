#include "cli/output_file.hpp"

#include <algorithm>
#include <array>

#include "bytecode/codec.hpp"
#include "driver/languages.hpp"
#include "system/files.hpp"

namespace lockstep::cli {
namespace {

namespace fs = std::filesystem;

/// What we wrote there ourselves may be written again.
bool is_ours(std::string_view contents) { return contents.starts_with(bc::magic) || contents.starts_with("<?xml"); }

bool looks_like_source(const fs::path& path) {
  std::error_code missing;
  if (!fs::is_regular_file(path, missing)) return false;
  const std::string extension = extension_of(path);
  // These say something about a test even when they are empty.
  constexpr std::array test_files{".in", ".res", ".golden", ".err", ".tyerr"};
  if (std::ranges::count(test_files, extension) > 0) return !is_ours(read_file(path));
  constexpr std::array other_sources{".s", ".c", ".h", ".lsa"};
  if (!language_of_file(path.filename().native()) && std::ranges::count(other_sources, extension) == 0) return false;
  const std::string contents = read_file(path);
  return !contents.empty() && !is_ours(contents);
}

/// Writing to a link writes to what it leads to. The process's own streams are only appended to.
bool leads_to_source(const fs::path& path) {
  std::error_code missing;
  const bool is_stream = path.native().starts_with("/dev/") || path.native().starts_with("/proc/");
  return !is_stream && fs::is_symlink(path, missing) && looks_like_source(fs::canonical(path, missing));
}

}  // namespace

void refuse_to_replace_source(const fs::path& output, std::string_view flag, const fs::path& source) {
  std::error_code missing;
  if (!fs::equivalent(source, output, missing) && !looks_like_source(output) && !leads_to_source(output)) return;
  fail(ErrorKind::Usage,
       concat("writing ", printable(output.native()), " would destroy the source; choose another name with ", flag));
}

void write_output(const fs::path& output, std::string_view bytes, Console& console) {
  if (output == "-") return console.out(bytes);
  console.flush();  // The file may be where our own output goes.
  write_file_atomically(output, bytes);
}

}  // namespace lockstep::cli
