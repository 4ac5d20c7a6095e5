#include "cli/output_file.hpp"

#include "bytecode/codec.hpp"
#include "driver/languages.hpp"
#include "system/files.hpp"

namespace lockstep::cli {

void refuse_to_replace_source(const std::filesystem::path& output, std::string_view flag) {
  std::error_code missing;
  if (!std::filesystem::is_regular_file(output, missing)) return;
  const std::filesystem::path extension = output.extension();
  if (!language_of_file(output.filename().native()) && extension != ".in" && extension != ".res") return;
  // What we wrote there ourselves may be written again.
  const std::string contents = read_file(output);
  if (contents.empty() || contents.starts_with(bc::magic) || contents.starts_with("<?xml")) return;
  fail(ErrorKind::Usage,
       concat("writing ", printable(output.native()), " would destroy the source; choose another name with ", flag));
}

}  // namespace lockstep::cli
