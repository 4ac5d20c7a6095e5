// The book's two-space copying collector, checking the roots and headers that it is given.
#pragma once

#include <optional>
#include <vector>

#include "x86/header.hpp"
#include "x86/runtime_names.hpp"
#include "x86/state.hpp"

namespace lockstep::x86 {

class Heap {
 public:
  explicit Heap(State& state) : state_(state) {}

  void initialize(std::uint64_t root_bytes, std::uint64_t heap_bytes);
  void collect(std::uint64_t roots_end, std::uint64_t wanted_bytes);

  /// The program has written `free_ptr`. That is how the extent of each allocation is known.
  void note_free_pointer();

  /// The allocation that the address lies in, if any.
  std::optional<Range> extent_at(std::uint64_t address) const;

  /// Pointers that the runtime holds while it calls the program. They are roots too.
  std::vector<Word> held;

 private:
  struct Allocation {
    Range range;
    Place place;
  };

  /// Where a pointer was found: in a field of a tuple that has been copied, or else on the root stack.
  struct Holder {
    const Allocation* tuple;
    std::uint64_t index;
  };

  static std::uint64_t begin_of(const Allocation& allocation) { return allocation.range.begin; }

  void set_global(Global global, std::uint64_t value, bool is_pointer = false);
  void publish(std::uint64_t wanted_bytes);
  void make_room(std::uint64_t wanted_bytes);

  void forward(Word& value, Holder holder);
  void copy(std::uint64_t address, const Allocation& allocation);
  void scan(std::size_t index);
  const Allocation& allocation_at(const Word& pointer, Holder holder) const;
  std::uint64_t room_for(Header header, std::uint64_t address, const Allocation& allocation);
  Header checked_header(std::uint64_t address, const Allocation& allocation);
  bool hides_fields(std::uint64_t after, const Range& allocation);

  static std::string name_of(Holder holder);
  std::vector<Note> notes_on(std::uint64_t tuple, Place allocated_at);
  [[noreturn]] void refuse_pointer(Rule rule, const Word& value, Holder holder, std::string_view complaint) const;

  State& state_;
  Range roots_;
  Range from_;  ///< During a collection, the space being left.
  std::uint64_t free_ = 0;
  std::vector<Allocation> allocations_;  ///< In order of address.
  std::vector<Allocation> survivors_;
};

}  // namespace lockstep::x86
