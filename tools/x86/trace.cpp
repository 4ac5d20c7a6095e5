#include "x86/trace.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "system/format.hpp"

namespace lockstep::x86 {

std::string word_text(const Word& word) {
  if (word.garbage == 0) return number_text(word.bits);
  return (word.garbage & 0xFFU) == 0 ? concat("garbage:", word.bits & 0xFFU) : "garbage";
}

std::string flags_text(const Flags& flags) {
  std::string text;
  for (const auto& [flag, letter] :
       {std::pair(Flags::overflow, 'O'), {Flags::sign, 'S'}, {Flags::zero, 'Z'}, {Flags::carry, 'C'}}) {
    text += (flags.garbage & flag) != 0 ? '?' : (flags.bits & flag) != 0 ? letter : '-';
  }
  return text;
}

Snapshot::Snapshot(const State& state) : flags_(state.flags) {
  for (std::uint8_t i = 0; i < register_count; ++i) registers_[i] = state[Register{i}].value;
}

std::string Snapshot::trace_line(const Instruction& instruction, const State& after) const {
  std::string changes;
  std::string lost;
  for (std::uint8_t i = 0; i < register_count; ++i) {
    const Word& now = after[Register{i}].value;
    if (now.garbage != 0 && now.origin.loss == Loss::Register && now.origin.place == after.current) {
      if (registers_[i].garbage == 0) lost += ' ' + name_of(Register{i});
    } else if (now.bits != registers_[i].bits || now.garbage != registers_[i].garbage) {
      changes += concat(' ', name_of(Register{i}), '=', word_text(now));
    }
  }
  for (const State::Store& store : after.stores)
    changes += formatted(" [{:#x}]={}", store.address, word_text(store.value));
  if (flags_text(after.flags) != flags_text(flags_)) changes += " flags=" + flags_text(after.flags);
  if (!lost.empty()) changes += " lost:" + lost;

  std::string text(after.program.text_of(instruction));
  std::ranges::replace(text, '\t', ' ');
  if (changes.empty()) return formatted("{:5}  {}", instruction.position.line, printable(text));
  return formatted("{:5}  {:<32}{}", instruction.position.line, printable(text), changes);
}

}  // namespace lockstep::x86
