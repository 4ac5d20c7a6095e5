#include "modules/mutator.hpp"

#include <algorithm>

#include "modules/object_module.hpp"
#include "verify/verifier.hpp"

namespace lockstep::test {
namespace {

using enum bc::Opcode;
using bc::OperandKind;
using Snippet = std::vector<bc::Instruction>;

bool is_jump(bc::Opcode opcode) {
  return info(opcode).operand == OperandKind::Forward || info(opcode).operand == OperandKind::Backward;
}

/// While it is being edited, a jump's operand is the index of its target.
class FunctionMutator {
 public:
  FunctionMutator(bc::Module& module, generator::Random& random)
      : module_(module), random_(random), index_(random.below(module.functions.size())) {
    vm::verify_function(module, index_, original_);
    code_ = original_.instructions;
    for (std::size_t at = 0; at < module.constants.size(); ++at) {
      if (std::holds_alternative<bc::Text>(module.constants[at])) texts_.push_back(static_cast<std::int64_t>(at));
    }
    for (std::size_t at = 0; at < code_.size(); ++at) {
      if (const auto target = jump_target(code_[at], at)) code_[at].operand = static_cast<std::int64_t>(*target);
    }
  }

  void run() {
    const std::size_t at = random_.below(code_.size());
    const auto change =
        random_.one_of({&FunctionMutator::change_operand, &FunctionMutator::replace, &FunctionMutator::compute,
                        &FunctionMutator::compute, &FunctionMutator::branch, &FunctionMutator::guard,
                        &FunctionMutator::guard_and_raise, &FunctionMutator::leave});
    (this->*change)(at);
    pack();
  }

 private:
  std::size_t depth_at(std::size_t at) const { return original_.facts[at].depth; }
  std::int64_t below(std::size_t bound) { return bound == 0 ? 0 : static_cast<std::int64_t>(random_.below(bound)); }

  /// How many operands are valid at that depth. Integers and counts have no such bound, and jumps are made apart.
  std::size_t choices(bc::Opcode opcode, std::size_t depth) const {
    switch (const OperandKind kind = info(opcode).operand) {
      case OperandKind::None:
      case OperandKind::Integer: return 1;
      case OperandKind::Count: return 4;
      case OperandKind::Text: return texts_.size();
      case OperandKind::Local: return opcode == SetLocal && depth > 0 ? depth - 1 : depth;
      default: return table_size(module_, module_.functions[index_], kind);
    }
  }

  bc::Instruction with_operand(bc::Opcode opcode, std::size_t depth) {
    if (opcode == PushInteger) return {opcode, 0, random_.integer(30)};
    if (info(opcode).operand == OperandKind::Operator) return {opcode, 0, any_operator(opcode, random_)};
    if (info(opcode).operand == OperandKind::Text) return {opcode, 0, random_.element_of(texts_)};
    bc::Instruction instruction{opcode, 0, below(choices(opcode, depth))};
    if (info(opcode).operand == OperandKind::Field) {
      instruction.field = static_cast<std::uint32_t>(below(module_.structs[instruction.index()].field_count));
    }
    return instruction;
  }

  /// Any that goes on to the next, and takes only a few values.
  bc::Instruction any_instruction(std::size_t depth) {
    while (true) {
      const auto opcode = static_cast<bc::Opcode>(random_.below(bc::opcode_table.size()));
      if (info(opcode).mnemonic.empty() || !falls_through(opcode) || opcode == EndTry) continue;
      if (choices(opcode, depth) == 0) continue;
      const bc::Instruction instruction = with_operand(opcode, depth);
      if (stack_inputs(module_, instruction) <= 8) return instruction;
    }
  }

  /// A push of something that is already about, or of a constant.
  bc::Instruction any_value(std::size_t depth) {
    const bc::Opcode opcode =
        random_.percent(60)
            ? GetLocal
            : random_.one_of({PushInteger, PushInteger, PushFalse, PushUnbound, PushConstant, GetGlobal, GetCapture});
    return with_operand(choices(opcode, depth) > 0 ? opcode : PushInteger, depth);
  }

  /// Pushes or pops until the stack, now at `depth`, is at `wanted`. What it pops may be stored or printed.
  void restore_depth(Snippet& snippet, std::size_t depth, std::size_t wanted) {
    for (; depth < wanted; ++depth) snippet.push_back(any_value(depth));
    for (; depth > wanted; --depth) {
      if (random_.percent(40)) snippet.push_back({Print});
      snippet.push_back(depth > 1 && random_.percent(50) ? with_operand(SetLocal, depth) : bc::Instruction{Pop});
    }
  }

  /// One instruction with operands for it, some of which may be on the stack already.
  Snippet computation(std::size_t depth, std::size_t wanted) {
    const bc::Instruction instruction = any_instruction(depth);
    const std::size_t inputs = stack_inputs(module_, instruction);
    const std::size_t borrowed = random_.percent(20) ? random_.below(std::min(inputs, depth) + 1) : 0;
    Snippet snippet;
    restore_depth(snippet, depth, depth + inputs - borrowed);
    snippet.push_back(instruction);
    restore_depth(snippet, depth - borrowed + info(instruction.opcode).pushes, wanted);
    return snippet;
  }

  /// Jumps to `at` come to the snippet. The snippet's own jumps must already allow for its length.
  void insert(std::size_t at, const Snippet& snippet) {
    for (bc::Instruction& each : code_) {
      if (is_jump(each.opcode) && each.index() > at) each.operand += std::ssize(snippet);
    }
    code_.insert(code_.begin() + static_cast<std::ptrdiff_t>(at), snippet.begin(), snippet.end());
  }

  /// An instruction, perhaps `at` itself, that a jump from just before `at` may go to.
  std::size_t place_like(std::size_t at) {
    std::vector<std::size_t> places;
    for (std::size_t other = 0; other < original_.facts.size(); ++other) {
      const bool in_same_try = original_.facts[other].enclosing_try == original_.facts[at].enclosing_try;
      if (depth_at(other) == depth_at(at) && in_same_try) places.push_back(other);
    }
    return places[random_.below(places.size())];
  }

  void change_operand(std::size_t at) {
    if (is_jump(code_[at].opcode)) {
      code_[at].operand = static_cast<std::int64_t>(place_like(code_[at].index()));
    } else {
      code_[at] = with_operand(code_[at].opcode, depth_at(at));
    }
  }

  void replace(std::size_t at) {
    if (is_jump(code_[at].opcode) || !falls_through(code_[at].opcode)) return;
    Snippet snippet = computation(depth_at(at), depth_at(at + 1));
    code_[at] = snippet.back();
    snippet.pop_back();
    insert(at, snippet);
  }

  void compute(std::size_t at) { insert(at, computation(depth_at(at), depth_at(at))); }

  Snippet test(std::size_t depth) {
    if (random_.percent(30)) return {any_value(depth)};
    return {any_value(depth), any_value(depth), {random_.one_of({Same, Same, MixedEqual, Less, MixedGreaterEqual})}};
  }

  /// Adds `exit`, to be taken or skipped on a test.
  void insert_conditional(std::size_t at, const Snippet& exit) {
    Snippet snippet = test(depth_at(at));
    const auto after = static_cast<std::int64_t>(at) + std::ssize(snippet) + 1 + std::ssize(exit);
    snippet.push_back({random_.one_of({JumpIfTrue, JumpIfFalse}), 0, after});
    snippet.insert(snippet.end(), exit.begin(), exit.end());
    insert(at, snippet);
  }

  /// A jump to anywhere that will take it: into a loop, out of one, or back into one arm of a conditional.
  void branch(std::size_t at) {
    const std::size_t target = place_like(at);
    if (target <= at) return insert_conditional(at, {{Loop, 0, static_cast<std::int64_t>(target)}});
    Snippet snippet = test(depth_at(at));
    const auto moved_target = static_cast<std::int64_t>(target) + std::ssize(snippet) + 1;
    snippet.push_back({random_.one_of({JumpIfTrue, JumpIfFalse}), 0, moved_target});
    insert(at, snippet);
  }

  /// A computation inside a try, so that the run goes on after its likely trap.
  void guard(std::size_t at) {
    const std::size_t depth = depth_at(at);
    Snippet snippet = computation(depth, depth + 1);
    snippet.push_back({EndTry});
    snippet.insert(snippet.begin(), {Try, 0, static_cast<std::int64_t>(at + snippet.size() + 1)});
    restore_depth(snippet, depth + 1, depth);
    insert(at, snippet);
  }

  /// A guard around a computation, whose result may be raised.
  void guard_and_raise(std::size_t at) {
    const std::size_t depth = depth_at(at);
    Snippet snippet = computation(depth, depth + 1);
    const Snippet condition = test(depth + 1);
    snippet.insert(snippet.end(), condition.begin(), condition.end());
    const auto end = static_cast<std::int64_t>(at) + std::ssize(snippet) + 4;
    snippet.push_back({JumpIfFalse, 0, end});
    snippet.push_back(random_.percent(70) ? bc::Instruction{PushVoid} : any_value(depth + 1));
    snippet.insert(snippet.end(), {{Raise}, {EndTry}});
    snippet.insert(snippet.begin(), {Guard, 0, end + 1});
    restore_depth(snippet, depth + 1, depth);
    insert(at, snippet);
  }

  void leave(std::size_t at) {
    const std::size_t depth = depth_at(at);
    const bc::Instruction exit = with_operand(random_.one_of({Return, TailCall, TailCallLast, TailCallDirect}), depth);
    Snippet snippet;
    restore_depth(snippet, depth, depth + random_.below(std::min<std::size_t>(stack_inputs(module_, exit), 8) + 2));
    snippet.push_back(exit);
    insert_conditional(at, snippet);
  }

  /// Every instruction gets a line of its own, so that an error's position says which one it was.
  void pack() {
    bc::Code packed{code_, {}};
    for (std::size_t at = 0; at < code_.size(); ++at) {
      bc::Instruction& each = packed.instructions[at];
      const auto here = static_cast<std::int64_t>(at);
      if (is_jump(each.opcode)) {
        each.operand = std::max<std::int64_t>(each.opcode == Loop ? here - each.operand : each.operand - here - 1, 0);
      }
      packed.positions.push_back({static_cast<std::uint32_t>(at + 1), static_cast<std::uint32_t>(index_ + 1), 1});
    }
    packed.pack_into(module_.functions[index_]);
  }

  bc::Module& module_;
  generator::Random& random_;
  std::size_t index_;
  vm::VerifiedCode original_;
  Snippet code_;
  std::vector<std::int64_t> texts_;  ///< The constants that are.
};

}  // namespace

void mutate(bc::Module& module, generator::Random& random) {
  module.version = bc::format_version;  // Any opcode may be added.
  if (random.percent(15)) return mutate_tables(module, random);
  FunctionMutator(module, random).run();
}

}  // namespace lockstep::test
