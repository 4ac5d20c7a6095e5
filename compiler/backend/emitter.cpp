#include "backend/emitter.hpp"

#include "backend/assembler.hpp"
#include "backend/parameter_types.hpp"
#include "support/stack.hpp"

namespace lockstep::ast {
namespace {

using bc::Opcode;
using Label = bc::Assembler::Label;

/// What becomes of an expression's value.
enum class Use : std::uint8_t { Pushed, Dropped, Returned };

/// Closures copy what they capture, so a variable that also changes must live in a shared box.
bool is_boxed(const Variable& variable) { return variable.captured && variable.assigned && !variable.is_global(); }

std::string name_of(const Variable& variable) {
  return std::string(variable.name != nullptr ? variable.name->text : "");
}

class Emitter {
 public:
  Emitter(Program& program, Layout& layout, std::vector<VariableNames>* names = nullptr)
      : program_(program), indices_(layout.indices), globals_(layout.globals), names_(names) {
    indices_.resize(program.variable_count, no_index);
  }

  std::vector<bc::Function> emit_functions(std::span<Function* const> functions) {
    std::vector<bc::Function> emitted(functions.size());
    for (std::size_t i = 0; i < functions.size(); ++i) {
      if (functions[i]->body != nullptr) {
        emit_function(*functions[i], emitted[i]);
      } else {
        emitted[i] = std::move(program_.precompiled[functions[i]->index]);
      }
    }
    return emitted;
  }

  bc::Module emit_module() {
    bc::Module module;
    static_cast<bc::Declarations&>(module) = program_.declarations;
    module.source_name = program_.source_name;
    for (const Variable* global : std::span(program_.globals).first(program_.leading_globals)) global_index(*global);
    for (const Variable* global : program_.globals) {
      if (global->assigned) global_index(*global);  // A host may name it, though no code is left that does.
    }
    module.functions = emit_functions(program_.functions_from(0));
    module.globals = std::move(globals_);
    module.may_have_objects = program_.main().signature || code_.version() >= 3;
    module.version = std::max(code_.version(), earliest_version_for_tables(module));
    return module;
  }

 private:
  static constexpr std::uint32_t no_index = UINT32_MAX;

  struct Loop {
    Label next_pass;
    Label end;
    LoopLabel label;
    std::uint32_t depth;
    std::uint32_t open_tries;
    Loop* outer;
  };

  void emit_function(const Function& function, bc::Function& out) {
    function_ = &function;
    depth_ = 0;
    if (names_ != nullptr) begin_names(function);
    for (std::uint32_t i = 0; i < function.captures.size(); ++i) indices_[function.captures[i]->id] = i;
    for (const Variable* parameter : function.parameters) bind(*parameter, depth_++);
    for (const Variable* parameter : function.parameters) {
      if (!is_boxed(*parameter)) continue;
      load_cell(*parameter, parameter->position);
      code_.add(parameter->position, Opcode::MakeBox);
      code_.add(parameter->position, Opcode::SetLocal, indices_[parameter->id]);
    }
    if (function.index == 0) {
      push_and_return(*function.body);
    } else {
      emit(*function.body, Use::Returned);
    }

    out.name = function.name;
    out.parameter_count = static_cast<std::uint32_t>(function.parameters.size());
    out.capture_count = static_cast<std::uint32_t>(function.captures.size());
    out.has_rest = function.has_rest;
    out.exported = function.is_definition;
    out.is_library = function.is_library;
    out.signature = function.signature;
    if (function.is_definition && !function.is_import && function.type != nullptr)
      out.parameter_types = types_for_host(*function.type);
    code_.finish(out);
    if (function.is_library) out.positions.clear();
  }

  void begin_names(const Function& function) {
    in_scope_.clear();
    VariableNames& names = names_->emplace_back();
    for (const Variable* captured : function.captures) names.captures.push_back(name_of(*captured));
  }

  /// From here on, the variable is that stack position.
  void bind(const Variable& variable, std::uint32_t position) {
    indices_[variable.id] = position;
    if (names_ == nullptr) return;
    in_scope_.push_back(names_->back().locals.size());
    names_->back().locals.push_back({name_of(variable), position, code_.next_index()});
  }

  std::uint32_t global_index(const Variable& global) {
    std::uint32_t& index = indices_[global.id];
    if (index == no_index) {
      index = static_cast<std::uint32_t>(globals_.size());
      const auto function = global.definition != nullptr ? std::optional(global.definition->index) : std::nullopt;
      globals_.push_back({std::string(global.name->text), function, global.role});
    }
    return index;
  }

  /// Pushes what stands for the variable: its value, or its box.
  void load_cell(const Variable& variable, Position position) {
    if (variable.is_global()) {
      code_.add(position, Opcode::GetGlobal, global_index(variable));
    } else {
      code_.add(position, variable.owner == function_ ? Opcode::GetLocal : Opcode::GetCapture, indices_[variable.id]);
    }
  }

  void emit(const Node& node, Use use) {
    if (is_stack_low()) return on_more_stack([&] { return emit(node, use); });
    const std::uint32_t before = depth_;
    visit(node, [&](const auto& each) { this->emit_node(each, use); });
    depth_ = before + (use == Use::Pushed ? 1 : 0);
  }

  void push(const Node& node) { emit(node, Use::Pushed); }

  void push_and_return(const Node& node) {
    push(node);
    finish(node, Use::Returned);
  }

  /// Disposes of a value that has just been pushed.
  void finish(const Node& node, Use use) {
    if (use == Use::Dropped) code_.add(node.position, Opcode::Pop);
    if (use != Use::Returned) return;
    program_.budget.spend(result_casts_.size(), node.position);
    for (std::size_t i = result_casts_.size(); i-- > 0;) {
      code_.add(result_casts_[i]->position, Opcode::Cast, result_casts_[i]->index);
    }
    code_.add(node.position, Opcode::Return);
  }

  void finish_with_void(const Node& node, Use use) {
    if (use == Use::Dropped) return;
    code_.add(node.position, Opcode::PushVoid);
    finish(node, use);
  }

  /// Removes `count` variables that have gone out of scope.
  void end_scope(const Node& node, Use use, std::size_t count) {
    if (use == Use::Pushed) code_.add(node.position, Opcode::Slide, static_cast<std::int64_t>(count));
    for (std::size_t i = 0; i < count && use == Use::Dropped; ++i) code_.add(node.position, Opcode::Pop);
    for (std::size_t i = 0; i < count && names_ != nullptr; ++i) {
      names_->back().locals[in_scope_.back()].end = code_.next_index();
      in_scope_.pop_back();
    }
  }

  /// Jumps to `target` if the test's truth is `when`. Booleans that only steer are never made.
  void jump_if(const Node& test, bool when, Label& target) {
    if (is_stack_low()) return on_more_stack([&] { return jump_if(test, when, target); });
    if (const auto* constant = as<Constant>(test)) {
      if (constant->is_false() != when) code_.jump(test.position, Opcode::Jump, target);
    } else if (const Operation* negation = as_operation(test, Primitive::Not)) {
      jump_if(*negation->operands[0], !when, target);
    } else if (const auto* choice = as<If>(test)) {
      jump_if_choice(*choice, when, target);
    } else if (const auto* sequence = as<Sequence>(test)) {
      for (const Node* step : sequence->steps.first(sequence->steps.size() - 1)) emit(*step, Use::Dropped);
      jump_if(*sequence->steps.back(), when, target);
    } else if (const auto* let = as<Let>(test); let != nullptr && let->body->kind == NodeKind::If) {
      jump_if_let(*let, when, target);
    } else {
      push(test);
      --depth_;
      code_.jump(test.position, when ? Opcode::JumpIfTrue : Opcode::JumpIfFalse, target);
    }
  }

  /// Its variables must go before the jump, so that takes a second step.
  void jump_if_let(const Let& let, bool when, Label& target) {
    const std::uint32_t before = depth_;
    Label stays;
    bind_all(let);
    jump_if(*let.body, !when, stays);
    for (std::size_t i = 0; i < let.bindings.size(); ++i) code_.add(let.position, Opcode::Pop);
    code_.jump(let.position, Opcode::Jump, target);
    code_.place(stays);
    end_scope(let, Use::Dropped, let.bindings.size());
    depth_ = before;
  }

  void jump_if_choice(const If& choice, bool when, Label& target) {
    Label end;
    const auto* first = as<Constant>(*choice.then_branch);
    const auto* second = as<Constant>(*choice.else_branch);
    if (first != nullptr || second != nullptr) {  // As `or` and `and` become.
      const Constant& settled = first != nullptr ? *first : *second;
      jump_if(*choice.test, first != nullptr, settled.is_false() != when ? target : end);
      jump_if(first != nullptr ? *choice.else_branch : *choice.then_branch, when, target);
    } else {
      Label otherwise;
      jump_if(*choice.test, false, otherwise);
      jump_if(*choice.then_branch, when, target);
      code_.jump(choice.position, Opcode::Jump, end);
      code_.place(otherwise);
      jump_if(*choice.else_branch, when, target);
    }
    code_.place(end);
  }

  void emit_node(const Constant& node, Use use) {
    if (use == Use::Dropped) return;
    switch (node.sort) {
      case Constant::Sort::Integer: code_.add(node.position, Opcode::PushInteger, node.value); break;
      case Constant::Sort::Boolean:
        code_.add(node.position, node.value != 0 ? Opcode::PushTrue : Opcode::PushFalse);
        break;
      case Constant::Sort::Void: code_.add(node.position, Opcode::PushVoid); break;
      case Constant::Sort::Unbound: code_.add(node.position, Opcode::PushUnbound); break;
      case Constant::Sort::Pooled: code_.add(node.position, Opcode::PushConstant, node.value); break;
    }
    finish(node, use);
  }

  void emit_node(const Reference& node, Use use) {
    if (use == Use::Dropped) return;
    load_cell(*node.variable, node.position);
    if (is_boxed(*node.variable)) code_.add(node.position, Opcode::GetBox);
    finish(node, use);
  }

  void emit_node(const Assign& node, Use use) {
    const Variable& variable = *node.variable;
    push(*node.value);
    if (variable.is_global()) {
      code_.add(node.position, Opcode::SetGlobal, global_index(variable));
    } else if (is_boxed(variable)) {
      load_cell(variable, node.position);
      code_.add(node.position, Opcode::SetBox);
    } else {
      code_.add(node.position, Opcode::SetLocal, indices_[variable.id]);
    }
    finish_with_void(node, use);
  }

  void emit_node(const Restore& node, Use use) {
    code_.add(node.position, Opcode::DeferRestore, global_index(*node.variable));
    finish_with_void(node, use);
  }

  void bind_all(const Let& node) {
    for (const auto& [variable, value] : node.bindings) {
      push(*value);
      bind(*variable, depth_ - 1);
      if (is_boxed(*variable)) code_.add(variable->position, Opcode::MakeBox);
    }
  }

  void emit_node(const Let& node, Use use) {
    bind_all(node);
    emit(*node.body, use);
    end_scope(node, use, node.bindings.size());
  }

  void emit_node(const If& node, Use use) {
    const std::uint32_t before = depth_;
    const auto is_idle = [&](const Node* branch) { return use == Use::Dropped && branch->kind == NodeKind::Constant; };
    Label end;
    if (is_idle(node.then_branch) || is_idle(node.else_branch)) {
      jump_if(*node.test, is_idle(node.then_branch), end);
      emit(is_idle(node.then_branch) ? *node.else_branch : *node.then_branch, use);
    } else {
      Label otherwise;
      jump_if(*node.test, false, otherwise);
      emit(*node.then_branch, use);
      code_.jump(node.position, Opcode::Jump, end);
      code_.place(otherwise);
      depth_ = before;
      emit(*node.else_branch, use);
    }
    code_.place(end);
  }

  void emit_node(const While& node, Use use) {
    const std::size_t start = code_.next_index();
    Loop loop{{}, {}, node.label, depth_, open_tries_, loop_};
    loop_ = &loop;
    jump_if(*node.test, false, loop.end);
    emit(*node.body, Use::Dropped);
    code_.place(loop.next_pass);
    if (node.step != nullptr) emit(*node.step, Use::Dropped);
    code_.loop(node.position, start);
    code_.place(loop.end);
    loop_ = loop.outer;
    finish_with_void(node, use);
  }

  void emit_node(const Skip& node, Use /*use*/) {
    Loop* loop = loop_;
    while (!node.leaves(loop->label)) loop = loop->outer;
    program_.budget.spend(std::size_t{open_tries_ - loop->open_tries} + depth_ - loop->depth, node.position);
    for (std::uint32_t i = loop->open_tries; i < open_tries_; ++i) code_.add(node.position, Opcode::EndTry);
    for (std::uint32_t i = loop->depth; i < depth_; ++i) code_.add(node.position, Opcode::Pop);
    code_.jump(node.position, Opcode::Jump, node.ends_loop ? loop->end : loop->next_pass);
  }

  void emit_node(const Sequence& node, Use use) {
    for (const Node* step : node.steps.first(node.steps.size() - 1)) emit(*step, Use::Dropped);
    emit(*node.steps.back(), use);
  }

  void emit_node(const Operation& node, Use use) {
    if (node.primitive == Primitive::Cast && use == Use::Returned) {
      // The operand stays in tail position: each way out of it applies the cast, or defers it past a call.
      result_casts_.push_back(&node);
      emit(*node.operands[0], use);
      result_casts_.pop_back();
      return;
    }
    for (const Node* operand : node.operands) push(*operand);
    const Opcode opcode = info(node.primitive).opcode;
    const bool counts = info(opcode).operand == bc::OperandKind::Count;
    code_.add(node.position, opcode, counts ? static_cast<std::int64_t>(node.operands.size()) : node.index, node.field);
    finish(node, use);
  }

  void emit_node(const ObjectOperation& node, Use use) {
    const std::uint32_t before = depth_;
    for (const Node* operand : node.operands) {
      push(*operand);
      if (as_operation(*operand, Opcode::GetMethod) != nullptr) ++depth_;
    }
    const bc::OpcodeInfo& row = info(node.opcode);
    code_.add(node.position, node.opcode,
              row.operand == bc::OperandKind::Count ? depth_ - before - row.pops : node.index);
    finish(node, use);
  }

  void emit_node(const Lambda& node, Use use) {
    if (use == Use::Dropped) return;
    for (const Variable* captured : node.function->captures) load_cell(*captured, node.position);
    code_.add(node.position, Opcode::MakeClosure, node.function->index);
    finish(node, use);
  }

  /// The function that a call must reach, with the right number of arguments, if that is certain.
  static const Function* known_callee(const Call& node) {
    const auto* named = as<Reference>(*node.callee);
    const Function* function = named != nullptr && !named->variable->assigned ? named->variable->definition : nullptr;
    return function != nullptr && function->parameters.size() == node.arguments.size() ? function : nullptr;
  }

  void emit_node(const Call& node, Use use) {
    const Function* known = known_callee(node);
    if (known == nullptr && !node.callee_last) push(*node.callee);
    for (const Node* argument : node.arguments) push(*argument);
    if (known == nullptr && node.callee_last) push(*node.callee);

    const bool is_tail = use == Use::Returned;
    if (is_tail) {
      program_.budget.spend(result_casts_.size(), node.position);
      for (const Operation* cast : result_casts_) code_.add(cast->position, Opcode::DeferCast, cast->index);
    }
    const auto count = static_cast<std::int64_t>(node.arguments.size());
    if (known != nullptr) {
      code_.add(node.position, is_tail ? Opcode::TailCallDirect : Opcode::CallDirect, known->index);
    } else if (node.callee_last) {
      code_.add(node.position, is_tail ? Opcode::TailCallLast : Opcode::CallLast, count);
    } else {
      code_.add(node.position, is_tail ? Opcode::TailCall : Opcode::Call, count);
    }
    if (!is_tail) finish(node, use);
  }

  void emit_node(const Return& node, Use /*use*/) {
    if (node.inside_catch) {
      push_and_return(*node.value);
    } else {
      emit(*node.value, Use::Returned);
    }
  }

  void emit_node(const Catch& node, Use use) {
    const std::uint32_t before = depth_;
    Label handler;
    Label end;
    code_.jump(node.position, node.takes_raised ? Opcode::Guard : Opcode::Try, handler);
    ++open_tries_;
    emit(*node.body, use == Use::Dropped ? use : Use::Pushed);
    --open_tries_;
    code_.add(node.position, Opcode::EndTry);
    if (use == Use::Returned) finish(node, use);
    code_.jump(node.position, Opcode::Jump, end);
    code_.place(handler);
    bind(*node.caught, before);
    depth_ = before + 1;
    emit(*node.handler, use);
    end_scope(node, use, 1);
    code_.place(end);
  }

  void emit_node(const Ascribe& node, Use use) { emit(*node.value, use); }

  Program& program_;
  std::vector<std::uint32_t>& indices_;
  std::vector<bc::Global>& globals_;
  std::vector<VariableNames>* names_;
  std::vector<std::size_t> in_scope_;  ///< Indices into the latest of those names' locals.
  bc::Assembler code_;
  const Function* function_ = nullptr;
  Loop* loop_ = nullptr;
  std::uint32_t open_tries_ = 0;
  std::uint32_t depth_ = 0;                     ///< Values on the stack before the node being emitted.
  std::vector<const Operation*> result_casts_;  ///< Around the tail position being emitted, outermost first.
};

}  // namespace

bc::Module emit(Program& program, std::vector<VariableNames>* names) {
  Layout layout;
  return Emitter(program, layout, names).emit_module();
}

std::vector<bc::Function> emit(Program& program, std::span<Function* const> functions, Layout& layout) {
  return Emitter(program, layout).emit_functions(functions);
}

}  // namespace lockstep::ast
