// The instructions that go on as a call: of their callee, or of their fallback.
#include <cstring>

#include "engine/traps.hpp"
#include "objects/objects.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {
namespace {

/// Its own, and one for a result that has no slot to go to.
constexpr std::size_t most_frames_for_a_call = 2;

}  // namespace

/// The frame lies above all that the instruction still needs. `last` follows the parameters, unless it is unbound.
Word Objects::begin_call(const Site& site, std::uint32_t function, std::span<const Word> parameters, Word last) {
  const CallStack& stack = core_.stack;
  core_.call = {function, site.op == Op::CallValue ? core_.pc->b : site.live};
  Word* first = stack.slots + core_.call.first_slot;
  const bool has_room =
      stack.fits(first, core_.functions[function].frame_size) && stack.spare_frames() >= most_frames_for_a_call;
  if (has_room) {
    if (!parameters.empty() && parameters.size() <= 2) {  // These are too few to be worth a call of `memmove`.
      const Word second = parameters.back();
      first[0] = parameters.front();
      first[parameters.size() - 1] = second;
    } else if (!parameters.empty()) {
      std::memmove(first, parameters.data(), parameters.size_bytes());
    }
    if (last != unbound_word) first[parameters.size()] = last;
  } else {
    waiting_parameters.assign(parameters.begin(), parameters.end());
    if (last != unbound_word) waiting_parameters.push_back(last);
    core_.is_in_instruction = true;
  }
  call_.clear();
  release_roots();
  return has_room ? makes_call : needs_slow_path;
}

Word Objects::begin_resolved_call(const Site& site) {
  const Word closure = call_[0];
  return begin_call(site, header_index(header_of(closure)), std::span(call_).subspan(1), closure);
}

Word Objects::begin_fallback(const Site& site, const bc::Instruction& source, std::span<const Word> operands) {
  const std::uint32_t function = program_.fallbacks[bc::Fallback::key(source.opcode, source.operand)];
  if (function == Site::none) fail(trap::no_fallback(source.opcode, inspect_.brief(operands[0])));
  const bool takes_name = info(source.opcode).operand == bc::OperandKind::Text;
  return begin_call(site, function, operands, takes_name ? program_.constants[source.index()] : unbound_word);
}

Word Objects::fall_back(const Site& site) {
  if (site.op == Op::GetAttribute) {
    const Word getter = getter_in(member_of(operands_[0], static_cast<std::size_t>(core_.pc->k), classes_));
    if (getter != unbound_word) return call_with(site, getter, operands_);
  }
  // A linked negation has a constant before its operand.
  return begin_fallback(site, site.source, operands_.last(info(site.source.opcode).pops));
}

/// `arguments` become the operands.
Word Objects::call_with(const Site& site, Word callee, Operands arguments) {
  if (is_kind(callee, ObjectKind::Closure) && arguments.size() <= 1) {
    const std::uint32_t function = header_index(header_of(callee));
    if (core_.functions[function].arity == arguments.size() && program_.call_shapes[function].named == arguments.size())
      return begin_call(site, function, arguments, callee);
  }
  operands_ = arguments;
  Word& kept = held_.back();
  kept = callee;
  if (!is_instance(callee)) {
    call_.assign(1, callee);
    call_.insert(call_.end(), arguments.begin(), arguments.end());
    if (resolve_call(empty_tuple())) return begin_resolved_call(site);
  }
  const Word tuple = new_tuple(arguments);
  return begin_fallback(site, {bc::Opcode::Apply}, std::array{kept, tuple, empty_tuple()});
}

Word Objects::call_step(const Site& site) { return call_with(site, operands_[0], {}); }

Word Objects::call_object(const Site& site) {
  const Instruction& linked = *core_.pc;
  const Word callee = core_.stack.slots[linked.c];
  if (is_host_function(callee)) return needs_slow_path;
  const Operands arguments(core_.stack.slots + linked.b, static_cast<std::size_t>(linked.k));
  if (core_.stack.spare_frames() >= most_frames_for_a_call) {
    if (const LinkedFunction* function = shortcut::arrange_call(core_, callee, arguments.data(), arguments.size())) {
      core_.call = {static_cast<std::uint32_t>(function - core_.functions), linked.b};
      return makes_call;
    }
  }
  return call_with(site, callee, arguments);
}

Word Objects::apply_callee(const Site& site) {
  if (is_host_function(operands_[0])) return release_roots(), needs_slow_path;
  const Word arguments = expect(operands_[1], bc::ValueKind::Tuple);
  if (element_count(expect(operands_[2], bc::ValueKind::Tuple)) == 0) operands_[2] = empty_tuple();
  meter_.charge_bytes(sizeof(Word) * element_count(arguments));
  call_.assign(1, operands_[0]);
  call_.insert(call_.end(), elements_of(arguments), elements_of(arguments) + element_count(arguments));
  return resolve_call(operands_[2]) ? begin_resolved_call(site) : begin_fallback(site, site.source, operands_);
}

}  // namespace lockstep::vm
