#include "lsa/draft.hpp"

#include <algorithm>

#include "lsa/spelling.hpp"
#include "support/suggest.hpp"

namespace lockstep::lsa {

void Names::add(const Name& name, Position position) {
  const auto [entry, is_new] = indices_.emplace(name, positions_.size());
  if (!is_new) {
    fail(ErrorKind::Syntax,
         concat("there is already a ", noun_, ' ', quote(name.kept + std::string(name.tag)), ", on line ",
                positions_[entry->second].line),
         position);
  }
  positions_.push_back(position);
}

std::uint32_t Names::find(const Word& word, std::string_view hint) const {
  if (const std::optional<std::uint32_t> raw = word.raw_number()) return *raw;
  if (word.is_integer())
    word.refuse(concat("expected the name of a ", noun_, "; to give its number, write #", word.text));
  if (const auto found = indices_.find(word.name()); found != indices_.end()) return found->second;
  std::vector<std::string> known;
  known.reserve(indices_.size());
  for (const auto& [name, index] : indices_) known.push_back(write_name(name.kept) + std::string(name.tag));
  const std::string guess = did_you_mean(word.text, std::vector<std::string_view>(known.begin(), known.end()));
  word.refuse(concat("there is no ", noun_, ' ', quote(word.text), guess.empty() ? hint : guess));
}

std::uint32_t Draft::constant(bc::Constant value, Position position) {
  if (const auto found = constant_indices_.find(write_constant(value)); found != constant_indices_.end())
    return found->second;
  add_constant(std::move(value), position);
  return static_cast<std::uint32_t>(module.constants.size() - 1);
}

void Draft::add_constant(bc::Constant value, Position position) {
  constant_indices_.emplace(write_constant(value), module.constants.size());
  constant_positions_.push_back(position);
  if (std::holds_alternative<bc::Text>(value)) {
    needs_version(3, {"t\"...\"", position});
    uses_objects = true;
  }
  module.constants.push_back(std::move(value));
}

void Draft::add_cast_if_plain(const Word& word) {
  using enum bc::Cast::Kind;
  for (const bc::Cast::Kind kind : {Keep, Integer, Boolean, Void}) {
    if (!word.is(word_for(cast_kinds, kind)) || casts.has(word.name())) continue;
    casts.add(word.name(), word.position);
    module.casts.push_back({kind, 0, {}});
  }
}

void Draft::needs_version(std::uint16_t version, const Word& word) {
  if (version <= version_of_tables_) return;
  version_of_tables_ = version;
  latest_word_ = word;
}

void Draft::settle_version() {
  module.version = stated_version.value_or(std::max(version_of_tables_, version_of_code));
  if (module.version < version_of_tables_) {
    latest_word_.refuse(concat(quote(latest_word_.text), " needs version ", version_of_tables_,
                               " of the format, but `.version` says ", module.version));
  }
  module.may_have_objects = stated_objects.value_or(uses_objects);
}

Position Draft::position_of(vm::TableEntry entry) const {
  switch (entry.table) {
    case vm::TableEntry::Table::Header: break;
    case vm::TableEntry::Table::Constants: return constant_positions_[entry.index];
    case vm::TableEntry::Table::Structs: return structs.position(entry.index);
    case vm::TableEntry::Table::Casts: return casts.position(entry.index);
    case vm::TableEntry::Table::Globals: return globals.position(entry.index);
    case vm::TableEntry::Table::Functions: return functions.position(entry.index);
    case vm::TableEntry::Table::Fallbacks: return fallback_positions[entry.index];
    case vm::TableEntry::Table::Files: return file_positions[entry.index];
  }
  return module.arithmetic.is_valid() ? Position{} : arithmetic_position;
}

}  // namespace lockstep::lsa
