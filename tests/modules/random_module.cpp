#include "modules/random_module.hpp"

#include <algorithm>

#include "bytecode/code.hpp"

namespace lockstep::test {
namespace {

using enum bc::Opcode;

/// Keeps only the stack's depth right, and leaves every other rule to the verifier.
class CodeGenerator {
 public:
  CodeGenerator(generator::Random& random, const bc::Module& module, const bc::Function& function)
      : random_(random), module_(module), function_(function), depth_(function.parameter_count) {}

  bc::Code generate() {
    block(2, function_.capture_count > 0 && random_.percent(95) ? depth_ : 0);
    add({GetGlobal});
    const bc::Instruction call = with_operand(random_.one_of({TailCall, TailCallLast, TailCallDirect}));
    add(random_.percent(40) && stack_inputs(module_, call) <= depth_ ? call : bc::Instruction{Return});
    if (code_.instructions.back().opcode == Return && depth_ > 0 && random_.percent(80)) {
      code_.instructions.rbegin()[1] = {GetLocal, 0, below(depth_)};
    }
    return code_;
  }

 private:
  std::int64_t below(std::size_t bound) {
    return static_cast<std::int64_t>(random_.below(std::max<std::size_t>(bound, 1)));
  }

  bc::Instruction with_operand(bc::Opcode opcode) {
    switch (info(opcode).operand) {
      case bc::OperandKind::Integer: return {opcode, 0, random_.integer(5)};
      case bc::OperandKind::Count: return {opcode, 0, below(3)};
      case bc::OperandKind::Local: return {opcode, 0, below(opcode == SetLocal && depth_ > 0 ? depth_ - 1 : depth_)};
      case bc::OperandKind::Cast: return {opcode, 0, below(module_.casts.size())};
      case bc::OperandKind::Function: return {opcode, 0, 1 + below(opcode == MakeClosure ? 4 : 2)};
      default: return {opcode};
    }
  }

  void add(bc::Instruction instruction) {
    depth_ = depth_ - stack_inputs(module_, instruction) + info(instruction.opcode).pushes;
    code_.instructions.push_back(instruction);
    code_.positions.push_back({static_cast<std::uint32_t>(code_.instructions.size()), 1, 1});
  }

  void plain_instruction(std::size_t floor) {
    bc::Opcode opcode =
        random_.one_of({PushInteger, PushInteger, GetLocal,  GetLocal,  GetLocal, GetLocal, SetLocal,    SetLocal,
                        Slide,       Pop,         Vector,    Vector,    Same,     MakeBox,  MakeClosure, CallDirect,
                        CallDirect,  GetCapture,  SetGlobal, GetGlobal, Print,    Not,      PushConstant});
    if (random_.percent(15)) {
      opcode = random_.one_of({Add, MixedAdd, MixedLess, Call, CallLast, Cast, DeferCast, DeferRestore, VectorRef,
                               VectorSet, GetBox, SetBox, Throw, Tuple, GetItem, SetItem, Advance});
    }
    const bc::Instruction instruction = with_operand(opcode);
    const bool lacks_operand = (opcode == GetCapture && function_.capture_count == 0) ||
                               (opcode == GetLocal && depth_ == 0) || (opcode == SetLocal && depth_ < 2) ||
                               ((opcode == DeferCast || opcode == DeferRestore) && tries_ > 0);
    if (!lacks_operand && stack_inputs(module_, instruction) + floor <= depth_) add(instruction);
  }

  void restore_depth(std::size_t depth) {
    while (depth_ != depth) add({depth_ < depth ? PushVoid : Pop});
  }

  void land(std::size_t jump) {
    code_.instructions[jump].operand = static_cast<std::int64_t>(code_.instructions.size() - jump - 1);
  }

  void block(int nesting, std::size_t floor) {
    for (std::int64_t i = random_.between(0, 9); i > 0; --i) {
      if (nesting == 0 || random_.percent(80)) {
        plain_instruction(floor);
      } else if (random_.percent(40)) {
        guarded_block(nesting - 1);
      } else {
        conditional_block(nesting - 1, floor);
      }
    }
  }

  void guarded_block(int nesting) {
    const std::size_t start = code_.instructions.size();
    const std::size_t depth = depth_;
    add({Try});
    ++tries_;
    block(nesting, depth);
    --tries_;
    restore_depth(depth + 1);
    add({EndTry});
    land(start);
  }

  /// It is skipped, runs once, loops, or returns.
  void conditional_block(int nesting, std::size_t floor) {
    const std::size_t start = code_.instructions.size();
    const std::size_t depth = depth_;
    for (int i = 0; i < 2; ++i) add(with_operand(depth > 0 && random_.percent(70) ? GetLocal : PushInteger));
    add({random_.one_of({Same, MixedEqual})});
    add({random_.one_of({JumpIfTrue, JumpIfFalse})});
    const std::size_t jump = code_.instructions.size() - 1;
    block(nesting, floor);
    if (depth_ > floor && random_.percent(20)) {
      add({Return});
    } else {
      restore_depth(depth);
      if (random_.percent(20)) add({Loop, 0, static_cast<std::int64_t>(code_.instructions.size() - start)});
    }
    depth_ = depth;
    land(jump);
  }

  generator::Random& random_;
  const bc::Module& module_;
  const bc::Function& function_;
  std::size_t depth_;
  int tries_ = 0;
  bc::Code code_;
};

}  // namespace

bc::Module random_module(generator::Random& random) {
  using Kind = bc::Cast::Kind;
  bc::Module module;
  module.constants = {std::string("text")};
  module.casts = {{},
                  {Kind::Integer, 0, {}},
                  {Kind::Array, 0, {1, 0}},
                  {Kind::Function, 0, {1, 2}},
                  {Kind::MarkedTuple, 0, {1, 0}},
                  {Kind::List, 0, {0, 0}}};
  module.globals = {{"global", 3}};
  module.functions.resize(5);
  for (bc::Function& function : std::span(module.functions).subspan(1)) {
    function.parameter_count = static_cast<std::uint32_t>(random.below(3));
  }
  module.functions[3].has_rest = module.functions[3].parameter_count > 0;
  module.functions[4].capture_count = 1;
  for (bc::Function& function : module.functions) {
    CodeGenerator(random, module, function).generate().pack_into(function);
  }
  if (random.percent(50)) {  // So that the closure is sure to be called.
    std::vector<bc::Instruction> code{{Vector}, {MakeClosure, 0, 4}};
    code.insert(code.end(), module.functions[4].parameter_count, {Vector});
    code.insert(code.end(), {{Call, 0, module.functions[4].parameter_count}, {Return}});
    bc::Code{code, std::vector<Position>(code.size(), {1, 1, 1})}.pack_into(module.functions[0]);
  }
  return module;
}

}  // namespace lockstep::test
