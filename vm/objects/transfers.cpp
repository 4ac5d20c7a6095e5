// The Machine's part of the instructions on objects: calls, fallbacks and raising.
#include <algorithm>
#include <unordered_set>

#include "engine/call_chain.hpp"
#include "engine/traps.hpp"
#include "runtime/machine.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {

using bc::Opcode;

void Machine::step_on_objects(const Site& site) {
  if (!objects_) objects_ = std::make_unique<Objects>(core_, inspect_, environment);
  const Instruction* pc = core_.pc;
  if (site.source.opcode == Opcode::CallObject) {
    scratch_ = core_.stack.slots[pc->c];
    operands_ = {core_.stack.slots + pc->b, static_cast<std::size_t>(pc->k)};
    return call_object(site);
  }
  gather_operands(site);
  switch (site.source.opcode) {
    case Opcode::Apply: return apply(site);
    case Opcode::Raise: return raise_value(site);
    case Opcode::Abort: abort_run();
    case Opcode::NextItem:
      if (!is_kind(operands_[0], ObjectKind::Closure)) break;
      scratch_ = operands_[0];
      operands_ = {};
      return call_object(site);
    default: break;
  }
  const Word result = objects_->apply(site.source, operands_);
  if (result != Objects::declined) return deliver(site, result);
  const std::span<Word> own = operands_.last(info(site.source.opcode).pops);
  objects_->call.assign(own.begin(), own.end());
  fall_back(site, site.source);
}

/// Calls `scratch_` on the operands.
void Machine::call_object(const Site& site) {
  std::vector<Word>& call = objects_->call;
  call.assign(1, scratch_);
  call.insert(call.end(), operands_.begin(), operands_.end());
  if (objects_->resolve_call(empty_tuple())) return enter_resolved(site);
  const Word arguments = objects_->new_tuple(operands_);
  call = {scratch_, arguments, empty_tuple()};
  fall_back(site, {Opcode::Apply});
}

void Machine::apply(const Site& site) {
  const Word arguments = objects_->expect(operands_[1], bc::ValueKind::Tuple);
  if (element_count(objects_->expect(operands_[2], bc::ValueKind::Tuple)) == 0) operands_[2] = empty_tuple();
  core_.meter.charge_bytes(sizeof(Word) * element_count(arguments));
  std::vector<Word>& call = objects_->call;
  call.assign(1, operands_[0]);
  call.insert(call.end(), elements_of(arguments), elements_of(arguments) + element_count(arguments));
  if (objects_->resolve_call(operands_[2])) return enter_resolved(site);
  call.assign(operands_.begin(), operands_.end());
  fall_back(site, site.source);
}

void Machine::enter_resolved(const Site& site) {
  std::vector<Word>& call = objects_->call;
  const std::uint32_t function = header_index(header_of(call[0]));
  std::rotate(call.begin(), call.begin() + 1, call.end());  // A closure goes after its parameters.
  enter(site, function);
}

void Machine::fall_back(const Site& site, const bc::Instruction& source) {
  std::vector<Word>& call = objects_->call;
  const std::uint32_t function = program_->fallbacks[bc::Fallback::key(source.opcode, source.operand)];
  if (function == Site::none) fail(trap::no_fallback(source.opcode, brief(call[0])));
  if (info(source.opcode).operand == bc::OperandKind::Text) call.push_back(program_->constants[source.index()]);
  enter(site, function);
}

/// Calls the function on `Objects::call`, with a frame above all that the instruction still needs.
void Machine::enter(const Site& site, std::uint32_t function) {
  CallStack& stack = core_.stack;
  const LinkedFunction& callee = program_->functions[function];
  operands_ = {};
  held_ = {};
  scratch_ = 0;
  const std::uint32_t first = site.op == Op::CallValue ? core_.pc->b : site.live;
  stack.reserve(std::size_t{first} + callee.frame_size);
  stack.reserve_frame();
  *stack.top++ = {core_.pc, stack.slots};
  stack.slots += first;
  if (info(site.op).output != Output::Slot) {
    // A plain return would put the result in slot a, which this instruction only reads.
    core_.pc = &fallback_return[1];
    stack.reserve_frame();
    *stack.top++ = {fallback_return.data(), stack.slots};
  }
  std::ranges::copy(objects_->call, stack.slots);
  objects_->call.clear();
  core_.pc = callee.entry;
  core_.meter.charge();
}

void Machine::return_from_fallback() {
  CallStack& stack = core_.stack;
  const Word result = stack.slots[0];
  const Frame caller = *--stack.top;
  stack.slots = caller.slots;
  core_.pc = caller.call;
  deliver(program_->site(caller.call), from_boolean(result != false_word));
}

void Machine::raise_value(const Site& site) {
  CallStack& stack = core_.stack;
  // A trace that is passed on has this call in it already.
  std::vector<Place> places;
  const auto reaches_guard = [&](const Instruction* pc, bool is_noted) {
    if (!program_->holds(pc)) return false;
    if (!is_noted) for_each_place(program_->site(pc), [&](const Place& place) { places.push_back(place); });
    const std::uint32_t handler = program_->site(pc).handler;
    return handler != Site::none && program_->handlers[handler].is_guard;
  };
  const bool is_guarded_here = reaches_guard(core_.pc, operands_[1] != void_word);
  const std::span<Frame> frames = stack.frames();
  const auto found = is_guarded_here ? frames.rend()
                                     : std::find_if(frames.rbegin(), frames.rend(),
                                                    [&](const Frame& each) { return reaches_guard(each.call, false); });

  core_.meter.charge(1 + places.size());
  const Word trace = core_.heap.allocate(ObjectKind::Vector, 1 + Place::number_count * places.size(), tuple_mark);
  Word* out = elements_of(trace);
  *out++ = operands_[1];
  for (const auto& [function, position] : places) {
    for (const std::uint32_t number : {function, position.line, position.column, position.width})
      *out++ = from_integer(number);
  }
  held_ = {operands_[0], trace, 0};
  operands_ = {};
  if (!is_guarded_here && found == frames.rend()) {
    objects_->call = {held_[0], held_[1]};
    return fall_back(site, site.source);
  }
  if (!is_guarded_here) unwind_to(*found);
  enter_handler();
}

void Machine::abort_run() {
  Error error = aborted(objects_->expect_utf8(operands_[0]), objects_->expect_utf8(operands_[1]));
  if (operands_[2] == void_word) fail(std::move(error));
  std::vector<Word> traces;
  std::unordered_set<Word> seen;
  for (Word each = operands_[2]; is_vector(each) && element_count(each) > 0 && seen.insert(each).second;
       each = elements_of(each)[0]) {
    traces.push_back(each);
  }
  CallChain chain(error);
  for (; !traces.empty(); traces.pop_back()) {
    std::span<const Word> rest = std::span(elements_of(traces.back()), element_count(traces.back())).subspan(1);
    for (; rest.size() >= Place::number_count; rest = rest.subspan(Place::number_count)) {
      const auto number = [&](std::size_t index) {
        return is_integer(rest[index]) ? static_cast<std::uint32_t>(to_integer(rest[index])) : 0;
      };
      if (number(0) < program_->module.functions.size())
        chain.add(program_->module.functions[number(0)].name, {number(1), number(2), number(3)});
    }
  }
  core_.pc = nullptr;  // The calls in progress now have nothing to add.
  fail(std::move(error));
}

}  // namespace lockstep::vm
