#include "x86/state.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "x86/fault.hpp"
#include "x86/runtime_names.hpp"

namespace lockstep::x86 {
namespace {

/// Arithmetic that leaves the heap, such as taking a tag or a difference, gives a plain number.
void settle_pointer(Word& value) {
  if (value.origin.is_pointer && !Memory::is_in_heap_area(value.bits)) value.origin = {};
}

}  // namespace

State::State(const Program& code, const Settings& given)
    : program(code), settings(given), memory(code, given.is_lenient) {
  meter.start(given.fuel, given.interrupt);
  for (std::uint8_t i = 0; i < register_count; ++i) {
    // Each differs, so that one restored into another's place is noticed.
    registers_[i].value = {
        0x0BAD'0000'0000'0000U + i, ~std::uint64_t{0}, {nowhere, Loss::UnwrittenRegister, Register{i}}};
  }
}

Word State::get(Register which) const {
  Word value = (*this)[which].value;
  if (value.garbage != 0 && value.origin.place == nowhere) value.origin.place = current;
  return value;
}

void State::set(Register which, Word value) {
  settle_pointer(value);
  (*this)[which] = {value, current};
  if (which != Register::Rsp || !Memory::stack.holds(value.bits)) return;
  while (!stack_tops_.empty() && stack_tops_.back().address < value.bits) stack_tops_.pop_back();
  if (stack_tops_.empty() || stack_tops_.back().address > value.bits) stack_tops_.push_back({value.bits, current});
}

Place State::maker_of_stack_top(std::uint64_t top) const {
  const auto found = std::ranges::lower_bound(stack_tops_, top, std::greater(), &StackTop::address);
  return found != stack_tops_.end() && found->address == top ? found->maker : nowhere;
}

void State::refuse_garbage(const Word& value, std::string_view what) const {
  stop(breach_by_garbage(value.origin), ErrorKind::Undefined, concat("garbage decides ", what),
       {explain_garbage(value.origin, program)});
}

Word State::load(const Word& address, Width width) {
  if (!memory.allows(decided(address, "this address"), bytes_in(width))) memory.refuse_access(address, "reads");
  Word value = memory.load(address.bits, width, current);
  if (address.bits == address_of(Global::FreePtr) && value.origin.is_pointer) value.origin.place = current;
  return value;
}

void State::store(const Word& address, Word value, Width width) {
  if (!memory.allows(decided(address, "this address"), bytes_in(width))) memory.refuse_access(address, "writes");
  settle_pointer(value);
  memory.store(address.bits, width, value, current);
  if (settings.on_trace) stores.push_back({address.bits, value.narrowed(width)});
}

void State::lose_what_a_call_may() {
  if (settings.is_lenient) return;
  using enum Register;
  for (const Register which : {Rax, Rcx, Rdx, Rsi, Rdi, R8, R9, R10, R11}) {
    set(which, Word::lost({current, Loss::Register, which}));
  }
  flags = {0, Flags::all, {current, Loss::Flags}};
  meter.charge_bytes(memory.lose_stack_below(get(Rsp).bits, current));
}

}  // namespace lockstep::x86
