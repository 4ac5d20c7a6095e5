// A slot is live if the program may read it, or if the collector would take it for a root. Keeping even the roots that
// the program is done with means that the heap holds exactly what it would under the `switch`.
#include <algorithm>
#include <bit>

#include "plan/region.hpp"

namespace lockstep::vm::native {
namespace {

std::uint64_t roots_at(const Site& site, std::uint32_t base, LiveSlots window) {
  std::uint64_t roots = window.bits_for(base, site.live);
  for (std::uint32_t holes = site.holes; holes != 0; holes &= holes - 1) {
    roots &= ~window.bit_for(base + site.live - 1 - static_cast<std::uint32_t>(std::countr_zero(holes)));
  }
  return roots;
}

/// Those of the calls that it is inlined in count too.
std::uint64_t all_roots(const LinkedProgram& program, const std::vector<Link>& links, const Step& step) {
  std::uint64_t roots = roots_at(*step.site, step.base, step.live);
  for (std::uint32_t link = step.link; link != Link::none; link = links[link].parent) {
    const std::uint32_t parent = links[link].parent;
    roots |= roots_at(program.site(links[link].call), parent == Link::none ? 0 : links[parent].base, step.live);
  }
  return roots;
}

std::uint64_t slots_read(const LinkedProgram& program, const Step& step) {
  const LiveSlots window = step.live;
  std::uint64_t read = window.bits_for(step.operands.b, step.run_length());
  for_each_input(step, [&](std::uint32_t slot, char /*input*/) { read |= window.bit_for(slot); });
  // A NextItem that has become a call has an operand more, which the runtime would read.
  if (step.site->op == Op::NextItem) read |= window.bit_for(step.base + step.pc->c);
  for (const AbsorbedCheck& check : program.checks_absorbed_by(*step.site))
    read |= window.bit_for(step.base + check.slot);
  return read;
}

std::uint64_t slots_written(const Step& step) {
  if (step.is_inlined) return step.live.bits_for(step.callee_base(), step.run_length() + step.padding + 1);
  return step.has_result() ? step.live.bit_for(step.operands.a) : 0;
}

}  // namespace

bool find_live_slots(const LinkedProgram& program, const std::vector<Link>& links, Region& region) {
  constexpr int most_passes = 16;
  std::vector<Step>& steps = region.steps;
  for (Step& step : steps) {
    step.live.first = region.global_slots;
    step.roots = {region.global_slots, all_roots(program, links, step)};
    step.live.bits = step.roots.bits | slots_read(program, step);
  }
  for (int pass = 0; pass < most_passes; ++pass) {
    bool must_repeat = false;
    for (std::size_t at = steps.size(); at-- > 0;) {
      Step& step = steps[at];
      std::uint64_t after = step.falls_through() && at + 1 < steps.size() ? steps[at + 1].live.bits : 0;
      if (step.target != Step::none && step.op != Op::VectorRow) after |= steps[step.target].live.bits;
      const std::uint64_t added = after & ~slots_written(step) & ~step.live.bits;
      step.live.bits |= added;
      if (added != 0 && step.is_loop_top()) must_repeat = true;
    }
    if (!must_repeat) return true;
  }
  return false;
}

}  // namespace lockstep::vm::native
