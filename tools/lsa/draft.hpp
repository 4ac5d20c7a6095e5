// A module while it is being assembled, with the names that the text has given to its parts.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "lsa/scanner.hpp"
#include "verify/violation.hpp"

namespace lockstep::lsa {

/// The names of one table's entries.
class Names {
 public:
  explicit Names(std::string_view noun) : noun_(noun) {}

  bool has(const Name& name) const { return indices_.contains(name); }
  /// Gives the next entry that name. Fails with `syntax` if another has it.
  void add(const Name& name, Position position);
  /// From a name or `#N`. Only the verifier checks the N. The hint is for a name that is like no other.
  std::uint32_t find(const Word& word, std::string_view hint = "") const;
  /// Where the entry was declared.
  Position position(std::size_t index) const { return index < positions_.size() ? positions_[index] : Position{}; }

 private:
  std::string_view noun_;
  std::map<Name, std::uint32_t> indices_;
  std::vector<Position> positions_;
};

struct FunctionText {
  Cursor body;  ///< It goes on to the next `.function`.
  bool has_header = true;
  std::vector<Name> parameters = {};  ///< Empty if there is only a count.
  Names captures{"capture"};
  std::string positions_as_written = {};  ///< Packed, from its `@`s.
};

class Draft {
 public:
  /// The first entry that is equal to it, which is added if there is none.
  std::uint32_t constant(bc::Constant value, Position position);
  void add_constant(bc::Constant value, Position position);
  /// A cast with no parts, such as `integer`, is added when it is first named.
  void add_cast_if_plain(const Word& word);

  /// Notes that the word's meaning cannot be stored in any earlier version of the format.
  void needs_version(std::uint16_t version, const Word& word);
  /// Sets the version, and whether there are objects, to what the text says or else to the least that will do.
  void settle_version();

  Position position_of(vm::TableEntry entry) const;

  bc::Module module;  ///< Its positions point into the text.
  std::vector<FunctionText> texts;
  Names functions{"function"}, globals{"global"}, structs{"structure"}, casts{"cast"}, imports{"import"};
  std::vector<Names> fields;  ///< For each structure.
  std::vector<Position> fallback_positions, file_positions;
  Position arithmetic_position;

  std::optional<std::uint16_t> stated_version;
  std::optional<bool> stated_objects;
  bool uses_objects = false;
  std::uint16_t version_of_code = 1;
  std::optional<std::string> source_name;  ///< With one, the `.bc` file gets the positions that are written.
  bool is_stripped = false;
  std::size_t names_to_search = 0;  ///< Keeps the search for locals in proportion to the text.

 private:
  std::map<std::string, std::uint32_t> constant_indices_;  ///< By their spelling.
  std::vector<Position> constant_positions_;
  std::uint16_t version_of_tables_ = 1;
  Word latest_word_;  ///< The first that needed that.
};

/// Reads all the directives, and finds where each function's code is. Fails with `syntax`.
Draft read_declarations(Cursor text);

/// Fails with `syntax`. Whatever the file format can hold is left for the verifier to judge.
void assemble_code(Draft& draft, std::size_t function);

}  // namespace lockstep::lsa
