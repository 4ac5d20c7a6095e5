#include "reader/syntax.hpp"

#include "reader/limits.hpp"

namespace lockstep {

const Symbol* SyntaxStore::intern(std::string_view text) {
  // FNV-1a, from a start that differs between processes so that a program cannot be written to collide.
  auto hash = reinterpret_cast<std::uint64_t>(this);
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3U;
  hash = (hash ^ hash >> 32U) * 0x9E3779B97F4A7C15U >> 32U;

  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  for (; slots_[at].symbol != nullptr; at = (at + 1) & mask) {
    if (slots_[at].hash == hash && slots_[at].symbol->text == text) return slots_[at].symbol;
  }
  const std::span<char> kept = arena_.copy<char>(text);
  const Symbol* symbol = arena_.make(Symbol{{kept.data(), kept.size()}, symbol_count_++});
  slots_[at] = {hash, symbol};
  if (symbol_count_ > slots_.size() / 2) grow();
  return symbol;
}

Syntax SyntaxStore::list(std::span<const Syntax> items, Position position) {
  if (items.size() > max_list_length) {
    fail(ErrorKind::TooLarge, concat("a list has more than ", max_list_length, " items"), position);
  }
  return {position, arena_.copy(items)};
}

void SyntaxStore::grow() {
  std::vector<Slot> larger(4 * slots_.size());
  const std::size_t mask = larger.size() - 1;
  for (const Slot& slot : slots_) {
    if (slot.symbol == nullptr) continue;
    std::size_t at = slot.hash & mask;
    while (larger[at].symbol != nullptr) at = (at + 1) & mask;
    larger[at] = slot;
  }
  slots_ = std::move(larger);
}

}  // namespace lockstep
