#include "repl/import_path.hpp"

#include "system/import_folder.hpp"

namespace lockstep::repl {

void ImportPath::add_folder_of(const std::string& file) {
  const std::string prefix = file.substr(0, file.rfind('/') + 1);
  std::erase(prefixes_, prefix);
  prefixes_.insert(prefixes_.begin(), prefix);
}

std::optional<ImportedFile> ImportPath::read(const std::string& path) const {
  for (const std::string& prefix : prefixes_) {
    if (std::optional<std::string> text = read_import(prefix + '.', path, prefix + path))
      return ImportedFile{prefix + path, *std::move(text)};
  }
  return std::nullopt;
}

}  // namespace lockstep::repl
