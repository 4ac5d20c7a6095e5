#include "machine/assembly.hpp"

#include <span>

namespace lockstep::vm::native {
namespace {

/// Whether no code comes before the label's place.
bool starts_with(std::span<MicroOp* const> ops, Label label) {
  constexpr std::size_t most_looked_at = 16;
  for (const MicroOp* op : ops.first(std::min(ops.size(), most_looked_at))) {
    if (op->action > Action::Remark) return false;
    if (op->action == Action::Place && op->label == label) return true;
  }
  return false;
}

std::vector<const MicroOp*> with_fewer_jumps(std::span<MicroOp* const> ops) {
  std::vector<const MicroOp*> kept;
  kept.reserve(ops.size());
  for (std::size_t at = 0; at < ops.size(); ++at) {
    MicroOp& op = *ops[at];
    if (op.action == Action::Jump && op.label != Label::None) {
      const std::span<MicroOp* const> rest = ops.subspan(at + 1);
      if (starts_with(rest, op.label)) continue;
      // A charge nearly always succeeds, so that should be the jump that it takes.
      MicroOp& last = *ops[at == 0 ? at : at - 1];
      if (last.action == Action::Charge || (last.action == Action::Branch && starts_with(rest, last.label))) {
        std::swap(last.label, op.label);
        last.relation = opposite(last.relation);
        if (starts_with(rest, op.label)) continue;
      }
    }
    kept.push_back(&op);
  }
  return kept;
}

}  // namespace

Label Assembly::call(Operand address, Label label, Operand kept) {
  const Label after = new_label();
  add(Action::Call, kept, address, immediate(static_cast<Word>(after)), label);
  return after;
}

Assembly::Chunk Assembly::new_chunk(bool is_out_of_line) {
  is_out_of_line_.push_back(is_out_of_line);
  return static_cast<Chunk>(is_out_of_line_.size() - 1);
}

Assembly::Chunk Assembly::split() { return std::exchange(current_, new_chunk(is_out_of_line())); }

std::vector<const MicroOp*> Assembly::finish() {
  std::vector<std::size_t> next(is_out_of_line_.size());
  for (const auto& [chunk, op] : ops_) ++next[static_cast<std::size_t>(chunk)];
  std::size_t total = 0;
  for (const bool out_of_line : {false, true}) {
    for (std::size_t chunk = 0; chunk < next.size(); ++chunk) {
      if (is_out_of_line_[chunk] == out_of_line) total += std::exchange(next[chunk], total);
    }
  }
  std::vector<MicroOp*> ordered(total);
  for (auto& [chunk, op] : ops_) ordered[next[static_cast<std::size_t>(chunk)]++] = &op;
  return with_fewer_jumps(ordered);
}

}  // namespace lockstep::vm::native
