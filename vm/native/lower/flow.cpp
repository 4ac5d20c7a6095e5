#include "lower/flow.hpp"

#include "lower/loop_tops.hpp"
#include "lower/lowering.hpp"
#include "lower/moves.hpp"

namespace lockstep::vm::native {

ControlFlow::ControlFlow(Unit& unit, Values& values) : unit_(unit), code_(unit.code), values_(values) {}

/// Runs ahead through forward jumps, and through the tests that constants decide, so that `and`, `or` and `not` cost
/// no more than their comparisons. Gives the step to go to instead.
std::uint32_t ControlFlow::thread(std::uint32_t target, FrameState& state, bool* has_decided) const {
  constexpr int furthest = 12;
  std::vector<Holding> made;  // Since the last jump.
  const auto constant = [&](std::uint32_t slot) {
    const auto latest = std::ranges::find(made.rbegin(), made.rend(), slot, &Holding::slot);
    const Holding* found = latest != made.rend() ? &*latest : state.find(slot);
    return found != nullptr ? found->constant : std::nullopt;
  };
  std::uint32_t at = target;
  for (int i = 0; i < furthest && !step_at(at).is_loop_top(); ++i) {
    const Step& step = step_at(at);
    const Instruction& operands = step.operands;
    const bool tests_truth = step.op == Op::JumpTruth && is_boolean(constant(operands.a).value_or(0));
    const bool tests_constant = tests_truth || ((step.op == Op::JumpEqK || step.op == Op::JumpNeK) &&
                                                operands.bits == 0 && constant(operands.a));
    if (step.op == Op::Load || (step.op == Op::Move && constant(operands.b))) {
      made.push_back(constant_in(operands.a, step.op == Op::Load ? operands.k : *constant(operands.b), unit_.names));
      ++at;
    } else if (step.op == Op::Test && operands.bits == 0 && constant(operands.b)) {
      made.push_back(constant_in(operands.a, from_boolean((*constant(operands.b) & operands.wide_c()) == operands.k),
                                 unit_.names));
      ++at;
    } else if ((step.op == Op::Truthy || step.op == Op::Truth) && is_boolean(constant(operands.b).value_or(0))) {
      made.push_back(constant_in(operands.a, *constant(operands.b), unit_.names));
      ++at;
    } else if ((step.op == Op::Jump || tests_constant) && step.target > at) {
      const bool is_taken = tests_truth
                                ? (constant(operands.a) == true_word) == (operands.bits != 0)
                                : !tests_constant || (constant(operands.a) == operands.k) == (step.op == Op::JumpEqK);
      target = at = is_taken ? step.target : at + 1;
      for (const Holding& each : std::exchange(made, {})) state.set(each);
      if (tests_constant && has_decided != nullptr) *has_decided = true;
    } else {
      break;
    }
  }
  return target;
}

void ControlFlow::add_edge(std::uint32_t target, FrameState state, Label label) {
  target = thread(target, state);
  const std::uint32_t runs = values_.is_in_detour() ? 0 : step_at(at_).profile->runs;
  const std::uint32_t going_on =
      label == Label::None ? 0 : std::min<std::uint32_t>(runs, step_at(at_ + 1).profile->runs);
  Edge& edge = waiting_[target].emplace_back(Edge{std::move(state), runs - going_on, label});
  edge.is_rare = code_.is_out_of_line();
  if (label == Label::None) edge.chunk = code_.split();
}

bool ControlFlow::seldom_goes_on() const {
  constexpr unsigned runs_for_each = 16;
  return !code_.is_out_of_line() && runs_for_each * (1U + step_at(at_ + 1).profile->runs) < step_at(at_).profile->runs;
}

void ControlFlow::jump_back(std::uint32_t target) {
  const LoopTop& top = loop_tops_.at(target);
  values_.begin(step_at(target));
  code_.charge(values_.exit(Reason::Fuel));
  conform(unit_, values_, top.state, Reason::Hoisted);
  code_.jump(top.label);
}

void ControlFlow::jump(std::uint32_t target) {
  target <= at_ ? jump_back(target) : add_edge(target, values_.state, Label::None);
  stop();
}

void ControlFlow::rejoin() { waiting_[at_ + 1].push_back({values_.state, 0, Label::None, code_.split()}); }

void ControlFlow::branch(const Condition& test, std::uint32_t target) {
  const Label label = code_.new_label();
  if (target > at_ && seldom_goes_on()) {
    // The steps that it usually skips go out of line, so that the processor has no jump to take.
    code_.branch(!test, label);
    add_edge(target, values_.state, Label::None);
    code_.begin_chunk(true);
    return code_.place(label);
  }
  code_.branch(target > at_ ? test : !test, label);
  if (target > at_) return add_edge(target, values_.state, label);
  FrameState otherwise = values_.state;
  jump_back(target);
  values_.state = std::move(otherwise);
  code_.place(label);
}

bool ControlFlow::try_fork(const Condition& holds) {
  const std::uint32_t slot = step_at(at_).operands.a;
  FrameState if_true = values_.state;
  if_true.set(constant_in(slot, true_word, unit_.names));
  FrameState trial = if_true;
  bool has_decided = false;
  const std::uint32_t true_target = thread(at_ + 1, trial, &has_decided);
  if (!has_decided) return false;
  values_.define_constant(slot, false_word);
  // The nearer target is likely to be the very next code, so it gets the jump.
  trial = values_.state;
  const bool is_true_nearer = true_target < thread(at_ + 1, trial);
  if (is_true_nearer) std::swap(if_true, values_.state);
  const Label label = code_.new_label();
  code_.branch(is_true_nearer ? !holds : holds, label);
  add_edge(at_ + 1, std::move(if_true), label);
  unit_.note(Form::Fork);
  jump(at_ + 1);
  return true;
}

void ControlFlow::join(std::vector<Edge>& edges) {
  const Step& step = step_at(at_);
  // The most travelled way decides where the values are. Of equals, that is the latest.
  std::ranges::reverse(edges);
  std::iter_swap(edges.begin(), std::ranges::max_element(edges, {}, &Edge::weight));
  std::vector<const FrameState*> states;
  for (Edge& edge : edges) {
    std::erase_if(edge.state.holdings, [&](const Holding& each) { return !step.live.has(each.slot); });
    states.push_back(&edge.state);
  }
  const FrameState joined = edges.size() == 1 ? edges.front().state : merged(states, unit_.names);
  const Label here = code_.new_label();
  if (code_.is_out_of_line() && !std::ranges::all_of(edges, &Edge::is_rare)) code_.begin_chunk(false);
  code_.place(here);
  for (Edge& edge : edges) {
    const auto adapt = [&] {
      values_.state = std::move(edge.state);
      conform(unit_, values_, joined, Reason::Entry);
    };
    if (edge.label == Label::None) {
      code_.add_to(edge.chunk, [&] {
        adapt();
        code_.jump(here);
      });
    } else if (!code_.detour(edge.label, here, adapt)) {
      code_.place(edge.label);
    }
  }
}

/// The runtime has every slot in memory, and vouches for nothing.
void ControlFlow::add_entry(const Step& step, const FrameState& state, Label then, Form form) {
  FrameState outer = std::exchange(values_.state, {});
  const Label entry = code_.out_of_line([&] {
    lower_hoisted(unit_, values_, *this, step);
    conform(unit_, values_, state, form == Form::LoopEntry ? Reason::Hoisted : Reason::Entry);
    unit_.note(form);
    code_.jump(then);
  });
  unit_.entries.push_back({step.pc, entry});
  values_.state = std::move(outer);
}

/// It claims the kinds that the other edges agree on, so that they lose nothing by it.
void ControlFlow::add_edge_from_runtime(std::vector<Edge>& edges) {
  const Step& step = step_at(at_);
  FrameState state;
  if (!edges.empty() && !step.is_handler) {
    state.has_room = edges.front().state.has_room;
    for (const Holding& each : edges.front().state.holdings) {
      const auto agrees = [&](const Edge& edge) {
        const Holding* there = edge.state.find(each.slot);
        return there != nullptr && there->kinds == each.kinds;
      };
      if (step.live.has(each.slot) && is_testable(each.kinds) && std::ranges::all_of(edges, agrees)) {
        state.holdings.push_back({each.slot, unit_.names.fresh(), each.kinds});
      }
    }
  }
  const Label label = code_.new_label();
  add_entry(step, state, label, step.is_handler ? Form::HandlerEntry : Form::Resume);
  edges.insert(edges.begin(), {std::move(state), 0, label});
}

void ControlFlow::offer_entry() {
  const Step& next = step_at(at_ + 1);
  if (next.link != Link::none || next.is_loop_top()) return;
  values_.begin(next);
  values_.state.valid_indexes.clear();
  for (Holding& each : values_.state.holdings) {
    each = {each.slot, unit_.names.fresh(), is_testable(each.kinds) ? each.kinds : kind::any,
            each.word, Reg::None,           each.is_stored};
  }
  const Label here = code_.new_label();
  code_.place(here);
  add_entry(next, FrameState(values_.state), here, Form::Resume);
}

void ControlFlow::start_loop() {
  const Step& step = step_at(at_);
  if (!is_reachable_) values_.state = {};
  lower_hoisted(unit_, values_, *this, step);
  const LoopTop& top = loop_tops_[at_] = {code_.new_label(), plan_loop_top(unit_, at_, values_.state)};
  open_loops_.push_back(at_);
  values_.homes = &top.state;
  if (is_reachable_) conform(unit_, values_, top.state, Reason::Hoisted);
  if (step.link == Link::none) add_entry(step, top.state, top.label, Form::LoopEntry);
  if (step_at(step.loop_end).profile->runs > step.profile->runs / 2) code_.add(Action::Align);
  code_.place(top.label);
  values_.state = top.state;
  is_reachable_ = true;
}

bool ControlFlow::arrive(std::uint32_t at) {
  const Step& step = step_at(at);
  if (is_reachable_ && (step.is_handler || step.is_resumed || waiting_.contains(at))) {
    const std::uint32_t weight = step_at(at_).profile->runs;
    waiting_[at].push_back({values_.state, weight, Label::None, code_.split(), code_.is_out_of_line()});
  }
  at_ = at;
  if ((step.is_handler || step.is_resumed) && !step.is_loop_top()) add_edge_from_runtime(waiting_[at]);
  if (auto edges = waiting_.extract(at)) {
    join(edges.mapped());
    is_reachable_ = true;
  }
  while (!open_loops_.empty() && step_at(open_loops_.back()).loop_end < at) open_loops_.pop_back();
  values_.homes = open_loops_.empty() ? nullptr : &loop_tops_.at(open_loops_.back()).state;
  if (step.is_loop_top()) start_loop();
  if (is_reachable_) values_.begin(step);
  return is_reachable_;
}

}  // namespace lockstep::vm::native
