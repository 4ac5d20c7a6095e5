#include "backend/optimiser.hpp"

#include "ast/builder.hpp"
#include "support/stack.hpp"

namespace lockstep::ast {
namespace {

using Sort = Constant::Sort;

std::optional<IntegerOperation> integer_operation(Primitive primitive) {
  switch (primitive) {
    case Primitive::Add:
    case Primitive::MixedAdd: return IntegerOperation::Add;
    case Primitive::Subtract:
    case Primitive::Negate:
    case Primitive::MixedSubtract:
    case Primitive::MixedNegate: return IntegerOperation::Subtract;
    case Primitive::Multiply:
    case Primitive::MixedMultiply: return IntegerOperation::Multiply;
    case Primitive::Quotient: return IntegerOperation::Quotient;
    case Primitive::FloorQuotient: return IntegerOperation::FloorQuotient;
    case Primitive::Remainder: return IntegerOperation::Remainder;
    case Primitive::Modulo:
    case Primitive::MixedModulo: return IntegerOperation::Modulo;
    default: return std::nullopt;
  }
}

std::optional<bool> compare(Primitive primitive, std::int64_t left, std::int64_t right) {
  switch (primitive) {
    case Primitive::Equal:
    case Primitive::Same:
    case Primitive::Alike:
    case Primitive::MixedEqual: return left == right;
    case Primitive::Less:
    case Primitive::MixedLess: return left < right;
    case Primitive::LessEqual:
    case Primitive::MixedLessEqual: return left <= right;
    case Primitive::Greater:
    case Primitive::MixedGreater: return left > right;
    case Primitive::GreaterEqual:
    case Primitive::MixedGreaterEqual: return left >= right;
    default: return std::nullopt;
  }
}

/// What a node gives if it gives anything, judged from its top few levels and never from static types.
std::optional<Sort> sort_of(const Node& node, int levels = 4) {
  if (const auto* constant = as<Constant>(node)) return constant->sort;
  if (const auto* branch = as<If>(node); branch != nullptr && levels > 0) {
    const auto first = sort_of(*branch->then_branch, levels - 1);
    return first == sort_of(*branch->else_branch, levels - 1) ? first : std::nullopt;
  }
  const auto* operation = as<Operation>(node);
  if (operation == nullptr) return std::nullopt;
  const Gives gives = info(operation->primitive).gives;
  if (gives == Gives::Integer) return Sort::Integer;
  return gives == Gives::Boolean ? std::optional(Sort::Boolean) : std::nullopt;
}

/// Whether control is sure not to come out at its end, judged from its last step.
bool jumps_away(const Node& node) {
  const auto* sequence = as<Sequence>(node);
  const NodeKind last = (sequence != nullptr ? *sequence->steps.back() : node).kind;
  return last == NodeKind::Return || last == NodeKind::Skip;
}

/// Each `simplify` gives the node that replaces its argument, and visits children in the order they run.
class Optimiser {
 public:
  Optimiser(Program& program, VariableFacts& facts)
      : program_(program), constants_(facts.constants), is_bound_(facts.is_bound) {
    constants_.resize(program.variable_count);
    is_bound_.resize(program.variable_count);
  }

  void run(std::span<Function* const> functions) {
    for (Function* function : functions) simplify_function(*function);
  }

 private:
  void update(Node*& node) {
    if (is_stack_low()) return on_more_stack([&] { return update(node); });
    node = visit(*node, [this](auto& each) -> Node* { return this->simplify(each); });
  }

  /// For code that may not run: what is learnt inside it does not hold afterwards.
  void update_conditional(Node*& node) {
    const std::size_t known = bound_log_.size();
    update(node);
    forget_since(known);
  }

  void forget_since(std::size_t known) {
    for (; bound_log_.size() > known; bound_log_.pop_back()) is_bound_[bound_log_.back()] = false;
  }

  /// What both branches bind is bound afterwards.
  void update_alternatives(Node*& first, Node*& second) {
    const std::size_t known = bound_log_.size();
    update(first);
    std::vector in_both(bound_log_.begin() + static_cast<std::ptrdiff_t>(known), bound_log_.end());
    forget_since(known);
    update(second);
    std::erase_if(in_both, [&](std::uint32_t id) { return !is_bound_[id]; });
    forget_since(known);
    for (const std::uint32_t id : in_both) is_bound_[bound_log_.emplace_back(id)] = true;
  }

  void note_bound(const Variable& variable) {
    if (is_bound_[variable.id] || variable.is_restored) return;
    is_bound_[variable.id] = true;
    bound_log_.push_back(variable.id);
  }

  void simplify_function(Function& function) {
    if (!std::exchange(function.is_optimised, true)) update_conditional(function.body);
  }

  static Node* simplify(Constant& node) { return &node; }

  static Node* simplify(Restore& node) { return &node; }

  Node* simplify(Reference& node) {
    const Constant* known = constants_[node.variable->id];
    return known != nullptr ? build_.constant(node.position, known->sort, known->value) : &node;
  }

  Node* simplify(Assign& node) {
    // A function cannot run before it is stored, so its body may count on the variable too.
    if (node.value->kind == NodeKind::Lambda) note_bound(*node.variable);
    update(node.value);
    note_bound(*node.variable);
    return &node;
  }

  Node* simplify(Let& node) {
    std::size_t kept = 0;
    for (Binding& binding : node.bindings) {
      update(binding.value);
      const Variable& variable = *binding.variable;
      if (!variable.assigned) constants_[variable.id] = as<Constant>(*binding.value);
      if (constants_[variable.id] == nullptr || variable.captured) node.bindings[kept++] = binding;
    }
    node.bindings = node.bindings.first(kept);
    update(node.body);
    return kept == 0 ? node.body : &node;
  }

  Node* simplify(If& node) {
    update(node.test);
    if (const auto* test = as<Constant>(*node.test)) {
      Node* taken = test->is_false() ? node.else_branch : node.then_branch;
      update(taken);
      return taken;
    }
    if (const bool then_jumps = jumps_away(*node.then_branch); then_jumps || jumps_away(*node.else_branch)) {
      update_conditional(then_jumps ? node.then_branch : node.else_branch);
      update(then_jumps ? node.else_branch : node.then_branch);
    } else {
      update_alternatives(node.then_branch, node.else_branch);
    }
    return &node;
  }

  Node* simplify(While& node) {
    update(node.test);
    update_conditional(node.body);
    if (node.step != nullptr) update_conditional(node.step);
    return &node;
  }

  static Node* simplify(Skip& node) { return &node; }

  Node* simplify(Sequence& node) {
    for (Node*& step : node.steps) update(step);
    return &node;
  }

  Node* simplify(Lambda& node) {
    // A definition can be called before the program reaches it, so `run` takes it with nothing known.
    if (!node.function->is_definition) simplify_function(*node.function);
    return &node;
  }

  Node* simplify(Call& node) {
    if (!node.callee_last) update(node.callee);
    for (Node*& argument : node.arguments) update(argument);
    if (node.callee_last) update(node.callee);
    return &node;
  }

  Node* simplify(Return& node) {
    update(node.value);
    return &node;
  }

  Node* simplify(Catch& node) {
    update_conditional(node.body);
    update_conditional(node.handler);
    return &node;
  }

  Node* simplify(Ascribe& node) {
    update(node.value);
    return node.value;
  }

  Node* simplify(Operation& node) {
    for (Node*& operand : node.operands) update(operand);
    if (node.operands.empty() || node.operands.size() > 2) return &node;
    Node* simpler = without_check(node);
    if (simpler == nullptr && info(node.primitive).effect < Effect::Writes) simpler = folded(node);
    return simpler != nullptr ? simpler : &node;
  }

  Node* simplify(ObjectOperation& node) {
    for (Node*& operand : node.operands) update(operand);
    if (node.opcode == bc::Opcode::Truth && sort_of(*node.operands[0]) == Sort::Boolean) return node.operands[0];
    if (node.opcode != bc::Opcode::CheckDefined) return &node;
    Node* value = without_bound_check(node.operands[0]);
    return value != nullptr ? value : &node;
  }

  /// The operand, if it need not be checked for a value. After the check, it need not be again.
  Node* without_bound_check(Node* operand) {
    const auto* reference = as<Reference>(*operand);
    if (reference == nullptr) return nullptr;
    if (is_bound_[reference->variable->id]) return operand;
    note_bound(*reference->variable);
    return nullptr;
  }

  Node* without_check(Operation& node) {
    Node* operand = node.operands[0];
    const auto* reference = as<Reference>(*operand);
    switch (node.primitive) {
      case Primitive::Truthy: return sort_of(*operand) == Sort::Boolean ? operand : nullptr;
      case Primitive::Cast: {
        const bc::Cast::Kind kind = program_.declarations.casts[node.index].kind;
        const auto sort = sort_of(*operand);
        const bool passes = (kind == bc::Cast::Kind::Integer && sort == Sort::Integer) ||
                            (kind == bc::Cast::Kind::Boolean && sort == Sort::Boolean);
        return passes ? operand : nullptr;
      }
      case Primitive::IsUnbound:
        return reference != nullptr && is_bound_[reference->variable->id] ? build_.boolean(node.position, false)
                                                                          : nullptr;
      case Primitive::CheckBound: return without_bound_check(operand);
      default: return nullptr;
    }
  }

  Node* folded(const Operation& node) {
    const auto* left = as<Constant>(*node.operands.front());
    const auto* right = as<Constant>(*node.operands.back());
    if (left == nullptr || right == nullptr) return nullptr;
    if (node.primitive == Primitive::Not) return build_.boolean(node.position, left->is_false());
    if (left->sort != Sort::Integer || right->sort != Sort::Integer) return nullptr;
    if (const auto truth = compare(node.primitive, left->value, right->value)) {
      return build_.boolean(node.position, *truth);
    }
    const auto operation = integer_operation(node.primitive);
    if (!operation) return nullptr;
    const auto result =
        program_.declarations.arithmetic.apply(*operation, node.operands.size() == 1 ? 0 : left->value, right->value);
    return result ? build_.constant(node.position, Sort::Integer, *result) : nullptr;
  }

  Program& program_;
  Builder build_{program_};
  std::vector<const Constant*>& constants_;
  std::vector<bool>& is_bound_;
  std::vector<std::uint32_t> bound_log_;
};

}  // namespace

void optimise(Program& program) {
  VariableFacts facts;
  optimise(program, program.functions_from(0), facts);
}

void optimise(Program& program, std::span<Function* const> functions, VariableFacts& facts) {
  Optimiser(program, facts).run(functions);
}

}  // namespace lockstep::ast
