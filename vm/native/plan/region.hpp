// What is compiled as one: a function's linked code, with the bodies of some callees in place of their calls.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "link/operations.hpp"
#include "plan/profile.hpp"

namespace lockstep::vm::native {

/// A call in progress for which no Frame has been pushed. An exit pushes them all, outermost first.
/// Slots are counted from those of the region's own function.
struct Link {
  static constexpr std::uint32_t none = UINT32_MAX;

  const Instruction* call;
  std::uint32_t base;    ///< The callee's first slot.
  std::uint32_t parent;  ///< The inlined call that this one is made in, or none.
};

/// Calls are inlined at most this deep.
constexpr std::uint32_t most_inlined_frames = 3;

/// While machine code runs, there is room for this many slots from its first. So a small function need not check.
constexpr std::uint32_t slot_margin = 128;

/// Which slots may yet be read, by the program or by the collector. Outside a window of 64, all may.
struct LiveSlots {
  std::uint64_t bit_for(std::uint32_t slot) const { return slot - first < 64 ? std::uint64_t{1} << (slot - first) : 0; }
  std::uint64_t bits_for(std::uint32_t start, std::uint32_t count) const {
    return bits_below(start + count) & ~bits_below(start);
  }
  /// Past the window there is no bit, which gives all.
  std::uint64_t bits_below(std::uint32_t end) const { return end <= first ? 0 : bit_for(end) - 1; }
  bool has(std::uint32_t slot) const { return (bit_for(slot) & ~bits) == 0; }

  std::uint32_t first = 0;
  std::uint64_t bits = 0;
};

struct Step {
  static constexpr std::uint32_t none = UINT32_MAX;

  bool is_call() const {
    return op == Op::Call || op == Op::CallValue || op == Op::TailCall || op == Op::TailCallValue;
  }
  bool is_real_call() const { return is_call() && !is_inlined; }
  /// Of a call: whether it is a tail call in the body of an inlined one, whose place it takes.
  bool ends_inlined_body() const { return link != Link::none && callee_link == link; }
  bool is_loop_top() const { return loop_end != none; }
  bool is_on_objects() const { return bc::is_on_objects(site->source.opcode) && may_be_on_objects(site->op); }
  bool is_mostly_helped() const { return shape->helped_runs > profile->runs / 2; }
  /// Whether its rarer cases should go to its helper. An exit costs far more, but leaves more known after the step.
  bool misses_often() const {
    const bool grows_or_shrinks = op == Op::Append || op == Op::DropLast || op == Op::TablePut;
    return is_on_objects() && !is_call() &&
           (shape->helped_runs > 0 || shape->has_called || profile->deoptimisations > 0 || grows_or_shrinks);
  }
  /// Whether its machine code can be expected to make no call, and to leave nothing to the runtime.
  bool is_plain() const {
    const Family family = info(op).family;
    return family != Family::Runtime && family != Family::Deferral && !(is_real_call() && has_result()) &&
           !profile->is_slow() && !misses_often();
  }
  LiveSlots live_after() const { return is_hoisted ? live : this[1].live; }
  /// The one header that the objects in slot b have had, or 0.
  Word likely_header() const { return shape->is_varied || profile->deoptimisations > 1 ? 0 : shape->header; }
  /// Whether it writes slot a.
  bool has_result() const {
    return info(op).output == Output::Slot ? !is_inlined : is_call() && link != Link::none && !is_inlined;
  }
  bool falls_through() const { return info(op).output != Output::Leave || (is_call() && link != Link::none); }
  /// How many slots it reads from b on, besides those that it names.
  std::uint32_t run_length() const {
    return is_call() ? static_cast<std::uint32_t>(operands.k) - padding : info(op).inputs == "n" ? operands.c : 0;
  }
  /// Of a call: its callee's first slot.
  std::uint32_t callee_base() const { return info(op).output == Output::Leave ? base : operands.b; }

  Op op;
  /// Its slots are the region's. In a call, b is the first argument's, and k how many there are.
  Instruction operands;
  const Instruction* pc;  ///< Where the runtime would go on, were it not run.
  const Site* site;
  const InstructionProfile* profile;
  const ShapeProfile* shape;
  std::uint32_t base = 0;            ///< The first slot of the call that it is part of.
  std::uint32_t link = Link::none;   ///< That call, if it is inlined.
  std::uint32_t target = none;       ///< Of a jump.
  std::uint32_t callee = none;       ///< The function that it calls, or is expected to.
  std::uint32_t callee_link = none;  ///< The call that it makes.
  std::uint32_t loop_end = none;     ///< The last step that jumps back to it.
  std::uint32_t padding = 0;         ///< Of a call: how many of the last arguments it must make up.
  bool is_inlined = false;           ///< It is a call, and the next step is the callee's first.
  bool is_handler = false;
  bool is_resumed = false;         ///< It follows an inlined call that may well be given a Frame.
  bool is_hoisted = false;         ///< It runs before a loop, and its exits lead to the top of that.
  bool is_after_hoisting = false;  ///< It is in such a loop, which no code may enter but at the top.
  std::vector<Step> hoisted = {};  ///< Of the top of a loop.
  LiveSlots live = {};             ///< Before it.
  LiveSlots roots = {};            ///< Those of them that the collector would read.
};

struct Region {
  std::uint32_t function = 0;
  std::uint32_t global_slots = 0;
  std::uint32_t frame_size = 0;
  std::vector<Step> steps = {};
};

/// Calls `visit` with each slot that the step names, and its letter.
template <typename Visit>
void for_each_input(const Step& step, const Visit& visit) {
  for (const char input : info(step.op).inputs) {
    if (input <= 'c') visit(step.operands.slot(input), input);
  }
}

/// Adds its calls to `links`. Gives nothing for a function that is beyond what machine code is made for.
std::optional<Region> plan_region(const LinkedProgram& program, const Profile& profile, std::uint32_t function,
                                  std::vector<Link>& links);

/// Fills in `Step::live` and `Step::roots`. False if loops are so tangled that it would take more than linear time.
bool find_live_slots(const LinkedProgram& program, const std::vector<Link>& links, Region& region);

/// Fills in `Step::hoisted`, once the live slots are known.
void hoist_invariants(Region& region);

}  // namespace lockstep::vm::native
