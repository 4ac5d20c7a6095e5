// Moves out of each innermost loop what would give the same value on every pass.
//
// A hoisted step runs on each way into the loop, and leaves its result in a new slot past the frame. In the loop, it
// becomes a Move from that slot. If it fails, the runtime goes on from the top of the loop as it was written. So a step
// may be hoisted that the loop would never have reached.
#include <algorithm>
#include <map>
#include <set>

#include "plan/region.hpp"

namespace lockstep::vm::native {
namespace {

/// Whether it has no effect, and has only been seen to give what needs no allocation.
bool is_pure(const Step& step) {
  const Family family = info(step.op).family;
  const auto has_only_seen = [&](Kinds kinds) {
    return std::ranges::all_of(step.profile->kinds, [&](Kinds seen) { return seen.is_within(kinds); });
  };
  if (step.profile->deoptimisations > 0 || !step.is_plain()) return false;
  return (family == Family::Integers && has_only_seen(kind::integer)) ||
         (family == Family::Mixed && has_only_seen(kind::integer | kind::packed)) || step.op == Op::GetGlobal ||
         step.op == Op::GetCapture || step.op == Op::VectorLength;
}

/// The first and last of the steps that jump to one.
struct Sources {
  bool is_empty() const { return first == Step::none; }

  std::uint32_t first = Step::none;
  std::uint32_t last = 0;
};

/// Whether it is entered only at its top, and can do without the steps that are not plain: those become exits.
bool is_closed_loop(std::span<const Step> steps, std::span<const Sources> sources, std::uint32_t top) {
  constexpr unsigned passes_for_each_exit = 1000;
  const Step& first = steps[top];
  for (std::uint32_t at = top; at <= first.loop_end; ++at) {
    const Step& step = steps[at];
    const bool is_jumped_into = sources[at].first < top || sources[at].last > first.loop_end;
    if (at > top && (step.is_loop_top() || step.is_handler || step.is_resumed || is_jumped_into)) return false;
    const bool is_frequent = passes_for_each_exit * step.profile->runs >= first.profile->runs;
    if (step.profile->has_spoilt_hoisting || (is_frequent && !step.is_plain())) return false;
  }
  return true;
}

class Hoister {
 public:
  Hoister(Region& region, std::uint32_t top, std::uint32_t first_slot)
      : region_(region),
        loop_(std::span(region.steps).subspan(top, region.steps[top].loop_end + 1 - top)),
        top_(loop_.front()),
        next_slot_(first_slot) {
    for (const Step& step : loop_) {
      if (step.has_result()) written_.insert(step.operands.a);
      if (step.op == Op::SetGlobal) assigned_globals_.insert(step.operands.k);
      for (std::uint32_t i = 0; step.is_inlined && i <= step.operands.k; ++i) {
        written_.insert({step.callee_base() + i, step.operands.b + i});
      }
    }
  }

  void hoist(std::span<const Sources> sources) {
    for (std::size_t at = 0; at < loop_.size(); ++at) {
      if (!sources[at].is_empty() || loop_[at].is_inlined) forget_all();
      visit(loop_[at]);
    }
    if (hoisted_.empty()) return;
    drop_needless_moves();
    keep_results_live();
    region_.frame_size = std::max(region_.frame_size, next_slot_);
    loop_.front().hoisted = std::move(hoisted_);
  }

 private:
  void forget_all() {
    copies_.clear();
    constants_.clear();
  }

  bool is_invariant(std::uint32_t slot) const {
    return !written_.contains(slot) || copies_.contains(slot) || constants_.contains(slot);
  }

  bool is_worth_hoisting(const Step& step) const {
    constexpr std::uint32_t most_new_slots = 3;  // Its result, and a constant for each input.
    bool is_same_each_time = step.op != Op::GetGlobal || !assigned_globals_.contains(step.operands.k);
    for_each_input(step, [&](std::uint32_t slot, char /*input*/) { is_same_each_time &= is_invariant(slot); });
    return is_same_each_time && is_pure(step) && 2 * step.profile->runs >= top_.profile->runs &&
           top_.live.bit_for(next_slot_ + most_new_slots - 1) != 0;
  }

  void visit(Step& step) {
    if (!step.has_result()) return;
    const bool is_hoisted = is_worth_hoisting(step);
    if (is_hoisted) {
      step.operands.b = add(step);
      step.op = Op::Move;
      moves_.insert(&step);
    }
    const std::uint32_t slot = step.operands.a;
    const bool is_copy = is_hoisted || (step.op == Op::Move && !written_.contains(step.operands.b));
    copies_.erase(slot);
    constants_.erase(slot);
    if (is_copy) copies_[slot] = step.operands.b;
    if (step.op == Op::Load) constants_[slot] = &step;
  }

  /// Gives the slot for its result.
  std::uint32_t add(Step step) {
    for_each_input(step, [&](std::uint32_t slot, char input) {
      (input == 'b' ? step.operands.b : step.operands.c) = constants_.contains(slot) ? add(*constants_[slot])
                                                           : copies_.contains(slot)  ? copies_[slot]
                                                                                     : slot;
    });
    step.operands.a = next_slot_++;
    step.pc = top_.pc;
    step.base = top_.base;
    step.link = top_.link;
    step.is_hoisted = true;
    return hoisted_.emplace_back(std::move(step)).operands.a;
  }

  /// Nothing can exit between one of the moves and the next, so only what is live after them all is needed.
  void drop_needless_moves() {
    LiveSlots needed = {};
    std::set<std::uint32_t> overwritten;
    for (std::size_t at = loop_.size(); at-- > 0;) {
      Step& step = loop_[at];
      if (!moves_.contains(&step)) {
        needed = step.live;
        overwritten.clear();
      } else if (!overwritten.insert(step.operands.a).second || !needed.has(step.operands.a)) {
        step.op = Op::Load;
        step.operands.k = 0;
      }
    }
  }

  void keep_results_live() {
    std::uint64_t results = 0;
    for (const Step* move : moves_) results |= move->op == Op::Move ? top_.live.bit_for(move->operands.b) : 0;
    for (Step& step : loop_) {
      step.live.bits |= results;
      step.is_after_hoisting = true;
    }
    LiveSlots all = top_.live;
    for (const Step& step : hoisted_) all.bits |= all.bit_for(step.operands.a);
    for (Step& step : hoisted_) step.live = all;
  }

  Region& region_;
  std::span<Step> loop_;
  const Step& top_;
  std::uint32_t next_slot_;
  std::set<std::uint32_t> written_;
  std::set<Word> assigned_globals_;
  // Of the slots that the loop writes, those that hold an invariant value at the step being visited.
  std::map<std::uint32_t, std::uint32_t> copies_;   ///< Each with a slot that has the value before the loop.
  std::map<std::uint32_t, const Step*> constants_;  ///< Each with its Load.
  std::vector<Step> hoisted_;
  std::set<const Step*> moves_;
};

}  // namespace

void hoist_invariants(Region& region) {
  std::vector<Sources> sources(region.steps.size());
  for (std::uint32_t at = 0; at < region.steps.size(); ++at) {
    const std::uint32_t target = region.steps[at].target;
    if (target != Step::none) sources[target] = {std::min(sources[target].first, at), at};
  }
  const std::uint32_t first_slot = region.frame_size;
  for (std::uint32_t at = 0; at < region.steps.size(); ++at) {
    if (region.steps[at].is_loop_top() && is_closed_loop(region.steps, sources, at))
      Hoister(region, at, first_slot).hoist(std::span(sources).subspan(at));
  }
}

}  // namespace lockstep::vm::native
