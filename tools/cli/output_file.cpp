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
  const fs::path extension = path.extension();
  if (!language_of_file(path.filename().native()) && extension != ".in" && extension != ".res") return false;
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

}  // namespace lockstep::cli
