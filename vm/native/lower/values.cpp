#include "lower/values.hpp"

namespace lockstep::vm::native {
namespace {

/// These bound the work at each step, and the size of each exit.
constexpr std::size_t most_holdings = 40;
constexpr std::size_t most_valid_indexes = 8;

}  // namespace

void Values::begin(const Step& step) {
  step_ = &step;
  release_registers();
  missed_ = Label::None;
  std::erase_if(state.holdings, [&](const Holding& each) { return !step.live.has(each.slot); });
  while (state.holdings.size() > most_holdings) {
    store(state.holdings.front());
    state.holdings.erase(state.holdings.begin());
  }
  if (state.valid_indexes.size() > most_valid_indexes) state.valid_indexes.erase(state.valid_indexes.begin());
}

Kinds Values::kinds(std::uint32_t slot) const {
  const Holding* found = state.find(slot);
  return found != nullptr ? found->kinds : kind::any;
}

std::optional<Word> Values::constant(std::uint32_t slot) const {
  const Holding* found = state.find(slot);
  return found != nullptr ? found->constant : std::nullopt;
}

Range Values::range(std::uint32_t slot) const {
  const Holding* found = state.find(slot);
  return found != nullptr ? found->range : Range();
}

Holding& Values::holding(std::uint32_t slot) {
  Holding* found = state.find(slot);
  return found != nullptr ? *found : state.holdings.emplace_back(Holding{slot, unit_.names.fresh()});
}

Operand Values::location(std::uint32_t slot) const {
  const Holding* found = state.find(slot);
  if (found == nullptr) return slot_in_memory(slot);
  if (found->word != Reg::None) return found->word;
  if (found->constant) return immediate(*found->constant);
  return found->is_stored ? slot_in_memory(slot) : found->real;
}

void Values::write(const Operand& to, std::uint32_t slot) {
  const Operand from = location(slot);
  if (from.is_real()) code_.add(Action::Pack, Reg::Scratch, from);
  code_.move(to, from.is_real() ? Reg::Scratch : from);
}

void Values::store(Holding& holding) {
  if (!holding.is_stored) write(slot_in_memory(holding.slot), holding.slot);
  holding.is_stored = true;
}

void Values::lose_registers() {
  std::erase_if(state.holdings, [](const Holding& each) { return !each.is_stored; });
  for (Holding& each : state.holdings) each.word = each.real = Reg::None;
  missed_ = Label::None;
}

Reg Values::use(Reg reg) {
  in_use_.add(reg);
  last_used_[number(reg)] = ++clock_;
  return reg;
}

Reg Values::word(std::uint32_t slot) {
  if (holding(slot).word == Reg::None) {
    const Reg reg = temporary(Bank::Words, slot);
    const Operand from = location(slot);
    code_.add(from.is_real() ? Action::Pack : Action::Move, reg, from);
    const ValueId id = holding(slot).id;
    for (Holding& each : state.holdings) {
      if (each.id == id && each.word == Reg::None) each.word = reg;
    }
    temporaries_ = temporaries_.without(Regs::span(reg, 1));
  }
  return use(holding(slot).word);
}

Operand Values::operand(std::uint32_t slot) {
  const std::optional<Word> known = constant(slot);
  return known ? immediate(*known) : word(slot);
}

Reg Values::real(std::uint32_t slot) {
  if (holding(slot).real == Reg::None) {
    const Reg reg = temporary(Bank::Reals, slot);
    if (const std::optional<Word> known = constant(slot)) {
      code_.move(reg, immediate(std::bit_cast<Word>(unpack_double(*known))));
    } else {
      code_.add(Action::Unpack, reg, location(slot));
    }
    holding(slot).real = reg;
  }
  return use(holding(slot).real);
}

/// The register of an argument that it is about to be, or else its home in the loop.
Reg Values::preferred(std::uint32_t slot, Bank bank) const {
  constexpr std::ptrdiff_t furthest = 8;
  if (step_->is_hoisted) return Reg::None;
  const Step* const end = step_ + std::min(furthest, &unit_.region.steps.back() + 1 - step_);
  for (const Step* next = step_ + 1; bank == Bank::Words && next < end && next->target == Step::none; ++next) {
    const Word position = Word{slot} - next->operands.b;
    if (next->op == Op::Return && position == 0) return Reg::Result;
    if (next->is_real_call() && position < std::min<Word>(next->operands.k, argument_registers))
      return nth_register(position);
  }
  const Holding* home = homes != nullptr ? homes->find(slot) : nullptr;
  return home == nullptr ? Reg::None : bank == Bank::Words ? home->word : home->real;
}

Reg Values::choose(Regs available, Bank bank, std::optional<std::uint32_t> slot) const {
  if (const Reg wanted = slot ? preferred(*slot, bank) : Reg::None; available.has(wanted)) return wanted;
  const Regs no_home = homes != nullptr ? available.without(registers_used_by(*homes)) : available;
  // An operand's own register saves a move.
  for (const Regs choice : {no_home & in_use_, no_home, available & in_use_}) {
    if (choice.size() != 0) return choice.pick();
  }
  return available.pick();
}

/// Takes the register that has gone longest unused, but one that needs no store if there is any.
Reg Values::evict(Bank bank) {
  Regs unstored;
  for (const Holding& each : state.holdings) {
    if (!each.is_stored && !each.constant) unstored.add(bank == Bank::Words ? each.word : each.real);
  }
  const Regs candidates = registers_of(bank).without(in_use_);
  const auto cost = [&](Reg reg) { return std::pair(unstored.has(reg), last_used_[number(reg)]); };
  Reg victim = candidates.pick();
  for (std::size_t i = 0; i < last_used_.size(); ++i) {
    if (candidates.has(nth_register(i)) && cost(nth_register(i)) < cost(victim)) victim = nth_register(i);
  }
  unit_.note(Form::Spill);
  for (Holding& each : state.holdings) {
    if (!each.is_in(victim)) continue;
    const bool is_elsewhere = bank == Bank::Words ? each.is_whole_in_real() : each.word != Reg::None;
    if (!each.constant && !is_elsewhere) store(each);
    (bank == Bank::Words ? each.word : each.real) = Reg::None;
  }
  missed_ = Label::None;
  return victim;
}

Reg Values::temporary(Bank bank, std::optional<std::uint32_t> slot) {
  const Reg free = choose(registers_of(bank).without(registers_used_by(state) | in_use_), bank, slot);
  const Reg reg = free != Reg::None ? free : evict(bank);
  temporaries_.add(reg);
  return use(reg);
}

Reg Values::result() {
  const std::uint32_t slot = step_->operands.a;
  Regs needed = temporaries_;
  for (const Holding& each : state.holdings) {
    if (each.slot != slot && step_->live_after().has(each.slot)) needed.add(each.word);
  }
  const Reg reg = choose(registers_of(Bank::Words).without(needed), Bank::Words, slot);
  return use(reg != Reg::None ? reg : evict(Bank::Words));
}

void Values::define(std::uint32_t slot, Reg reg, Kinds kinds, Word header) {
  std::erase_if(state.holdings, [&](const Holding& each) { return each.is_in(reg); });
  Holding holding{.slot = slot, .id = unit_.names.fresh(), .kinds = kinds, .is_stored = false, .header = header};
  (is_real(reg) ? holding.real : holding.word) = reg;
  state.set(holding);
}

void Values::define_constant(std::uint32_t slot, Word constant) { state.set(constant_in(slot, constant, unit_.names)); }

void Values::copy(std::uint32_t to, std::uint32_t from) {
  if (to == from) return;
  if (location(from).is_memory() && !holding(from).is_whole_in_real()) word(from);
  Holding same = holding(from);
  same.slot = to;
  same.is_stored = false;
  state.set(same);
}

/// The step's usual code goes on afterwards as if nothing had been written.
Label Values::write_detour() {
  const auto saved = std::tuple(state, step_, in_use_, temporaries_, detour);
  const Label label = code_.out_of_line([&] {
    release_registers();
    is_in_detour_ = true;
    std::exchange(detour, nullptr)();
    is_in_detour_ = false;
  });
  std::tie(state, step_, in_use_, temporaries_, detour) = saved;
  return label;
}

Label Values::exit(Reason reason, std::uint32_t slot) {
  if (reason == Reason::Missed && missed_ != Label::None) return missed_;
  if (reason == Reason::Missed && detour) return missed_ = write_detour();
  ExitTable& table = unit_.table;
  Exit exit{
      step_->is_hoisted ? Reason::Invariant : reason,   step_->pc, unit_.region.function, step_->base, step_->link,
      static_cast<std::uint32_t>(table.unstored.size())};
  exit.slot = slot - step_->base;
  for (const Holding& each : state.holdings) {
    if (each.is_stored) continue;
    table.unstored.push_back({each.slot, location(each.slot).reg, each.constant.value_or(0)});
    ++exit.unstored_count;
  }
  const Label label = code_.out_of_line([&] {
    code_.move(Reg::Scratch, immediate(table.exits.size()));
    code_.jump(unit_.exit_stub);
  });
  table.exits.push_back(exit);
  if (reason == Reason::Missed) missed_ = label;
  return label;
}

void Values::learn(std::uint32_t slot, Kinds kinds, Word header) {
  const ValueId id = holding(slot).id;
  for (Holding& each : state.holdings) {
    if (each.id != id) continue;
    // If the test that this follows must fail, no code here will run, but it must still make sense.
    if (!each.kinds.meets(kinds)) each.constant.reset();
    each.kinds = each.kinds.meets(kinds) ? each.kinds & kinds : kinds;
    if (header != 0 || (each.header != 0 && !each.kinds.meets(kind_with(each.header)))) each.header = header;
    if (!each.is_stored && !each.constant && each.word == Reg::None && !each.is_whole_in_real()) each.is_stored = true;
  }
}

void Values::narrow(std::uint32_t slot, Range range) {
  const ValueId id = holding(slot).id;
  for (Holding& each : state.holdings) {
    if (each.id == id) each.range = each.range & range;
  }
}

Condition Values::lacks(Reg value, Kinds wanted, Label otherwise) {
  if (wanted == kind::integer) return {value, Relation::SharesBit, immediate(1)};
  if (wanted == kind::boolean) {
    code_.add(Action::And, Reg::Scratch, value, immediate(~truth_bit));
    return {Reg::Scratch, Relation::Unequal, immediate(false_word)};
  }
  if (wanted != kind::list)
    return {value, Relation::LacksTag, immediate(wanted == kind::vector ? vector_tag : double_tag)};
  code_.branch({value, Relation::LacksTag, immediate(other_tag)}, otherwise);
  return {memory(value, -other_tag).half(), Relation::Unequal, immediate(static_cast<Word>(ObjectKind::List))};
}

void Values::require(std::uint32_t slot, Kinds wanted, Reason reason) {
  if (kinds(slot).is_within(wanted)) return;
  const Reg reg = word(slot);
  const Label otherwise = exit(reason, slot);
  code_.branch(lacks(reg, wanted, otherwise), otherwise);
  learn(slot, wanted);
}

void Values::require(std::uint32_t slot, Range wanted, Reason reason) {
  for (const auto& [relation, bound] :
       {std::pair(Relation::Less, wanted.low), std::pair(Relation::Greater, wanted.high)}) {
    if (relation == Relation::Less ? range(slot).low >= bound : range(slot).high <= bound) continue;
    const Reg reg = word(slot);
    code_.branch({reg, relation, immediate(static_cast<Word>(bound))}, exit(reason, slot));
  }
}

Reg Values::require_header(std::uint32_t slot, Word header, Reason reason) {
  const Reg reg = word(slot);
  if (holding(slot).header == header) return reg;
  const Label otherwise = exit(reason, slot);
  if (!kinds(slot).is_within(kind::other_object))
    code_.branch({reg, Relation::LacksTag, immediate(other_tag)}, otherwise);
  // The kind and the index of these settle their length.
  const ObjectKind kind = header_kind(header);
  const bool is_half_enough = (kind == ObjectKind::Box || kind == ObjectKind::Table || kind == ObjectKind::Class ||
                               kind == ObjectKind::Closure) &&
                              (header & UINT32_MAX) <= INT32_MAX;
  code_.branch(is_half_enough
                   ? Condition{memory(reg, -other_tag).half(), Relation::Unequal, immediate(header & UINT32_MAX)}
                   : Condition{memory(reg, -other_tag), Relation::Unequal, immediate(header)},
               otherwise);
  learn(slot, kind_with(header), header);
  return reg;
}

void Values::store_all() {
  for (Holding& each : state.holdings) store(each);
  lose_registers();
}

void Values::require_room(Reason reason) {
  if (state.has_room) return;
  const Label full = exit(reason);
  code_.add(Action::Address, Reg::Scratch, slot_in_memory(unit_.region.frame_size + slot_margin));
  code_.branch({Reg::Scratch, Relation::Above, LOCKSTEP_CONTEXT(slots_limit)}, full);
  code_.branch({Reg::Stack, Relation::NotAbove, LOCKSTEP_CONTEXT(stack_limit)}, full);
  state.has_room = true;
}

}  // namespace lockstep::vm::native
