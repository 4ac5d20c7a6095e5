#include "lower/loop_tops.hpp"

namespace lockstep::vm::native {
namespace {

/// Only so much of a loop is looked at, so that nested loops take linear time.
constexpr std::uint32_t most_steps_read = 200;
constexpr std::size_t most_slots_planned = 32;
constexpr std::size_t registers_left_free = 2;

struct Usage {
  std::uint32_t slot;
  std::uint64_t weight = 0;
  Kinds expected = {};  ///< By the first step that reads the value it has at the top.
  Word header = 0;      ///< Likewise, of an instance.
  bool is_read_first = false;
  bool is_written = false;
  bool only_grows = true;  ///< Each write adds a constant to it that is not negative.
};

/// What the step's code will test an input for, if that is one kind.
Kinds expected_by(const Step& step, char input) {
  if (input == 0 || step.op == Op::Test || step.op == Op::Return || step.is_call()) return {};
  if (step.profile->runs > 0) {
    const Kinds seen = step.profile->seen(input);
    const bool computes =
        info(step.op).family == Family::Mixed || step.op == Op::MixedJump || step.op == Op::MixedJumpK;
    return is_testable(seen)                                                    ? seen
           : computes && seen.meets(kind::real) && seen.is_within(kind::number) ? kind::number
                                                                                : Kinds();
  }
  if (info(step.op).family == Family::Integers || step.op == Op::JumpLt || step.op == Op::JumpLe ||
      step.op == Op::JumpLtK || step.op == Op::JumpGeK) {
    return kind::integer;
  }
  const bool is_access = info(step.op).family == Family::Vector;
  return is_access && input == info(step.op).inputs.front() ? kind::vector : Kinds();
}

bool counts_up(const Step& step) {
  const Instruction& operands = step.operands;
  const bool adds_whole = step.op == Op::MixedAddK && operands.bits == whole_constant;
  return operands.a == operands.b &&
         (step.op == Op::AddK ? to_signed(operands.k) >= 0 : adds_whole && to_signed(operands.wide_c()) >= 0);
}

class LoopSurvey {
 public:
  LoopSurvey(const Region& region, std::uint32_t top) {
    const Step& first = region.steps[top];
    const bool has_profile = first.profile->runs > 0;
    for (std::uint32_t at = top; at <= std::min(first.loop_end, top + most_steps_read); ++at) {
      const Step& step = region.steps[at];
      const bool counts = !has_profile || step.profile->runs > 0;
      // A call takes all the registers, so there is no gain in loading what comes after it.
      const std::uint64_t weight = counts && !makes_call ? 1U + step.profile->runs : 0;
      const auto read = [&](std::uint32_t slot, char input) {
        Usage& usage = usage_of(slot);
        usage.weight += weight;
        if (usage.is_written || !counts) return;
        usage.is_read_first = true;
        if (usage.expected.is_empty()) usage.expected = expected_by(step, input);
        if (usage.header == 0 && input == 'b' && header_kind(step.likely_header()) == ObjectKind::Instance)
          usage.header = step.likely_header();
      };
      for_each_input(step, read);
      for (std::uint32_t i = 0; i < std::min(step.run_length(), argument_registers); ++i) read(step.operands.b + i, 0);
      if (step.has_result()) {
        Usage& result = usage_of(step.operands.a);
        result.is_written = true;
        result.only_grows = result.only_grows && counts_up(step);
      }
      const bool calls = step.is_real_call() || step.is_mostly_helped();
      if (calls && counts && 2U * step.profile->runs >= first.profile->runs) makes_call = true;
    }
    std::ranges::stable_sort(usages, std::greater(),
                             [](const Usage& each) { return std::pair(each.is_read_first, each.weight); });
  }

  Usage& usage_of(std::uint32_t slot) {
    const auto found = std::ranges::find(usages, slot, &Usage::slot);
    return found != usages.end() ? *found : usages.emplace_back(Usage{slot});
  }

  std::vector<Usage> usages;  ///< The most deserving first.
  bool makes_call = false;
};

bool is_unstable(const Step& top, const Usage& usage) {
  return (top.profile->unstable_slots & InstructionProfile::bit_for(usage.slot - top.base)) != 0;
}

Kinds kinds_at_top(const Step& top, const Usage& usage, const Holding* on_entry) {
  const Kinds known = on_entry != nullptr ? on_entry->kinds : kind::any;
  if (is_unstable(top, usage))
    return usage.expected == kind::number && known.is_within(kind::number) ? kind::number : kind::any;
  // A sum of doubles often starts as the integer 0. Then only the first pass exits.
  if (usage.expected == kind::packed && known == kind::integer && usage.is_written) return kind::packed;
  if (usage.expected.meets(known)) return is_testable(known) && !usage.is_written ? known : usage.expected;
  return is_testable(known) && (!usage.is_written || (usage.is_read_first && usage.expected.is_empty())) ? known
                                                                                                         : kind::any;
}

Word header_at_top(const Step& top, const Usage& usage, const Holding* on_entry) {
  const Word known = on_entry != nullptr ? on_entry->header : 0;
  return is_unstable(top, usage) || usage.is_written || (known != 0 && known != usage.header) ? 0 : usage.header;
}

/// A counter that the loop's test keeps below or above something can take one step with no check.
Range range_for_test(const Step& test, std::uint32_t slot, Range known) {
  const bool is_first = test.operands.a == slot;
  if (is_first && test.op == Op::JumpLtK && known.high < to_signed(test.operands.k))
    return Range::only(test.operands.k).related(Relation::Less);
  if (is_first && (test.op == Op::JumpLt || test.op == Op::JumpLtK) && known.high < Range::greatest)
    return {.high = Range::greatest - 2};
  const bool is_above = is_first ? test.op == Op::JumpGeK : test.op == Op::JumpLt && test.operands.b == slot;
  return is_above && known.low > Range::least ? Range{.low = Range::least + 2} : Range();
}

Range range_at_top(const Step& test, const Usage& usage, const Holding* on_entry) {
  const Range known = on_entry != nullptr ? on_entry->range : Range();
  return range_for_test(test, usage.slot, known) & (usage.only_grows && known.low >= 0 ? Range{.low = 0} : Range());
}

/// A number of any kind is kept both ways, so that the next pass need not wait for its word.
bool needs_register(Kinds kinds, Bank bank) {
  return kinds == kind::number || (kinds == kind::packed) == (bank == Bank::Reals);
}

/// Those that have a register on entry keep it, and then the others take what is left.
void assign_registers(FrameState& state, const FrameState& entry, const std::vector<std::uint32_t>& chosen) {
  Regs taken;
  for (const bool keeps : {true, false}) {
    for (const std::uint32_t slot : chosen) {
      Holding& holding = *state.find(slot);
      const Holding* before = entry.find(slot);
      for (const Bank bank : {Bank::Words, Bank::Reals}) {
        Reg Holding::*const reg = bank == Bank::Reals ? &Holding::real : &Holding::word;
        if (holding.*reg != Reg::None || !needs_register(holding.kinds, bank)) continue;
        const Regs free = registers_of(bank).without(taken);
        const Reg had = before == nullptr ? Reg::None : before->*reg;
        holding.*reg = !keeps ? free.pick() : free.has(had) ? had : Reg::None;
        taken.add(holding.*reg);
      }
    }
  }
}

}  // namespace

FrameState plan_loop_top(Unit& unit, std::uint32_t top, const FrameState& entry) {
  const Step& step = unit.region.steps[top];
  LoopSurvey survey(unit.region, top);
  for (const Holding& each : entry.holdings) survey.usage_of(each.slot);

  FrameState state;
  state.has_room = entry.has_room || survey.makes_call;
  std::size_t words_left = registers_of(Bank::Words).size();
  std::size_t reals_left = registers_of(Bank::Reals).size();
  std::vector<std::uint32_t> chosen;
  for (const Usage& usage : survey.usages) {
    if (!step.live.has(usage.slot) || state.holdings.size() == most_slots_planned) continue;
    const Holding* before = entry.find(usage.slot);
    Holding holding{usage.slot, unit.names.fresh(), kinds_at_top(step, usage, before)};
    if (const Word header = header_at_top(step, usage, before); header != 0 && holding.kinds == kind::any) {
      holding.header = header;
      holding.kinds = kind::instance;
    }
    if (holding.kinds == kind::integer && usage.is_written)
      holding.range = range_at_top(unit.region.steps[step.loop_end], usage, before);
    const bool needs_word = needs_register(holding.kinds, Bank::Words);
    const bool needs_real = needs_register(holding.kinds, Bank::Reals);
    const std::size_t left = std::min(needs_word ? words_left : SIZE_MAX, needs_real ? reals_left : SIZE_MAX);
    const bool has_register = before != nullptr && (before->word != Reg::None || before->real != Reg::None);
    // One that the loop never touches stays in its register only if there are plenty.
    const bool deserves = usage.weight > 0 || (has_register && !survey.makes_call && left > 2 * registers_left_free);
    if (deserves && left > registers_left_free) {
      words_left -= needs_word ? 1 : 0;
      reals_left -= needs_real ? 1 : 0;
      chosen.push_back(usage.slot);
      const bool is_stored_already = before == nullptr || before->is_stored;
      holding.is_stored = !usage.is_written && (is_stored_already || survey.makes_call);
    } else if (holding.kinds == kind::number) {
      holding.kinds = kind::any;
    }
    state.holdings.push_back(holding);
  }
  assign_registers(state, entry, chosen);
  return state;
}

}  // namespace lockstep::vm::native
