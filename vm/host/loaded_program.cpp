#include "host/loaded_program.hpp"

#include "bytecode/codec.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {

LoadedProgram::LoadedProgram(std::string_view bytecode)
    : lazy_(link(bc::decode(bytecode), LinkMode::Lazy)), bytecode_(lazy_->link_late ? bytecode : "") {}

std::shared_ptr<const LinkedProgram> LoadedProgram::code_for_machine(
    const std::shared_ptr<const LoadedProgram>& program) {
  if (program->bytecode_.empty()) return {program, program->lazy_.get()};
  if (!program->is_lazy_taken_.exchange(true, std::memory_order_acquire)) {
    return {program->lazy_.get(), [program](const LinkedProgram* code) {
              program->is_lazy_taken_.store(code->is_damaged, std::memory_order_release);
            }};
  }
  const std::scoped_lock lock(program->whole_mutex_);
  try {
    if (!program->whole_) program->whole_ = link(bc::decode(program->bytecode_), LinkMode::Fused);
    return {program, program->whole_.get()};
  } catch (const Failure&) {  // Some function is too large to link, which is an error only for a run that calls it.
    const std::shared_ptr<const LinkedProgram> own = link(bc::decode(program->bytecode_), LinkMode::Lazy);
    return {own.get(), [own, program](const LinkedProgram* /*code*/) {}};
  }
}

}  // namespace lockstep::vm
