#include "link/superinstructions.hpp"

#include <vector>

namespace lockstep::vm {
namespace {

/// A trie: the handler that is one operation longer, or 0. Every prefix of a sequence is one too.
using Extensions = std::array<std::uint16_t, op_table.size()>;

template <Loop loop>
constexpr auto extensions_in = [] {
  std::array<Extensions, sequences<loop>.size()> table{};
  for (std::size_t length = 2; length <= Sequence::longest; ++length) {
    for (std::size_t handler = 0; handler < table.size(); ++handler) {
      const Sequence& sequence = sequences<loop>[handler];
      if (sequence.length != length) continue;
      auto prefix = static_cast<std::size_t>(sequence.ops[0]);
      for (std::size_t i = 1; i + 1 < length; ++i) prefix = table[prefix][static_cast<std::size_t>(sequence.ops[i])];
      if (prefix == 0) throw "a superinstruction's prefix is missing";  // Stops the build.
      table[prefix][static_cast<std::size_t>(sequence.ops[length - 1])] = static_cast<std::uint16_t>(handler);
    }
  }
  return table;
}();

/// Whether a new dispatch must follow, however the instructions are grouped.
bool ends_run(const Instruction& instruction, Op op) {
  return info(op).output == Output::Leave || op == Op::Call || op == Op::CallValue || instruction.fuel != 0;
}

}  // namespace

std::string sequence_name(const Sequence& sequence) {
  std::string name(info(sequence.ops[0]).name);
  for (std::size_t i = 1; i < sequence.length; ++i) name.append("+").append(info(sequence.ops[i]).name);
  return name;
}

void choose_superinstructions(Loop loop, std::span<Instruction> code, std::span<const Site> sites) {
  const Extensions* extensions =
      loop == Loop::Plain ? extensions_in<Loop::Plain>.data() : extensions_in<Loop::OnObjects>.data();
  // From the back: the dispatches needed from each of the next few instructions to the end of its run.
  std::array<std::size_t, Sequence::longest + 1> costs{};
  for (std::size_t at = code.size(); at-- > 0;) {
    std::shift_right(costs.begin(), costs.end(), 1);
    costs[0] = SIZE_MAX;
    auto handler = static_cast<std::uint16_t>(sites[at].op);
    for (std::size_t length = 1;; ++length) {
      const std::size_t last = at + length - 1;
      const std::size_t cost = 1 + (ends_run(code[last], sites[last].op) ? 0 : costs[length]);
      if (cost <= costs[0]) {
        costs[0] = cost;
        code[at].handler = handler;
      }
      if (last + 1 == code.size()) break;
      handler = extensions[handler][static_cast<std::size_t>(sites[last + 1].op)];
      if (handler == 0) break;
    }
  }
}

}  // namespace lockstep::vm
