// Copies a function's instructions into steps, and chooses the calls to inline.
#include "plan/region.hpp"

#include <algorithm>
#include <functional>

namespace lockstep::vm::native {
namespace {

constexpr std::size_t largest_inlined = 48;
constexpr std::size_t least_inlining_budget = 160;
/// Inlined slots must stay in the window of LiveSlots.
constexpr std::uint32_t most_slots_when_inlining = 64;

class Planner {
 public:
  Planner(const LinkedProgram& program, const Profile& profile, std::uint32_t function, std::vector<Link>& links)
      : program_(program),
        profile_(profile),
        links_(links),
        region_{function, function == 0 ? program.globals_in_main : 0, program.functions[function].frame_size},
        budget_(least_inlining_budget + program.code_of(function).size()) {}

  Region plan() {
    add_body(region_.function, Link::none, 0, 0);
    std::vector<Step>& steps = region_.steps;
    for (std::uint32_t at = 0; at < steps.size(); ++at) {
      if (steps[at].target <= at) steps[steps[at].target].loop_end = at;
    }
    return std::move(region_);
  }

 private:
  std::uint32_t next_index() const { return static_cast<std::uint32_t>(region_.steps.size()); }

  /// An inlined body leaves its result in slot `result`.
  void add_body(std::uint32_t function, std::uint32_t link, std::uint32_t result, std::uint32_t depth) {
    const std::span<const Instruction> code = program_.code_of(function);
    std::vector<Step>& steps = region_.steps;
    std::vector<std::uint32_t> starts;
    std::vector<std::uint32_t> returns;
    for (const Instruction& instruction : code) {
      starts.push_back(next_index());
      Step step = step_for(&instruction, link);
      if (link != Link::none && info(step.op).output == Output::Leave && step.op != Op::Jump) {
        // Where the callee would end, its result is moved into place, and control goes on in the caller.
        if (step.op == Op::Return) step.op = Op::Move;
        step.operands.a = result;
        step.callee_link = link;
        add_or_inline(step, depth);
        returns.push_back(next_index());
        steps.push_back({Op::Jump, {}, step.pc, step.site, step.profile, step.shape, step.base, link});
      } else if (step.op == Op::Call || step.op == Op::CallValue) {
        step.callee_link = static_cast<std::uint32_t>(links_.size());
        links_.push_back({step.pc, step.operands.b, link});
        add_or_inline(step, depth);
      } else {
        steps.push_back(step);
      }
    }
    for (const std::uint32_t at : returns) steps[at].target = next_index();
    const auto start_of = [&](const Instruction* pc) { return starts[static_cast<std::size_t>(pc - code.data())]; };
    for (const Instruction& instruction : code) {
      const Site& site = program_.site(&instruction);
      Step& step = steps[start_of(&instruction)];
      if (site.op == Op::Jump || info(site.op).output == Output::Branch)
        step.target = start_of(jump_target(&instruction));
      if (step.is_inlined && link == Link::none) {
        Step& after = steps[start_of(&instruction + 1)];
        after.is_resumed = std::any_of(&step, &after, std::mem_fn(&Step::is_real_call));
      }
      if (site.op == Op::VectorRow && instruction.k == is_read_once) step.target = start_of(&instruction + 2);
      if (site.handler != Site::none)
        steps[start_of(&program_.code[program_.handlers[site.handler].target])].is_handler = true;
    }
  }

  Step step_for(const Instruction* pc, std::uint32_t link) const {
    const Site& site = program_.site(pc);
    Step step{site.op, *pc, pc, &site, &profile_[pc], &profile_.shape(pc), link == Link::none ? 0 : links_[link].base,
              link};
    Instruction& operands = step.operands;
    operands.a += step.base;
    operands.b += step.base;
    if (info(site.op).inputs.find('c') != std::string_view::npos) operands.c += step.base;
    if (site.op == Op::NextItem && step.profile->seen('b') == kind::closure && step.profile->deoptimisations == 0) {
      step.op = Op::CallValue;
      operands = {.a = operands.a, .b = step.base + site.live, .c = operands.b};
    }
    if (site.op == Op::Call || site.op == Op::TailCall) {
      step.callee = program_.owner(call_target(pc));
      operands.k = program_.module.functions[step.callee].parameter_count;
    } else if (step.is_call()) {
      expect_callee(step);
    } else if (region_.global_slots > 0 && (site.op == Op::GetGlobal || site.op == Op::SetGlobal)) {
      (site.op == Op::GetGlobal ? operands.b : operands.a) = static_cast<std::uint32_t>(operands.k);
      step.op = Op::Move;
    }
    return step;
  }

  void expect_callee(Step& call) const {
    if (call.profile->callee == 0 || call.profile->callee == InstructionProfile::many_callees) return;
    const std::uint32_t callee = call.profile->callee - 1;
    const Word count = call.operands.k;
    if (program_.functions[callee].arity != count) {
      if (call.site->source.opcode != bc::Opcode::CallObject) return;
      const CallShape& shape = program_.call_shapes[callee];
      if (count < shape.least || count > shape.most || shape.parameters >= argument_registers) return;
      call.padding = shape.parameters - static_cast<std::uint32_t>(count);
      call.operands.k = shape.parameters;
    }
    call.callee = callee;
  }

  void add_or_inline(Step& step, std::uint32_t depth) {
    step.is_inlined = depth < most_inlined_frames && is_worth_inlining(step);
    region_.steps.push_back(step);
    if (!step.is_inlined) return;
    budget_ -= program_.code_of(step.callee).size();
    region_.frame_size = std::max(region_.frame_size, step.callee_base() + program_.functions[step.callee].frame_size);
    add_body(step.callee, step.callee_link, step.operands.a, depth + 1);
  }

  bool is_worth_inlining(const Step& call) const {
    if (call.callee == Step::none || call.profile->runs == 0 || call.profile->is_slow()) return false;
    const std::span<const Instruction> code = program_.code_of(call.callee);
    const std::uint32_t end = call.callee_base() + program_.functions[call.callee].frame_size;
    const auto needs_frame = [&](const Instruction& each) {
      const Site& site = program_.site(&each);
      return site.handler != Site::none || site.op == Op::DeferCast || site.op == Op::DeferRestore ||
             profile_[&each].is_slow();
    };
    return code.size() <= std::min(largest_inlined, budget_) &&
           end <= region_.global_slots + most_slots_when_inlining && std::ranges::none_of(code, needs_frame);
  }

  const LinkedProgram& program_;
  const Profile& profile_;
  std::vector<Link>& links_;
  Region region_;
  std::size_t budget_;
};

}  // namespace

std::optional<Region> plan_region(const LinkedProgram& program, const Profile& profile, std::uint32_t function,
                                  std::vector<Link>& links) {
  // Slots and globals must be within an instruction's reach.
  constexpr std::size_t most_slots = std::size_t{1} << 24U;
  if (program.functions[function].frame_size + program.module.globals.size() > most_slots) return std::nullopt;
  Region region = Planner(program, profile, function, links).plan();
  if (!find_live_slots(program, links, region)) return std::nullopt;
  hoist_invariants(region);
  return region;
}

}  // namespace lockstep::vm::native
