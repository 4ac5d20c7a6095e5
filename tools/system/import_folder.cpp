#include "system/import_folder.hpp"

#include "reader/limits.hpp"
#include "support/encoding.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"
#include "system/files.hpp"

namespace lockstep {
namespace {

namespace fs = std::filesystem;

std::optional<std::string> read_beside(const fs::path& program, const std::string& path, const std::string& name) {
  std::error_code missing;
  // As in CPython, a link to a program imports from beside the program. A pipe is in no folder.
  if (!fs::is_regular_file(program, missing)) return std::nullopt;
  const fs::path folder = fs::canonical(program, missing).parent_path();
  return missing ? std::nullopt : read_import(folder.string(), path, name);
}

}  // namespace

std::optional<std::string> read_import(const std::string& folder, const std::string& path, const std::string& name) {
  std::error_code missing;
  const fs::path top = fs::canonical(folder, missing);
  const fs::path file = missing ? fs::path() : fs::canonical(top / path, missing);
  if (missing || !fs::is_regular_file(file, missing)) return std::nullopt;
  // To say that there is no such file would be an answer that the program could catch, and that CPython would not give.
  if (*file.lexically_relative(top).begin() == "..")
    fail(ErrorKind::Io, concat("cannot import ", name, ": it leads outside the program's folder"));
  if (const std::uintmax_t size = fs::file_size(file, missing); !missing && size > max_source_bytes)
    fail(ErrorKind::TooLarge, concat("cannot import ", name, ": it is larger than ", max_source_bytes >> 20U, " MiB"));
  const Result<std::string> text = attempt([source = read_file(file)] { return decode_text(source); });
  if (!text) fail(text.error().kind, concat("cannot import ", name, ": ", text.error().message));
  return *text;
}

std::optional<std::string> ImportFolder::read(const std::string& path) {
  const std::string name = program_.substr(0, program_.rfind('/') + 1) + path;
  if (!files_.contains(name)) files_.emplace(name, read_beside(program_, path, name));
  return files_.at(name);
}

const std::string* ImportFolder::source_of(const std::string& name) const {
  const auto found = files_.find(name);
  if (found == files_.end()) return nullptr;
  const std::optional<std::string>& source = found->second;
  return source ? &*source : nullptr;
}

std::string ImportFolder::all_text(std::string own_text, std::span<const bc::SourceFile> other_files) const {
  for (const bc::SourceFile& file : other_files) {
    const std::string* source = source_of(file.name);
    if (source == nullptr) break;
    own_text += concat('\n', *source);
  }
  return own_text;
}

}  // namespace lockstep
