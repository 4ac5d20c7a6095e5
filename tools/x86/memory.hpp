// The address space: which parts a program may touch, and what they hold.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "x86/word.hpp"

namespace lockstep::x86 {

struct Range {
  std::uint64_t end() const { return begin + size; }
  bool holds(std::uint64_t address, std::uint64_t bytes = 1) const {
    return address - begin < size && bytes <= size - (address - begin);
  }

  std::uint64_t begin = 0;
  std::uint64_t size = 0;
};

class Memory {
 public:
  static constexpr Range stack{0x7FFC'0000'0000, std::uint64_t{8} << 20};
  static constexpr std::uint64_t largest_space = std::uint64_t{2} << 30;

  /// A lenient memory refuses only what a processor would.
  Memory(const Program& program, bool is_lenient);

  /// Whether an address is where a heap is, has been or will be.
  static bool is_in_heap_area(std::uint64_t address) { return address - first_space < space_count * space_stride; }

  bool allows(std::uint64_t address, std::uint64_t bytes) const;
  [[noreturn]] void refuse_access(const Word& address, std::string_view verb) const;

  /// At any alignment, with no check. `place` is the instruction that asks.
  Word load(std::uint64_t address, Width width, Place place);
  void store(std::uint64_t address, Width width, const Word& value, Place place);

  /// The aligned word.
  Word& cell(std::uint64_t address);
  /// The same for a stack or the heap, only to look at.
  Word peek(std::uint64_t address) const;

  /// Makes garbage of the stack below `top`, and says how many bytes that took.
  std::uint64_t lose_stack_below(std::uint64_t top, Place call);

  Range add_root_stack(std::uint64_t size, Place call);
  const Range& roots() const { return roots_; }

  /// Starts a space for the heap, at addresses that no earlier pointer has. `call` ends the last one.
  void open_next_space(Place call);
  void close_last_space();
  void resize_space(std::uint64_t size) { space_.size = size; }
  const Range& space() const { return space_; }
  std::uint64_t spaces_opened() const { return spaces_opened_; }

  /// Whether it points where the heap was, before a collection.
  bool is_stale(std::uint64_t address) const;
  /// Where a stale pointer was left behind, and where it was allocated if that is known.
  std::vector<Note> explain_stale(const Word& pointer) const;

 private:
  static constexpr std::uint64_t first_space = 0x2000'0000'0000;
  static constexpr std::uint64_t space_stride = std::uint64_t{1} << 32;
  static constexpr std::uint64_t space_count = 16384;  ///< After so many, the addresses come round again.
  static constexpr std::uint64_t page_size = 512;

  using Page = std::array<Word, page_size / 8>;

  struct RecentPage {
    std::uint64_t number = 0;
    Page* page = nullptr;
  };

  static std::uint64_t space_number(std::uint64_t address) { return (address - first_space) / space_stride; }
  Page& find_page(std::uint64_t number);

  const Program& program_;
  bool is_lenient_;
  Range roots_{0x1000'0000'0000};
  Range space_;
  Range last_space_;
  std::uint64_t spaces_opened_ = 0;
  Place initialized_at_ = nowhere;
  std::vector<Place> space_enders_;
  std::uint64_t lowest_written_ = stack.end();  ///< Of the stack, since it was last made garbage.
  std::map<std::uint64_t, Page> pages_;         ///< Made as they are touched, so that an unused heap costs nothing.
  std::array<RecentPage, 251> recent_{};
};

}  // namespace lockstep::x86
