#include "objects/helpers.hpp"

#include <algorithm>

#include "objects/objects.hpp"

namespace lockstep::vm {

/// Finds the operands of the `.bc` instruction, in its order, and makes them roots.
[[gnu::always_inline]] inline void Objects::gather_operands(Op op, const Site& site) {
  const Instruction& linked = *core_.pc;
  Word* slots = core_.stack.slots;
  const std::string_view inputs = info(op).inputs;
  if (inputs == "n") {
    operands_ = {slots + linked.b, linked.c};
    return;
  }
  const auto input = [&](std::size_t i) { return inputs[i] == 'k' ? site.constant : slots[linked.slot(inputs[i])]; };
  if (!inputs.empty()) held_[0] = input(0);
  if (inputs.size() > 1) held_[1] = input(1);
  if (inputs.size() > 2) held_[2] = input(2);
  if (inputs.size() == 2 && site.swapped) std::swap(held_[0], held_[1]);
  operands_ = std::span(held_).first(inputs.size());
}

/// As `apply`, but it goes straight to what the operation most likely stands for.
[[gnu::always_inline]] inline Word Objects::apply_as(Op op, const bc::Instruction& source) {
  if (op == Op::GetAttribute) return get_member(held_[0], static_cast<std::size_t>(core_.pc->k), false);
  if (info(op).family == Family::Mixed && source.opcode == bc::Opcode::Binary)
    return is_instance(held_[0]) ? declined : binary(source.as_operator(), operands_);
  if ((op == Op::Subscript || op == Op::Length || op == Op::JumpTruth) && is_instance(held_[0]))
    return op == Op::JumpTruth ? truth(held_[0]) : declined;
  if ((op == Op::OnOne || op == Op::OnTwo || op == Op::OnMany) && source.opcode == bc::Opcode::Routine)
    return call_routine(static_cast<bc::Routine>(source.operand), operands_);
  return apply(source, operands_);
}

[[gnu::always_inline]] inline Word Objects::run_as(Op op, const Site& site) {
  if (op == Op::CallValue) return call_object(site);
  gather_operands(op, site);
  if (is_general(op) && site.source.opcode == bc::Opcode::Apply) return apply_callee(site);
  if (op == Op::NextItem && is_kind(held_[0], ObjectKind::Closure)) return call_step(site);
  const Word result = apply_as(op, site.source);
  if (result == declined) return fall_back(site);
  release_roots();
  return result;
}

Word Objects::run(const Site& site) { return run_as(site.op, site); }

template <Op op>
Word Objects::help(Core& core, const Instruction* pc, Word* slots) noexcept {
  const Site& site = core.program.site(pc);
  if (info(op).family != Family::Object && (!is_on_objects(site.source.opcode) || site.check_count != 0))
    return needs_slow_path;
  core.pc = pc;
  core.stack.slots = slots;
  try {
    return core.objects->run_as(op, site);
  } catch (...) {  // Machine code cannot be unwound, so the slow path throws it again.
    core.objects->failure = std::current_exception();
    core.is_in_instruction = true;
    return needs_slow_path;
  }
}

namespace {

Word refuse_help(Core& /*core*/, const Instruction* /*pc*/, Word* /*slots*/) noexcept { return needs_slow_path; }

template <Op op>
constexpr Helper helper_for() {
  if constexpr (may_be_on_objects(op)) return &Objects::help<op>;
  return &refuse_help;
}

}  // namespace

#define LOCKSTEP_HELPER(name, ...) helper_for<Op::name>(),
constinit const std::array<Helper, op_table.size()> helpers{LOCKSTEP_OPERATIONS(LOCKSTEP_HELPER)};
#undef LOCKSTEP_HELPER

}  // namespace lockstep::vm
