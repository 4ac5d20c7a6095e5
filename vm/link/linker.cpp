// Walks each verified function once, and links its control flow, calls and variables.
#include "link/linker.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "link/call_resolver.hpp"
#include "link/selector.hpp"
#include "link/superinstructions.hpp"
#include "support/failure.hpp"
#include "verify/verifier.hpp"

namespace lockstep::vm {
namespace {

using bc::Opcode;
using Label = CodeWriter::Label;

constexpr Label no_label = UINT32_MAX;
constexpr std::size_t most_inlined_instructions = 40;

/// A function being linked, on its own or inlined in another.
struct Body {
  std::uint32_t index;
  std::span<const bc::Instruction> code;
  std::span<const InstructionFacts> facts;
  const bc::Code& origin;
  Label labels;            ///< One for each instruction, then one for the end.
  std::uint32_t base = 0;  ///< The slot of its first parameter.
  /// A function with captures gets its closure in the slot after its parameters, unseen by the `.bc`.
  std::uint32_t closure_position = UINT32_MAX;
  bool is_inlined = false;

  std::uint32_t slot(std::size_t position) const {
    return base + static_cast<std::uint32_t>(position) + (position >= closure_position ? 1 : 0);
  }
  Label label(std::size_t at) const { return labels + static_cast<Label>(at); }
};

/// Small, and with nothing that needs a frame of its own.
bool can_inline(const bc::Code& code) {
  const auto needs_frame = [](const bc::Instruction& each) {
    return is_call(each.opcode) || each.opcode == Opcode::DeferCast || each.opcode == Opcode::DeferRestore ||
           opens_try(each.opcode) || info(each.opcode).domain == bc::Domain::Transfer;
  };
  return code.instructions.size() <= most_inlined_instructions && std::ranges::none_of(code.instructions, needs_frame);
}

/// Whether this looks like a named `let`'s call of itself: a short tail call, of what is in a captured box, with as
/// many arguments as the running closure has parameters.
bool may_call_itself(const Body& body, std::uint32_t at) {
  constexpr std::uint32_t most_arguments = 8;
  constexpr std::uint32_t most_instructions = 100;
  const bc::Instruction& call = body.code[at];
  if (call.opcode != Opcode::TailCall || call.index() != body.closure_position || call.index() > most_arguments)
    return false;
  const std::size_t callee_position = body.facts[at].depth - call.index() - 1;
  for (std::uint32_t start = at; start-- > 0 && at - start < most_instructions;) {
    if (body.facts[start].depth <= callee_position) {
      return body.code[start].opcode == Opcode::GetCapture && body.code[start + 1].opcode == Opcode::GetBox;
    }
  }
  return false;
}

/// Judged from the instruction before each `return`.
Word sample_result(const VerifiedCode& code) {
  std::optional<Word> sample;
  for (std::size_t at = 0; at < code.instructions.size(); ++at) {
    if (is_tail_call(code.instructions[at].opcode)) return unbound_word;
    if (code.instructions[at].opcode != Opcode::Return) continue;
    if (at == 0 || code.facts[at].is_target != 0) return unbound_word;
    const Opcode last = code.instructions[at - 1].opcode;
    const bool calculates = (last >= Opcode::Add && last <= Opcode::Successor) || last == Opcode::FloorQuotient;
    const Word given = calculates ? 0 : Selector::is_comparison(last) ? false_word : unbound_word;
    if (sample.value_or(given) != given) return unbound_word;
    sample = given;
  }
  return sample.value_or(unbound_word);
}

class BodyLinker final : public Linker {
 public:
  BodyLinker(LinkedProgram& program, LinkMode mode) : program_(program), module_(program.module), mode_(mode) {}

  void link(std::span<const std::uint32_t> functions) override {
    std::size_t source_bytes = 0;
    std::size_t bytes_put_off = 0;
    for (const std::uint32_t index : functions)
      (waits(index) ? bytes_put_off : source_bytes) += module_.functions[index].code.size();
    argument_budget_ = 1000 + source_bytes + bytes_put_off;
    users_inlining_budget_ = 1000 + (source_bytes + bytes_put_off) / 4;
    if (program_.code.empty()) {
      program_.code.reserve(source_bytes / 2 + bytes_put_off / 12);
      program_.sites.reserve(program_.code.capacity());
    }
    program_.functions.resize(module_.functions.size());
    program_.sample_results.resize(module_.functions.size(), unbound_word);
    program_.code_sizes.resize(module_.functions.size());
    is_never_inlined_.resize(module_.functions.size());
    add_code(functions, [&](std::uint32_t index) { waits(index) ? put_off(index) : link_function(index); });
    program_.longest_pass = program_.code.size() + bytes_put_off / 4;
  }

  void link_late(std::uint32_t function) override {
    program_.is_damaged = true;
    add_code({&function, 1}, [&](std::uint32_t index) { link_function(index); });
    program_.is_damaged = false;
  }

 private:
  bool fuses() const { return vm::fuses(mode_); }
  bool waits(std::uint32_t index) const {
    return mode_ == LinkMode::Lazy && index != 0 && module_.has_objects() && module_.functions[index].is_library;
  }

  template <typename Write>
  void add_code(std::span<const std::uint32_t> functions, const Write& write) {
    const std::uint32_t first = code_.next_index();
    std::vector<CallResolver::Entry> entries;
    for (const std::uint32_t index : functions) {
      entries.push_back({index, code_.next_index()});
      write(index);
      program_.code_sizes[index] = code_.next_index() - entries.back().index;
    }
    calls_.resolve(first, entries);
    if (!fuses()) return;
    choose_superinstructions(program_.loop, std::span(program_.code).subspan(first),
                             std::span(program_.sites).subspan(first));
  }

  Body body_of(std::uint32_t index, const VerifiedCode& code) {
    return {index, code.instructions, code.facts, code, code_.new_labels(code.instructions.size() + 1)};
  }

  /// The callee's code, if it is worth inlining.
  const VerifiedCode* inlinable(std::uint32_t callee) {
    if (!fuses() || module_.functions[callee].code.size() > 3 * most_inlined_instructions ||
        is_never_inlined_[callee]) {
      return nullptr;
    }
    const auto [entry, is_new] = inlinable_.try_emplace(callee);
    if (is_new) verify_function(module_, callee, entry->second);
    if (can_inline(entry->second)) {
      return entry->second.instructions.size() <= inlining_budget_ ? &entry->second : nullptr;
    }
    is_never_inlined_[callee] = true;
    inlinable_.erase(entry);
    return nullptr;
  }

  void link_function(std::uint32_t index) {
    const bc::Function& function = module_.functions[index];
    verify_function(module_, index, current_);
    if (program_.may_have_wrappers) program_.sample_results[index] = sample_result(current_);
    // Each of the library's functions has its own, so that its code does not depend on when it is linked.
    inlining_budget_ =
        function.is_library ? 2 * most_inlined_instructions + function.code.size() / 2 : users_inlining_budget_;
    Body body = body_of(index, current_);
    body.base = global_slots_ = index == 0 ? program_.globals_in_main : 0;
    if (function.capture_count > 0) body.closure_position = function.parameter_count;
    origin_ = {.position = current_.position(0), .function = index};
    stack_.begin_function(body.slot(function.parameter_count));
    announce(Site::Event::Entry);
    code_.place(body.label(0));
    link_body(body);
    if (!function.is_library) users_inlining_budget_ = inlining_budget_;
    finish_function(index);
  }

  void put_off(std::uint32_t index) {
    const bc::Function& function = module_.functions[index];
    origin_ = {.function = index};
    stack_.begin_function(function.parameter_count + (function.capture_count > 0 ? 1 : 0));
    code_.add(Op::Slow, {}, stack_.site()).event = Site::Event::FirstCall;
    finish_function(index);
  }

  void finish_function(std::uint32_t index) {
    const bc::Function& function = module_.functions[index];
    code_.finish_function();
    // Two slots more: one for a result that nothing pushed, and one for a callee's closure.
    const bool is_positional =
        function.signature ? function.signature->positional == function.parameter_count : !function.has_rest;
    program_.functions[index] = {nullptr, is_positional ? function.parameter_count : LinkedFunction::takes_rest,
                                 stack_.deepest() + 2};
  }

  void announce(Site::Event event) {
    if (mode_ == LinkMode::Observed) code_.add(Op::Slow, {.a = stack_.depth()}, stack_.site()).event = event;
  }

  void link_body(const Body& body) {
    bool falls_in = true;
    for (std::uint32_t at = 0; at < body.code.size(); ++at) {
      const InstructionFacts& facts = body.facts[at];
      if (facts.is_target != 0) {
        if (falls_in) stack_.settle();
        stack_.reset(body.slot(facts.depth));
        code_.place(body.label(at));
      }
      origin_.function = body.index;
      origin_.at = at;
      origin_.source = body.code[at];
      origin_.position = body.origin.position(at);
      if (!body.is_inlined) {
        origin_.handler = facts.enclosing_try == InstructionFacts::none ? Site::none : handlers_[facts.enclosing_try];
      }
      announce(Site::Event::Step);
      falls_in = falls_through(body.code[at].opcode);
      if (fuses() && link_test(body, at)) {
        ++at;
      } else {
        link_instruction(body, at);
      }
    }
  }

  /// Links a test and the conditional jump after it together, if that is what comes next.
  bool link_test(const Body& body, std::uint32_t at) {
    const Opcode test = body.code[at].opcode;
    if (test != Opcode::IsUnbound && test != Opcode::Not && !Selector::is_comparison(test) &&
        !Selector::can_branch_on(test))
      return false;
    const bc::Instruction& jump = body.code[at + 1];
    if ((jump.opcode != Opcode::JumpIfTrue && jump.opcode != Opcode::JumpIfFalse) ||
        body.facts[at + 1].is_target != 0) {
      return false;
    }
    const Label target = body.label(at + 2 + jump.index());
    if (is_on_objects(test))
      return select_.test_and_branch(body.code[at], jump.opcode == Opcode::JumpIfTrue, target), true;
    const bool has_one_operand = !Selector::is_comparison(test);
    if (has_one_operand) stack_.push(Operand::of(test == Opcode::Not ? false_word : unbound_word));
    select_.compare_and_branch(has_one_operand ? Opcode::Same : test, jump.opcode == Opcode::JumpIfTrue, target);
    return true;
  }

  void produce(Op op, Instruction instruction) {
    instruction.a = stack_.depth();
    code_.add_user(op, instruction, stack_.site());
    stack_.push_result();
  }

  void produce_by_call(Op op, Instruction call) {
    stack_.settle_copies_below(global_slots_);  // The callee may assign to globals.
    produce(op, call);
  }

  void link_instruction(const Body& body, std::uint32_t at) {
    const bc::Instruction& source = body.code[at];
    const auto operand = static_cast<std::uint32_t>(source.operand);
    const Label ahead = body.label(at + 1 + operand);
    switch (source.opcode) {
      case Opcode::PushInteger: return stack_.push(Operand::of(from_integer(source.operand)));
      case Opcode::PushFalse: return stack_.push(Operand::of(false_word));
      case Opcode::PushTrue: return stack_.push(Operand::of(true_word));
      case Opcode::PushVoid: return stack_.push(Operand::of(void_word));
      case Opcode::PushUnbound: return stack_.push(Operand::of(unbound_word));
      case Opcode::PushConstant: return stack_.push(Operand::of(program_.constants[operand]));
      case Opcode::Pop: stack_.pop(); return;
      case Opcode::Slide: return stack_.slide_to(stack_.depth() - 1 - operand);
      case Opcode::GetLocal: return stack_.push(stack_.at(body.slot(operand)));
      case Opcode::SetLocal: return stack_.pop_into(body.slot(operand));
      case Opcode::GetCapture: return produce(Op::GetCapture, {.b = body.closure_position, .c = operand + 1});
      case Opcode::GetGlobal:
        return global_slots_ > 0 ? stack_.push(Operand::in_slot(operand)) : produce(Op::GetGlobal, {.k = operand});
      case Opcode::SetGlobal:
        if (global_slots_ > 0) return stack_.pop_into(operand);
        code_.add(Op::SetGlobal, {.b = stack_.pop_slot(), .k = operand}, origin_);
        return;
      case Opcode::Jump: return jump(ahead);
      case Opcode::JumpIfFalse: return select_.branch_on_value(false, ahead);
      case Opcode::JumpIfTrue: return select_.branch_on_value(true, ahead);
      case Opcode::Loop:
        if (!fuses()) return jump(body.label(at - operand));
        stack_.settle();
        return code_.loop_back(body.label(at - operand), body.label(at + 1), origin_);
      case Opcode::Try:
      case Opcode::Guard:
        stack_.settle();
        handlers_.resize(std::max(handlers_.size(), body.code.size()));
        handlers_[at] = code_.add_handler({ahead, stack_.depth(), source.opcode == Opcode::Guard});
        return code_.place(code_.new_labels(1));
      case Opcode::EndTry: return;
      case Opcode::DeferCast: code_.add(Op::DeferCast, {.k = code_.new_cast_site()}, stack_.site()); return;
      case Opcode::DeferRestore: code_.add(Op::DeferRestore, {.k = operand}, stack_.site()); return;
      case Opcode::Call:
      case Opcode::CallLast:
      case Opcode::TailCall:
      case Opcode::TailCallLast:
        if (fuses() && may_call_itself(body, at)) loop_if_own_closure(body, operand);
        return call_value(source.opcode, operand);
      case Opcode::CallObject: return call_value(source.opcode, operand);
      case Opcode::CallDirect: return call_direct(operand);
      case Opcode::TailCallDirect: return tail_call_direct(body, operand);
      case Opcode::Return: return leave(body, at);
      case Opcode::CallHost:
        stack_.settle_copies_below(global_slots_);  // The host may call a function that assigns to globals.
        return select_.compute(source);
      default: return select_.compute(source);
    }
  }

  void jump(Label target) {
    stack_.settle();
    code_.add(Op::Jump, {.c = target}, origin_);
  }

  /// A named `let` loops by a tail call of its own closure. Testing for that is much quicker than finding the callee's
  /// code. The stack is left as it was, for the call of any other function.
  void loop_if_own_closure(const Body& body, std::uint32_t count) {
    const Operand callee = stack_.peek(count);
    if (callee.is_constant || module_.functions[body.index].has_rest) return;
    const Label otherwise = code_.new_labels(1);
    code_.add(Op::JumpNe, {.a = callee.slot, .b = body.closure_position, .c = otherwise}, origin_);
    OperandStack(stack_).shift_down(count, 0);
    code_.loop_back(body.label(0), no_label, origin_);
    code_.place(otherwise);
  }

  void call_value(Opcode opcode, std::uint32_t count) {
    const bool callee_last = opcode == Opcode::CallLast || opcode == Opcode::TailCallLast;
    Instruction call{.bits = is_on_objects(opcode) ? on_objects : std::uint8_t{0}, .k = count};
    if (callee_last) call.c = stack_.pop_slot();
    call.b = stack_.pop_in_place(count);
    if (!callee_last) call.c = stack_.pop_slot();
    if (is_tail_call(opcode)) {
      code_.add_user(Op::TailCallValue, call, origin_);
      return;
    }
    produce_by_call(Op::CallValue, call);
  }

  void call_direct(std::uint32_t callee) {
    const bc::Function& function = module_.functions[callee];
    if (const VerifiedCode* code = inlinable(callee)) return inline_call(callee, *code);
    produce_by_call(Op::Call, {.b = stack_.pop_in_place(function.parameter_count), .k = callee});
  }

  /// The arguments on the stack already are the callee's parameters, so its body links on top of them.
  void inline_call(std::uint32_t callee, const VerifiedCode& code) {
    Body body = body_of(callee, code);
    body.base = stack_.depth() - module_.functions[callee].parameter_count;
    body.is_inlined = true;
    inlining_budget_ -= body.code.size();
    const Site caller = origin_;
    origin_.inlined = static_cast<std::uint32_t>(program_.inlined_calls.size());
    program_.inlined_calls.push_back({caller.function, caller.position});
    link_body(body);
    origin_ = caller;

    const auto is_return = [](const bc::Instruction& each) { return each.opcode == Opcode::Return; };
    const bool falls_out = is_return(body.code.back());
    if (falls_out && std::ranges::count_if(body.code, is_return) == 1) return;
    if (falls_out) stack_.settle();
    stack_.reset(body.base + 1);
    code_.place(body.label(body.code.size()));
  }

  void tail_call_direct(const Body& body, std::uint32_t callee) {
    const std::uint32_t count = module_.functions[callee].parameter_count;
    if (count > argument_budget_) {
      fail(ErrorKind::TooLarge, "the tail calls pass more arguments than the code has bytes");
    }
    argument_budget_ -= count;
    stack_.shift_down(count, 0);
    if (fuses() && callee == body.index) return code_.loop_back(body.label(0), no_label, origin_);
    code_.add(Op::TailCall, {.k = callee}, origin_);
  }

  void leave(const Body& body, std::uint32_t at) {
    if (!body.is_inlined) {
      code_.add(Op::Return, {.b = stack_.pop_slot()}, origin_);
      return;
    }
    stack_.slide_to(body.base);
    if (at + 1 < body.code.size()) jump(body.label(body.code.size()));
  }

  LinkedProgram& program_;
  const bc::Module& module_;
  LinkMode mode_;
  Site origin_;  ///< The `.bc` instruction being linked.
  CodeWriter code_{program_, fuses()};
  OperandStack stack_{code_, origin_, fuses()};
  CallResolver calls_{program_};
  Selector select_{program_, code_, stack_};
  std::vector<std::uint32_t> handlers_;  ///< By the index of their `try`.
  VerifiedCode current_;
  std::uint32_t global_slots_ = 0;  ///< How many of its first slots are the globals.
  std::map<std::uint32_t, VerifiedCode> inlinable_;
  std::vector<bool> is_never_inlined_;
  // These keep the linked code in proportion to the file.
  std::size_t inlining_budget_ = 0;  ///< In `.bc` instructions.
  std::size_t users_inlining_budget_ = 0;
  std::size_t argument_budget_ = 0;  ///< Each argument of a direct tail call may need a move.
};

}  // namespace

std::unique_ptr<Linker> make_linker(LinkedProgram& program, LinkMode mode) {
  return std::make_unique<BodyLinker>(program, mode);
}

}  // namespace lockstep::vm
