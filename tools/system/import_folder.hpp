#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "bytecode/module.hpp"
#include "lockstep/compiler.hpp"

namespace lockstep {

/// The decoded text of the file at that path below the folder, or nothing if there is none. Fails as `reader` does.
std::optional<std::string> read_import(const std::string& folder, const std::string& path, const std::string& name);

/// The files that a program may import: those below its own folder. Each is read once, so that every engine compiles
/// the same text, and an error quotes it.
class ImportFolder {
 public:
  explicit ImportFolder(std::string program) : program_(std::move(program)) {}

  /// For `CompileOptions::read_import`. It refers to this, and fails with `io` or `too-large` on a file that is there
  /// but may not be read.
  decltype(CompileOptions::read_import) reader() {
    return [this](const std::string& path) { return read(path); };
  }

  /// The decoded text of a file that has been read, by the name that errors give it. Otherwise null.
  const std::string* source_of(const std::string& name) const;
  /// The program's own decoded text, and then that of those files, with lines as positions number them.
  std::string all_text(std::string own_text, std::span<const bc::SourceFile> other_files) const;

 private:
  std::optional<std::string> read(const std::string& path);

  std::string program_;
  std::map<std::string, std::optional<std::string>> files_;
};

}  // namespace lockstep
