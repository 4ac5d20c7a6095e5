#include "x86/heap.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "x86/fault.hpp"

namespace lockstep::x86 {
namespace {

Word pointer_to(std::uint64_t address, Place place) { return {address, 0, {.place = place, .is_pointer = true}}; }

std::uint64_t most_bytes(const Settings& settings) {
  return std::min(settings.max_heap, Memory::largest_space) / 8 * 8;
}

}  // namespace

void Heap::set_global(Global global, std::uint64_t value, bool is_pointer) {
  state_.memory.cell(address_of(global)) = is_pointer ? pointer_to(value, nowhere) : Word{value};
}

/// Under stress the heap's end is shown just past what was asked for. The rest may still be used, so a program that
/// runs with a roomy heap is not at fault for the lie.
void Heap::publish(std::uint64_t wanted_bytes) {
  const Range& space = state_.memory.space();
  set_global(Global::FreePtr, free_, true);
  set_global(Global::FromspaceBegin, space.begin, true);
  set_global(Global::FromspaceEnd,
             state_.settings.stresses_collector ? std::min(free_ + wanted_bytes + 8, space.end()) : space.end());
}

void Heap::initialize(std::uint64_t root_bytes, std::uint64_t heap_bytes) {
  if (root_bytes % 8 != 0 || heap_bytes % 8 != 0) {
    stop(Rule::InitializeSizes, ErrorKind::Convention,
         concat("`initialize` needs sizes that are multiples of 8, but was given ", number_text(root_bytes), " and ",
                number_text(heap_bytes)));
  }
  Memory& memory = state_.memory;
  const std::uint64_t most_roots = std::max(most_bytes(state_.settings), Memory::stack.size);
  if (root_bytes > most_roots - memory.roots().size) {
    stop({Rule::Limit, "root stack"}, ErrorKind::Memory, concat("the root stack may have ", most_roots, " bytes"));
  }
  roots_ = memory.add_root_stack(root_bytes, state_.current);
  set_global(Global::RootstackBegin, roots_.begin);
  set_global(Global::RootstackEnd, roots_.end());
  // A second call leaves the first heap's tuples where they are, as it would on a processor.
  if (free_ != 0) return;
  memory.open_next_space(state_.current);
  memory.resize_space(std::min(heap_bytes, most_bytes(state_.settings)));
  free_ = memory.space().begin;
  publish(0);
}

void Heap::note_free_pointer() {
  const Range& space = state_.memory.space();
  const std::uint64_t now = state_.memory.cell(address_of(Global::FreePtr)).bits;
  if (free_ == 0 || now - space.begin > space.size) return;
  while (!allocations_.empty() && allocations_.back().range.end() > now) allocations_.pop_back();
  const std::uint64_t start = allocations_.empty() ? space.begin : allocations_.back().range.end();
  if (now >= start + 8) allocations_.push_back({{start, now - start}, state_.current});
}

std::optional<Range> Heap::extent_at(std::uint64_t address) const {
  const auto after = std::ranges::upper_bound(allocations_, address, {}, begin_of);
  if (after == allocations_.begin() || !after[-1].range.holds(address)) return std::nullopt;
  return after[-1].range;
}

void Heap::collect(std::uint64_t roots_end, std::uint64_t wanted_bytes) {
  if (free_ == 0)
    stop(Rule::CollectBeforeInitialize, ErrorKind::Convention, "`collect` was called before `initialize`");
  if (!roots_.holds(roots_end) || roots_end % 8 != 0) {
    stop(Rule::RootStackTop, ErrorKind::Address,
         concat("`collect` was given ", number_text(roots_end), ", which is no slot of the root stack"),
         {state_.note(
             "its first argument is the top of the root stack, which starts at `rootstack_begin` and grows upwards",
             nowhere)});
  }
  Memory& memory = state_.memory;
  from_ = memory.space();
  memory.open_next_space(state_.current);
  free_ = memory.space().begin;
  survivors_.clear();
  for (std::uint64_t slot = roots_.begin; slot < roots_end; slot += 8) {
    state_.meter.charge();
    forward(memory.cell(slot), {nullptr, (slot - roots_.begin) / 8});
  }
  for (Word& each : held) forward(each, {nullptr, 0});
  for (std::size_t next = 0; next < survivors_.size(); ++next) scan(next);
  allocations_.swap(survivors_);
  memory.close_last_space();
  make_room(wanted_bytes);
  publish(wanted_bytes);
}

void Heap::make_room(std::uint64_t wanted_bytes) {
  const Range& space = state_.memory.space();
  const std::uint64_t live = free_ - space.begin;
  const std::uint64_t most = most_bytes(state_.settings);
  if (wanted_bytes > most - live) {
    stop({Rule::Limit, "heap"}, ErrorKind::Memory,
         concat("the heap may have ", most, " bytes, but ", live, " are live and ", number_text(wanted_bytes),
                " more were asked for"));
  }
  std::uint64_t size = std::max<std::uint64_t>(space.size, 8);
  while (size <= live + wanted_bytes) size *= 2;
  state_.memory.resize_space(std::min(size, most));
}

std::string Heap::name_of(Holder holder) {
  return holder.tuple != nullptr ? concat("field ", holder.index, " of a tuple, marked as a pointer,")
                                 : concat("slot ", holder.index, " of the root stack");
}

std::vector<Note> Heap::notes_on(std::uint64_t tuple, Place allocated_at) {
  std::vector<Note> notes;
  const Word& header = state_.memory.cell(tuple);
  if (header.garbage == 0 && !header.origin.is_pointer) {
    notes.push_back(state_.note(concat("its header, ", header.bits, ", was written here"), header.origin.place));
  }
  notes.push_back(state_.note("it was allocated here", allocated_at));
  return notes;
}

void Heap::refuse_pointer(Rule rule, const Word& value, Holder holder, std::string_view complaint) const {
  std::vector<Note> notes;
  if (value.garbage != 0) {
    notes.push_back(explain_garbage(value.origin, state_.program));
    if (holder.tuple == nullptr)
      notes.push_back({"a function's prelude must set each of its slots on the root stack to 0"});
  } else if (state_.memory.is_stale(value.bits) && !from_.holds(value.bits)) {
    notes = state_.memory.explain_stale(value);
  } else {
    notes.push_back(state_.note(value.origin.is_pointer ? "it comes from this allocation" : "it was stored here",
                                value.origin.place));
  }
  if (holder.tuple != nullptr) {
    const Place header = state_.memory.cell(holder.tuple->range.begin).origin.place;
    notes.push_back(state_.note("the header that marks it was written here", header));
  }
  stop(value.garbage != 0 ? breach_by_garbage(value.origin) : Breach(rule, holder.tuple != nullptr ? "field" : "slot"),
       value.garbage != 0 ? ErrorKind::Undefined : ErrorKind::Address, concat(name_of(holder), ' ', complaint), notes);
}

const Heap::Allocation& Heap::allocation_at(const Word& pointer, Holder holder) const {
  const std::uint64_t address = pointer.bits & ~any_tag_mask;
  if (!from_.holds(address, 8)) {
    if (state_.memory.is_stale(address))
      refuse_pointer(Rule::TracedStalePointer, pointer, holder, "holds a pointer from before an earlier collection");
    const bool is_code = pointer.bits - code_base < instruction_size * state_.program.code.size();
    refuse_pointer(Rule::TracedNonPointer, pointer, holder,
                   concat("holds ", is_code ? "a function's address" : number_text(pointer.bits),
                          ", which is not a pointer into the heap"));
  }
  const auto after = std::ranges::upper_bound(allocations_, address, {}, begin_of);
  if (after == allocations_.begin() || !after[-1].range.holds(address)) {
    refuse_pointer(Rule::TracedPastFreePointer, pointer, holder, "points beyond `free_ptr`");
  }
  return after[-1];
}

void Heap::forward(Word& value, Holder holder) {
  // A void's payload may be garbage, as only its tag is looked at.
  const bool may_be_pointer = (value.garbage & any_tag_mask) != 0 || is_tagged_as_pointer(value.bits | 8U);
  if (value.garbage != 0 && may_be_pointer && !state_.settings.is_lenient)
    refuse_pointer(Rule::Garbage, value, holder, "holds garbage");
  // The book's runtime forgets to move a closure inside an `Any`, and its older one has no tag for arrays.
  // Neither is the program's fault.
  const bool has_new_tag = tag_of(value.bits) == AnyTag::Array && !Memory::is_in_heap_area(value.bits);
  if (!value.origin.is_pointer && (!is_tagged_as_pointer(value.bits) || has_new_tag)) return;

  const std::uint64_t address = value.bits & ~any_tag_mask;
  const Allocation anywhere{from_, nowhere};
  const bool is_trusted = state_.settings.is_lenient && from_.holds(address, 8);
  const Allocation& allocation = is_trusted ? anywhere : allocation_at(value, holder);
  const Word& first = state_.memory.cell(address);
  const Range copied{state_.memory.space().begin, free_ - state_.memory.space().begin};
  if (!first.origin.is_pointer || !copied.holds(first.bits)) copy(address, allocation);
  value = pointer_to(first.bits | (value.bits & any_tag_mask), value.origin.place);
}

/// Whether the allocation goes on with fields that the header leaves out, rather than with padding or another tuple.
bool Heap::hides_fields(std::uint64_t after, const Range& allocation) {
  if (!allocation.holds(after, 8)) return false;
  const Word& next = state_.memory.cell(after);
  if (next.garbage != 0 || next.bits == 0 || state_.memory.space().holds(next.bits)) return false;
  const Header header(next.bits & ~Header::array_bit);
  return (header.is_forwarding() || !allocation.holds(after, header.bytes())) &&
         !(Header(next.bits).is_array() && allocation.holds(after, Header(next.bits).bytes()));
}

/// A tuple may be allocated in steps. An allocation that is a whole tuple itself is no such step.
std::uint64_t Heap::room_for(Header header, std::uint64_t address, const Allocation& allocation) {
  const std::uint64_t own = allocation.range.end() - address;
  std::uint64_t room = own;
  auto next = std::ranges::upper_bound(allocations_, address, {}, begin_of);
  for (; room < header.bytes() && !header.is_array() && next != allocations_.end(); room += next++->range.size) {
    const Word& first = state_.memory.cell(next->range.begin);
    const bool is_tuple =
        next->range.size > 8 && !Header(first.bits).is_forwarding() && Header(first.bits).bytes() == next->range.size;
    if (is_tuple || state_.memory.space().holds(first.bits)) break;
  }
  return room == header.bytes() ? room : own;
}

Header Heap::checked_header(std::uint64_t address, const Allocation& allocation) {
  const Word& word = state_.memory.cell(address);
  const auto refuse_header = [&](Rule rule, ErrorKind kind, std::string_view complaint) {
    stop(rule, kind, concat("a tuple's header ", complaint), notes_on(address, allocation.place));
  };
  if (word.garbage != 0 && !state_.settings.is_lenient)
    refuse_header(Rule::GarbageHeader, ErrorKind::Undefined, "holds garbage");
  Header header(word.bits);
  if (header.is_forwarding())
    refuse_header(Rule::ForwardingHeader, ErrorKind::Address, "has bit 0 clear, which marks a forwarding pointer");

  // A closure's arity may reach the bit that marks an array.
  const std::uint64_t room = room_for(header, address, allocation);
  const Header as_tuple(word.bits & ~Header::array_bit);
  if (header.bytes() != room && as_tuple.bytes() == room) header = as_tuple;

  if (header.bytes() > room || header.bytes() > from_.size - (free_ - state_.memory.space().begin) ||
      (!state_.settings.is_lenient && hides_fields(address + header.bytes(), allocation.range))) {
    refuse_header(Rule::HeaderLength, ErrorKind::Address,
                  concat("gives it ", counted(header.length(), "field"), ", but it was allocated with ", room / 8 - 1));
  }
  return header;
}

void Heap::copy(std::uint64_t address, const Allocation& allocation) {
  const std::uint64_t bytes = checked_header(address, allocation).bytes();
  state_.meter.charge(bytes / 8);
  Memory& memory = state_.memory;
  for (std::uint64_t offset = 0; offset < bytes; offset += 8)
    memory.cell(free_ + offset) = memory.cell(address + offset);
  memory.cell(address) = pointer_to(free_, allocation.place);
  survivors_.push_back({{free_, bytes}, allocation.place});
  free_ += bytes;
}

void Heap::scan(std::size_t index) {
  const Allocation tuple = survivors_[index];
  const std::uint64_t bits = state_.memory.cell(tuple.range.begin).bits;
  const Header header(Header(bits).bytes() == tuple.range.size ? bits : bits & ~Header::array_bit);
  for (std::uint64_t field = 0; field < header.length(); ++field) {
    Word& value = state_.memory.cell(tuple.range.begin + 8 * (field + 1));
    if (header.marks_pointer(field)) {
      forward(value, {&tuple, field});
    } else if (value.origin.is_pointer && value.garbage == 0 && !state_.settings.is_lenient) {
      stop(Rule::UnmarkedPointer, ErrorKind::Address,
           concat("field ", field, " of a tuple holds a pointer, but the header does not mark it"),
           notes_on(tuple.range.begin, tuple.place));
    }
  }
}

}  // namespace lockstep::x86
