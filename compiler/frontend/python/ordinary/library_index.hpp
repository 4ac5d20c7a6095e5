// The library's text, cut into pieces that can each be read alone. library/README.md gives the rules.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace lockstep::python {

struct LibraryFile {
  std::string_view path;  ///< Such as "core/lists.py".
  std::string_view text;
};

std::span<const LibraryFile> library_files();

/// A definition at the top of a file, or a member of a class.
struct Piece {
  enum class Kind : std::uint8_t { Function, Class, Record, Variable, Declaration, Import };

  Kind kind{};
  std::string_view name = "";
  std::string_view text = "";
  const LibraryFile* file = nullptr;
  std::uint32_t line = 0;

  // Of a class or a record.
  bool is_built_in = false;
  std::vector<std::string_view> bases = {};
  std::string_view metaclass = "";
  std::vector<Piece> members = {};

  // Of an import.
  std::string source = "";  ///< A module, or nothing for the core.
  std::string_view original = "";
};

/// The core, or a module.
struct LibraryNamespace {
  const Piece* find(std::string_view wanted) const;

  std::string name;
  std::vector<Piece> pieces = {};
  std::unordered_map<std::string, std::size_t> by_name = {};
};

struct LibraryName {
  explicit operator bool() const { return piece != nullptr; }

  const LibraryNamespace* space = nullptr;
  const Piece* piece = nullptr;
};

struct RecordField {
  const Piece* record;
  std::uint32_t index;
};

const LibraryNamespace& library_core();
/// Null if the library has no module with that dotted name.
const LibraryNamespace* library_module(std::string_view name);
std::vector<std::string_view> library_module_names();
const RecordField* find_record_field(std::string_view name);

/// What the name means to the code in that namespace.
LibraryName find_in_library(const LibraryNamespace& space, std::string_view name);
/// What it means to a user who imports that module.
LibraryName exported_by(const LibraryNamespace& module, std::string_view name);

/// Those in the `__lacks__` of a class or a module, given its pieces.
std::vector<std::string_view> lacked_names(std::span<const Piece> pieces);
bool lacks(std::span<const Piece> pieces, std::string_view name);
/// Whether some built-in class lacks it, and none has it.
bool is_lacked_attribute(std::string_view name);

/// Removes the letters, digits and underscores at the start of the text, and gives them.
std::string_view take_name(std::string_view& text);
/// The same for each name in it.
std::vector<std::string_view> words_of(std::string_view text);
/// Whether a list of names with spaces between them has that one.
bool has_word(std::string_view list, std::string_view word);

}  // namespace lockstep::python
