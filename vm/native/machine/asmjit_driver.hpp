// The use of AsmJit that both back ends share.
#pragma once

#include <asmjit/core.h>

#include "machine/back_end.hpp"

namespace lockstep::vm::native {

/// `Encoder` has an AsmJit assembler called `as`, and `encode` for all the micro-operations that make code.
template <typename Encoder>
std::optional<MachineCode> assemble_with(asmjit::Arch architecture, Assembly& assembly, bool lists) {
  struct : asmjit::ErrorHandler {
    void handleError(asmjit::Error /*error*/, const char* /*message*/, asmjit::BaseEmitter* /*origin*/) override {
      has_failed = true;
    }
    bool has_failed = false;
  } errors;
  asmjit::StringLogger logger;
  asmjit::CodeHolder holder;
  Encoder encoder;
  if (holder.init(asmjit::Environment(architecture)) != asmjit::kErrorOk) return std::nullopt;
  holder.setErrorHandler(&errors);
  if (lists) holder.setLogger(&logger);
  if (holder.attach(&encoder.as) != asmjit::kErrorOk) return std::nullopt;
  // AsmJit numbers its labels from 0, as Assembly does.
  for (std::size_t i = 0; i < assembly.label_count(); ++i) encoder.as.newLabel();

  for (const MicroOp* each : assembly.finish()) {
    const MicroOp& op = *each;
    if (op.action == Action::Place) {
      encoder.as.bind(asmjit::Label(static_cast<std::uint32_t>(op.label)));
    } else if (op.action != Action::Remark) {
      encoder.encode(op);
    } else if (lists) {
      logger.log(('#' + std::to_string(op.a.value) + '\n').c_str());
    }
  }
  encoder.finish();
  if (errors.has_failed || holder.hasUnresolvedLinks()) return std::nullopt;

  const asmjit::CodeBuffer& buffer = holder.textSection()->buffer();
  MachineCode code{{buffer.data(), buffer.data() + buffer.size()}, {}, {logger.data(), logger.dataSize()}};
  for (std::uint32_t i = 0; i < assembly.label_count(); ++i) code.label_offsets.push_back(holder.labelOffset(i));
  return code;
}

inline asmjit::Label target_of(const MicroOp& op) { return asmjit::Label(static_cast<std::uint32_t>(op.label)); }
inline asmjit::Label return_label_of(const MicroOp& op) {
  return asmjit::Label(static_cast<std::uint32_t>(op.b.value));
}

}  // namespace lockstep::vm::native
