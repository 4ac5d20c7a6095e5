// Where the prompt looks for the user's modules: beside the files that it has loaded, and then in the current folder.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace lockstep::repl {

struct ImportedFile {
  std::string name;  ///< As errors give it.
  std::string text;
};

class ImportPath {
 public:
  /// It is searched first from now on.
  void add_folder_of(const std::string& file);

  /// Reads the file afresh each time. Fails with `io` or `too-large` on one that is there but may not be read.
  std::optional<ImportedFile> read(const std::string& path) const;

 private:
  std::vector<std::string> prefixes_{""};  ///< Each is empty, or ends in a slash.
};

}  // namespace lockstep::repl
