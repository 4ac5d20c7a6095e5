#include "x86/memory.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "system/format.hpp"
#include "x86/fault.hpp"

namespace lockstep::x86 {
namespace {

/// On a processor, this much around a block from `malloc` is likely to be mapped too.
constexpr std::uint64_t slack = std::uint64_t{128} << 10;

Range with_slack(const Range& range) {
  return range.size == 0 ? range : Range{range.begin - slack, range.size + 2 * slack};
}

}  // namespace

Memory::Memory(const Program& program, bool is_lenient) : program_(program), is_lenient_(is_lenient) {}

bool Memory::allows(std::uint64_t address, std::uint64_t bytes) const {
  if (stack.holds(address, bytes) || space_.holds(address, bytes) || roots_.holds(address, bytes) ||
      Range{data_base, program_.data.size()}.holds(address, bytes)) {
    return true;
  }
  return is_lenient_ && (with_slack(space_).holds(address, bytes) || with_slack(last_space_).holds(address, bytes) ||
                         with_slack(roots_).holds(address, bytes));
}

Memory::Page& Memory::find_page(std::uint64_t number) {
  const auto [found, is_new] = pages_.try_emplace(number);
  Page& page = found->second;
  if (!is_new) return page;
  const std::uint64_t offset = number * page_size - data_base;
  page.fill(offset < program_.data.size() ? Word{} : Word::lost({}));
  for (std::uint64_t i = 0; i < page_size && offset < program_.data.size() && i < program_.data.size() - offset; ++i) {
    page[i / 8].bits |= std::uint64_t{program_.data[offset + i]} << (8 * (i % 8));
  }
  return page;
}

Word& Memory::cell(std::uint64_t address) {
  const std::uint64_t number = address / page_size;
  RecentPage& recent = recent_[number % recent_.size()];
  if (recent.number != number || recent.page == nullptr) recent = {number, &find_page(number)};
  return (*recent.page)[address % page_size / 8];
}

Word Memory::peek(std::uint64_t address) const {
  const auto page = pages_.find(address / page_size);
  return page == pages_.end() ? Word::lost({}) : page->second[address % page_size / 8];
}

Word Memory::load(std::uint64_t address, Width width, Place place) {
  Word value;
  if (width == Width::Quad && address % 8 == 0) {
    value = cell(address);
  } else {
    for (unsigned i = 0; i < bytes_in(width); ++i) {
      const Word& whole = cell(address + i);
      const std::uint64_t shift = 8 * ((address + i) % 8);
      value = value.with_part(Word{whole.bits >> shift, whole.garbage >> shift, whole.origin}.narrowed(Width::Byte), i,
                              Width::Byte);
    }
  }
  if (value.garbage != 0 && value.origin.place == nowhere) value.origin.place = place;
  return value;
}

void Memory::store(std::uint64_t address, Width width, const Word& value, Place place) {
  Word stored = value;
  if (value.garbage == 0 && !value.origin.is_pointer) stored.origin.place = place;
  if (address >= stack.begin) lowest_written_ = std::min(lowest_written_, address);
  if (width == Width::Quad && address % 8 == 0) {
    cell(address) = stored;
    return;
  }
  for (unsigned i = 0; i < bytes_in(width); ++i) {
    Word& whole = cell(address + i);
    const Word byte = Word{stored.bits >> (8 * i), stored.garbage >> (8 * i), stored.origin}.narrowed(Width::Byte);
    whole = whole.with_part(byte, (address + i) % 8, Width::Byte);
  }
}

std::uint64_t Memory::lose_stack_below(std::uint64_t top, Place call) {
  const std::uint64_t bottom = lowest_written_ / 8 * 8;
  if (bottom >= top) return 0;
  for (std::uint64_t address = bottom; address < top; address += 8) cell(address) = Word::lost({call, Loss::Stack});
  lowest_written_ = top;
  return top - bottom;
}

Range Memory::add_root_stack(std::uint64_t size, Place call) {
  initialized_at_ = call;
  roots_.size += size;
  return {roots_.end() - size, size};
}

void Memory::open_next_space(Place call) {
  std::uint64_t number = 0;
  if (space_.begin != 0) {
    number = space_number(space_.begin);
    if (number == space_enders_.size()) space_enders_.emplace_back();
    space_enders_[number] = call;
    // The real runtime has two spaces, and so a stale pointer often still finds its old contents.
    number = (number + 1) % (is_lenient_ ? 2 : space_count);
  }
  last_space_ = space_;
  ++spaces_opened_;
  space_.begin = first_space + number * space_stride + 8 * slack;
}

void Memory::close_last_space() {
  if (is_lenient_) return;
  pages_.erase(pages_.lower_bound(last_space_.begin / page_size), pages_.upper_bound(last_space_.end() / page_size));
  recent_ = {};
}

bool Memory::is_stale(std::uint64_t address) const {
  return is_in_heap_area(address) && space_number(address) != space_number(space_.begin) &&
         space_number(address) < space_enders_.size();
}

std::vector<Note> Memory::explain_stale(const Word& pointer) const {
  std::vector<Note> notes{
      {"this collection left it behind; only pointers on the root stack, and those that a header marks, are updated",
       program_.position_of(space_enders_[space_number(pointer.bits)])}};
  if (pointer.origin.is_pointer)
    notes.push_back({"the tuple was allocated here", program_.position_of(pointer.origin.place)});
  return notes;
}

void Memory::refuse_access(const Word& address, std::string_view verb) const {
  const std::uint64_t at = address.bits;
  const auto is_near = [&](const Range& range) {
    return range.begin != 0 && at - range.begin + slack < range.size + 2 * slack;
  };
  const auto beside = [&](const Range& range, std::string_view name) {
    return concat("this ", verb, at < range.begin ? " below the start of " : " past the end of ", name);
  };
  if (is_stale(at)) {
    stop(Rule::StalePointer, ErrorKind::Address, concat("this ", verb, " through a pointer from before a collection"),
         explain_stale(address));
  }
  if (is_near(space_)) {
    stop(Rule::HeapBounds, ErrorKind::Address, beside(space_, "the heap"),
         {{at < space_.begin ? "the pointer comes from this allocation"
                             : "is there room for all of this allocation, and was that checked?",
           program_.position_of(address.origin.is_pointer ? address.origin.place : nowhere)}});
  }
  if (is_near(roots_)) {
    stop(Rule::RootStackBounds, ErrorKind::Address, beside(roots_, "the root stack"),
         {{concat("it was made here, with ", roots_.size, " bytes, and it grows upwards"),
           program_.position_of(initialized_at_)}});
  }
  if (is_near(stack)) {
    stop(Rule::StackBounds, ErrorKind::Address,
         at < stack.begin ? "the stack has overflowed its 8 MiB" : beside(stack, "the stack"));
  }
  std::vector<Note> notes;
  if (address.origin.place != nowhere)
    notes.push_back({"it comes from what was stored here", program_.position_of(address.origin.place)});
  if (space_.begin == 0) notes.push_back({"there is no heap or root stack yet, as `initialize` has not been called"});
  stop(Rule::WildAddress, ErrorKind::Address,
       formatted("this {} address {:#x}, outside the stack, the root stack and the heap", verb, at), notes);
}

}  // namespace lockstep::x86
