#include "difftest/coverage.hpp"

#include "forms.hpp"
#include "link/superinstructions.hpp"
#include "runtime/machine.hpp"

namespace lockstep::difftest {
namespace {

/// An operation on its own has one number for both loops. Their superinstructions follow in turn.
std::size_t case_number(vm::Loop loop, std::size_t handler) {
  const bool is_second = loop == vm::Loop::OnObjects && handler >= vm::op_table.size();
  return handler + (is_second ? vm::sequences<vm::Loop::Plain>.size() - vm::op_table.size() : 0);
}

/// The linker needs every prefix of a superinstruction to be one too. No compiled loop has these two without the rest.
bool is_only_a_prefix(const vm::Sequence& sequence) {
  using enum vm::Op;
  return sequence.ops == std::array{AddK, NextItem, Slow} || sequence.ops == std::array{VectorRefK, AddK, Slow};
}

}  // namespace

/// Sets a one-time breakpoint on every instruction, so the loop being measured is the one that ships.
class Coverage::Watcher final : public vm::Observer {
 public:
  Watcher(Coverage& coverage, vm::LinkedProgram& program, bool probes) : coverage_(coverage), program_(program) {
    if (!probes) return;
    for (vm::Instruction& instruction : program.code) saved_.push_back(std::exchange(instruction.handler, 0));
  }

  void step(const vm::Machine& /*machine*/, const vm::Site& site, std::span<const vm::Word> /*slots*/) override {
    coverage_.opcodes_[static_cast<std::size_t>(site.source.opcode)].store(true, std::memory_order_relaxed);
    coverage_.handlers_[0].store(true, std::memory_order_relaxed);  // This very event came through `slow`.
  }

  void probe(const vm::Instruction* pc) override {
    const auto at = static_cast<std::size_t>(pc - program_.code.data());
    program_.code[at].handler = saved_[at];
    coverage_.handlers_[case_number(program_.loop, saved_[at])].store(true, std::memory_order_relaxed);
  }

 private:
  Coverage& coverage_;
  vm::LinkedProgram& program_;
  std::vector<std::uint16_t> saved_;
};

Coverage::Coverage()
    : opcodes_(bc::opcode_table.size()),
      handlers_(case_number(vm::Loop::OnObjects, vm::sequences<vm::Loop::OnObjects>.size())),
      lowerings_(vm::op_table.size() + vm::native::form_names.size()) {}

void Coverage::measure(const bc::Module& module, const Subject& subject, const std::string& input_text) {
  for (const vm::LinkMode mode : {vm::LinkMode::Observed, vm::LinkMode::Fused}) {
    const std::shared_ptr<vm::LinkedProgram> program = vm::link(module, mode);
    Watcher watcher(*this, *program, mode == vm::LinkMode::Fused);
    IntegerInput input(input_text);
    vm::Machine machine(program);
    machine.observers.push_back(&watcher);
    machine.environment = environment_for(subject, input);
    static_cast<void>(machine.run(subject.arguments));
  }
}

void Coverage::add(const vm::native::Reached& reached) {
  const std::size_t operations = reached.operations.size();
  for (std::size_t i = 0; i < lowerings_.size(); ++i) {
    if (i < operations ? reached.operations[i] : reached.forms[i - operations])
      lowerings_[i].store(true, std::memory_order_relaxed);
  }
}

std::vector<std::string> Coverage::unreached_lowerings() const {
  const std::size_t operations = vm::op_table.size();
  std::vector<std::string> names;
  for (std::size_t i = 0; i < lowerings_.size(); ++i) {
    if (lowerings_[i] || (i < operations && is_landing(static_cast<vm::Op>(i)))) continue;
    names.emplace_back(i < operations ? vm::op_table[i].name : vm::native::form_names[i - operations]);
  }
  return names;
}

std::vector<std::string> Coverage::unreached_opcodes() const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < opcodes_.size(); ++i) {
    if (!opcodes_[i] && !bc::opcode_table[i].mnemonic.empty()) names.emplace_back(bc::opcode_table[i].mnemonic);
  }
  return names;
}

std::vector<std::string> Coverage::unreached_handlers() const {
  std::vector<std::string> names;
  for (const vm::Loop loop : {vm::Loop::Plain, vm::Loop::OnObjects}) {
    const std::span<const vm::Sequence> cases = vm::sequences_of(loop);
    for (std::size_t i = loop == vm::Loop::Plain ? 0 : vm::op_table.size(); i < cases.size(); ++i) {
      if (handlers_[case_number(loop, i)] || is_landing(cases[i].ops[0])) continue;
      if (loop == vm::Loop::OnObjects && is_only_a_prefix(cases[i])) continue;
      names.push_back(vm::sequence_name(cases[i]) + (loop == vm::Loop::Plain ? "" : " (on objects)"));
    }
  }
  return names;
}

}  // namespace lockstep::difftest
