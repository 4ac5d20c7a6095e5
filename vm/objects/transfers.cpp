// The Machine's part of the instructions on objects: raising, and what a helper leaves unfinished.
#include <algorithm>
#include <unordered_set>

#include "engine/call_chain.hpp"
#include "engine/traps.hpp"
#include "runtime/machine.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {

using bc::Opcode;

void Machine::start_objects() {
  objects_ = std::make_unique<Objects>(core_, inspect_, environment);
  core_.objects = objects_.get();
}

void Machine::step_on_objects(const Site& site) {
  if (site.source.opcode == Opcode::Raise || site.source.opcode == Opcode::Abort) {
    gather_operands(site);
    return site.source.opcode == Opcode::Raise ? raise_value(site) : abort_run();
  }
  try {
    const Word result = objects_->run(site);
    result == makes_call || result == needs_slow_path ? enter_call(site) : deliver(site, result);
  } catch (...) {
    objects_->abandon_instruction();
    throw;
  }
}

void Machine::finish_instruction() {
  const std::exception_ptr failure = objects_->failure;
  if (!failure) return enter_call(program_->site(core_.pc));
  objects_->abandon_instruction();
  std::rethrow_exception(failure);
}

/// Makes the call in `Core::call`. If its parameters had no room, they are waiting.
void Machine::enter_call(const Site& site) {
  CallStack& stack = core_.stack;
  const auto [function, first] = core_.call;
  const bool is_waiting = std::exchange(core_.is_in_instruction, false);
  stack.reserve(std::size_t{first} + program_->functions[function].frame_size);
  stack.reserve_frame();
  *stack.top++ = {core_.pc, stack.slots};
  stack.slots += first;
  if (info(site.op).output != Output::Slot) {
    core_.pc = &fallback_return[1];
    stack.reserve_frame();
    *stack.top++ = {fallback_return.data(), stack.slots};
  }
  if (is_waiting) std::ranges::copy(objects_->waiting_parameters, stack.slots);
  core_.pc = program_->functions[function].entry;
  core_.meter.charge();
}

void Machine::raise_value(const Site& site) {
  // A trace that is passed on has this call in it already.
  std::vector<Place> places;
  const auto reaches_guard = [&](const Instruction* pc, bool is_noted) {
    if (!program_->holds(pc)) return false;
    if (!is_noted) for_each_place(program_->site(pc), [&](const Place& place) { places.push_back(place); });
    const std::uint32_t handler = program_->site(pc).handler;
    return handler != Site::none && program_->handlers[handler].is_guard;
  };
  const bool is_guarded_here = reaches_guard(core_.pc, operands_[1] != void_word);
  const std::span<Frame> frames = own_frames();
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
    objects_->begin_fallback(site, site.source, std::span(held_).first(2));
    held_ = {};
    return enter_call(site);
  }
  if (!is_guarded_here) unwind_to(*found);
  enter_handler();
}

void Machine::abort_run() {
  const std::string kind = objects_->expect_utf8(operands_[0]);
  const TextView message = view_of(objects_->expect(operands_[1], bc::ValueKind::Text));
  Error error = aborted(kind, host_ != nullptr ? message_for_host(message) : message.utf8());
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
  if (entry_is_named_) chain.add_host();
  core_.pc = nullptr;  // The calls in progress now have nothing to add.
  fail(std::move(error));
}

}  // namespace lockstep::vm
