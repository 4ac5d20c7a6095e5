#include "cli/output_file.hpp"

#include "bytecode/codec.hpp"
#include "driver/languages.hpp"
#include "system/files.hpp"

namespace lockstep::cli {
namespace {

namespace fs = std::filesystem;

bool looks_like_source(const fs::path& path) {
  std::error_code missing;
  if (!fs::is_regular_file(path, missing)) return false;
  const std::string extension = extension_of(path);
  if (!language_of_file(path.filename().native()) && extension != ".in" && extension != ".res" &&
      extension != ".golden")
    return false;
  // What we wrote there ourselves may be written again.
  const std::string contents = read_file(path);
  return !contents.empty() && !contents.starts_with(bc::magic) && !contents.starts_with("<?xml");
}

}  // namespace

void refuse_to_replace_source(const fs::path& output, std::string_view flag, const fs::path& source) {
  std::error_code missing;
  if (!fs::equivalent(source, output, missing) && !looks_like_source(output)) return;
  fail(ErrorKind::Usage,
       concat("writing ", printable(output.native()), " would destroy the source; choose another name with ", flag));
}

void write_output(const fs::path& output, std::string_view bytes, Console& console) {
  if (output == "-") return console.out(bytes);
  console.flush();  // The file may be where our own output goes.
  write_file_atomically(output, bytes);
}

}  // namespace lockstep::cli
