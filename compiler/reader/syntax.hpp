// What every reader produces: atoms and lists, each with its place in the source.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "lockstep/error.hpp"
#include "reader/arena.hpp"

namespace lockstep {

/// A name or a string, stored once. Ids count up from 0, so a table keyed by symbol is a vector.
struct Symbol {
  std::string_view text;
  std::uint32_t id;
};

class Syntax {
 public:
  enum class Kind : std::uint8_t { List, Name, Integer, Boolean, Double, String, Null };

  /// Integers and Booleans are their own `bits`; a double is its bit pattern.
  Syntax(Kind kind, Position where, std::int64_t bits) : position(where), kind_(kind), bits_(bits) {}
  Syntax(Kind kind, Position where, const Symbol* symbol) : position(where), kind_(kind), symbol_(symbol) {}
  Syntax(Position where, std::span<const Syntax> items)
      : position(where), kind_(Kind::List), size_(items.size() & 0xFFFFFFU), items_(items.data()) {}

  Kind kind() const { return kind_; }
  bool is_list() const { return kind_ == Kind::List; }
  bool is_name() const { return kind_ == Kind::Name; }
  bool is_name(std::string_view text) const { return is_name() && symbol_->text == text; }
  /// Whether this is a list that starts with that name.
  bool is_form(std::string_view head) const { return size_ > 0 && items_[0].is_name(head); }

  std::int64_t integer() const { return bits_; }
  double real() const { return std::bit_cast<double>(bits_); }
  const Symbol& symbol() const { return *symbol_; }

  /// An atom has no items.
  std::span<const Syntax> items() const { return {is_list() ? items_ : nullptr, size_}; }
  std::size_t size() const { return size_; }
  const Syntax& operator[](std::size_t index) const { return items_[index]; }

  Position position;

 private:
  Kind kind_ : 8;
  std::uint32_t size_ : 24 = 0;
  union {
    std::int64_t bits_;
    const Symbol* symbol_;
    const Syntax* items_;
  };
};

/// Owns syntax trees and their symbols.
class SyntaxStore {
 public:
  const Symbol* intern(std::string_view text);

  Syntax name(std::string_view text, Position position) { return {Syntax::Kind::Name, position, intern(text)}; }
  Syntax list(std::span<const Syntax> items, Position position);

 private:
  struct Slot {
    std::uint64_t hash = 0;
    const Symbol* symbol = nullptr;
  };

  void grow();

  Arena arena_;
  std::vector<Slot> slots_ = std::vector<Slot>(256);
  std::uint32_t symbol_count_ = 0;
};

/// A table keyed by symbol, in which every entry starts null.
template <typename T>
class SymbolMap {
 public:
  T* find(const Symbol& symbol) const { return symbol.id < entries_.size() ? entries_[symbol.id] : nullptr; }

  void set(const Symbol& symbol, T* value) {
    if (symbol.id >= entries_.size()) entries_.resize(2 * std::size_t{symbol.id} + 64);
    entries_[symbol.id] = value;
  }

 private:
  std::vector<T*> entries_;
};

}  // namespace lockstep
